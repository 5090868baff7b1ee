# Completion for bash: source this file. In zsh, run "autoload bashcompinit && bashcompinit" first.
# It asks groupdyn itself for the commands, options and plugins, so it cannot go stale.
_groupdyn() {
  local program=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
  if [ "$COMP_CWORD" -eq 1 ]; then
    choices=$("$program" --help 2>/dev/null | sed -n 's/^  \([a-z]*\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^ \{2,6\}\(--[a-z-]*\).*/\1/p')
  elif [[ $before =~ ^--(likelihood|estep|mstep|initializer|search|order|engine|predictor|detector|volume-model)$ ]]; then
    choices=$("$program" plugins 2>/dev/null | sed -n "/^${before#--} /,/^\$/s/^  \([a-z0-9-]\{1,\}\) .*/\1/p")
  fi
  # shellcheck disable=SC2207 # The choices are single words.
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _groupdyn groupdyn

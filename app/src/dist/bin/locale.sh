# Sourced by the launchers. In the C locale, Java cannot read arguments and file names beyond ASCII. It also falls
# back to that locale if any of LANG and LC_* names one that is not installed, which the locale command complains of.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) charmap=ASCII ;;
  *) charmap=$(locale charmap 2>&1) || charmap=ASCII ;;
esac
case $charmap in
  *ASCII* | *ANSI_X3* | *locale*)
    utf8=$(locale -a 2>/dev/null | grep -iE '^(C|en_US)\.utf-?8$' | head -n 1)
    export LC_ALL="${utf8:-C.UTF-8}"
    ;;
esac

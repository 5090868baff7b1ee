"""Keywords, from the command line's own declarations. The build writes them into the wheel."""

import inspect
import json
import os
import textwrap
from collections.abc import Callable, Iterable, Mapping
from datetime import tzinfo
from typing import Any, Literal, TypedDict, TypeVar

import numpy as np

from ._java import HOME
from ._text import text_of
from ._zones import zone_name

Options = Mapping[str, Any]
_F = TypeVar("_F", bound=Callable[..., Any])


class Option(TypedDict):
    name: str
    type: Literal["flag", "file", "folder", "label", "text"]
    choices: list[str]
    repeatable: bool
    limit: bool
    default: str
    allowed: str
    description: str


_DECLARED = json.loads((HOME / "declarations.json").read_text(encoding="utf-8"))
COMMANDS = {command["name"]: command for command in _DECLARED["commands"]}
VERSION: str = _DECLARED["version"]
_JOINED = ("time", "x", "y", "unique", "ranges")


def options_of(command: str) -> dict[str, Option]:
    """A command's options, by keyword."""
    return {option["name"].replace("-", "_"): option for option in COMMANDS[command]["options"]}


def takes_options_of(command: str) -> Callable[[_F], _F]:
    """Shows a command's options in place of a function's **options, for help() and for completion."""

    def declare(function: _F) -> _F:
        signature = inspect.signature(function)
        own = [one for one in signature.parameters.values() if one.kind != one.VAR_KEYWORD]
        options = {key: option for key, option in options_of(command).items() if key not in signature.parameters}
        keywords = [inspect.Parameter(key, inspect.Parameter.KEYWORD_ONLY, default=None) for key in options]
        setattr(function, "__signature__", signature.replace(parameters=own + keywords))
        entries = "\n".join(_entry(key, option) for key, option in options.items())
        function.__doc__ = f"{inspect.getdoc(function)}\n\nOther Parameters\n----------------\n{entries}"
        return function

    return declare


def _entry(keyword: str, option: Option) -> str:
    default = f", default {option['default']}" if option["default"] else ""
    meaning = textwrap.indent(textwrap.fill(option["description"]), "    ")
    return f"{keyword} : {option['allowed']}{default}\n{meaning}"


def given(options: Options) -> dict[str, Any]:
    """None leaves an option out."""
    return {keyword: value for keyword, value in options.items() if value is not None}


def arguments(command: str, options: Options) -> list[str]:
    """Keywords as flags. The command line judges them, so that its messages are the only ones."""
    declared = options_of(command)
    flags = []
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        option = declared.get(keyword)
        if isinstance(value, (bool, np.bool_)) and option and option["type"] == "flag":
            flags.append(flag if value else flag + "=false")
        else:
            flags += [f"{flag}={text}" for text in _texts(keyword, value, option)]
    return flags


def _texts(keyword: str, value: object, option: Option | None) -> list[str]:
    """One text for each time that the flag is given."""
    if isinstance(value, Mapping):
        if keyword == "ranges":
            return ["+".join(f"{name}={spell('', cuts)}" for name, cuts in value.items())]
        return [f"{name}={spell(name, item)}" for name, item in value.items()]
    if option is None:
        return [spell(keyword, value)]
    if option["type"] == "label":
        return [text_of(value)]
    if isinstance(value, bool) and {"on", "off"} <= set(option["choices"]):
        return ["on" if value else "off"]
    values = _items(value) if option["repeatable"] else [value]
    texts = [spell(keyword, one) for one in values]
    return [os.path.expanduser(text) for text in texts] if option["type"] in ("file", "folder") else texts


def spell(keyword: str, value: object) -> str:
    """A value as it would be typed."""
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, tzinfo):
        return zone_name(value) or str(value)
    return ("+" if keyword in _JOINED else ",").join(
        item if isinstance(item, str) else text_of(item) for item in _items(value)
    )


def _items(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, (str, bytes)) else [value]

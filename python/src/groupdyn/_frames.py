"""Writes a DataFrame as a CSV file for the command line, and notes the types in it."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from itertools import chain, count, takewhile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._columns import index_of, objects
from ._foreign import without_views
from ._labels import Labels
from ._text import cell_of, guard, quote, text_of
from ._times import Times, time_texts
from ._types import Types, column_role
from .errors import InputError

_ROLES = ("source", "time", "x", "y", "count", "members")
_LISTS = (list, tuple, set, frozenset, np.ndarray)
_ROWS_AT_ONCE = 200_000


def write_events(frame: pd.DataFrame, file: Path, settings: Mapping[str, str], whole: bool = False) -> Types:
    """Writes the columns that are used. If one is not found it writes all, for the error to list them."""
    frame = _with_index(frame)
    has_header = settings.get("no-header") != "true"
    names = [text_of(name) if has_header else str(at + 1) for at, name in enumerate(frame.columns)]
    roles = _find_roles(names, settings)
    named = [role for role in _ROLES if settings.get(role, "none") != "none"]
    ids = [] if settings.get("unique", "none") == "none" else [_find(names, settings["unique"], several=True)]
    needed = [roles["x"] or roles["members"], *ids, *(roles[role] for role in named)]
    if whole or not has_header or not all(needed):
        used = set(names)
    else:
        used = {names[at] for at in chain(*roles.values(), *ids)}
    places = [at for at, name in enumerate(names) if name in used]
    types, columns = Types(), []
    for at in places:
        cells, own = _encode(frame.iloc[:, at], _roles_at(at, roles))
        types = types.updated(own)
        columns.append(cells)
    _write(file, [names[at] for at in places] if has_header else [], columns)
    return types if len(roles["time"]) == 1 else Types(types.labels)


def write_table(frame: pd.DataFrame, file: Path) -> None:
    """Writes every column."""
    write_events(frame, file, dict.fromkeys(_ROLES, "none"), whole=True)


def _roles_at(at: int, roles: Mapping[str, list[int]]) -> set[str]:
    """A column's roles. One of a side's several columns has a role of its own."""
    return {
        column_role(role, places.index(at)) if role in ("x", "y") and len(places) > 1 else role
        for role, places in roles.items()
        if at in places
    }


def _encode(column: pd.Series, roles: set[str]) -> tuple[Any, Types]:
    """Each row's cell, and the column's types. Each distinct value is spelt once."""
    labels: dict[str, Labels] = {}
    column = without_views(column)
    if "members" in roles and any(isinstance(cell, _LISTS) for cell in column):
        column, members = _join_members(column)
        labels = {"x": members, "y": members}
    codes, distinct = _factorize(column)
    if roles == {"time"}:
        texts = time_texts(distinct)
    else:
        values = distinct.tolist()
        texts = [text_of(value) for value in values]
        own = roles - {"time", "count", "members"}
        labels |= {role: Labels.of(column.name, column.dtype, values, texts) for role in own}
    if roles == {"count"} and column.dtype.kind == "f":
        # To a model of files with decimal commas, 1.234 would be over a thousand.
        texts = [text + "0" if text[-4:-3] == "." and "e" not in text else text for text in texts]
    elif column.dtype.kind not in "Miuf":
        # An apostrophe before a list would become a part of its first member.
        texts = list(map(quote if "members" in roles else cell_of, texts))
    times = Times.of(column.dtype, distinct) if "time" in roles else Times()
    return np.array([*texts, ""], dtype=object)[codes], Types(labels, times)


def _with_index(frame: pd.DataFrame) -> pd.DataFrame:
    """A named level of the index counts as a column."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(levels) if levels else frame


def _find_roles(names: Sequence[str], settings: Mapping[str, str]) -> dict[str, list[int]]:
    """The places of each role's columns, found as the command line finds them."""
    roles = {role: _find(names, settings[role], role in ("time", "x", "y")) for role in _ROLES if role in settings}
    taken = set(chain(*roles.values()))
    for role in _ROLES:
        if role not in settings:
            roles[role] = [at for at in _named(names, role, _FORMS[:2]) if at not in taken]
    for role in ("x", "y"):
        if not roles[role] and not settings.keys() & {"x", role, "members"}:
            numbered = takewhile(names.__contains__, (f"{role}{number}" for number in count(1)))
            roles[role] = [names.index(name) for name in numbered]
    if "members" not in settings and (roles["x"] or "x" in settings):
        roles["members"] = []
    return roles


def _find(names: Sequence[str], given: str, several: bool) -> list[int]:
    for choice in [given, *given.split("|")]:
        if places := _joined(names, choice.split("+") if several else [choice]):
            return places
    return []


def _joined(names: Sequence[str], parts: Sequence[str]) -> list[int]:
    """The columns that stand between plus signs. A name may have such signs itself, so the longest is tried first."""
    for end in range(len(parts), 0, -1):
        name = "+".join(parts[:end])
        first = _named(names, name, _FORMS[:1] if name == "none" else _FORMS)
        rest = _joined(names, parts[end:]) if first else []
        if first and (rest or end == len(parts)):
            return first + rest
    return []


def _named(names: Sequence[str], name: str, forms: Sequence[Callable[[str], str]]) -> list[int]:
    return [at for form in forms for at, one in enumerate(names) if form(one) == form(text_of(name))][:1]


def _loose(name: str) -> str:
    return re.sub(r"^[#%]+|[\s_-]|\.$", "", unicodedata.normalize("NFKC", name).lower()) or name


# Names are compared as they stand, then without case, and then without spaces and marks.
_FORMS: list[Callable[[str], str]] = [str, str.lower, _loose]


def _factorize(column: pd.Series) -> tuple[Any, pd.Index]:
    """Each row's place among the distinct values, or -1 for a missing value."""
    try:
        codes, distinct = pd.factorize(column.array)
    except (TypeError, NotImplementedError):
        # Lists and the like have no hash, and stand for their text.
        codes, distinct = pd.factorize(column.astype(object).map(str, na_action="ignore").array)
    return codes, index_of(pd.Series(distinct, dtype=distinct.dtype))


def _join_members(column: pd.Series) -> tuple[pd.Series, Labels]:
    """Lists as the reader's own typed lists, in which a control character comes before each item."""
    lists = [_members(cell) for cell in column]
    codes, distinct = _factorize(objects(list(chain(*lists))))
    values = distinct.tolist()
    texts = [text_of(value) for value in values]
    items = iter(np.array(["\x1f" + guard(text) for text in texts] + [""], dtype=object)[codes])
    joined = objects(["".join([next(items) for _ in members]) for members in lists])
    return joined, Labels.of(column.name, objects(values).infer_objects().dtype, values, texts)


def _members(cell: Any) -> list[Any]:
    if isinstance(cell, (set, frozenset)):
        return sorted(cell, key=text_of)
    return list(cell) if isinstance(cell, _LISTS) else [cell]


def _write(file: Path, header: Sequence[str], cells: Sequence[Any]) -> None:
    if not cells:
        raise InputError("The DataFrame has no columns.")
    with file.open("w", encoding="utf-8", newline="") as out:
        if header:
            out.write(",".join(map(cell_of, header)) + "\n")
        for start in range(0, len(cells[0]), _ROWS_AT_ONCE):
            rows = zip(*(column[start:start + _ROWS_AT_ONCE].tolist() for column in cells))
            out.write("\n".join(map(",".join, rows)) + "\n")


def row_at(file: Path, line: int) -> int:
    """How many rows stand before a line of a file, since a label may have line breaks."""
    quotes = rows = 0
    with file.open("rb") as lines:
        for _, text in zip(range(line - 1), lines):
            quotes += text.count(b'"')
            rows += quotes % 2 == 0
    return rows

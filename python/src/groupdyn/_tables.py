"""The small tables that options take, such as names and attributes, from the forms that they have in Python."""

from collections.abc import Collection, Mapping
from typing import Any

import pandas as pd

from ._columns import objects
from ._text import text_of
from .errors import InputError


def is_table(value: object) -> bool:
    return isinstance(value, (pd.DataFrame, pd.Series, Mapping))


def table_of(keyword: str, value: Any, sources: Collection[str]) -> pd.DataFrame:
    """`sources` are the labels of the sources, as far as they are known."""
    if isinstance(value, Mapping) and value and all(map(_is_column, value.values())):
        try:
            value = pd.DataFrame(value)
        except ValueError as error:
            raise InputError(f"{keyword} is no table: {error}.") from error
    if keyword == "names" and not isinstance(value, pd.DataFrame):
        return _names(value)
    if isinstance(value, Mapping):
        return _attributes(value, sources)
    frame = value.to_frame(value.name or "attribute") if isinstance(value, pd.Series) else value
    if keyword == "attributes" and frame.index.names == [None] and "source" not in frame:
        # Whole numbers are mostly row numbers, unless they are all that can name the sources.
        if frame.index.dtype.kind != "i" or len(frame.columns) == 1:
            return frame.rename_axis("source")
    return frame


def _is_column(value: object) -> bool:
    return bool(pd.api.types.is_list_like(value)) and not isinstance(value, Mapping)


def _names(names: Any) -> pd.DataFrame:
    """From {group: name} and {(group, state): name}, or {group: {state: name}}."""
    rows: list[tuple[Any, ...]] = []
    for key, name in names.items():
        if isinstance(name, Mapping):
            rows += [(key, state, one) for state, one in name.items()]
        else:
            rows.append((*key, name) if isinstance(key, tuple) and len(key) == 2 else (key, None, name))
    return pd.DataFrame(rows, columns=["group", "state", "name"], dtype=object)


def _attributes(facts: Mapping[Any, Any], sources: Collection[str]) -> pd.DataFrame:
    """From {source: {attribute: value}} or {source: value}, or {attribute: {source: value}} as to_dict gives it."""
    rows = {key: row if isinstance(row, Mapping) else {"attribute": row} for key, row in facts.items()}
    inner = list(dict.fromkeys(name for row in rows.values() for name in row))
    if not any(text_of(key) in sources for key in rows) and any(text_of(name) in sources for name in inner):
        rows, inner = {name: {key: row.get(name) for key, row in rows.items()} for name in inner}, list(rows)
    columns = {name: objects([row.get(name) for row in rows.values()]) for name in inner}
    return pd.DataFrame({"source": objects(list(rows))} | columns)

"""Values and dtypes as JSON. Unlike a pickle, a saved fit can run no code when it is loaded."""

from collections.abc import Callable, Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from importlib import import_module
from typing import Any
from uuid import UUID

import numpy as np
import pandas as pd

from ._columns import index_of, typed
from ._text import text_of
from ._zones import zone_name
from .errors import warn

_FROM_TEXT: dict[type, Callable[[str], object]] = {
    date: date.fromisoformat,
    time: time.fromisoformat,
    Decimal: Decimal,
    UUID: UUID,
}


def dump_values(values: Iterable[object]) -> list[Any]:
    unknown: set[str] = set()
    dumped = [_dump(value, unknown) for value in values]
    if unknown:
        warn(f"Labels of type {', '.join(sorted(unknown))} are saved as text, and will be text when loaded.")
    return dumped


def _dump(value: Any, unknown: set[str]) -> Any:
    if isinstance(value, (np.number, np.bool_)):
        value = value.item()
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, datetime):
        return {"datetime": [value.isoformat(), zone_name(value.tzinfo)]}
    if isinstance(value, timedelta):
        return {"timedelta": pd.Timedelta(value).value}
    if isinstance(value, pd.Period):
        return {"period": [value.start_time.isoformat(), value.freqstr]}
    if isinstance(value, pd.Interval):
        return {"interval": [_dump(value.left, unknown), _dump(value.right, unknown), value.closed]}
    if isinstance(value, tuple):
        return {"tuple": [_dump(item, unknown) for item in value]}
    if isinstance(value, bytes):
        return {"bytes": value.hex()}
    if type(value) in _FROM_TEXT:
        return {type(value).__name__: str(value)}
    unknown.add(type(value).__name__)
    return text_of(value)


def load_value(stored: Any) -> Any:
    if not isinstance(stored, dict):
        return stored
    ((kind, content),) = stored.items()
    match kind:
        case "datetime":
            moment, zone = pd.Timestamp(content[0]), content[1]
            return moment.tz_convert(zone) if zone else moment
        case "timedelta":
            return pd.Timedelta(content)
        case "period":
            return pd.Period(content[0], freq=content[1])
        case "interval":
            return pd.Interval(*map(load_value, content))
        case "tuple":
            return tuple(map(load_value, content))
        case "bytes":
            return bytes.fromhex(content)
    return {one.__name__: parse for one, parse in _FROM_TEXT.items()}[kind](content)


def dump_dtype(dtype: Any) -> Any:
    if isinstance(dtype, pd.CategoricalDtype):
        categories = dtype.categories
        return {"categories": dump_values(categories), "of": dump_dtype(categories.dtype), "ordered": dtype.ordered}
    if isinstance(dtype, pd.ArrowDtype):
        # The names of Arrow's types cannot all be parsed, and string[pyarrow] is another dtype's name too.
        schema = import_module("pyarrow").schema([("labels", dtype.pyarrow_dtype)])
        return {"arrow": schema.serialize().to_pybytes().hex()}
    if isinstance(dtype, pd.DatetimeTZDtype):
        return f"datetime64[{dtype.unit}, {zone_name(dtype.tz) or 'UTC'}]"
    if isinstance(dtype, pd.StringDtype) and str(dtype) == "string":
        return f"string[{dtype.storage}]"
    return None if dtype is None else str(dtype)


def load_dtype(stored: Any) -> Any:
    if isinstance(stored, dict) and "categories" in stored:
        categories = typed([load_value(one) for one in stored["categories"]], load_dtype(stored["of"]))
        return pd.CategoricalDtype(index_of(categories), stored["ordered"])
    try:
        if isinstance(stored, dict):
            arrow = import_module("pyarrow")
            return pd.ArrowDtype(arrow.ipc.read_schema(arrow.py_buffer(bytes.fromhex(stored["arrow"]))).types[0])
        return None if stored is None else pd.api.types.pandas_dtype(stored)
    except (TypeError, ImportError, NotImplementedError):
        # It is of another version of pandas, or needs a package that is not here; the values decide.
        return None

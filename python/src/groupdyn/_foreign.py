"""Frames of polars and tables of Arrow as pandas frames. Neither package is needed unless its data is given."""

from importlib import import_module
from typing import Any

import pandas as pd

from ._columns import objects


def as_pandas(value: Any) -> Any:
    """A DataFrame for a frame or table of those packages, and any other value as it is."""
    package, kind = type(value).__module__.partition(".")[0], type(value).__name__
    if package == "polars" and kind in ("DataFrame", "LazyFrame"):
        return pd.DataFrame({column.name: _from_polars(column) for column in value.lazy().collect()})
    if package == "pyarrow" and kind in ("Table", "RecordBatch"):
        # An integer with a gap must not become a float, which would round a long id.
        return value.to_pandas(integer_object_nulls=True)
    return value


def _from_polars(column: Any) -> pd.Series:
    """polars' own conversion needs pyarrow."""
    zone = getattr(column.dtype, "time_zone", None)
    if zone is not None:
        return pd.Series(column.to_numpy()).dt.tz_localize("UTC").dt.tz_convert(zone)
    kind = type(column.dtype).__name__
    if kind.startswith(("Float", "Datetime", "Duration", "String")) or (
        kind.startswith(("Int", "UInt", "Boolean")) and kind[-3:] != "128" and not column.null_count()
    ):
        return pd.Series(column.to_numpy())
    return objects(column.to_list())


def without_views(column: pd.Series) -> pd.Series:
    """pandas can hold Arrow's string and binary views, but can do next to nothing with them."""
    plain = {"string_view[pyarrow]": "large_string", "binary_view[pyarrow]": "large_binary"}.get(str(column.dtype))
    if plain is None:
        return column
    cells = import_module("pyarrow").array(column.array).cast(plain)
    return pd.Series(pd.arrays.ArrowExtensionArray(cells), column.index, name=column.name)

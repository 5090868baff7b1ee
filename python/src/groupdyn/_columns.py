"""Builds typed columns."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._text import text_of


def objects(values: Sequence[object]) -> pd.Series:
    """The values as they are; a tuple stays one value."""
    return pd.Series(np.fromiter(values, dtype=object, count=len(values)), dtype=object)


def index_of(values: pd.Series) -> pd.Index:
    """The values as an index, without a guess at another type."""
    return pd.Index(values, dtype=object if values.dtype == object else None, tupleize_cols=False)


def typed(values: Sequence[object], dtype: Any) -> pd.Series:
    """The values in a dtype if it holds them all unchanged, and else in the one that pandas finds for them."""
    if isinstance(dtype, pd.CategoricalDtype):
        plain = typed(values, dtype.categories.dtype)
        new = plain[~plain.isin(dtype.categories)].drop_duplicates()
        categories = dtype.categories
        if len(new):
            in_order = categories.is_monotonic_increasing and new.dtype == categories.dtype != object
            categories = index_of(typed([*categories, *new], categories.dtype))
            categories = categories.sort_values() if in_order else categories
        return plain.astype(pd.CategoricalDtype(categories, dtype.ordered))
    column = objects(values)
    if dtype is not None:
        try:
            cast = column.astype(dtype)
            if all(new == old or text_of(new) == text_of(old) for new, old in zip(cast.tolist(), values)):
                return cast
        except (ValueError, TypeError, OverflowError):
            pass
    return column.infer_objects()


def spread(distinct: pd.Series, codes: Any) -> pd.Series:
    """The value at each code. -1 is a missing value, which must not turn integers into floats."""
    if isinstance(distinct.dtype, np.dtype) and distinct.dtype.kind in "iub" and (codes < 0).any():
        distinct = distinct.convert_dtypes()
    return pd.Series(distinct.array.take(codes, allow_fill=True), dtype=distinct.dtype)

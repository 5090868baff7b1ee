"""Labels are text to the command line. This keeps what they were."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ._columns import typed
from ._stored import dump_dtype, dump_values, load_dtype, load_value
from ._text import text_of
from .errors import warn


@dataclass(frozen=True)
class Labels:
    """A column's dtype, and its values by label. Any other label stands for its own text."""

    dtype: Any = None
    values: dict[str, Any] = field(default_factory=dict)

    @staticmethod
    def of(name: object, dtype: Any, distinct: Sequence[Any], texts: Sequence[str]) -> "Labels":
        """From a column's distinct values and their labels."""
        values = dict(zip(texts, distinct))
        if len(values) < len(texts):
            _warn_of_twins(name, distinct, texts, values)
        return Labels(dtype, values)

    def updated(self, newer: "Labels") -> "Labels":
        """These labels, with the type of a newer column."""
        if newer.dtype is None:
            return self
        as_text = newer.values and all(isinstance(value, str) for value in newer.values.values())
        kept = {text: value for text, value in self.values.items() if isinstance(value, str) or not as_text}
        return Labels(newer.dtype, kept | newer.values)

    def restore(self, texts: Sequence[str]) -> pd.Series:
        return typed([self.values.get(text, text) for text in texts], self.dtype)

    def dump(self) -> dict[str, Any]:
        values = [value for text, value in self.values.items() if not isinstance(value, str) or value != text]
        return {"dtype": dump_dtype(self.dtype), "values": dump_values(values)}

    @staticmethod
    def load(stored: dict[str, Any]) -> "Labels":
        values = map(load_value, stored["values"])
        return Labels(load_dtype(stored["dtype"]), {text_of(value): value for value in values})


def _warn_of_twins(name: object, distinct: Sequence[Any], texts: Sequence[str], kept: dict[str, Any]) -> None:
    twins = [(value, kept[text]) for value, text in zip(distinct, texts) if text and value is not kept[text]]
    if twins:
        lost, shown = twins[0]
        more = f", and likewise {len(twins) - 1:,} more" if len(twins) > 1 else ""
        warn(
            f"In column '{name}', {lost!r} is the same label as {shown!r}, which the results show{more}."
            " For all rows to merge with the results, make such values equal, or set them apart by more than"
            " their type, accents' encoding or outer spaces."
        )

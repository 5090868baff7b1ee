"""The types of a fit's labels and times, and the reading of tables with them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ._columns import spread, typed
from ._labels import Labels
from ._text import unguard
from ._times import Times

# What the tables' columns hold. Any other is taken for what it looks like, with numbers as floats.
_ROLES = {"source": "source", "other": "source", "x": "x", "y": "y"}
_TIMES = {"earliest", "end", "latest", "since", "start", "time", "until"}
_TEXT = {
    "attribute", "column", "column2", "description", "evidence", "joined", "label", "label2", "left", "model", "pairs",
    "states", "text", "when", "x_column", "y_column",
}
_WHOLE = {
    "block", "change", "confused_with", "count", "finding", "from", "from_group", "group", "groups", "into",
    "iteration", "rank", "resamples", "seeds", "sources", "state", "to", "to_group",
}


def column_role(side: str, place: int) -> str:
    """The role of one of a side's several columns."""
    return f"{side}{place + 1}"


@dataclass(frozen=True)
class Types:
    """`labels` are by role: source, x, y or a `column_role`. `columns` are a model's names, for sides with several."""

    labels: Mapping[str, Labels] = field(default_factory=dict)
    times: Times = Times()
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def updated(self, newer: "Types") -> "Types":
        """The newest dtypes win, so that an answer merges with the question."""
        labels = {role: self.of(role).updated(newer.of(role)) for role in {*self.labels, *newer.labels}}
        return Types(labels, newer.times if newer.times.samples else self.times)

    def of(self, role: str) -> Labels:
        return self.labels.get(role, Labels())

    def with_shared_labels(self) -> "Types":
        """For unordered pairs, in which any label may stand on either side."""
        x, y = self.of("x"), self.of("y")
        sides = {"x": Labels(x.dtype, y.values | x.values), "y": Labels(y.dtype, x.values | y.values)}
        return Types({**self.labels, **sides}, self.times)

    def read(self, file: Path, settings: Mapping[str, str]) -> pd.DataFrame:
        """A CSV file of the command line. `settings` are the model's."""
        names = list(pd.read_csv(file, nrows=0).columns)
        roles = self._column_roles(names)
        known = {*roles, *_ROLES, *_TIMES, *_TEXT, *(["value"] if "attribute" in names else [])}
        texts = [name for name in names if name in known or name.endswith("name")]
        table = pd.read_csv(
            file,
            dtype=dict.fromkeys(texts, object),
            keep_default_na=False,
            na_values={name: [""] if name in texts else ["", "NaN"] for name in names},
            float_precision="round_trip",
            low_memory=False,
        )
        return pd.DataFrame({
            name: self._labels(table[name], roles[name]) if name in roles
            else self._column(table, name, name in texts, settings)
            for name in names
        })

    def _column_roles(self, names: Sequence[str]) -> dict[str, str]:
        """A side's columns stand together in a table, and one whose name was taken has its side before it."""
        roles: dict[str, str] = {}
        for side, own in self.columns.items():
            for start in range(len(names) - len(own) + 1):
                run = names[start:start + len(own)]
                if all(re.fullmatch(f"({side}_)*{re.escape(one)}", unguard(name)) for one, name in zip(own, run)):
                    roles |= {name: column_role(side, place) for place, name in enumerate(run)}
        return roles

    def _labels(self, cells: pd.Series, role: str) -> pd.Series:
        codes, distinct = pd.factorize(cells)
        return spread(self.of(role).restore([unguard(cell) for cell in distinct]), codes).set_axis(cells.index)

    def _column(self, table: pd.DataFrame, name: str, is_text: bool, settings: Mapping[str, str]) -> pd.Series:
        column = table[name]
        if name in _WHOLE and (column.dtype.kind in "if" or column.empty):
            return column.astype("Int64" if column.hasnans else "int64")
        if not is_text and (column.dtype.kind in "iuf" or column.empty):
            return column.astype("float64")
        if not is_text and pd.api.types.infer_dtype(column) != "string":
            return column
        if name == "label" and "side" in table:
            return self._either_side(table)
        if name in _ROLES:
            return self._labels(column, _ROLES[name])
        codes, cells = pd.factorize(column)
        texts = [unguard(cell) for cell in cells]
        return spread(self.times.restore(texts, settings) if name in _TIMES else typed(texts, None), codes)

    def _either_side(self, table: pd.DataFrame) -> pd.Series:
        """A column with the labels of several has their dtype if they share it, and else holds objects."""
        parts = []
        for side in "xy":
            rows = table[table["side"] == side]
            columns = self.columns.get(side, ()) if "column" in table else ()
            if not columns:
                parts.append(self._labels(rows["label"], side))
            for place, name in enumerate(columns):
                cells = rows["label"][rows["column"].map(unguard, na_action="ignore") == name]
                parts.append(self._labels(cells, column_role(side, place)))
        if any(part.dtype != parts[0].dtype for part in parts):
            parts = [part.astype(object) for part in parts]
        return pd.concat(parts).reindex(table.index)

    def dump(self) -> dict[str, Any]:
        return {"time": self.times.dump()} | {role: self.labels[role].dump() for role in sorted(self.labels)}

    @staticmethod
    def load(stored: dict[str, Any]) -> "Types":
        labels = {role: Labels.load(one) for role, one in stored.items() if role != "time"}
        return Types(labels, Times.load(stored["time"]))

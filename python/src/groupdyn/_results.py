"""A folder of results, with the types to read it by."""

import json
import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from ._call import Call, Data
from ._folder import (
    MODEL, TYPES, Folder, check_free_for_fit, committed, copy_files, copy_fit, data_of, make_movable, save_fit,
)
from ._types import Types, column_role
from .errors import InputError

_HEAD_BYTES = 1 << 16


@dataclass(eq=False)
class Results:
    """A fit's own copy of its files, so that nothing done to a saved folder changes it."""

    folder: Folder
    types: Types = Types()
    summary: str = ""
    _tables: dict[str, pd.DataFrame] = field(default_factory=dict)

    @property
    def path(self) -> Path:
        return self.folder.path

    @cached_property
    def model(self) -> dict[str, Any]:
        model: dict[str, Any] = json.loads((self.path / MODEL).read_bytes())
        return model

    @cached_property
    def _head(self) -> dict[str, Any]:
        """The keys that groupdyn writes before the parameters, which in a large model take seconds to parse."""
        with (self.path / MODEL).open("rb") as file:
            head = re.match(rb'(?s).*?\n  "symmetric": \w+(?=,\n  "sources")', file.read(_HEAD_BYTES))
        return self.model if head is None or "model" in vars(self) else dict(json.loads(head[0] + b"}"))

    @property
    def settings(self) -> dict[str, str]:
        """The model's settings, with the period that it has."""
        period = {"period": str(self._head["time"]["period"])} if "time" in self._head else {}
        return period | {name: str(value) for name, value in self._head.get("settings", {}).items()}

    @property
    def data(self) -> list[str]:
        return [str(self.path / name) for name in data_of(self.path)]

    def types_with(self, newer: Types = Types()) -> Types:
        """The types to read by, after a command that was given DataFrames of its own."""
        types = self.types.updated(newer)
        if self._head.get("version", 1) > 2:
            listed = {side: self.model[f"{side}_columns"] for side in "xy" if f"{side}_columns" in self.model}
            return replace(types, columns={side: [one["name"] for one in own] for side, own in listed.items()})
        return types.with_shared_labels() if self._head.get("symmetric") else types

    def table_names(self) -> list[str]:
        return sorted(file.stem for file in self.path.glob("*.csv") if not file.stem.startswith("dataframe"))

    def table(self, name: str) -> pd.DataFrame:
        if name not in self._tables:
            if name not in self.table_names():
                raise InputError(f"This fit has no table '{name}'. It has: {', '.join(self.table_names()) or 'none'}.")
            self._tables[name] = self.types_with().read(self.path / f"{name}.csv", self.settings)
        return self._tables[name]

    def forget(self) -> None:
        """For after a command that changed the files."""
        self._tables.clear()
        vars(self).pop("model", None)

    def _without_cut_numbers(self) -> Types:
        """A column that is cut into ranges may have a value for each row, and none of them is a label."""
        if "ranges" not in self.settings:
            return self.types
        labels = dict(self.types.labels)
        for side in "xy":
            columns = enumerate(self.model.get(f"{side}_columns", []))
            known = {column_role(side, place): one["values"] for place, one in columns} or {side: self.model[side]}
            for role in known.keys() & labels.keys():
                if labels[role].values.keys().isdisjoint(known[role]):
                    del labels[role]
        return replace(self.types, labels=labels)

    def save(self, target: Path, force: bool) -> None:
        types = self._without_cut_numbers().dump()
        stored = {"format": "groupdyn-python", "version": 1, "summary": self.summary, "types": types}
        (self.path / TYPES).write_text(json.dumps(stored), encoding="utf-8")
        save_fit(self.path, target, force, self.data)


def make_results(call: Call, operands: Sequence[object], data: "Data | None", types: Types) -> Results:
    """Runs a command that fits, and leaves nothing if it fails or is interrupted, unless it is to be resumed."""
    folder = Folder()
    try:
        paths = call.files(data, folder.path)
        resumable = call.settings.get("resume") == "true"
        if resumable and call.out is None:
            raise InputError("resume=True needs out, the folder that keeps the checkpoint.")
        if call.out is not None and not resumable:
            check_free_for_fit(call.out, call.force, paths)
        place = call.out if resumable and call.out else folder.path
        printed = call.run([*operands, *paths], folder.path, out=place).read_text(encoding="utf-8")
        if resumable:
            copy_fit(place, folder.path)
        make_movable(folder.path)
        summary = "\n".join(line for line in printed.split("\n") if str(place) not in line).strip()
        results = Results(folder, types.updated(call.types), summary)
        if call.out is not None:
            results.save(call.out, call.force or resumable)
        return results
    except BaseException:
        folder.remove()
        raise


def load_results(path: Path) -> Results:
    """From a folder of results, or from a model's file."""
    source, model = (path, path / MODEL) if path.is_dir() else (path.parent, path)
    if not committed(model).is_file():
        raise InputError(f"There is no {model}. Give a folder that a fit was saved to, or a model's file.")
    results = Results(Folder())
    file = model
    try:
        shutil.copyfile(committed(model), results.path / MODEL)
        if not isinstance(results.model, dict) or results.model.get("format") != "groupdyn-model":
            raise ValueError("its format is not groupdyn-model")
        if model.name == MODEL:
            copy_fit(source, results.path)
            own = [name for name in data_of(results.path) if not Path(name).is_absolute()]
            copy_files([name for name in own if committed(source / name).is_file()], source, results.path)
        if (results.path / TYPES).exists():
            file = committed(source / TYPES)
            stored = json.loads(file.read_bytes())
            results.types, results.summary = Types.load(stored["types"]), stored["summary"]
        return results
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        results.folder.remove()
        raise InputError(f"{file} is not as groupdyn wrote it: {error}. Restore the file, or fit anew.") from error
    except BaseException:
        results.folder.remove()
        raise

"""One run of a command: DataFrames become files, and keywords become flags."""

import os
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from . import _java
from ._folder import Folder, check_free, publish, read_config
from ._foreign import as_pandas
from ._frames import row_at, write_events, write_table
from ._options import Options, arguments, given, options_of, spell
from ._tables import is_table, table_of
from ._types import Types
from .errors import InputError

PathLike: TypeAlias = "str | os.PathLike[str]"
Data: TypeAlias = "pd.DataFrame | PathLike | Sequence[pd.DataFrame | PathLike]"

_FRAME_FILE = r"dataframe(?:-\d+|-([a-z_]+))?\.csv"


def path_of(path: PathLike, base: PathLike = "") -> Path:
    if re.match(r"[A-Za-z][A-Za-z0-9+.-]+:/", os.fspath(path)):
        raise InputError(f"'{os.fspath(path)}' is a URL. Give a local path.")
    return Path(os.path.abspath(os.path.expanduser(os.path.join(base, path))))


class Call:
    """A context whose files go when it ends. `remembered` are the settings of the model, if there is one."""

    def __init__(self, command: str, options: Options, remembered: Mapping[str, str] | None = None) -> None:
        self.command = command
        self.options = {keyword: as_pandas(value) for keyword, value in given(options).items()}
        self.types = Types()
        self.inputs: list[str] = []
        self.sources: Sequence[str] = ()
        self._is_new = remembered is None
        self._remembered = remembered or {}
        config = path_of(self.options["config"]) if "config" in self.options else None
        self._config = read_config(config) if config else {}

        # The client puts results in their place itself, and only when they are whole.
        out = self.options.pop("out", None) if "out" in options_of(command) else None
        self.out = path_of(out) if out is not None else None
        if self.out is None and config and "out" in self._config and "writers" in options_of(command):
            self.out = path_of(self._config["out"], config.parent)
        self.force = self.settings.get("force") == "true"
        self._scratch = Folder()
        self.scratch = self._scratch.path

    def __enter__(self) -> "Call":
        return self

    def __exit__(self, *error: object) -> None:
        self._scratch.remove()

    @property
    def settings(self) -> dict[str, str]:
        """The settings in force, as the command line spells them."""
        options = {key.replace("_", "-"): value for key, value in self.options.items() if not is_table(value)}
        return {name: spell(name, value) for name, value in {**self._remembered, **self._config, **options}.items()}

    def files(self, data: "Data | None", folder: Path | None = None, name: str = "dataframe") -> list[str]:
        """The data as paths. DataFrames are written to the folder, and their types are noted."""
        paths: list[str] = []
        for one in map(as_pandas, [] if data is None else data if isinstance(data, (list, tuple)) else [data]):
            if isinstance(one, pd.DataFrame):
                file = (folder or self.scratch) / f"{name}{f'-{len(paths) + 1}' if paths else ''}.csv"
                types = write_events(one, file, self.settings, whole=self.command == "inspect")
                self.types = self.types.updated(types)
                paths.append(str(file))
            elif isinstance(one, (str, os.PathLike)):
                paths.append(str(path_of(one)))
            else:
                raise InputError(f"Data must be a DataFrame, an Arrow table or a path, not {type(one).__name__}.")
        if self._is_new:
            implied = self.types.times.options()
            self.options |= {key: implied[key] for key in implied if key.replace("_", "-") not in self.settings}
        self.inputs += paths
        return paths

    def run(self, operands: Sequence[object], folder: Path | None = None, **more: Any) -> Path:
        """Returns the file with what the command printed. Options that are tables are written to the folder."""
        options = self.options | more
        for keyword, option in options_of(self.command).items():
            if option["type"] == "file" and is_table(options.get(keyword)):
                file = (folder or self.scratch) / f"dataframe-{keyword}.csv"
                sources = {*self.sources, *self.types.of("source").values}
                write_table(table_of(keyword, options[keyword], sources), file)
                options[keyword] = file
        flags = arguments(self.command, options)
        return _java.run([self.command, *flags, "--", *map(str, operands)], self.scratch, self.reword)

    def printed(self, operands: Sequence[object]) -> Path:
        """Runs a command that prints its result, and writes that to `out` too."""
        if self.out is not None:
            check_free(self.out.parent, [self.out.name], self.force, self.inputs)
        output = self.run(operands)
        if self.out is not None:
            publish({self.out.name: output}, self.out.parent)
        return output

    def keep(self, files: Sequence[Path]) -> None:
        """Copies some results to the folder `out`, if one was given."""
        if self.out is not None:
            check_free(self.out, [file.name for file in files], self.force, self.inputs)
            publish({file.name: file for file in files}, self.out)

    def reword(self, message: str) -> str:
        """Speaks of a DataFrame and its row where a message has a temporary file and its line."""

        def place(found: re.Match[str]) -> str:
            what = f"the table of {found[2]}" if found[2] else "the DataFrame"
            if found[3] is None:
                return what
            row = row_at(Path(found[1]), int(found[3])) - (self.settings.get("no-header") != "true")
            return f"{what}, row {row}" if row >= 0 else what

        folder = re.escape(str(self.scratch.parent / "groupdyn-")) + r"\w+[/\\]"
        text = re.sub(rf"({folder}{_FRAME_FILE})(?:(?:, |: )[Ll]ine (\d+))?", place, message)
        return text if text[:1] == message[:1] else text[:1].upper() + text[1:]

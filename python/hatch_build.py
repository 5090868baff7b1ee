"""Puts the command line into the wheel: its jars, its launcher and the declarations of its options."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CommandLineHook(BuildHookInterface):  # type: ignore[type-arg]  # Its parameters differ between versions.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise SystemExit("groupdyn has no editable install, as its jars must lie within the package.")
        app = Path(self.root, "app")
        # The checkout's launcher has Maven build the jars, unless they are up to date.
        launcher = subprocess.run(["sh", "groupdyn", "help", "--json"], cwd=self.root, stdout=subprocess.PIPE)
        if launcher.returncode != 0:
            raise SystemExit("The jars could not be built; the lines above say why.")
        declarations = app / "target" / "declarations.json"
        declarations.write_bytes(launcher.stdout)
        dist = app / "src" / "dist"
        for path in (declarations, app / "target" / "lib", dist / "bin", dist / "plugins", dist / "THIRD-PARTY.md"):
            build_data["force_include"][str(path)] = f"groupdyn/_home/{path.name}"

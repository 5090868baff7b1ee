"""Runs the command line that lies within this package."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from pathlib import Path

from ._progress import Progress
from .errors import GroupDynError, InputError, warn

HOME = Path(__file__).parent / "_home"

_LEAST_JAVA = 17
_BAD_INPUT = 2
_ALERT = 3
_POLL_SECONDS = 0.05
_STOP_SECONDS = 10
_GET_JAVA = (
    f"groupdyn needs Java {_LEAST_JAVA} or newer. Install it with 'apt install default-jre-headless',"
    " 'brew install --cask temurin' or 'conda install -c conda-forge openjdk', or from https://adoptium.net."
    " Then put java on the PATH, or set JAVA_HOME."
)


def main() -> None:
    """The groupdyn command."""
    try:
        command = [*_launcher(), *sys.argv[1:]]
    except GroupDynError as error:
        sys.exit(f"Error: {error}")
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execve(command[0], command, _environment())


def run(arguments: Sequence[str], scratch: Path, reword: Callable[[str], str]) -> Path:
    """Runs a command, passes on its messages through `reword`, and returns the file with what it printed."""
    output, log = scratch / "output", scratch / "log"
    progress = Progress()
    errors: list[str] = []
    other: list[str] = []
    with output.open("wb") as out, log.open("wb") as err:
        command = [*_launcher(), "--client", *arguments]
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err, env=_environment())
        try:
            with closing(_follow(log, process, progress.draw)) as lines:
                for line in lines:
                    match _parse(line):
                        case {"level": "progress", "text": task, "share": share}:
                            progress.set(task, share)
                        case {"level": "note", "text": text}:
                            progress.say("Note: " + reword(text))
                        case {"level": "warning", "text": text}:
                            progress.clear()
                            warn(reword(text))
                        case {"level": "error", "text": text}:
                            errors.append(reword(text))
                        case _ if "jdk.incubator.vector" not in line:
                            other.append(line)
        finally:
            _stop(process)
            progress.clear()
    if process.returncode == _BAD_INPUT and errors:
        raise InputError("\n".join(errors))
    if process.returncode != 0 and not (process.returncode == _ALERT and "--alert" in arguments):
        if not errors:
            _check_version()
        raise GroupDynError("\n".join((errors or [f"Java ended with status {process.returncode}."]) + other))
    for line in other:
        progress.say(line)
    return output


def _follow(log: Path, process: "subprocess.Popen[bytes]", idle: Callable[[], None]) -> Generator[str, None, None]:
    """The lines of a growing file. Unlike reading a pipe, polling can be interrupted on every system."""
    with log.open("rb") as file:
        rest = b""
        while True:
            ended = process.poll() is not None
            *lines, rest = (rest + file.read() + b"\n" * ended).split(b"\n")
            yield from (line.decode(errors="replace") for line in lines if line.strip())
            if ended:
                return
            idle()
            time.sleep(_POLL_SECONDS)


def _parse(line: str) -> object:
    """Java itself and plugins write lines that are no JSON."""
    try:
        return json.loads(line)
    except ValueError:
        return None


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """Lets a fit save its checkpoint. A second interrupt does not wait for that."""
    try:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(_STOP_SECONDS)
    finally:
        process.kill()
        process.wait()


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        place = f"in JAVA_HOME ({home})" if home else "on the PATH"
        raise GroupDynError(f"There is no java {place}. {_GET_JAVA}")
    return java


def _check_version() -> None:
    answer = subprocess.run([_java(), "-version"], stdin=subprocess.DEVNULL, capture_output=True).stderr
    version = re.search(rb'version "(?:1\.)?(\d+)', answer)
    if version is None or int(version[1]) < _LEAST_JAVA:
        fault = f"is Java {int(version[1])}" if version else "does not run"
        raise GroupDynError(f"{_java()} {fault}. {_GET_JAVA}")


def _launcher() -> list[str]:
    java = _java()
    if os.name != "nt":
        return ["/bin/sh", str(HOME / "bin" / "groupdyn")]
    # groupdyn.cmd would expand & and | in the arguments, and stopping it would leave Java running.
    return [
        java,
        f"@{HOME / 'bin' / 'jvm.options'}",
        f"-Dgroupdyn.plugins={HOME / 'plugins'}",
        *os.environ.get("JAVA_OPTS", "").split(),
        f"--module-path={HOME / 'lib'}",
        "--module=org.groupdyn.app/org.groupdyn.app.cli.Main",
    ]


def _environment() -> dict[str, str]:
    """The launcher needs the system's own tools, whatever the PATH is."""
    return {**os.environ, "PATH": os.pathsep.join([*os.get_exec_path(), os.defpath])}

"""Errors, progress and interrupts."""

import io
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest
from conftest import OPTIONS

import groupdyn
from groupdyn import _progress

ENDLESS = {**OPTIONS, "tolerance": 0, "max_iterations": 10**9}


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    """The folder for temporary files, which is also the working folder."""
    folder = tmp_path / "temporary"
    folder.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.chdir(folder)
    return folder


@pytest.mark.parametrize("options, message", [
    ({"x": "client"}, "^The DataFrame has no column 'client' for --x.* shop, date, customer, product, price"),
    ({"sorce": "shop"}, "Did you mean '--source'"),
    ({"count": "product"}, r"^The DataFrame, row 0, .*\(product\): '.' is no number"),
])
def test_bad_input_has_the_command_lines_message(orders, temporary, options, message):
    with pytest.raises(ValueError, match=message) as caught:
        groupdyn.fit(orders, **OPTIONS | options)
    assert caught.type is groupdyn.InputError
    assert not os.listdir(temporary)


def test_data_of_another_type_is_refused():
    with pytest.raises(groupdyn.InputError, match="not dict"):
        groupdyn.fit({"x": [1]})


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(groupdyn.GroupDynWarning, match="Skipped 1 row") as caught:
        groupdyn.evaluate(pd.DataFrame({"x": [*"ab" * 50, None], "y": [*"ccdd" * 25, "c"]}), states=1, search="none")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("script, message", [
    (None, "There is no java in JAVA_HOME"),
    ("echo 'openjdk version \"11.0.2\"' >&2; exit 1", "is Java 11"),
    ("echo 'java version \"1.8.0\"' >&2; exit 1", "is Java 8"),
])
def test_without_java_17_the_error_says_how_to_get_it(script, message, tmp_path, monkeypatch):
    if script:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin" / "java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / "java").chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(groupdyn.GroupDynError, match=f"{message}.*https://adoptium.net"):
        groupdyn.plugins()


def javas_in(folder):
    """The running processes whose arguments name a folder."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            arguments = (process / "cmdline").read_bytes()
            found += [int(process.name)] * (b"--client" in arguments and bytes(folder) in arguments)
    return found


class Notebook(io.StringIO):
    """Standard error of a user who interrupts as soon as a bar shows that the fit is under way."""

    def isatty(self):
        return True

    def write(self, text):
        if text.startswith("\rFitting [") and not self.getvalue():
            super().write(text)
            assert javas_in(Path.cwd())
            signal.raise_signal(signal.SIGINT)


@pytest.fixture
def interruptible():
    """A shell starts a background job with interrupts ignored, and Python would leave them so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("resume, left", [(None, []), (True, ["results"])])
def test_an_interrupt_stops_java_and_leaves_only_a_checkpoint_that_was_asked_for(
    orders, temporary, monkeypatch, resume, left
):
    monkeypatch.setattr(_progress, "_FIRST_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", Notebook())
    with pytest.raises(KeyboardInterrupt):
        groupdyn.fit(orders, **ENDLESS, out="results", resume=resume)
    assert not javas_in(temporary)
    assert os.listdir(temporary) == left


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_java_ends_when_python_is_killed(by_hand, temporary):
    script = f"import groupdyn; groupdyn.fit({str(by_hand / 'orders.csv')!r}, **{ENDLESS!r})"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE) as python:
        assert python.stderr.readline()
        wait_until(lambda: any(b"progress" in log.read_bytes() for log in temporary.glob("*/log")))
        python.kill()
    try:
        wait_until(lambda: not javas_in(temporary))
    finally:
        for process in javas_in(temporary):
            os.kill(process, signal.SIGKILL)

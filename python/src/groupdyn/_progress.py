"""Progress and notes, on standard error."""

import sys
import time

_BAR = 30
_FIRST_SECONDS = 1.0
_LOG_SECONDS = 10.0


class Progress:
    """A bar in a notebook or a terminal, and sparse lines in a log. Short work shows none."""

    def __init__(self) -> None:
        self._live = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._due = time.monotonic() + _FIRST_SECONDS
        self._task = ""
        self._share = 0.0
        self._bar = ""

    def set(self, task: str, share: float) -> None:
        self._task, self._share = task, min(max(share, 0.0), 1.0)

    def draw(self) -> None:
        if not self._task or time.monotonic() < self._due:
            return
        percent = f" {self._share:.0%}" if self._share >= 0.01 else ""
        if not self._live:
            self._due = time.monotonic() + _LOG_SECONDS
            self.say(f"{self._task}...{percent}")
            return
        bar = f"{self._task} [{'#' * int(self._share * _BAR):-<{_BAR}}]{percent}".ljust(len(self._bar))
        if bar != self._bar:
            self._bar = bar
            _write("\r" + bar)

    def clear(self) -> None:
        if self._bar:
            _write("\r" + " " * len(self._bar) + "\r")
            self._bar = ""

    def say(self, line: str) -> None:
        self.clear()
        _write(line + "\n")


def _write(text: str) -> None:
    if sys.stderr is not None:
        print(text, end="", file=sys.stderr, flush=True)

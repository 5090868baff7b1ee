"""The command line names a period by its first moment. This gives that the type of the times that went in."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np
import pandas as pd

from ._columns import typed
from ._spelling import find_pattern, spell
from ._stored import dump_dtype, dump_values, load_dtype, load_value
from ._text import text_of
from ._zones import offset_text, zone_name
from .errors import warn

_SAMPLES = 100
_SECOND = np.timedelta64(1, "s")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_PER_SECOND = {"epoch-seconds": 1, "epoch-millis": 10**3, "epoch-micros": 10**6, "epoch-nanos": 10**9}
_EXCEL_ORIGIN = datetime(1899, 12, 30)


def time_texts(distinct: pd.Index) -> list[str]:
    """Distinct times as cells. Every row may have a datetime of its own, so those are joined from their parts."""
    if isinstance(distinct, pd.CategoricalIndex):
        distinct = distinct.astype(distinct.categories.dtype)
    if isinstance(distinct, pd.PeriodIndex):
        distinct = distinct.start_time
    if distinct.dtype.kind != "M":
        return [_time_text(value) for value in distinct.tolist()]
    times = pd.DatetimeIndex(distinct)
    wall = times.tz_localize(None).to_numpy()
    days = wall.astype("datetime64[D]")
    texts = _spell_each(days.astype(np.int64), lambda day: str(np.datetime64(day, "D")))
    if times.tz is not None or (days != wall).any():
        seconds = (wall - days) // _SECOND
        texts += _spell_each(seconds, lambda s: f"T{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02}")
    if times.tz is not None:
        offsets = (wall - times.tz_convert(None).to_numpy()) // _SECOND
        texts += _spell_each(offsets, lambda offset: offset_text(timedelta(seconds=offset)))
    return list(texts.tolist())


def _spell_each(numbers: Any, text: Callable[[int], str]) -> Any:
    codes, distinct = pd.factorize(numbers)
    return np.array([text(number) for number in distinct.tolist()], dtype=object)[codes]


def _time_text(value: object) -> str:
    if isinstance(value, pd.Period):
        return text_of(value.start_time)
    return text_of(value.total_seconds() if isinstance(value, timedelta) else value)


@dataclass(frozen=True)
class Times:
    """A time column's dtype, and some of its values. The default gives datetimes or numbers."""

    dtype: Any = None
    samples: Sequence[Any] = ()

    @staticmethod
    def of(dtype: Any, distinct: pd.Index) -> "Times":
        samples = distinct[:: len(distinct) // _SAMPLES + 1].tolist()
        # Text without a digit, such as NA, is no time.
        return Times(dtype, [one for one in samples if not isinstance(one, str) or re.search(r"\d", one)])

    def options(self) -> dict[str, str]:
        """How a new fit reads such times, unless it is told otherwise."""
        first = self.samples[0] if self.samples else None
        if isinstance(first, timedelta):
            return {"time_format": "number"}
        zones = {zone_name(one.tzinfo) or "written" for one in self.samples if getattr(one, "tzinfo", None)}
        return {"time_zone": zones.pop()} if len(zones) == 1 else {}

    def restore(self, texts: Sequence[str], settings: Mapping[str, str]) -> pd.Series:
        """`settings` are the model's."""
        if settings.get("period") == "none" and self.samples:
            return Times().restore(texts, settings)
        if not texts:
            is_calendar = re.search("second|minute|hour|day|week|month|quarter|year", settings.get("period", ""))
            return typed([], self.dtype if self.samples else "datetime64[ns]" if is_calendar else "int64")
        if not _DATE.match(texts[0]):
            return typed([self._number(text) for text in texts], self.dtype if self._fits_numbers() else None)
        walls = [datetime.fromisoformat(text) for text in texts]
        values = self._moments(walls, settings)
        if None not in values:
            return typed(values, self.dtype)
        if self.samples and isinstance(self.samples[0], str):
            return typed(texts, self.dtype)
        return typed(walls, None)

    def _fits_numbers(self) -> bool:
        return bool(self.samples) and not isinstance(self.samples[0], (date, pd.Period))

    def _number(self, text: str) -> object:
        first = self.samples[0] if self.samples else None
        if isinstance(first, str):
            return text.zfill(min(map(len, self.samples))) if any(one[0] == "0" for one in self.samples) else text
        if isinstance(first, timedelta):
            return pd.Timedelta(seconds=float(text))
        return float(text) if "." in text else int(text)

    def _moments(self, walls: list[datetime], settings: Mapping[str, str]) -> list[Any]:
        """Times on the clock of the periods' zone as the column's values; None for one that it cannot hold."""
        first = self.samples[0] if self.samples else None
        time_format = settings.get("time-format", "auto")
        if first is None or (isinstance(first, datetime) and first.tzinfo is None):
            return list(walls)
        if isinstance(first, datetime):
            return [one.tz_convert(first.tzinfo) for one in _in_zone(walls, settings, first.tzinfo)]
        if isinstance(first, date):
            return [wall.date() if wall.time() == datetime.min.time() else None for wall in walls]
        if isinstance(first, pd.Period):
            # A span counts where it starts, so one that started earlier belongs to the period before.
            spans = [pd.Period(wall, freq=first.freq) for wall in walls]
            return [span + int(span.start_time < wall) for span, wall in zip(spans, walls)]
        texts: list[str | None]
        if time_format in _PER_SECOND:
            texts = [str(int(one.timestamp()) * _PER_SECOND[time_format]) for one in _in_zone(walls, settings, "UTC")]
        elif time_format == "excel":
            texts = [text_of((wall - _EXCEL_ORIGIN) / timedelta(days=1)) for wall in walls]
        elif pattern := find_pattern([text_of(one) for one in self.samples], time_format):
            moments = _in_zone(walls, settings, "UTC") if pattern[-1] in "xX" else walls
            texts = [spell(pattern, moment) for moment in moments]
        else:
            return [None]
        if isinstance(first, str):
            return texts
        return [text and self._number(text) for text in texts]

    def dump(self) -> dict[str, Any]:
        return {"dtype": dump_dtype(self.dtype), "samples": dump_values(self.samples)}

    @staticmethod
    def load(stored: dict[str, Any]) -> "Times":
        return Times(load_dtype(stored["dtype"]), [load_value(one) for one in stored["samples"]])


def _in_zone(walls: list[datetime], settings: Mapping[str, str], own: Any) -> list[pd.Timestamp]:
    """Each period's first instant, also where the clocks were put forward or back."""
    name = settings.get("time-zone") or "UTC"
    try:
        zone = own if name == "written" else pd.DatetimeTZDtype(tz=name).tz
    except (KeyError, ValueError):
        warn(f"pandas knows no zone '{name}', so the times may be hours off. Give a time_zone such as Europe/Paris.")
        zone = own
    return [
        min(wall.tz_localize(zone, ambiguous=summer, nonexistent="shift_forward") for summer in (True, False))
        for wall in map(pd.Timestamp, walls)
    ]

"""Time zones, whichever library made them."""

import re
from datetime import timedelta, tzinfo


def zone_name(zone: tzinfo | None) -> str | None:
    """The name or fixed offset that both Java and pandas know a zone by, if it has one."""
    if zone is None:
        return None
    # zoneinfo has key, pytz has zone, and dateutil only shows the file that it read.
    file = re.fullmatch(r"tzfile\('(?:.*/zoneinfo/)?([^/][^']*)'\)", repr(zone))
    name = getattr(zone, "key", None) or getattr(zone, "zone", None) or (file and file[1])
    if name:
        return str(name)
    offset = zone.utcoffset(None)
    return None if offset is None else offset_text(offset) if offset else "UTC"


def offset_text(offset: timedelta) -> str:
    minutes = round(offset.total_seconds() / 60)
    return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"

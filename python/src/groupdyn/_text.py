"""Values as the text that the command line reads and writes."""

import re
import unicodedata
from datetime import datetime, time

import numpy as np

# These follow the command line's rules for cells, so that a label comes back under the text it went in with.
_SPACES = "".join(map(chr, [*range(0x1F), 0x20, 0xA0, 0x1680, *range(0x2000, 0x200C)])) + (
    "\u2028\u2029\u202f\u205f\u3000\ufeff"
)
_FORMULA = re.compile(r"'*(?![-+]([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\Z)[-=+@\t\r]")
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[#%{\[]')


def text_of(value: object) -> str:
    """The label that stands for a value. 7 and 7.0 are one, as a missing value turns integers into floats."""
    if isinstance(value, str):
        text = value
    elif isinstance(value, (float, np.floating)):
        return str(int(value)) if value.is_integer() else str(value)
    elif isinstance(value, datetime) and value.tzinfo is None and value.time() == time():
        return value.date().isoformat()
    else:
        text = value.decode(errors="backslashreplace") if isinstance(value, bytes) else str(value)
    text = text.strip(_SPACES)
    if text.isascii() and "\r" not in text:
        return text
    text = text.encode(errors="backslashreplace").decode()
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " "))


def split_combination(label: str) -> list[str]:
    """The values of several columns behind a label. A word of plus signs within a value has one more."""
    return [re.sub(r"(?<![^ ])\+(\+*)(?![^ ])", r"\1", value) for value in label.split(" + ")]


def guard(text: str) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe, which readers take off."""
    return "'" + text if _FORMULA.match(text) else text


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def quote(text: str) -> str:
    """Text in quotes if CSV needs them, or if it could mislead the search for a delimiter or a format."""
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def cell_of(text: str) -> str:
    return quote(guard(text))

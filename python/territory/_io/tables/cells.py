"""One cell as text, and as text that a spreadsheet will not run."""

from __future__ import annotations

import datetime
import json
import re
from typing import Any

import numpy as np
import pandas as pd

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
# Amounts, phone numbers and protected zeros, none of which can call anything.
_HARMLESS = re.compile(
    r"\s*[+-]\s*[$€£¥₹]?[\d.,'’\s]*([eE][+-]?\d+)?\s?[%€£°]?\s*"
    r'|\+\d[\d ()./-]{6,}|="[\d -]*"|-+'
)

# Such as #N/A, #NV, #REF! and #¿NOMBRE?, in a spreadsheet's language.
_ERROR = re.compile(r"#(N/[A-Z]|NV|DIV/0!|[¡¿]?[A-Z]{3,8}[!?])|Err:5\d\d")


def is_error(text: str) -> bool:
    """Whether this is what a failed formula shows, which a CSV file keeps as text."""
    return bool(_ERROR.fullmatch(text))


def as_text(cell: Any) -> str:
    """The cell as a person would type it: 12.0 is 12, and a missing value is empty."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float | np.floating):
        if cell != cell:
            return ""
        if cell.is_integer() and abs(float(cell)) < 1e16:
            return str(int(cell))
        return np.format_float_positional(cell) if 1e-12 < abs(float(cell)) < 1e-4 else str(cell)
    if cell is None or cell is pd.NA or cell is pd.NaT:
        return ""
    if isinstance(cell, np.ndarray | list | dict):
        return json.dumps(cell, ensure_ascii=False, default=_plain)
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    return cell.hex() if isinstance(cell, bytes) else str(cell)


def _plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else str(value)


def guarded(text: str) -> str:
    """Puts an apostrophe before what a spreadsheet would take for a formula."""
    return "'" + text if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


def unguarded(text: str) -> str:
    """Undoes `guarded`, and the two ways in which exports protect leading zeros."""
    if text.startswith("'") and (_FORMULA.match(text, 1) or text[1:].isdigit()):
        text = text[1:]
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1]
    return text

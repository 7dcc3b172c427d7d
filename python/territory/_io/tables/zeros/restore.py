"""Putting the zeros back into a sheet's values."""

from __future__ import annotations

import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...._base.errors import warn
from . import ods, xlsb, xlsx
from .formats import shown
from .package import related


def restore_zeros(path: Path, sheets: Sequence[str], sheet: str, rows: list[list[Any]]) -> None:
    try:
        for row, column, code in _padded_cells(path, sheets, sheet):
            value: Any = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
            if type(value) in (int, float) and value >= 0 and value % 1 == 0:
                rows[row][column] = shown(int(value), code) or value
    except Exception as error:  # the values are sound, whatever is wrong with their formats
        warn(
            f"{path.name}: its number formats cannot be read ({error}), so a postcode that shows "
            "as 01067 may be read as 1067. Save it again as .xlsx if that matters."
        )


def _padded_cells(path: Path, sheets: Sequence[str], sheet: str) -> Iterator[tuple[int, int, str]]:
    with path.open("rb") as file:
        zipped = file.read(2) == b"PK"
    if not zipped:
        from . import xls

        yield from xls.padded_cells(path, sheet)
        return
    with zipfile.ZipFile(path) as archive:
        if "content.xml" in archive.namelist():
            yield from ods.padded_cells(archive, sheet)
            return
        book = related(archive, "")["officeDocument"]
        reader = xlsb if book.endswith(".bin") else xlsx
        yield from reader.padded_cells(archive, book, sheets.index(sheet))

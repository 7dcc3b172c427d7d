"""The cells of a spreadsheet: .xlsx, .xls, .xlsb or .ods."""

from __future__ import annotations

import re
import zipfile
from pathlib import Path
from typing import Any

from ..._base.errors import InputError, listing
from ..._base.memory import ensure_fits
from .names import count_usual, key

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
_MEMORY_PER_CELL = 48
_MEMORY_PER_BYTE = 5


def read_sheet(path: Path, sheet: str | None) -> tuple[list[list[Any]], list[str]]:
    """The sheet's rows from its first one on, and a note if the sheet was our choice."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        padded = _inspect(path)
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        names = book.sheet_names
        if sheet is None:
            shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
            candidates = shown or names
        else:
            candidates = [n for n in names if n == sheet] or [
                n for n in names if key(n) == key(sheet)
            ]
        if not candidates:
            raise InputError(f"{path.name} has no sheet {sheet!r}. It has {listing(names, 20)}.")
        sheets = {name: book.get_sheet_by_name(name) for name in candidates}
        chosen = max(sheets, key=lambda name: _merit(sheets[name].to_python(nrows=30)))
        rows: list[list[Any]] = sheets[chosen].to_python(skip_empty_area=False)
        if padded:
            _restore_zeros(path, chosen, rows)
    except (CalamineError, zipfile.BadZipFile, OSError) as error:
        raise InputError(
            f"Cannot read {path.name} as a workbook: {error}. "
            "Save it again as .xlsx or CSV, without a password."
        ) from None
    notes = [f"Read sheet {chosen!r} of {listing(names)} (--layer chooses another)."]
    return rows, notes if len(candidates) > 1 else []


def _merit(rows: list[list[Any]]) -> tuple[int, bool]:
    """Prefers a table of areas to a cover sheet or a summary; among equals the first wins."""
    usual = max(map(count_usual, rows), default=0)
    return min(usual, 3), sum(sum(cell != "" for cell in row) > 1 for row in rows) > 1


def _inspect(path: Path) -> bool:
    """Refuses a workbook that cannot fit. Says whether it pads numbers, as in 01067."""
    what = f"Reading {path.name}"
    if not zipfile.is_zipfile(path):
        ensure_fits(path.stat().st_size * _MEMORY_PER_BYTE, what)
        return False
    with zipfile.ZipFile(path) as archive:
        ensure_fits(sum(part.file_size for part in archive.infolist()) * _MEMORY_PER_BYTE, what)
        for part in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", part):
                _check_extent(archive, part, what)
        styles = archive.read("xl/styles.xml") if "xl/styles.xml" in archive.namelist() else b""
    return re.search(rb'formatCode="00+"', styles) is not None


def _check_extent(archive: zipfile.ZipFile, part: str, what: str) -> None:
    """A sheet is loaded as a full rectangle, so one stray far cell can take all memory."""
    from openpyxl.utils import column_index_from_string

    def cells(column: bytes, row: bytes) -> int:
        return column_index_from_string(column.decode()) * int(row)

    with archive.open(part) as file:
        declared = re.search(rb'dimension ref="\w+:([A-Z]{1,3})(\d+)"', file.read(4096))
    if declared and cells(declared[1], declared[2]) < 10_000_000:
        return
    filled = re.findall(rb'<c r="([A-Z]{1,3})(\d+)"[^>/]*>', archive.read(part))
    if filled:
        column = max({column for column, _ in filled}, key=lambda c: (len(c), c))
        corner = (column + filled[-1][1]).decode()
        ensure_fits(
            cells(column, filled[-1][1]) * _MEMORY_PER_CELL, f"{what}, with cells up to {corner},"
        )


def _restore_zeros(path: Path, sheet: str, rows: list[list[Any]]) -> None:
    """Excel's postcode format stores 1067 and shows 01067; the fast reader ignores formats."""
    from openpyxl import load_workbook

    with path.open("rb") as file:
        styled = load_workbook(file, read_only=True, data_only=True)[sheet]
        styled.reset_dimensions()
        for row, cells in zip(rows, styled.iter_rows(), strict=False):
            for position, cell in enumerate(cells[: len(row)]):
                if isinstance(cell.value, int) and re.fullmatch("00+", cell.number_format):
                    row[position] = str(cell.value).zfill(len(cell.number_format))

"""The cells of a spreadsheet: .xlsx, .xls, .xlsb or .ods."""

from __future__ import annotations

import re
import zipfile
import zlib
from pathlib import Path
from typing import Any

from ..._base.errors import InputError, listing
from ..._base.memory import ensure_fits
from ..choice import Choice
from .names import count_usual, key
from .zeros.restore import restore_zeros

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MEMORY_PER_CELL = 48
_MEMORY_PER_BYTE = 5


def is_workbook(path: Path) -> bool:
    """Exports often carry the wrong ending, so the content decides."""
    if not path.is_file():  # a pipe can be read only once
        return False
    try:
        with path.open("rb") as file:
            return file.read(4) in _MARKS
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def read_sheet(path: Path, choice: Choice) -> tuple[list[list[Any]], list[str]]:
    """The sheet's rows from its first one on, and a note if the sheet was our choice."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        _check_size(path)
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        names = book.sheet_names
        if choice.name is None:
            shown = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
            candidates = shown or names
        else:
            candidates = [names[choice.named(path.name, "sheet", names)]]
        if not candidates:
            raise InputError(f"{path.name} has no sheets.")
        sheets = {name: book.get_sheet_by_name(name) for name in candidates}
        chosen = choice.ours(candidates) or max(
            sheets, key=lambda name: _merit(sheets[name].to_python(nrows=30), choice.column)
        )
        rows: list[list[Any]] = sheets[chosen].to_python(skip_empty_area=False)
    except BaseException as error:
        # Some damage makes the reader panic, which is no Exception and cannot be imported.
        damage = (CalamineError, zipfile.BadZipFile, zlib.error, OSError)
        if not isinstance(error, damage) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"Cannot read {path.name} as a workbook: {error}. "
            "Save it again as .xlsx or CSV, without a password."
        ) from None
    restore_zeros(path, names, chosen, rows)
    if len(candidates) == 1:
        return rows, []
    way = f" ({choice.option} chooses another)" if choice.option else ""
    return rows, [f"Read sheet {chosen!r} of {listing(names)}{way}."]


def _merit(rows: list[list[Any]], column: str) -> tuple[int, ...]:
    """Prefers a table of areas to a cover sheet or a summary; among equals the first wins."""
    usual = max(map(count_usual, rows), default=0)
    named = bool(column) and any(key(cell) == key(column) for row in rows for cell in row)
    return (
        named,
        len(rows) > 1,
        min(usual, 3),
        sum(sum(cell != "" for cell in row) > 1 for row in rows) > 1,
    )


def _check_size(path: Path) -> None:
    what = f"Reading {path.name}"
    if not zipfile.is_zipfile(path):
        ensure_fits(path.stat().st_size * _MEMORY_PER_BYTE, what)
        return
    with zipfile.ZipFile(path) as archive:
        ensure_fits(sum(part.file_size for part in archive.infolist()) * _MEMORY_PER_BYTE, what)
        for part in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", part):
                _check_extent(archive, part, what)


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
        size = cells(column, filled[-1][1]) * _MEMORY_PER_CELL
        ensure_fits(size, f"{what}, with cells up to {corner},")

"""Writing rows for a spreadsheet, in which text stays text."""

from __future__ import annotations

import csv
import datetime
import io
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from ..._base.errors import InputError
from .cells import as_text, guarded

_EXCEL_DIGITS = 10**15


def write_csv(rows: pd.DataFrame, path: Path, spelling: Mapping[str, Any]) -> None:
    """UTF-8, with the separator of the file that `spelling` describes."""
    separator = spelling.get("separator", ",")
    if path.suffix.lower() == ".tsv":
        separator = "\t"
    elif separator not in ",;":
        separator = ","
    columns = [
        [guarded(as_text(c)) for c in (name, *cells.tolist())] for name, cells in rows.items()
    ]
    buffer = io.StringIO()
    # With this line end the writer quotes a cell that holds either of its characters.
    csv.writer(buffer, delimiter=separator, lineterminator="\r\n").writerows(
        zip(*columns, strict=True)
    )
    text = buffer.getvalue()
    if '"' not in text and spelling.get("encoding", "utf-8") == "utf-8":
        text = text.replace("\r\n", "\n")
    # Excel needs the byte-order mark to recognise UTF-8; plain input gets plain output.
    source = spelling.get("encoding")
    marked = source == "utf-8-sig" or (source != "utf-8" and not text.isascii())
    path.write_bytes(text.encode("utf-8-sig" if marked else "utf-8", "replace"))


def write_xlsx(sheets: Mapping[str, pd.DataFrame], path: Path) -> None:
    import xlsxwriter

    options = {"constant_memory": True, "tmpdir": str(path.parent), "remove_timezone": True}
    with path.open("wb") as file, xlsxwriter.Workbook(file, options) as book:
        styles = {
            str: book.add_format({"num_format": "@"}),  # stays text even when edited
            datetime.date: book.add_format({"num_format": "yyyy-mm-dd"}),
            datetime.datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
            datetime.time: book.add_format({"num_format": "hh:mm:ss"}),
            datetime.timedelta: book.add_format({"num_format": "[h]:mm:ss"}),
        }
        heading = book.add_format({"bold": True, "num_format": "@"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for column, title in enumerate(rows.columns):
                sheet.set_column(column, column, min(max(len(title) + 3, 12), 40))
                sheet.write_string(0, column, title, heading)
            lists = [cells.tolist() for _, cells in rows.items()]
            for row, cells in enumerate(zip(*lists, strict=True), 1):
                for column, cell in enumerate(cells):
                    if _write_cell(sheet, row, column, cell, styles):
                        raise InputError(
                            f"Row {row + 1}, column {rows.columns[column]!r} is more than Excel "
                            "holds (1,048,576 rows, 32,767 characters a cell). Write .csv or .gpkg."
                        )


def _write_cell(sheet: Any, row: int, column: int, cell: Any, styles: Mapping[type, Any]) -> int:
    """Not 0 if the cell does not fit."""
    if isinstance(cell, bool):
        return sheet.write_boolean(row, column, cell)
    exact = isinstance(cell, int) and abs(cell) < _EXCEL_DIGITS
    if exact or (isinstance(cell, float) and math.isfinite(cell)):
        return sheet.write_number(row, column, cell)
    text = as_text(cell)
    if text and isinstance(cell, datetime.date) and cell.year > 1900:
        kind = datetime.datetime if ":" in text else datetime.date
        return sheet.write_datetime(row, column, cell, styles[kind])
    for span in (datetime.time, datetime.timedelta):
        if isinstance(cell, span):
            return sheet.write_datetime(row, column, cell, styles[span])
    if text.startswith("<r>") and text.endswith("</r>"):  # the library would take it for markup
        return sheet.write_rich_string(row, column, text[0], text[1], text[2:], styles[str])
    return sheet.write_string(row, column, text, styles[str]) if text else 0

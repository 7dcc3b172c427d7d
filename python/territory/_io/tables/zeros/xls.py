"""The cells of an .xls sheet that have a format for codes."""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path

import xlrd

from .formats import pads


def padded_cells(path: Path, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Each one's row, column and format."""
    book = xlrd.open_workbook(
        file_contents=path.read_bytes(),
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )
    codes = {key: each.format_str or "" for key, each in book.format_map.items()}
    styles = [codes.get(style.format_key, "") for style in book.xf_list]
    padding = {at: code for at, code in enumerate(styles) if pads(code)}
    if not padding:
        return
    cells = book.sheet_by_name(sheet)
    for row in range(cells.nrows):
        for column in range(cells.row_len(row)):
            if code := padding.get(cells.cell_xf_index(row, column)):
                yield row, column, code

"""The cells of an .xlsx sheet that have a format for codes."""

from __future__ import annotations

from collections.abc import Iterator
from zipfile import ZipFile

from .formats import pads
from .package import elements, related


def padded_cells(archive: ZipFile, book: str, sheet: int) -> Iterator[tuple[int, int, str]]:
    """Each one's row, column and format."""
    from openpyxl.utils import column_index_from_string

    parts = related(archive, book)
    styles = _padding_styles(archive, parts["styles"]) if "styles" in parts else {}
    if not styles:
        return
    about = [about for tag, about in elements(archive, book) if tag == "sheet"][sheet]
    part = next(parts[value] for name, value in about.items() if name.endswith(":id"))
    row = column = -1
    for tag, about in elements(archive, part):
        # Positions are optional: without one, a row or cell follows the last.
        if tag == "row":
            row, column = int(about.get("r", row + 2)) - 1, -1
        elif tag == "c":
            letters = about.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            if code := styles.get(about.get("s", "0")):
                yield row, column, code


def _padding_styles(archive: ZipFile, part: str) -> dict[str, str]:
    codes: dict[str, str] = {}
    styles: list[str] = []
    for tag, about in elements(archive, part):
        if tag == "numFmt":
            codes[about["numFmtId"]] = about["formatCode"]
        elif tag == "cellXfs":  # those before it are named styles, which no cell points to
            styles.clear()
        elif tag == "xf":
            styles.append(codes.get(about.get("numFmtId", ""), ""))
    return {str(at): code for at, code in enumerate(styles) if pads(code)}

"""The cells of an .ods sheet that show a leading zero. This format stores what each cell shows."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from itertools import product
from xml.etree import ElementTree
from zipfile import ZipFile

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_CODE = r"([A-Za-z]{1,4}[ -]?)?(0\d[\d -]*)"


def padded_cells(archive: ZipFile, sheet: str) -> Iterator[tuple[int, int, str]]:
    """Each one's row and column, and a format that would show it so."""
    content = archive.read("content.xml")
    if not re.search(f">{_CODE}<".encode(), content):
        return
    row, name = 0, None
    for event, element in ElementTree.iterparse(io.BytesIO(content), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            row, name = 0, element.get(f"{_TABLE}name")
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            height = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if name == sheet and (cells := list(_padded_in(element))):
                for at, (column, code) in product(range(row, row + height), cells):
                    yield at, column, code
            row += height
            element.clear()


def _padded_in(row: ElementTree.Element) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row:
        width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        text = "".join(part for line in cell.findall("{*}p") for part in line.itertext())
        if cell.get(_TYPE) == "float" and (match := re.fullmatch(_CODE, text)):
            code = f'"{match[1] or ""}"' + re.sub(r"\d", "0", match[2])
            yield from ((at, code) for at in range(column, column + width))
        column += width

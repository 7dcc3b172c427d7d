"""The cells of an .xlsb sheet that have a format for codes, after the specification [MS-XLSB]."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from zipfile import ZipFile

from .formats import pads
from .package import related

_ROW, _FORMAT, _STYLE, _SHEET, _CELL_STYLES = 0, 44, 47, 156, 617
_NUMBER_CELLS = (2, 5, 9)


def padded_cells(archive: ZipFile, book: str, sheet: int) -> Iterator[tuple[int, int, str]]:
    """Each one's row, column and format."""
    parts = related(archive, book)
    styles = _padding_styles(archive.read(parts["styles"])) if "styles" in parts else {}
    if not styles:
        return
    about = [body for kind, body in _records(archive.read(book)) if kind == _SHEET][sheet]
    row = 0
    for kind, body in _records(archive.read(parts[_string(about, 8)])):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", body)
        elif kind in _NUMBER_CELLS:
            column, style = struct.unpack_from("<II", body)
            if code := styles.get(style & 0xFFFFFF):
                yield row, column, code


def _padding_styles(data: bytes) -> dict[int, str]:
    codes: dict[bytes, str] = {}
    styles: list[str] = []
    for kind, body in _records(data):
        if kind == _FORMAT:
            codes[body[:2]] = _string(body, 2)
        elif kind == _CELL_STYLES:  # those before it are named styles, which no cell points to
            styles.clear()
        elif kind == _STYLE:
            styles.append(codes.get(body[2:4], ""))
    return {at: code for at, code in enumerate(styles) if pads(code)}


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _varint(data, at)
        size, at = _varint(data, at)
        yield kind, data[at : at + size]
        at += size


def _varint(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for length, byte in enumerate(data[at : at + 4]):
        value |= (byte & 0x7F) << 7 * length
        if byte < 0x80:
            return value, at + length + 1
    raise ValueError("a record is cut short")


def _string(body: bytes, at: int) -> str:
    (length,) = struct.unpack_from("<I", body, at)
    return body[at + 4 : at + 4 + 2 * length].decode("utf-16-le")

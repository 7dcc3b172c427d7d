"""Any file or DataFrame as a `Table`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from ..._base.errors import InputError, listing, warn
from ..._base.wording import plural
from ..archives import unpacked
from ..area_table import AreaTable
from ..choice import ANY, Choice
from ..layers.files import LAYER_SUFFIXES, RARE_SUFFIXES, sidecars
from ..layers.read import read_layer
from .cells import as_text, unguarded
from .delimited import split_rows
from .footer import count_footer
from .geonames import missing_header, split_geonames
from .header import filled, find_header
from .table import Table
from .text import decode, existing_file, read_bytes
from .workbook import WORKBOOK_SUFFIXES, is_workbook, read_sheet

# Whether a file has a header, or a test that tells it from the first rows.
Header = bool | Callable[[list[list[str]]], bool]

# In an archive, the first kind that is there counts.
TABLE_SUFFIXES = (*LAYER_SUFFIXES, *WORKBOOK_SUFFIXES, ".csv", ".tsv", ".txt", *RARE_SUFFIXES)
_TOP_ROWS = 200


def read_table(
    source: Any,
    *,
    header: Header = True,
    encoding: str | None = None,
    decimal: str | None = None,
    choice: Choice = ANY,
) -> Table:
    """Without a header, every row that is not blank is data and columns are numbered from 0."""
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {decimal!r}.")
    if isinstance(source, pd.DataFrame):
        table = _from_frame(source, "the DataFrame")
    else:
        path = existing_file(source)
        with unpacked(path, TABLE_SUFFIXES, choice) as file:
            choice = choice if file == path else choice.within(file)
            table = replace(_from_file(file, header, encoding, choice), inputs=sidecars(path))
    if not len(table.cells):
        raise InputError(f"{table.name} has no rows of data. It needs a header and rows below it.")
    if decimal:
        table.cells.attrs["decimal"] = decimal
    if encoding:
        table.cells.attrs["code_page"] = encoding
    return table


def read_beside(
    source: Any, areas: AreaTable, *, header: Header = True, choice: Choice = ANY
) -> Table:
    """Another of the user's files, for which their word on the areas' spelling holds too."""
    encoding, decimal = (areas.frame.attrs.get(said) for said in ("code_page", "decimal"))
    return read_table(source, header=header, encoding=encoding, decimal=decimal, choice=choice)


def _from_file(path: Path, header: Header, encoding: str | None, choice: Choice) -> Table:
    suffix = path.suffix.lower()
    if suffix in (*LAYER_SUFFIXES, *RARE_SUFFIXES):
        return _from_frame(read_layer(path, choice, encoding), path.name)
    if is_workbook(path):
        rows, notes = read_sheet(path, choice)
        table = _from_rows(path.name, rows, range(1, len(rows) + 1), header)
        return replace(table, notes=(*notes, *table.notes))
    if choice.name is not None and suffix not in WORKBOOK_SUFFIXES:
        raise InputError(f"{path.name} has no sheets or layers, so leave out {choice.name!r}.")
    text, codec = decode(read_bytes(path), path.name, encoding)
    if text.lstrip()[:5].lower() in ("<?xml", "<html", "<!doc", "<tabl"):
        raise InputError(f"{path.name} holds HTML or XML, not a table. Save it as CSV or .xlsx.")
    if re.match(r'\s*(\[\s*)?\{\s*"', text):
        raise InputError(f"{path.name} holds JSON. If it is GeoJSON, end its name in .geojson.")
    rows, lines, separator = split_geonames(text) or split_rows(text, path.name)
    table = _from_rows(path.name, rows, lines, header)
    table.cells.attrs.update(separator=separator, encoding=codec)
    return table


def _from_frame(frame: pd.DataFrame, name: str) -> Table:
    geometry = None
    cells = pd.DataFrame(frame).copy()
    if active := getattr(frame, "active_geometry_name", None):
        geometry = frame.geometry.reset_index(drop=True)
        cells = cells.drop(columns=active)
    # An index that is more than a count of rows is the user's data too.
    if any(cells.index.names) or cells.index.dtype.kind not in "iu":
        known = {*cells.columns}
        repeated = any(level in known for level in cells.index.names)
        if cells.index.names == [None]:
            cells.index = cells.index.rename("index" if "id" in known else "id")
        cells = cells.reset_index(drop=repeated, allow_duplicates=True)
    cells = cells.reset_index(drop=True)
    _name_columns(cells, cells.columns)
    return Table(name, cells, range(1, len(cells) + 1), geometry)


def _from_rows(name: str, rows: list[list[Any]], lines: Sequence[int], header: Header) -> Table:
    kept = [at for at, row in enumerate(rows) if row and not _is_blank(row)]
    rows, lines = [rows[at] for at in kept], [lines[at] for at in kept]
    if not rows:
        raise InputError(f"{name} is empty.")
    if callable(header):
        header = header([[as_text(cell).strip() for cell in row] for row in rows[:_TOP_ROWS]])
    if not header:
        return Table(name, _rectangle(rows, max(map(len, rows))), lines)

    if known := missing_header(rows):
        rows, lines = [known, *rows], [0, *lines]
    top = 0 if known else find_header(rows)
    titles = rows[top]
    notes = []
    if top > 0:
        notes.append(f"{name}: the header is row {lines[top]}; what is above it was skipped.")
    kept = [at for at in range(top + 1, len(rows)) if rows[at] != titles]
    if len(kept) < len(rows) - top - 1:
        notes.append(f"{name}: repeats of the header were skipped.")
    rows, lines = [rows[at] for at in kept], [lines[at] for at in kept]
    if footer := count_footer(rows, lines, len(filled(titles))):
        left = [f"{lines[at]} ({filled(rows[at])[0][:60]!r})" for at in range(-footer, 0)]
        warn(f"{name}: left out {plural('row', footer)} {listing(left, 30)}, as totals or remarks.")
        rows, lines = rows[:-footer], lines[:-footer]
    for row, line in zip(rows, lines, strict=True):
        if len(row) > len(titles) and filled(row[len(titles) :]):
            raise InputError(
                f"{name}, row {line}: {len(row)} cells under a header of {len(titles)}. "
                "Put quotes around any cell that holds the separator, or name the extra column."
            )
    cells = _rectangle(rows, len(titles))
    used = [at for at, title in enumerate(titles) if filled([title]) or filled(cells[at].tolist())]
    cells = cells[used]
    _name_columns(cells, [titles[at] for at in used])
    return Table(name, cells, lines, notes=tuple(notes))


def _is_blank(row: list[Any]) -> bool:
    """The fence around a table that was pasted from a chat is no row either."""
    first = str(row[0]).strip()
    return first in ("```", "```csv", "```tsv") if first else not filled(row)


def _rectangle(rows: list[list[Any]], width: int) -> pd.DataFrame:
    even = [row if len(row) == width else (row + [""] * width)[:width] for row in rows]
    return pd.DataFrame(even, columns=range(width), dtype=object)


def _name_columns(cells: pd.DataFrame, headings: Iterable[Any]) -> None:
    """Gives every column a name of its own, and remembers the headings that differ from it."""
    titles: dict[str, str] = {}
    for position, heading in enumerate(headings, 1):
        title = unguarded(as_text(heading).strip())
        name = title or f"column {position}"
        while name in titles:
            name += f" ({position})"
        titles[name] = title
    cells.columns = pd.Index(list(titles))
    renamed = {name: title for name, title in titles.items() if name != title}
    cells.attrs = {"titles": renamed} if renamed else {}

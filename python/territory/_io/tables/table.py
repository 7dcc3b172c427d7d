"""A table that has been read: its columns by name, as text or as numbers."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing
from ..._base.wording import plural
from .cells import as_text, unguarded
from .names import key
from .numbers import is_missing, marks_shown, parse_numbers

_SAMPLE_ROWS = 200
# Pasted from web pages: two ids that look alike must be alike.
_UNSEEN = str.maketrans("\xa0\u202f", "  ", "\xad\u200b\u200e\u200f\u202a\u202c\u2060")


@dataclass(frozen=True, eq=False)
class Table:
    """`cells.attrs` says how the file was spelt, so that output can be spelt alike.

    It may hold `separator` and `encoding` (text files only), `decimal` and `code_page` (the user's
    word on them) and `titles` (the file's own headings of the columns that had to be renamed).
    """

    name: str
    cells: pd.DataFrame  # as the source had them: text from CSV, typed from elsewhere
    rows: Sequence[int]  # the source's number for each row
    geometry: Any = None
    inputs: tuple[Path, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def columns(self) -> list[Any]:
        return list(self.cells.columns)

    def find(self, *names: str) -> str | None:
        """The first of these columns that is there, whatever its case, accents and spacing."""
        for name in names:
            found = self._by_key.get(key(name), [])
            titles = self.cells.attrs.get("titles", {})
            found = [c for c in found if titles.get(c, c) == name] or found
            if any(self.texts(other) != self.texts(found[0]) for other in found[1:]):
                raise InputError(
                    f"{self.name} has {len(found)} different columns called {name!r}. "
                    "Rename or remove all but one."
                )
            if found:
                return found[0]
        return None

    def require(self, name: str) -> str:
        column = self.find(name)
        if column is None:
            raise InputError(self.lacks(name))
        return column

    def lacks(self, name: str) -> str:
        close = difflib.get_close_matches(key(name), self._by_key, n=1)
        hint = f" Did you mean {self._by_key[close[0]][0]!r}?" if close else ""
        return f"{self.name} has no column {name!r}.{hint} It has {listing(self.columns, 20)}."

    def texts(self, column: Any) -> list[str]:
        return _tidy(self.cells[column].tolist())

    def numbers(self, column: Any, *, decimal: str | None = None) -> np.ndarray:
        """NaN where a cell is empty. `decimal` settles 1.234 for this column alone."""
        series = self.cells[column]
        if series.dtype.kind in "iufb":
            return series.to_numpy(dtype=float, na_value=np.nan, copy=True)
        cells = series.tolist()
        # A workbook's column can mix true numbers with text, and only the text is in doubt.
        typed = [at for at, cell in enumerate(cells) if _is_typed(cell)]
        known = [float(cells[at]) for at in typed]
        for at in typed:
            cells[at] = ""
        values = parse_numbers(
            _tidy(cells),
            lambda at: f"{self.name}, row {self.rows[at]}, column {column!r}",
            decimal or self.cells.attrs.get("decimal"),
            lambda: self.decimal_mark,
        )
        values[typed] = known
        return values

    def holds_words(self, column: Any) -> bool:
        """Whether the column is one of text, rather than of numbers with some bad cells."""
        sample = _tidy(self.cells[column].iloc[:_SAMPLE_ROWS].tolist())
        texts = [text for text in sample if not is_missing(text)]
        typed = self.cells[column].dtype.kind in "iufb"
        return not typed and bool(texts) and not any(map(str.isdigit, "".join(texts)))

    def select(self, positions: np.ndarray) -> Table:
        cells = self.cells.iloc[positions].reset_index(drop=True)
        shapes = self.geometry
        shapes = None if shapes is None else shapes.iloc[positions].reset_index(drop=True)
        rows = np.asarray(self.rows)[positions].tolist()
        return replace(self, cells=cells, rows=rows, geometry=shapes)

    def name_rows(
        self, positions: Iterable[int], ids: Sequence[str] | None = None, most: int = 8
    ) -> str:
        """'rows 3 (a), 9 (b) and 4 more'."""
        names = [f"{self.rows[at]}{f' ({ids[at]})' if ids and ids[at] else ''}" for at in positions]
        return f"{plural('row', len(names))} {listing(names, most)}"

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that the file as a whole uses, if it shows one."""
        top = self.cells.iloc[:_SAMPLE_ROWS, :_SAMPLE_ROWS].to_numpy(dtype=object).T
        shown = marks_shown([[c.strip() for c in cells if isinstance(c, str)] for cells in top])
        if len(shown) == 1:
            return shown.pop()
        # Those who write decimal commas do not separate by commas.
        return "." if self.cells.attrs.get("separator") in (",", " ") else None

    @cached_property
    def _by_key(self) -> dict[str, list[str]]:
        titles = self.cells.attrs.get("titles", {})
        found: dict[str, list[str]] = {}
        for column in self.columns:
            for name in {key(column), key(titles.get(column, column))}:
                found.setdefault(name, []).append(column)
        return found


def _is_typed(cell: Any) -> bool:
    return not isinstance(cell, str) and hasattr(cell, "__float__") and np.isscalar(cell)


def _tidy(cells: list[Any]) -> list[str]:
    texts = [(cell if isinstance(cell, str) else as_text(cell)).strip() for cell in cells]
    joined = "".join(texts)
    if "'" in joined or '="' in joined:
        texts = [unguarded(text).strip() for text in texts]
    if not joined.isascii():
        texts = [unicodedata.normalize("NFC", text).translate(_UNSEEN).strip() for text in texts]
    return texts

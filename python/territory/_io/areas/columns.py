"""The user's columns with the types that they stand for."""

from __future__ import annotations

import re
from contextlib import suppress

import numpy as np
import pandas as pd

from ..._base.errors import InputError
from ..area_table import AreaTable
from ..tables.cells import unguarded
from ..tables.names import LATITUDE, LIKELY_ID, LONGITUDE, words
from ..tables.table import Table
from .read import as_table

# What a number would not preserve: leading zeros, a phone's plus, a unit, a 16th digit.
_NOT_A_QUANTITY = re.compile(r"^-?0\d|^\+[\d ]+$|^-?\d{16}|^-$|^\d+[eE]\d|[^-+\d.,eE '’\n]", re.M)
_EXACT_INTEGERS = 2**53


def typed_columns(areas: AreaTable) -> pd.DataFrame:
    """A copy of the areas' rows in which numbers are numbers. Ids and codes stay text."""
    table = as_table(areas)
    from_text = "separator" in areas.frame.attrs
    columns = {}
    for name in table.columns:
        column = areas.frame[name]
        if from_text:
            column = _from_text(table, name, areas)
        elif column.dtype == object:
            column = _from_objects(column)
        columns[name] = column
    typed = pd.DataFrame(columns, index=areas.frame.index)
    typed.attrs = {}
    return typed


def _from_text(table: Table, name: str, areas: AreaTable) -> pd.Series:
    texts = table.texts(name)
    code = name == areas.id_column or " ".join(words(name)) in LIKELY_ID
    quantity = not code and any(texts) and not _NOT_A_QUANTITY.search("\n".join(texts))
    if quantity or name in areas.measure_names:
        angle = not set(words(name)).isdisjoint(LONGITUDE + LATITUDE)
        mark = ("," if "," in "".join(texts) else ".") if angle else None
        try:
            return _narrowed(table.numbers(name, decimal=mark))
        except InputError:
            pass  # not numbers after all, or in doubt: the text loses nothing
    return pd.Series([unguarded(cell) for cell in table.cells[name].tolist()], dtype=object)


def _from_objects(column: pd.Series) -> pd.Series:
    filled = [None if isinstance(cell, str) and not cell else cell for cell in column.tolist()]
    cells = pd.Series(filled, column.index, object)
    kind = pd.api.types.infer_dtype(cells, skipna=True)
    if kind in ("floating", "mixed-integer-float"):
        return _narrowed(cells.to_numpy(dtype=float, na_value=np.nan))
    if kind in ("integer", "boolean"):
        with suppress(TypeError, OverflowError):  # too long even for 64 bits
            exact = cells.astype("Int64" if kind == "integer" else "boolean")
            return exact if exact.hasnans else cells.infer_objects()
    return column


def _narrowed(values: np.ndarray) -> pd.Series:
    known = values[~np.isnan(values)]
    if (np.abs(known) >= _EXACT_INTEGERS).any() or (known % 1).any():
        return pd.Series(values)
    return pd.Series(values).astype("int64" if len(known) == len(values) else "Int64")

"""Which area a row of another file means."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from .._base.errors import InputError, listing, warn
from .area_table import AreaTable
from .tables.table import Table


def positions_of(texts: Sequence[str], areas: AreaTable, name: str) -> np.ndarray:
    """Each id's position among the areas, or -1.

    Spreadsheets turn 01067 into 1067, so that matches too, provided it fits one area only.
    """
    index = {text: at for at, text in enumerate(areas.ids)}
    found = np.array([index.get(text, -1) for text in texts], dtype=np.int64)
    if len(unknown := np.flatnonzero(found < 0)):
        bare = [_bare(text) for text in areas.ids]
        counts = Counter(bare)
        index = {text: at for at, text in enumerate(bare) if counts[text] == 1}
        found[unknown] = [index.get(_bare(texts[at]), -1) for at in unknown.tolist()]
        if len(respelt := unknown[found[unknown] >= 0]):
            at = respelt[0]
            warn(
                f"{name} spells {len(respelt):,} of its ids differently from {areas.name}: "
                f"{texts[at]!r} was taken for {areas.ids[found[at]]!r}."
            )
    return found


def locate(table: Table, column: str, areas: AreaTable) -> np.ndarray:
    """The position of the area that each row names in this column."""
    texts = table.texts(column)
    found = positions_of(texts, areas, table.name)
    if len(unknown := np.flatnonzero(found < 0)):
        whose = f"are in {areas.id_column!r}" if areas.id_column else "count its rows from 1"
        raise InputError(
            f"{table.name}, {table.name_rows(unknown, [text or 'empty' for text in texts])}: "
            f"no such area in {areas.name}, whose ids {whose} ({listing(areas.ids, 3)}). "
            "Correct or remove the row, or name the right id column (--id)."
        )
    return found


def _bare(text: str) -> str:
    match = re.fullmatch(r"0*(\d+)(?:\.0+)?", text)
    return match[1] if match else text

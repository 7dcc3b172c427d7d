"""Which area a row of another file means."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from .._base.errors import InputError, listing, warn
from .area_table import AreaTable
from .areas.read import as_table
from .tables.table import Table


def loosely(text: str) -> str:
    """Without case and spaces, and without the zeros that a spreadsheet drops or adds."""
    text = "".join(text.casefold().split())
    match = re.fullmatch(r"0*(\d+)(?:\.0+)?", text)
    return match[1] if match else text


def match_ids(
    texts: Sequence[str], ids: Sequence[str], form: Callable[[str], str] = loosely
) -> np.ndarray:
    """Each text's position among the ids, or -1. An inexact match must fit one id only."""
    index = {text: at for at, text in enumerate(ids)}
    if unknown := set(texts) - index.keys():
        forms = list(map(form, ids))
        counts = Counter(forms)
        loose = {text: at for at, text in enumerate(forms) if counts[text] == 1}
        index |= {text: loose.get(form(text), -1) for text in unknown}
    return np.array([index[text] if text else -1 for text in texts], dtype=np.int64)


def positions_of(texts: Sequence[str], areas: AreaTable, name: str) -> np.ndarray:
    """Each id's position among the areas, or -1. Warns of ids that are spelt differently."""
    found = match_ids(texts, areas.ids)
    known = set(areas.ids)
    if respelt := [at for at, text in enumerate(texts) if text not in known and found[at] >= 0]:
        warn(
            f"{name} spells {len(respelt):,} of its ids differently from {areas.name}: "
            f"{texts[respelt[0]]!r} was taken for {areas.ids[found[respelt[0]]]!r}."
        )
    return found


def no_such_area(table: Table, column: str, unknown: np.ndarray, areas: AreaTable) -> InputError:
    texts, own = table.texts(column), as_table(areas)
    whose = f"are in {areas.id_column!r}" if areas.id_column else "count its rows from 1"
    way = "Correct or remove the row."
    for other in own.columns if areas.rows is None else ():
        cells = set(own.texts(other))
        if len(cells) == len(areas.ids) and cells.issuperset(texts):
            way = f"They are all in {other!r}, so use --id {other!r}."
    return InputError(
        f"{table.name}, {table.name_rows(unknown, [text or 'empty' for text in texts])}: "
        f"no such area in {areas.name}, whose ids {whose} ({listing(areas.ids, 3)}). {way}"
    )

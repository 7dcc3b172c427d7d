"""Which way the edges of the user's own network are open."""

from __future__ import annotations

import numpy as np

from ..._base.errors import InputError
from ..matrices.holes import looks_like_a_mark
from ..tables.table import Table

NEITHER = 2
_DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "t", "y", "1", "f", "ft", "forward"), 1),
    **dict.fromkeys(("-1", "reverse", "reversed", "tf", "backward"), -1),
    **dict.fromkeys(("", "no", "false", "n", "0", "b", "both", "unknown", "alternating"), 0),
    "reversible": NEITHER,
}


def stated_directions(table: Table, *, lenient: bool = False) -> np.ndarray | None:
    """1 for forward only, -1 for backward only, 0 for both, or NEITHER. `lenient` leaves NaN
    where a cell is empty or says something else, for a road's class to decide."""
    column = table.find("oneway") or _heres(table)
    if column is None:
        return None
    texts = [text.lower() for text in table.texts(column)]
    present, known = set(texts), dict(_DIRECTIONS)
    # In Geofabrik's layers, F and T mean from and to; elsewhere, false and true.
    ends = "b" in present or table.find("fclass") or column == _heres(table)
    known |= {"t": -1} if ends else {"f": 0}
    if present & {"ft", "tf"}:  # ArcGIS
        known["n"] = NEITHER
    if lenient:
        return np.array([known.get(text, np.nan) if text else np.nan for text in texts])
    if unknown := [at for at, text in enumerate(texts) if text not in known]:
        raise InputError(
            f"{table.name}, {table.name_rows(unknown)}: {column!r} is {texts[unknown[0]]!r}. "
            "Write yes, no or -1."
        )
    return np.array([known[text] for text in texts])


def _heres(table: Table) -> str | None:
    """HERE's column of F, T and B. Others write compass points under that name."""
    column = table.find("dir travel")
    return column if column and set(table.texts(column)) <= set("FTB") else None


def closed_by_cost(costs: np.ndarray) -> np.ndarray:
    """For (2, edges) costs, those so high that they are meant to close a direction."""
    levels = np.unique(costs[np.isfinite(costs) & (costs > 0)])
    if len(levels) < 2:
        return np.zeros(costs.shape, dtype=bool)
    jumps = np.flatnonzero((levels[1:] >= 10 * levels[:-1]) & (levels[1:] >= 9_999))
    typical = np.median(costs.min(axis=0))
    marks = (
        levels[at + 1]
        for at in jumps
        if levels[at] >= typical
        and (looks_like_a_mark(levels[at + 1]) or levels[at + 1] >= 1000 * levels[at])
    )
    # Some multiply the open direction's cost by a million.
    lopsided = (costs >= 10_000 * costs[::-1]) & (costs[::-1] > 0) & (costs > 100 * typical)
    huge = costs >= next(marks, np.inf)
    # A road that is long in both directions may be a true one, such as a ferry.
    return (huge & (~huge[::-1] | (costs >= 1e6))) | lopsided

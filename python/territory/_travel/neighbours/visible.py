"""Points whose cells touch on the map, unless the trip between them is a great detour."""

from __future__ import annotations

import numpy as np
from scipy.spatial import KDTree

from ..._geo.cells import Cells
from ..._geo.sheet import Sheet
from ..._graphs import spanning_forest
from ..times import Times
from .pairs import pieces_of
from .stacks import Stacks

# Times as multiples of what is usual nearby for that distance.
_DETOUR = 1.7
_CROSSING = 6  # a part that has no quicker way out is an island
_PATCH = 256  # pairs whose times are asked for at once


def visible_pairs(
    times: Times, coordinates: np.ndarray, geographic: bool
) -> tuple[np.ndarray, np.ndarray]:
    """The pairs, which leave out what is drawn apart, and those of them that lead to islands."""
    cells = Cells(Sheet.around(coordinates, geographic).points(coordinates))
    stacks = Stacks(cells.site_of)
    pairs, count = cells.touching(), len(cells.sites)
    if not len(pairs):
        return stacks.spread(pairs), pairs
    ends = cells.sites[pairs]
    trips = _trips(times, stacks.first[pairs], ends.mean(axis=1))
    usual = _usual_trips(pairs, trips, np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1), count)
    direct = trips <= _DETOUR * usual

    piece, ranked = pieces_of(pairs[direct], count), np.argsort(trips, kind="stable")
    ranked = ranked[piece[pairs[ranked, 0]] != piece[pairs[ranked, 1]]]
    links = ranked[spanning_forest(piece[pairs[ranked]], piece.max() + 1)]
    direct[links] = True
    crossings = links[trips[links] > _CROSSING * usual[links]]
    return stacks.spread(pairs[direct]), stacks.first[pairs[crossings]]


def _trips(times: Times, pairs: np.ndarray, places: np.ndarray) -> np.ndarray:
    def of_patch(patch: np.ndarray) -> np.ndarray:
        rows, row = np.unique(pairs[patch, 0], return_inverse=True)
        columns, column = np.unique(pairs[patch, 1], return_inverse=True)
        return times.between(rows, columns)[row, column]

    order, trips = KDTree(places).indices, np.empty(len(pairs))
    patches = np.array_split(order, len(order) // _PATCH + 1)
    trips[order] = np.concatenate(times.each(of_patch, patches))
    return trips


def _usual_trips(pairs: np.ndarray, trips: np.ndarray, gaps: np.ndarray, n: int) -> np.ndarray:
    """What each trip would take at the pace around it. A short one may go round the block."""

    def around(values: np.ndarray) -> np.ndarray:
        at_site = _medians(pairs.ravel(), np.repeat(values, 2), n)
        # On a river's bank half of the trips are detours, so the next sites have their say.
        return _medians(pairs.ravel(), at_site[pairs[:, ::-1].ravel()], n)[pairs].max(axis=1)

    return around(trips / gaps) * np.maximum(gaps, around(gaps))


def _medians(group: np.ndarray, values: np.ndarray, n: int) -> np.ndarray:
    """The lower median of each group that has values."""
    counts = np.bincount(group, minlength=n)
    middle = np.cumsum(counts) - counts + (counts - 1) // 2
    return values[np.lexsort((values, group))][middle]

"""Locked areas that cannot be joined into one territory."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..._base.errors import InputError
from ..._base.wording import apart, rounded_up
from ..._travel.neighbours.pairs import pieces_of
from ..bounds import exceeds

if TYPE_CHECKING:
    from ..instance import Instance

_MOST_WORK = 10_000_000  # neighbour pairs visited: a proof must not outlast the search


def check_links(instance: Instance) -> None:
    locked, pairs = instance._locked, instance.neighbours
    if locked.max() < 0:
        return
    ends = locked[pairs]
    piece = pieces_of(pairs[(ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0)], instance.n)
    owners = locked[np.unique(piece, return_index=True)[1]]
    scattered = np.flatnonzero(np.bincount(owners[owners >= 0]) > 1)
    for territory in scattered[: _MOST_WORK // (instance._measures.shape[1] * len(pairs) + 1)]:
        usable = pairs[((ends < 0) | (ends == territory)).all(axis=1)]
        for measure in range(instance._measures.shape[1]):
            _check_territory(instance, territory, measure, np.vstack([usable, usable[:, ::-1]]))


def _check_territory(instance: Instance, territory: int, measure: int, arcs: np.ndarray) -> None:
    """It holds its locked areas, and at least the lightest chain between any two of them."""
    own = np.flatnonzero(instance._locked == territory)
    values = instance._measures[:, measure]
    toll = np.where(instance._locked == territory, 0, values)
    graph = csr_matrix((toll[arcs[:, 1]], (arcs[:, 0], arcs[:, 1])), shape=(instance.n,) * 2)
    chains = dijkstra(graph, indices=own[0])[own]
    least, most = values[own].sum() + chains.max(), instance._upper[territory, measure]
    both = (
        f"Areas {instance.ids[own[0]]!r} and {instance.ids[own[chains.argmax()]]!r} are both "
        f"locked to {instance.names[territory]!r}"
    )
    if np.isinf(least):
        raise InputError(
            f"{both}, but the locks and bases of other territories cut every way between them. "
            "Unlock one of the two, or an area in between."
        )
    if exceeds(least, most):
        needed, allowed = apart(least, most)
        raise InputError(
            f"{both}. Joining them takes at least {needed} {instance._measure_names[measure]}, "
            f"and it may hold {allowed}. Unlock one, or give it a max of {rounded_up(least)}."
        )

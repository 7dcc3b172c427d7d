"""Locked areas that cannot be joined into one territory."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..._base.errors import InputError
from ..._base.wording import apart, rounded_up
from ..._travel.neighbours.pairs import pieces_of
from ..bounds import exceeds
from ..problem import Problem

_MOST_WORK = 10_000_000  # neighbour pairs visited: a proof must not outlast the search


def check_links(problem: Problem) -> None:
    locked, pairs = problem.rules.locked, problem.connections
    if locked.max() < 0 or not problem.rules.contiguous:
        return
    ends = locked[pairs]
    piece = pieces_of(pairs[(ends[:, 0] == ends[:, 1]) & (ends[:, 0] >= 0)], problem.n)
    owners = locked[np.unique(piece, return_index=True)[1]]
    scattered = np.flatnonzero(np.bincount(owners[owners >= 0]) > 1)
    for territory in scattered[: _MOST_WORK // (problem.areas.measures.shape[1] * len(pairs) + 1)]:
        usable = pairs[((ends < 0) | (ends == territory)).all(axis=1)]
        for measure in range(problem.areas.measures.shape[1]):
            _check_territory(problem, territory, measure, np.vstack([usable, usable[:, ::-1]]))


def _check_territory(problem: Problem, territory: int, measure: int, arcs: np.ndarray) -> None:
    """It holds its locked areas, and at least the lightest chain between any two of them."""
    own = np.flatnonzero(problem.rules.locked == territory)
    values = problem.areas.measures[:, measure]
    toll = np.where(problem.rules.locked == territory, 0, values)
    graph = csr_matrix((toll[arcs[:, 1]], (arcs[:, 0], arcs[:, 1])), shape=(problem.n,) * 2)
    chains = dijkstra(graph, indices=own[0])[own]
    least, most = values[own].sum() + chains.max(), problem.team.bounds.upper[territory, measure]
    first, second = (problem.areas.ids[own[at]] for at in (0, chains.argmax()))
    both = f"Areas {first!r} and {second!r} are both locked to {problem.team.names[territory]!r}"
    if np.isinf(least):
        raise InputError(
            f"{both}, but the locks and bases of other territories cut every way between them. "
            "Unlock one of the two, or an area in between."
        )
    if exceeds(least, most):
        needed, allowed = apart(least, most)
        raise InputError(
            f"{both}. Joining them takes at least {needed} {problem.areas.measure_names[measure]}, "
            f"and it may hold {allowed}. Unlock one, or give it a max of {rounded_up(least)}."
        )

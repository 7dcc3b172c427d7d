"""Territories that are contiguous by the rule, but in pieces to the eye."""

from __future__ import annotations

import numpy as np

from .._base.errors import listing, warn
from .._travel.neighbours.pairs import pair_codes, pieces_of
from .problem import Problem


def warn_of_exclaves(problem: Problem, labels: np.ndarray) -> None:
    """Names each area whose small, detached part is all that holds its territory together."""
    geometry, ids, pairs = problem.areas.geometry, problem.areas.ids, problem.neighbours
    if geometry is None or not problem.rules.contiguous:
        return
    from .._geo.borders import exclave_pairs

    inside = pairs[labels[pairs[:, 0]] == labels[pairs[:, 1]]]
    weak = exclave_pairs(geometry, inside)
    piece = pieces_of(inside[~np.isin(pair_codes(inside), pair_codes(weak))], problem.n)
    if len(needed := weak[piece[weak[:, 0]] != piece[weak[:, 1]]]):
        links = (
            f"{problem.team.names[labels[u]]!r} (an exclave of {ids[u]!r} borders {ids[v]!r})"
            for u, v in needed
        )
        warn(
            f"Only an exclave holds each of these territories together: {listing(links)}. "
            "If that should not count, make the exclave an area of its own."
        )

"""Where a plan breaks the rules of every problem: contiguity, balance, locks and the budget."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._base.errors import listing
from ..._base.wording import apart
from ..._travel.neighbours.pairs import pieces_of
from ..bounds import exceeds
from ..labels import members_of, totals
from ..problem import Problem
from .shortfall import Violation


def count_pieces(problem: Problem, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each area's connected piece, and how many each territory has."""
    pairs = problem.connections
    piece = pieces_of(pairs[labels[pairs[:, 0]] == labels[pairs[:, 1]]], problem.n)
    owner = np.empty(piece.max() + 1, int)
    owner[piece] = labels
    return piece, np.bincount(owner, minlength=problem.k)


def broken_territories(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    piece, pieces = count_pieces(problem, labels)
    if (pieces == 1).all():
        return
    for t, members in enumerate(members_of(labels, problem.k)):
        name = f"Territory {problem.team.names[t]!r}"
        if pieces[t] == 0:
            yield Violation(f"{name} is empty", t, faults=1)
        elif pieces[t] > 1 and problem.rules.contiguous:
            cut_off = members[piece[members] != np.bincount(piece[members]).argmax()]
            areas = listing((repr(problem.areas.ids[at]) for at in cut_off), 3)
            text = f"{name} is in {pieces[t]} pieces, not contiguous (cut off: {areas})"
            yield Violation(text, t, faults=int(pieces[t]) - 1)


def broken_bounds(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    areas, bounds = problem.areas, problem.team.bounds
    loads = totals(labels, areas.measures, problem.k)
    mean = loads.mean(axis=0)
    for broken, limits, words in (
        (exceeds(loads, bounds.upper), bounds.upper, "above its upper"),
        (exceeds(bounds.lower, loads), bounds.lower, "below its lower"),
    ):
        for t, m in np.argwhere(broken).tolist():
            load, bound = apart(loads[t, m], limits[t, m])
            yield Violation(
                f"Territory {problem.team.names[t]!r} has {load} {areas.measure_names[m]}, "
                f"{words} bound of {bound}",
                t,
                excess=float(abs(loads[t, m] - limits[t, m]) / (mean[m] or 1)),
            )


def broken_locks(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    locked, names = problem.rules.locked, problem.team.names
    for area in np.flatnonzero((locked >= 0) & (labels != locked)):
        tie = "the base of" if problem.team.bases[locked[area]] == area else "locked to"
        yield Violation(
            f"Area {problem.areas.ids[area]!r} is {tie} {names[locked[area]]!r}, "
            f"but lies in {names[labels[area]]!r}",
            int(locked[area]),
            promises=1,
        )


def broken_budget(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    most = problem.rules.max_moved
    if most is not None and exceeds(moved := problem.rules.moved_share(labels) or 0.0, most):
        share, allowed = apart(100 * moved, 100 * most)
        yield Violation(
            f"{share}% of the {problem.areas.measure_names[0]} moved, above the allowed {allowed}%",
            -1,
            promises=1,
            excess=problem.k * (moved - most),
        )

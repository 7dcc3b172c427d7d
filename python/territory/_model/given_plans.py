"""Plans that come from outside, as a territory's name for each area: anybody's, and today's."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from .._base.errors import InputError, listing, warn
from .definition.define import redefine
from .judge import Evaluation, judge
from .labels import best_match, numbering, renumbered
from .names import filled_up, in_order, positions
from .organisation.share_out import ShareOut, balanced_apart
from .problem import Problem


def given_plan(problem: Problem, cells: Sequence[str]) -> tuple[Problem, np.ndarray]:
    """The problem, which takes the plan's names if it has none of its own, and the labels."""
    used = in_order(cells)
    if (staffing := problem.staffing) and len(used) >= staffing.fewest:  # k was only a first guess
        problem = redefine(problem.areas, staffing.controls_for(len(used)), problem)
    team = problem.team
    if lacking := listing(map(repr, _without_territory(problem, cells))):
        raise InputError(f"The plan gives no territory for {lacking}. Each needs one.")
    if unknown := in_order(set(used) - set(team.names)):
        if team.named:
            raise InputError(
                f"The plan has the territories {listing(map(repr, unknown))}, which are not among "
                f"{listing(map(repr, team.names), 20)}."
            )
        if len(used) > problem.k:
            raise InputError(f"The plan has {len(used):,} territories, but k is {problem.k:,}.")
        problem = problem.replace(team=team.renamed(filled_up(used, problem.k, first=1)))
    labels, parts = positions(cells, problem.team.names), problem.rules.parts
    if parts and parts.balanced_apart and not team.named:  # the plan may share k out otherwise
        problem = balanced_apart(problem, np.maximum(ShareOut(problem).wishes(labels), 0))
    return problem, labels


def with_newcomers(problem: Problem, cells: Sequence[str]) -> list[str]:
    """A plan that is out of date, with each area that it lacks in the nearest territory."""
    if new := _without_territory(problem, cells):
        warn(f"The plan is judged with {len(new):,} new in the nearest territory: {listing(new)}.")
    names = in_order(cells)
    return [names[label] for label in completed(problem, positions(cells, names))]


def _without_territory(problem: Problem, cells: Sequence[str]) -> list[str]:
    return [area for area, cell in zip(problem.areas.ids, cells, strict=True) if not cell]


def current_cells(problem: Problem) -> list[str]:
    """Empty if there is no current plan."""
    rules = problem.rules
    if rules.current is None or rules.leaving is None:
        return []
    names = (*problem.team.names, *rules.leavers, "")
    return [names[at] for at in np.where(rules.orphans, problem.k + rules.leaving, rules.current)]


def earlier_plan(problem: Problem, cells: Sequence[str]) -> Evaluation:
    """Territories that have left come after the problem's own. New areas join the nearest."""
    if not any(cells):
        raise InputError("The earlier plan gives no area a territory.")
    team = problem.team.with_leavers(in_order(set(cells) - set(problem.team.names)))
    then = problem.replace(team=team, rules=problem.rules.without_current())
    return judge(then, completed(problem, positions(cells, team.names)))


def completed(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """Grows the territories along the neighbour graph, which splits none of them."""
    if labels.min() >= 0:
        return labels
    first, second = problem.neighbours[(labels[problem.neighbours] < 0).any(axis=1)].T
    times = np.ones(len(first)) if problem.blockwise else problem.matrix[first, second]
    graph = csr_matrix((times.astype(float) + 1e-9, (first, second)), shape=(problem.n,) * 2)
    seeds = np.flatnonzero(labels >= 0)
    nearest = dijkstra(graph, False, seeds, return_predecessors=True, min_only=True)[2]
    return np.where(labels >= 0, labels, labels[np.where(nearest >= 0, nearest, seeds[0])])


def with_stable_names(problem: Problem, labels: np.ndarray) -> np.ndarray:
    """Swaps names among interchangeable territories, so that the least activity moves."""
    rules, team, bounds = problem.rules, problem.team, problem.team.bounds
    if rules.current is None:
        return labels
    free = np.setdiff1d(np.arange(problem.k), rules.locked)
    within = np.unique([member.within or "" for member in team.members], return_inverse=True)[1]
    limits = np.c_[bounds.lower, bounds.upper, team.bases, team.base_times.rows, within]
    if bounds.provisional:
        limits = np.c_[limits, bounds.target, np.nan_to_num(bounds.min)]
    kinds = np.unique(limits[free], axis=0, return_inverse=True)[1].ravel()
    renamed = np.arange(problem.k)
    for kind in np.flatnonzero(np.bincount(kinds) > 1):
        alike = free[kinds == kind]
        place, shape = numbering(alike, problem.k), (len(alike), len(alike))
        today = renumbered(rules.current, place)
        old, new = best_match(today, place[labels], rules.move_cost, shape)
        renamed[alike[new]] = alike[old]
    return renamed[labels]

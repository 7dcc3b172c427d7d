"""Regions are made of finished territories, so that they cost no travel."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._engine.search import search as engine_search
from .._model.areas import Areas
from .._model.controls import Controls
from .._model.definition.define import redefine
from .._model.labels import members_of
from .._model.organisation.parts import Parts
from .._model.problem import Problem
from .._model.territory import Territory
from .._model.violations.organisation import broken_regions
from .._travel.neighbours.pairs import unique_pairs

_GENERATIONS = 60


def with_regions(problem: Problem, labels: np.ndarray) -> Problem:
    """Groups the plan's territories: that is a small problem of the same kind."""
    if (regions := problem.rules.regions) is None:
        return problem
    members, shares = members_of(labels, problem.k), problem.team.shares
    middles = np.array([_middle(problem, areas) for areas in members])
    cells = problem.select(middles, np.empty(0, int))
    cells = cells.replace(neighbours=unique_pairs(labels[problem.connections]))
    cells = cells if cells.blockwise else cells.with_matrix()
    (least, most), mean = regions.sizes(shares), shares.sum() / regions.count
    for tightness in (0.26, 1.0) if np.ptp(shares) else (1.0,):
        low, high = (mean + tightness * (bound - mean) for bound in (least, most))
        team = [Territory(str(at), min=low, max=high) for at in range(regions.count)]
        grouping = redefine(Areas.of(shares), Controls(territories=team), cells)
        outcome = engine_search(grouping, generations=_GENERATIONS)
        if not any(outcome.shortfall):
            break
    # Numbered in the order of their first territories.
    firsts, region = np.unique(outcome.labels, return_index=True, return_inverse=True)[1:]
    regions = replace(regions, of_territory=np.argsort(np.argsort(firsts))[region])
    return problem.with_rules(regions=regions)


def inside_regions(problem: Problem, labels: np.ndarray) -> Problem | None:
    """The problem in which the plan's regions keep their borders. None if it has no sound ones."""
    grouped = with_regions(problem, labels)
    regions, parts = grouped.rules.regions, problem.rules.parts or Parts.whole(problem.n)
    assert regions is not None and regions.of_territory is not None
    if any(broken_regions(grouped, labels)):
        return None
    overlay = parts.of_area * regions.count + regions.of_territory[labels]
    parts = parts.split(np.unique(overlay, return_inverse=True)[1], problem.areas.ids)
    return problem.with_rules(parts=parts)


def _middle(problem: Problem, areas: np.ndarray) -> int:
    """Near enough for the shape of a region, from a sample."""
    if not len(areas):
        return 0
    sample = areas[:: len(areas) // 16 + 1]
    return int(sample[problem.times.among(sample).sum(axis=1).argmin()])

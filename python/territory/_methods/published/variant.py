"""KaTeD as published, which is a variant of the engine's search."""

from __future__ import annotations

import numpy as np

from ..._engine.search import Variant
from ..._model.problem import Problem
from ..._travel.neighbours.rules import kruskal
from ..._travel.neighbours.whole import WholeSurvey
from .plain import check_plain

_KRUSKAL_SECONDS = 3e-4  # for each area: the least time limit that leaves room to build that graph


def paper_variant(problem: Problem, alpha: float, seconds: float) -> Variant:
    """It cuts the paper's own graph, whichever graph the territories have to be connected in."""
    check_plain(problem, 'variant="paper"', instead="the default variant")
    if problem.n == 1 or seconds < _KRUSKAL_SECONDS * problem.n:
        return Variant(True, alpha)
    return Variant(True, alpha, kruskal(WholeSurvey(problem.matrix), *problem.beta_gamma))


def variant_notes(problem: Problem, variant: Variant) -> tuple[str, ...]:
    if not variant.paper or problem.n == 1:
        return ()
    if variant.pairs is None:
        return ("KaTeD as published cut the neighbours, for lack of time to build its own graph",)
    beta, gamma = problem.beta_gamma
    note = f"KaTeD as published cut the Kruskal graph (beta {beta:g}, gamma {gamma})"
    if np.array_equal(variant.pairs, problem.neighbours):
        return (note,)
    return (f"{note}. Contiguity is judged on the instance's own neighbours",)

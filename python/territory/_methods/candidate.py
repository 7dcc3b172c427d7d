"""A plan that a search has found, and how it ranks among others."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .._model.judge import Evaluation
from .._model.violations.shortfall import Shortfall


@dataclass(frozen=True, eq=False)
class Candidate:
    labels: np.ndarray
    shortfall: Shortfall = Shortfall(promises=2**62)  # noqa: RUF009
    objective: float = math.inf
    feasible: bool = False  # a method may leave out of the shortfall what it does not aim for
    tiebreak: bytes = b""  # without one, the earlier of two equals stays
    risk: float = 0.0  # counts against it beside the objective
    evaluation: Evaluation | None = None  # where judging it again would take long

    @property
    def rank(self) -> tuple[Shortfall, float, bytes]:
        return self.shortfall, self.objective + self.risk, self.tiebreak


NO_PLAN = Candidate(np.empty(0, int))

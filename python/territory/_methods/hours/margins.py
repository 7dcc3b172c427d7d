"""A search aims inside the bounds on hours, as real weeks will differ from the sampled ones."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._model.bounds import Bounds
from ..._model.judge import Evaluation

# A year's driving in a territory varies by about 1%.
_OF_DRIVING, _OF_HOURS = 0.027, 0.002
_MOST_OF_RANGE = 0.2  # between a territory's bounds, on each side
_LEAST_ROOM = 0.005  # of all hours, so that a team that is too small is still balanced
_RISK, _MENDING = 2.0, 0.3  # hours of driving for an hour past the aim, and past the bounds


def aim(plan: Evaluation) -> Bounds:
    """The plan's bounds, with hours as fixed amounts."""
    bounds, total = plan.bounds, plan.loads[:, 0].sum()
    lower, upper = bounds.lower[:, 0], bounds.upper[:, 0]
    wanted = _OF_DRIVING * plan.costs + _OF_HOURS * plan.loads[:, 0]
    wanted = np.minimum(wanted, _MOST_OF_RANGE * (upper - lower))
    least, most = bounds.min.copy(), bounds.max.copy()
    least[:, 0] = lower + _within(wanted * (lower > 0), total - lower.sum())
    most[:, 0] = upper - _within(wanted, upper.sum() - total)
    most[:, 0] *= max((1 + _LEAST_ROOM) * total / most[:, 0].sum(), 1)
    least[:, 0] *= min((1 - _LEAST_ROOM) * total / (least[:, 0].sum() or 1), 1)
    return replace(bounds, min=least, max=most, first_is_hours=False)


def risk(plan: Evaluation) -> float:
    """What missing the aim is worth, in hours of driving."""
    bounds, hours = aim(plan), plan.loads[:, 0]
    return _RISK * float(np.abs(hours - hours.clip(bounds.lower[:, 0], bounds.upper[:, 0])).sum())


def rank(plan: Evaluation) -> tuple[int, float]:
    """Lower for a better plan to go on from. Hours that are a little off can still be mended."""
    broken = sum(each.promises + each.faults for each in plan.violations)
    excess = sum(each.excess for each in plan.violations) * plan.loads[:, 0].mean()
    return broken, plan.total + _MENDING * excess


def _within(margins: np.ndarray, room: float) -> np.ndarray:
    """Together they take at most half of the room that there is."""
    return margins * np.clip(room / 2 / (margins.sum() or 1), 0, 1)

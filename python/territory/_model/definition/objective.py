"""The objective as the user gives it."""

from __future__ import annotations

import numpy as np

from ..._base.checks import choice, number
from ..._base.errors import InputError
from ..._travel.times import Times
from ..areas import Areas
from ..controls import Controls
from ..hours.work import Day
from ..objectives import OBJECTIVES
from ..problem import Objective
from ..team import Team


def given_objective(areas: Areas, times: Times, team: Team, controls: Controls) -> Objective:
    if controls.visits is not None:
        return _driving(controls.visits, times, controls)
    if controls.objective == "driving":
        raise InputError("The driving objective needs visits and minutes. Give both.")
    offered = [name for name in OBJECTIVES if name != "driving"]
    name = choice("objective", controls.objective, offered)
    first = areas.activity
    weights = first.copy() if OBJECTIVES[name].by_activity else np.ones(len(first))
    weight, tidy = controls.base_weight, number("tidy", controls.tidy, most=1e6)
    if not OBJECTIVES[name].counts_travel:
        if tidy > 0 or weight is not None:
            idle = "tidy" if tidy > 0 else "base_weight"
            raise InputError(f"{idle} has no effect, as {name} counts only borders. Drop it.")
        return Objective(name, weights)
    if OBJECTIVES[name].centred:
        if weight is not None:
            raise InputError(
                f"base_weight has no effect on the {name} objective, where a base is the centre. "
                "Drop it."
            )
        return Objective(name, weights, tidy=tidy)
    if weight is None:
        weight = weights.sum() / (4 * len(team.members))
    elif team.bases.max() < 0:
        raise InputError("base_weight has no effect, as no territory has a base. Drop it.")
    weight = number("base_weight", weight, most=1e24)
    weights[team.bases[team.pinned]] += weight
    return Objective(name, weights, weight, tidy)


def _driving(visits: np.ndarray, times: Times, controls: Controls) -> Objective:
    other_objective = controls.objective not in ("driving", Controls.objective)
    if other_objective or controls.base_weight is not None:
        idle = "objective" if controls.base_weight is None else "base_weight"
        raise InputError(f"With visits, the team's driving is what is minimised. Drop {idle}.")
    day = Day.of(controls.day_hours, controls.speed, times.unit)
    tidy = number("tidy", controls.tidy, most=1e6)
    return Objective("driving", visits, tidy=tidy, day=day, adds_to_load=True)

"""Another team or another plan on the same times, against defining and judging it afresh."""

from dataclasses import replace

import numpy as np
import pytest

from territory import Territory
from territory._model.areas import Areas
from territory._model.controls import Controls
from territory._model.definition.define import define, redefine
from territory._model.judge import judge
from territory._model.objectives import OBJECTIVES
from territory._travel.straight import StraightLines


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_chain_of_edits_is_judged_as_if_afresh(objective):
    random = np.random.default_rng(0)
    places = random.uniform(0, 0.9, (40, 2))
    areas = Areas.of(random.integers(1, 9, 40), coordinates=places, geographic=True)
    times = StraightLines(places, True)
    visits = {"visits": areas.activity, "speed": 50} if objective == "driving" else {}
    team = [Territory(name) for name in "ABCD"]
    controls = Controls(territories=team, objective=objective, epsilon=1, **visits)
    plan = judge(define(areas, times, controls), np.arange(40) % 4)
    for step in range(30):
        labels = plan.labels.copy()
        labels[random.integers(40, size=step % 3)] = random.integers(4)
        if step % 2:
            t = random.integers(4)
            base = [None, str(t), "0", tuple(random.uniform(0, 0.9, 2))][random.integers(4)]
            team[t] = replace(team[t], base=base)
        controls = replace(controls, territories=list(team))
        plan = judge(redefine(areas, controls, plan.problem), labels, plan)
        afresh = judge(define(areas, times, controls), labels)
        assert plan.costs == pytest.approx(afresh.costs)
        assert plan.violations == afresh.violations

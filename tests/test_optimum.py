"""The search, the judge and the proofs against enumeration."""

import random

import pytest

import territory
from oracle import CONTROLS, Oracle, random_case

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")


def instance_of(case):
    team = [territory.Territory(**member) for member in case.get("territories", ())]
    return territory.Instance(**{**case, "territories": team or None})


def mix(seed):
    rng = random.Random(seed)
    return tuple(rng.sample(CONTROLS, rng.randint(2, 5)))


def solves_exactly(seed, controls):
    """Whether the case had a feasible plan. Fails unless the package agrees in every respect."""
    case = random_case(seed, controls)
    oracle, which = Oracle(case), f"random_case({seed}, {controls})"
    best = oracle.optimum()
    try:
        instance = instance_of(case)
    except territory.InputError as error:
        assert best is None, f"{which} has a plan, but was refused: {error}"
        return False
    plan = territory.kated(instance, threads=1, generations=300, seed=seed)
    assert plan.objective == pytest.approx(oracle.objective(plan.labels), rel=1e-12), which
    assert plan.feasible == oracle.feasible(plan.labels) == (best is not None), which
    assert best is None or plan.objective == pytest.approx(best, rel=1e-6), which
    return best is not None


def test_plain_instances_reach_the_optimum():
    assert sum(solves_exactly(seed, ()) for seed in range(60)) >= 40


@pytest.mark.parametrize("control", CONTROLS)
def test_each_control_reaches_the_optimum(control):
    assert sum(solves_exactly(seed, (control,)) for seed in range(40)) >= 12


def test_mixed_controls_reach_the_optimum():
    assert sum(solves_exactly(seed, mix(seed)) for seed in range(200)) >= 50


def test_the_judge_agrees_on_feasible_plans_and_on_their_near_misses():
    verdicts = []
    for seed in range(150):
        case, rng = random_case(seed, mix(seed)), random.Random(seed)
        oracle = Oracle(case)
        if (labels := next(oracle.feasible_plans(), None)) is None:
            continue
        instance = instance_of(case)
        for _ in range(6):
            plan = territory.evaluate(instance, labels)
            assert plan.feasible == oracle.feasible(labels), (seed, labels, plan.violations)
            assert plan.objective == pytest.approx(oracle.objective(labels), rel=1e-12)
            verdicts.append(plan.feasible)
            labels[rng.randrange(oracle.n)] = rng.randrange(instance.k)
    assert min(verdicts.count(True), verdicts.count(False)) > 50

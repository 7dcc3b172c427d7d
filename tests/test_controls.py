"""The planner's controls: hand calculations, refusals, and mid-sized plans judged by the oracle."""

import itertools

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import territory
from oracle import Oracle
from territory import InputError, Instance, Territory, evaluate, kated

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
LINE = np.c_[np.arange(6.0), np.zeros(6)]


def on_line(activity=(1,) * 6, **options):
    return Instance(activity, coordinates=LINE, ids=list("abcdef"), **options)


def names_of(plan):
    return "".join(plan.to_frame()["territory"])


def test_a_base_adds_its_weight_times_the_trips_from_it():
    team = [Territory("W", base="a"), Territory("E", base=(4.2, 1))]
    labels = list("WWWEEE")
    assert evaluate(on_line(territories=team, base_weight=10), labels).objective == 8 + 10 * (3 + 2)
    assert evaluate(on_line(territories=team), labels).objective == 8 + 6 / 8 * (3 + 2)


def test_a_shared_depot_is_nobodys_and_both_travel_from_it():
    instance = on_line(territories=[Territory(name, base="c") for name in "WE"], base_weight=10)
    for labels in "WWWEEE", "EEEWWW":
        plan = evaluate(instance, list(labels))
        assert plan.feasible and plan.objective == 8 + 10 * (2 + 1 + 0 + 1 + 2 + 3)


def test_the_weighted_objective_multiplies_activities():
    instance = on_line([1, 2, 3, 3, 2, 1], k=2, objective="weighted")
    assert evaluate(instance, [0, 0, 0, 1, 1, 1]).objective == 2 * (1 * 2 + 2 * 3 + 1 * 3 * 2)


def test_new_areas_are_free_and_a_leavers_areas_count_as_moved():
    today = ["W", "W", "gone", "E", "E", None]
    plan = kated(on_line(territories=["W", "E"], current=today, max_moved=0.17), generations=9)
    assert (names_of(plan), plan.moved, plan.feasible) == ("WWWEEE", 1 / 6, True)
    moves = plan.compare().moves()[["id", "from", "to"]]
    assert moves.values.tolist() == [["c", "gone", "W"], ["f", "", "E"]]


@pytest.mark.parametrize("order", ["XYZ", "ZXY", "YZX"])
def test_names_stay_without_a_budget(order):
    first, second, third = order
    plan = kated(on_line(current=[first] * 3 + [second] + [third] * 2), generations=9)
    assert names_of(plan) == 2 * first + 2 * second + 2 * third


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 2, "locked": list("WWWW") + [""] * 2}, "locked to 'W'.*hold 4.*unlock 'a'"),
        ({"territories": [Territory(n, max=2) for n in "WE"]}, "may hold 4.*is 6.*by 2 in all"),
        ({"territories": [Territory(n, min=4, max=9) for n in "WE"]}, "must hold 8.*only 6"),
        ({"current": list("WWWWWE"), "max_moved": 0.1}, "'W' must shed.*at least 0.309"),
        ({"k": 2, "locked": ["W", "E", "W", "", "", ""]}, "'a' and 'c'.*cut every way"),
        ({"k": 2, "locked": ["W", "", "", "", "", "W"]}, "'a' and 'f'.*at least 6"),
        ({"territories": ["W", "E"], "locked": ["N"] + [""] * 5}, "'N' in area 'a'"),
        (
            {"territories": [Territory("W", base="a"), "E"], "locked": ["E"] + [""] * 5},
            "base of 'W'.*locked to 'E'",
        ),
        ({"territories": [Territory("W", base="z")]}, "'z', is none of the ids"),
        ({"territories": ["W", "W"]}, "repeat: 'W'"),
        ({"territories": ["W", "E"], "k": 3}, "k is 3"),
        ({"k": 2, "max_moved": 0.1}, "needs current"),
        ({"current": list("WWWEEE"), "max_moved": 10}, "0.1 is 10%"),
        ({"k": 2, "epsilon": [0.1, 0.2]}, "2 values for 1 measure"),
    ],
)
def test_what_cannot_be_met_is_explained(options, cause):
    with pytest.raises(InputError, match=cause):
        on_line(**options)


@pytest.mark.parametrize(
    "method", [{"variant": "paper"}, *({"method": m} for m in ("hess", "kalocalloc", "bkns"))]
)
@pytest.mark.parametrize(
    "control",
    [
        {"activity": np.ones((6, 2)), "k": 2},
        {"territories": [Territory("W", 2), "E"]},
        {"territories": [Territory("W", min=1), "E"]},
        {"territories": [Territory("W", base="a"), "E"]},
        {"k": 2, "locked": ["W"] + [""] * 5},
        {"current": list("WWWEEE")},
        {"k": 2, "objective": "weighted"},
    ],
)
def test_other_methods_refuse_each_control(method, control):
    with pytest.raises(InputError, match="cannot honour"):
        territory.solve(on_line(**control), **method)


def test_the_tradeoff_is_that_of_enumeration():
    random = np.random.default_rng(0)
    points = random.random((9, 2))
    case = {
        "activity": [1] * 9,
        "k": 2,
        "times": cdist(points, points),
        "neighbours": list(itertools.combinations(range(9), 2)),
        "epsilon": 0.05,
        "balance": "upper",
        "current": list("000000111"),
    }
    shares = [0.05, 0.12, 0.25, 0.5]
    curve = territory.tradeoff(Instance(**case), shares, generations=100, threads=1)
    best = [Oracle({**case, "max_moved": share}).optimum() for share in shares]
    assert best[0] is None and best[1] > best[3]
    assert curve["feasible"].tolist() == [False, True, True, True]
    assert curve["objective"].tolist()[1:] == pytest.approx(best[1:])


@pytest.mark.parametrize("seed", range(6))
def test_all_controls_together_on_a_planted_plan(seed):
    """Every bound is set about a plan that is known to be feasible, and today's is near it."""
    random = np.random.default_rng(seed)
    n, k = 400, 7
    points, activity = random.random((n, 2)), random.integers(1, 9, (n, 2))
    times = cdist(points, points)
    plain = Instance(activity[:, 0], k, times=times, epsilon=0.3, balance="both")
    planted = kated(plain, generations=1, threads=1, seed=seed).labels
    team = [
        {"name": f"T{t}", "share": int(activity[planted == t, 0].sum()), "base": int(base)}
        for t, base in enumerate(np.unique(planted, return_index=True)[1])
    ]
    team[0]["max"] = [None, int(activity[planted == 0, 1].sum())]
    names = np.array([f"T{t}" for t in planted], object)
    today = np.where(random.random(n) < 0.08, random.permutation(names), names)
    case = {
        "activity": activity.tolist(),
        "times": times,
        "neighbours": plain.neighbours.tolist(),
        "epsilon": [0.02, 0.3],
        "balance": "both",
        "territories": team,
        "locked": np.where(random.random(n) < 0.04, names, None).tolist(),
        "current": np.where(random.random(n) < 0.05, None, today).tolist(),
        "max_moved": 0.13,
        "objective": "weighted",
    }
    oracle = Oracle(case)
    assert oracle.feasible(planted)
    instance = Instance(**{**case, "territories": [Territory(**member) for member in team]})
    plan = kated(instance, generations=60, threads=1, seed=seed)
    assert plan.feasible and oracle.feasible(plan.labels)
    assert plan.objective == pytest.approx(oracle.objective(plan.labels))
    assert plan.objective <= oracle.objective(planted)

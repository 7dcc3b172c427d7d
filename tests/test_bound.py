"""The lower bound, against enumeration and against the linear program that it approaches."""

import itertools
import json
import math

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog
from scipy.spatial.distance import cdist

import territory
from oracle import Oracle, random_case
from territory._cli.main import main
from test_optimum import instance_of, mix

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
CENTRED = ("median", "weighted-median", "inertia")


def test_no_feasible_plan_is_below_it_under_any_controls():
    ratios = []
    for seed, objective in zip(range(75), itertools.cycle(CENTRED)):
        case = random_case(seed, mix(seed) if seed % 4 else ()) | {"objective": objective}
        case.pop("base_weight", None)
        oracle = Oracle(case)
        if (optimum := oracle.optimum()) is not None:
            bound = territory.lower_bound(instance_of(case))
            assert 0 <= bound <= optimum, seed
            ratios.append(bound / optimum if optimum else 1)
    assert len(ratios) > 22
    assert np.median(ratios) > 0.8


@pytest.mark.parametrize("objective", CENTRED)
def test_it_reaches_the_linear_relaxation_of_the_hess_model(objective):
    n, k, rng = 24, 4, np.random.default_rng(3)
    points, activity = rng.random((n, 2)), rng.lognormal(0, 0.6, n)
    costs = cdist(points, points) ** (2 if objective == "inertia" else 1)
    costs = costs * (1 if objective == "median" else activity)
    # Column c * n + v is area v's share at centre c.
    eye, mean = np.eye(n), activity.sum() / k
    loads, opened = np.kron(eye, activity), np.eye(n * n)[:: n + 1]
    below = np.vstack(
        [loads - 1.05 * mean * opened, 0.95 * mean * opened - loads,
         np.eye(n * n) - opened.repeat(n, axis=0)]
    )  # fmt: skip
    equal = np.vstack([np.tile(eye, n), opened.sum(axis=0)])
    linear = linprog(costs.ravel(), below, np.zeros(len(below)), equal, [1] * n + [k]).fun
    for blocks in (False, True):
        options = {"balance": "both", "objective": objective, "blocks": blocks}
        bound = territory.lower_bound(
            territory.Instance(activity, k, coordinates=points, **options)
        )
        assert 0.998 * linear <= bound <= linear


def test_bases_far_from_the_areas_count():
    points = [(0, 0), (1, 0), (2, 0), (3, 0)]
    team = [territory.Territory(name, base=(x, 0)) for name, x in (("A", -1000), ("B", 4))]
    instance = territory.Instance(
        [1] * 4, territories=team, coordinates=points, epsilon=0, objective="median"
    )
    assert territory.lower_bound(instance) == pytest.approx(1000 + 1001 + 2 + 1, rel=1e-3)


@pytest.mark.parametrize(("points", "k"), [([(0, 0)], 1), ([(0, 0)] * 4, 2), (np.eye(2), 2)])
def test_it_is_zero_where_nobody_travels(points, k):
    instance = territory.Instance([1] * len(points), k, coordinates=points, objective="inertia")
    assert territory.lower_bound(instance) == 0


def test_other_objectives_and_too_many_areas_are_refused(monkeypatch):
    options = {"activity": [1] * 4, "k": 2, "coordinates": [(x, 0) for x in range(4)]}
    for objective in ("pairs", "weighted", "cut"):
        with pytest.raises(
            territory.InputError, match=f"no lower bound for the {objective} .*iner"
        ):
            territory.lower_bound(territory.Instance(**options, objective=objective))
    instance = territory.Instance(**options, objective="median")
    with pytest.raises(territory.InputError, match="time limit"):
        territory.lower_bound(instance, time_limit=-1)
    monkeypatch.setattr("territory._methods.bound._MOST_AREAS", 3)
    with pytest.raises(territory.InputError, match="limited to 3 areas"):
        territory.lower_bound(instance)


def test_routed_driving_has_no_bound():
    frame = pd.DataFrame({"lon": [8.0, 8.1, 8.2, 8.3], "lat": 50.0})
    instance = territory.read(frame, 2, visits=1, minutes=30, speed=50)
    with pytest.raises(territory.InputError, match="no lower bound for the driving"):
        territory.lower_bound(instance)


def test_the_command_line_says_how_far_a_plan_can_be_from_the_optimum(tmp_path, capsys):
    path, page = tmp_path / "areas.csv", tmp_path / "plan.html"
    rows = [f"a{x},{1000 + x},1000,1,{name}" for x, name in enumerate("AABBBB")]
    path.write_text("\n".join(["id,x,y,load,plan", *rows]))
    options = ["--activity", "load", "--epsilon", "0.4", "--bound", "--objective", "median"]
    main(["evaluate", str(path), "plan", *options, "--report", str(page)])
    # This plan costs 1 + 4, and the optimum 2 + 2.
    for text in (capsys.readouterr().out, page.read_text(encoding="utf-8")):
        assert "at most 25.01% above the optimum" in text
    main(["solve", str(path), "-k", "2", *options, "--json"])
    record = json.loads(capsys.readouterr().out)
    assert math.isclose(record["lower_bound"], 4, rel_tol=1e-4)
    assert 0 <= record["gap"] < 1e-4
    assert main(["solve", str(path), "-k", "2", *options[:-2]]) == 2
    assert "no lower bound for the pairs" in capsys.readouterr().err

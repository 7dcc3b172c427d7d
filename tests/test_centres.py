"""The objectives with centres, and plans without contiguity."""

import json
import random

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import territory
from oracle import CENTRED, CONTROLS, Oracle, random_case
from territory._cli.main import main

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")

LINE = {"activity": [1, 1, 6, 2, 2], "coordinates": [[x, 0] for x in (0, 1, 3, 10, 14)]}


def solves_exactly(seed, objective, contiguous):
    rng = random.Random(seed)
    controls = tuple(rng.sample(CONTROLS, rng.randint(0, 3)))
    case = random_case(seed, controls) | {"objective": objective, "contiguous": contiguous}
    if objective in CENTRED:
        case.pop("base_weight", None)
    if not contiguous and len(case["times"]) + case["k"] > 11:
        return False  # too many plans to try
    oracle = Oracle(case)
    best = oracle.optimum()
    team = [territory.Territory(**member) for member in case.get("territories", ())]
    try:
        instance = territory.Instance(**{**case, "territories": team or None})
    except territory.InputError:
        assert best is None, seed
        return False
    plan = territory.kated(instance, threads=1, generations=150, seed=seed)
    labels = plan.labels.tolist()
    assert plan.feasible == oracle.feasible(labels) == (best is not None), seed
    assert plan.objective == pytest.approx(oracle.objective(labels), rel=1e-12), seed
    if best is not None and objective in CENTRED:
        from_centres = sum(oracle.centre_cost(labels, *each) for each in enumerate(plan.centres))
        assert from_centres == pytest.approx(plan.objective), seed
    assert best is None or plan.objective == pytest.approx(best, rel=1e-6), seed
    return best is not None


@pytest.mark.parametrize("objective", CENTRED)
def test_centre_objectives_reach_the_optimum(objective):
    assert sum(solves_exactly(seed, objective, True) for seed in range(30)) >= 10


@pytest.mark.parametrize("objective", ["pairs", *CENTRED])
def test_without_contiguity_the_optimum_is_reached_too(objective):
    assert sum(solves_exactly(seed, objective, False) for seed in range(30)) >= 8


@pytest.mark.parametrize(
    ("objective", "value", "centre", "mean_trip"),
    [
        ("median", 3 + 4, 1, 1.0),
        ("weighted-median", 5 + 8, 2, 5 / 8),
        ("inertia", 13 + 32, 2, 5 / 8),
        ("pairs", 6 + 4, 1, 2.0),
    ],
)
def test_by_hand(objective, value, centre, mean_trip):
    instance = territory.Instance(**LINE, k=2, epsilon=0.5, objective=objective)
    plan = territory.evaluate(instance, [0, 0, 0, 1, 1])
    assert plan.objective == pytest.approx(value)
    assert plan.centres.tolist() == [centre, 3]
    assert plan.territories()["mean_trip"][0] == pytest.approx(mean_trip)


def test_a_base_is_the_centre_even_off_the_areas():
    team = [territory.Territory("A", base=(-2, 0)), territory.Territory("B", base=4)]
    settings = {**LINE, "territories": team, "epsilon": 0.5, "objective": "median"}
    plan = territory.kated(territory.Instance(**settings), generations=20)
    assert plan.objective == pytest.approx(2 + 3 + 5 + 4)
    assert plan.centres.tolist() == [0, 4]
    with pytest.raises(territory.InputError, match="base is the centre"):
        territory.Instance(**settings, base_weight=2)


def test_a_territory_of_several_blocks_has_its_true_centre():
    rng = np.random.default_rng(0)
    points, activity = rng.random((1300, 2)), rng.integers(1, 9, 1300)
    instance = territory.Instance(activity, 1, coordinates=points, objective="inertia")
    plan, sums = territory.evaluate(instance, [0] * 1300), cdist(points, points) ** 2 @ activity
    assert plan.objective == pytest.approx(sums.min(), rel=1e-6)
    assert plan.centres.tolist() == [sums.argmin()]


@pytest.mark.parametrize(("objective", "contiguous"), [("inertia", True), ("median", False)])
def test_blocks_do_about_as_well_as_the_whole_matrix(objective, contiguous):
    rng = np.random.default_rng(1)
    points, activity = rng.random((600, 2)), rng.integers(1, 9, 600)
    team = [territory.Territory(f"T{t}", base=0 if t < 2 else None) for t in range(12)]
    settings = {"territories": team, "objective": objective, "contiguous": contiguous}
    whole, blockwise = (
        territory.kated(
            territory.Instance(activity, coordinates=points, blocks=blocks, **settings),
            generations=20,
            threads=1,
        )
        for blocks in (False, True)
    )
    assert whole.feasible and blockwise.feasible
    assert blockwise.objective == pytest.approx(whole.objective, rel=0.04)


def test_the_command_line_names_the_centres_and_allows_pieces(tmp_path, capsys):
    path = tmp_path / "areas.csv"
    path.write_text("id,x,y,activity\na,0,0,1\nb,1,0,4\nc,3,0,2\nd,4,0,1\n")
    command = ["solve", str(path), "-k", "2", "--epsilon", "0", "--objective", "weighted-median"]
    assert main([*command, "--no-contiguity", "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["objective"], record["pieces"]) == (pytest.approx(4), 3)
    assert sorted(each["centre"] for each in record["territories"]) == ["b", "c"]
    assert main(command) == 3
    assert "centre" in capsys.readouterr().out

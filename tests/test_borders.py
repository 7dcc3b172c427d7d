"""Tidiness, the cut objective and compactness."""

import json
import math

import geopandas
import numpy as np
import pytest
import shapely

import territory
from oracle import Oracle, random_case
from territory._api.instance import problem_of
from territory._cli.main import main
from territory._model.judge import change_in_total, judge
from test_optimum import instance_of, mix

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")


def split(pairs, labels):
    return sum(labels[u] != labels[v] for u, v in {(min(p), max(p)) for p in map(tuple, pairs)})


def towns(n=400, k=6, scale=1, **options):
    rng = np.random.default_rng(1)
    points = rng.random((8, 2))[rng.integers(8, size=n)] + rng.normal(0, 0.1, (n, 2))
    activity = rng.lognormal(0, 1, n) * scale
    options = {"balance": "both", "objective": "weighted"} | options
    return territory.Instance(activity, k, coordinates=points * scale, **options)


def layer(boxes, crs=None):
    shapes = [shapely.box(*box) for box in boxes]
    return geopandas.GeoDataFrame({"activity": 1}, range(len(shapes)), geometry=shapes, crs=crs)


def with_plans(seeds):
    for seed in range(seeds):
        case = random_case(seed, mix(seed) if seed % 2 else ())
        if plans := list(Oracle(case).feasible_plans()):
            yield case, plans


def test_the_cut_reaches_the_optimum_under_any_controls():
    count = 0
    for case, plans in with_plans(70):
        case.pop("base_weight", None)
        plan = territory.kated(instance_of(case | {"objective": "cut"}), threads=1, generations=100)
        assert plan.labels.tolist() in plans
        assert plan.objective == split(case["neighbours"], plan.labels)
        assert plan.objective == min(split(case["neighbours"], labels) for labels in plans)
        assert plan.tidiness == 0
        count += 1
    assert count > 25


def test_tidy_reaches_the_optimum_of_travel_and_borders_together():
    changed = 0
    for case, plans in with_plans(50):
        oracle, instance = Oracle(case), instance_of(case | {"tidy": 8})
        plan = territory.kated(instance, threads=1, generations=200)
        assert plan.objective == pytest.approx(oracle.objective(plan.labels))
        price = plan.tidiness / split(case["neighbours"], plan.labels)
        best = min(oracle.objective(p) + price * split(case["neighbours"], p) for p in plans)
        assert plan.objective + plan.tidiness == pytest.approx(best, rel=1e-6)
        changed += plan.objective > 1.0001 * oracle.optimum()
    assert changed >= 2


@pytest.mark.parametrize("objective", ["weighted", "inertia"])
@pytest.mark.parametrize("blocks", [False, True])
def test_tidy_buys_shorter_borders_with_little_travel(blocks, objective):
    plain, tidy = (
        territory.kated(
            towns(tidy=tidy, blocks=blocks, objective=objective), generations=20, threads=1
        )
        for tidy in (0, 1)
    )
    pairs = plain.instance.neighbours
    assert split(pairs, tidy.labels) < 0.9 * split(pairs, plain.labels)
    assert tidy.objective < 1.03 * plain.objective
    assert plain.tidiness == 0
    assert tidy.history[-1][1] == pytest.approx(tidy.objective + tidy.tidiness, rel=1e-5)


def test_tidy_means_the_same_in_any_unit_and_in_blocks():
    labels = territory.kated(towns(), threads=1, generations=1).labels
    instances = towns(tidy=1), towns(tidy=1, scale=900), towns(tidy=1, blocks=True), towns(tidy=3)
    plans = [territory.evaluate(instance, labels) for instance in instances]
    shares = np.array([plan.tidiness / plan.objective for plan in plans])
    assert shares / shares[0] == pytest.approx([1, 1, 1, 3], rel=1e-4)
    assert 0.02 < shares[0] < 0.2


@pytest.mark.parametrize("options", [{"tidy": 4}, {"objective": "cut"}])
@pytest.mark.parametrize("blocks", [False, True])
def test_improve_is_never_worse(options, blocks):
    instance = towns(200, blocks=blocks, **options)
    start = territory.kated(instance, threads=1, generations=20)
    plan = territory.improve(instance, start, threads=1, generations=1, seed=5)
    assert plan.objective + plan.tidiness <= (start.objective + start.tidiness) * (1 + 1e-9)


@pytest.mark.parametrize("options", [{"tidy": 2}, {"objective": "cut"}])
def test_parts_and_contractions_price_borders_as_the_whole_does(options):
    problem, rng = problem_of(towns(60, 4, **options)), np.random.default_rng(0)
    cell = np.arange(60) % 20
    old = rng.integers(4, size=20)
    new = np.where(old < 2, rng.integers(2, size=20), old)
    before, after = judge(problem, old[cell]), judge(problem, new[cell])
    areas = np.flatnonzero(old[cell] < 2)
    part = problem.select(areas, np.arange(2))
    change = change_in_total(part, old[cell][areas], new[cell][areas])
    assert change == pytest.approx(after.total - before.total)
    coarse = judge(problem.contract(cell, np.arange(20)).with_matrix(), old)
    figure = "tidiness" if "tidy" in options else "objective"
    assert getattr(coarse, figure) == pytest.approx(getattr(before, figure))


@pytest.mark.parametrize("gap", [0, 1e-4])
def test_polygons_pay_by_length_and_are_as_compact_as_by_hand(gap):
    # Two strips of 4 by 1 under two squares of 2 by 2, whose corners the upper strip lacks.
    boxes = [(0, 0, 4, 1 - gap), (0, 1, 4, 2 - gap), (0, 2, 2 - gap, 4), (2, 2, 4, 4)]
    instance = territory.read(layer(boxes), 2, activity="activity", tidy=1, epsilon=1)
    halves, corner, tee = (
        territory.evaluate(instance, labels)
        for labels in ([0, 0, 1, 1], [0, 0, 0, 1], [0, 1, 0, 1])
    )
    costs = np.array([corner.tidiness, tee.tidiness]) / halves.tidiness
    assert costs == pytest.approx([4 / 4, 8 / 4], rel=1e-3)
    by_hand = [4 * math.pi * 12 / 16**2, math.pi / 4]
    assert corner.territories()["compactness"].tolist() == pytest.approx(by_hand, rel=1e-3)


def test_compactness_is_measured_on_the_ground():
    squares = [(10 + 0.02 * i, 60, 10 + 0.02 * (i + 1), 60.01) for i in range(3)]
    instance = territory.read(layer(squares, 4326), 2, activity="activity", epsilon=1)
    found = territory.evaluate(instance, [0, 1, 1]).territories()["compactness"]
    assert found.tolist() == pytest.approx([math.pi / 4, 4 * math.pi * 2 / 6**2], rel=1e-3)


def test_points_are_as_compact_as_their_links_stay_inside(tmp_path, capsys):
    path = tmp_path / "areas.csv"
    path.write_text("id,x,y,activity\n" + "".join(f"a{i},{1000 + i},1000,1\n" for i in range(6)))
    main(["solve", str(path), "-k", "3", "--activity", "activity", "--tidy", "1", "--json"])
    record = json.loads(capsys.readouterr().out)
    assert (record["objective"], record["tidiness"] > 0) == (3, True)
    found = sorted(each["compactness"] for each in record["territories"])
    assert found == pytest.approx([2 / 4, 2 / 3, 2 / 3])


def test_tidy_is_refused_where_it_cannot_count():
    with pytest.raises(territory.InputError, match="tidy"):
        towns(tidy=-1)
    with pytest.raises(territory.InputError, match="tidy has no effect"):
        towns(tidy=1, objective="cut")
    with pytest.raises(territory.InputError, match="cannot honour tidy"):
        territory.hess(towns(tidy=1, objective="pairs"))


def test_a_checkpoint_belongs_to_its_amount_of_tidy(tmp_path):
    options = {"threads": 1, "generations": 1, "checkpoint": tmp_path / "run.json"}
    territory.kated(towns(60, tidy=1), **options)
    assert territory.kated(towns(60, tidy=1), **options).feasible
    with pytest.raises(territory.InputError, match="the controls differ"):
        territory.kated(towns(60), **options)

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

import territory
from scattered import assert_connected, assert_sound, scatter, scattered
from territory import InputError, Instance, Territory
from territory._api.instance import problem_of


def solve(instance, generations=8, **options):
    return territory.kated(instance, generations=generations, threads=2, **options)


def pairwise(times, labels, mass=None):
    mass = np.ones(len(labels)) if mass is None else mass
    return (times * np.outer(mass, mass))[labels[:, None] == labels].sum() / 2


@pytest.mark.parametrize("balance", ["upper", "both"])
def test_blocks_come_close_to_the_full_matrix(balance):
    whole = scattered(700, 16, balance=balance)
    plan = solve(scattered(700, 16, balance=balance, blocks=True, neighbours=whole.neighbours), 20)
    assert_sound(plan)
    assert territory.evaluate(whole, plan.labels).feasible
    assert plan.objective <= 1.03 * solve(whole, 100).objective


def test_generations_give_the_same_plan_again():
    instance = scattered(600, 20, blocks=True)
    first, again, other = (solve(instance, 3, seed=seed).labels for seed in (1, 1, 2))
    assert (first == again).all()
    assert (first != other).any()


@pytest.mark.parametrize(("n", "k"), [(1, 1), (2, 2), (9, 1), (9, 9), (12, 5), (40, 2)])
def test_the_smallest_inputs(n, k):
    instance = Instance(np.ones(n), k, coordinates=scatter(n)[0], blocks=True)
    assert_sound(solve(instance))


def test_it_stops_by_itself():
    assert_sound(territory.kated(scattered(120, 4, blocks=True), threads=1))


def test_many_areas_at_one_place():
    points = np.repeat(scatter(3)[0], 200, axis=0)
    assert_sound(solve(Instance(np.ones(600), 12, coordinates=points, blocks=True), 2))


def test_a_large_input_is_solved_in_blocks_without_being_asked():
    tracemalloc.start()
    try:
        plan = territory.kated(scattered(12_500, 100), threads=1, progress=lambda now: now.feasible)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert_sound(plan)
    assert peak < 4 * 12_500**2 / 8


def test_a_few_huge_territories_are_contracted(monkeypatch):
    instance = scattered(4000, 3, blocks=True)
    source = problem_of(instance).times
    sizes, among = [], source.among
    monkeypatch.setattr(source, "among", lambda a: sizes.append(len(a)) or among(a))
    x, y = instance.coordinates.T
    order = np.argsort(x + 0.3 * y)
    stripes = np.empty(4000, int)
    stripes[order] = np.minimum(instance.activity[order].cumsum() * 3 // instance.activity.sum(), 2)
    plan = territory.improve(instance, stripes, generations=2, threads=2)
    assert_sound(plan)
    assert plan.objective < 0.97 * plan.history[0][1]
    assert max(sizes) <= 2500


def test_true_times_count_and_not_straight_lines():
    points, _ = scatter(400)
    times = cdist(points * [1, 10], points * [1, 10])
    plan = solve(Instance(np.ones(400), 8, times=times, coordinates=points, blocks=True))
    assert plan.objective == pytest.approx(pairwise(times, plan.labels))
    assert plan.objective <= 1.03 * solve(Instance(np.ones(400), 8, times=times), 50).objective


def test_a_one_way_matrix_on_disk_without_coordinates(tmp_path):
    points, activity = scatter(400)
    times = cdist(points, points) * np.random.default_rng(0).uniform(1, 1.2, (400, 400))
    np.save(tmp_path / "times.npy", times)
    mapped = np.load(tmp_path / "times.npy", mmap_mode="r")
    plan = solve(Instance(activity, 10, times=mapped, blocks=True))
    assert plan.feasible
    assert plan.objective == pytest.approx(pairwise(times, plan.labels))
    assert plan.objective <= 1.05 * solve(Instance(activity, 10, times=times), 50).objective


def test_a_road_network():
    grid = np.arange(400).reshape(20, 20)
    roads = pd.DataFrame(
        {
            "from": np.append(grid[:, :-1], grid[:-1]),
            "to": np.append(grid[:, 1:], grid[1:]),
            "seconds": 60,
        }
    )
    areas = pd.DataFrame({"id": grid.ravel(), "activity": 1})
    instance = territory.read(areas, 16, id="id", activity="activity", roads=roads, blocks=True)
    plan = solve(instance)
    places = np.column_stack(np.divmod(grid.ravel(), 20))
    times = 60 * cdist(places, places, "cityblock")
    assert plan.feasible
    assert plan.objective == pytest.approx(pairwise(times, plan.labels))
    assert plan.objective <= 1.03 * pairwise(times, places // 5 @ [4, 1])


def test_improve_is_never_worse():
    instance = scattered(500, 12, blocks=True)
    good = solve(instance, 20)
    assert territory.improve(instance, good, generations=1).objective <= good.objective
    assert_sound(territory.improve(instance, np.arange(500) % 12, generations=30))


def test_an_interrupt_keeps_the_best_plan():
    def interrupt(now):
        if now.feasible:
            raise KeyboardInterrupt

    with pytest.raises(territory.Interrupted) as stop:
        territory.kated(scattered(500, 12, blocks=True), time_limit=60, progress=interrupt)
    assert_sound(stop.value.plan)


def test_an_impossible_plan_is_not_called_feasible():
    line = np.column_stack([np.arange(4), np.zeros(4)])
    instance = Instance([3, 3, 1, 1], 2, coordinates=line, epsilon=0, blocks=True)
    with pytest.warns(territory.TerritoryWarning, match="No feasible plan"):
        assert not solve(instance).feasible


def test_shares_bases_locks_and_two_measures_together():
    points, activity = scatter(900)
    visits = np.random.default_rng(1).integers(1, 4, 900)
    bases = [int(cdist([(x, y)], points).argmin()) for x in (25, 50, 80) for y in (30, 75)]
    shares = np.tile([1, 1, 0.5], 6)
    team = [
        Territory(f"t{t}", share, base=None if t % 3 else bases[t // 3])
        for t, share in enumerate(shares)
    ]
    locked = [None] * 900
    pins = [area for area in np.argsort(points.sum(axis=1)) if area not in bases][:3]
    for area in pins:
        locked[area] = "t1"
    measures = np.column_stack([activity, visits])
    instance = Instance(
        measures, coordinates=points, territories=team, locked=locked, epsilon=0.1,
        balance="both", blocks=True,
    )  # fmt: skip
    plan = solve(instance)
    assert plan.feasible
    assert_connected(plan)
    assert list(plan.labels[bases]) == list(range(0, 18, 3))
    assert (plan.labels[pins] == 1).all()
    for measure in measures.T:
        due = measure.sum() * shares / shares.sum()
        assert (abs(np.bincount(plan.labels, measure) - due) <= 0.1 * due + 1.1).all()
    assert plan.history[-1][1] == pytest.approx(plan.objective, rel=1e-5)


def test_the_weighted_objective():
    instance = scattered(500, 12, objective="weighted", blocks=True)
    plan = solve(instance)
    times = cdist(instance.coordinates, instance.coordinates)
    assert plan.history[-1][1] == pytest.approx(pairwise(times, plan.labels, instance.activity))


def test_groups_share_one_move_budget():
    points, activity = scatter(1200)
    today = solve(Instance(activity, 24, coordinates=points * [1, 4], blocks=True), 1).labels
    current = [None if area < 5 else f"t{label:02}" for area, label in enumerate(today)]
    instance = Instance(activity, coordinates=points, current=current, max_moved=0.15, blocks=True)
    plan = solve(instance)
    assert plan.feasible
    moved = (plan.labels != today)[5:]
    assert 0.1 < activity[5:][moved].sum() / activity.sum() <= 0.15
    assert plan.objective < 0.97 * territory.evaluate(instance, today).objective


@pytest.mark.parametrize(
    ("n", "k", "advice"), [(2_000_001, 5000, "limit of 2,000,000"), (300_000, 2, "at least 5 terr")]
)
def test_what_lies_past_the_limits_is_refused(n, k, advice):
    with pytest.raises(InputError, match=advice):
        Instance(np.ones(n), k, coordinates=np.zeros((n, 2)))


def test_the_published_variant_needs_the_matrix():
    with pytest.raises(InputError, match="needs the whole matrix"):
        solve(scattered(50, 2, blocks=True), variant="paper")

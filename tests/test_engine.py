"""What callers may rely on while a search runs, and at the edges of its input."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

import territory

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
NEVER = 3600


def scattered(n=200, k=5, seed=0, **options):
    random = np.random.default_rng(seed)
    points = random.random((n, 2))
    return territory.Instance(random.integers(1, 9, n), k, times=cdist(points, points), **options)


def check(plan, instance, activity, times, epsilon=0.05, both=False):
    labels, k = plan.labels, instance.k
    assert plan.feasible
    assert sorted(set(labels)) == list(range(k))
    loads, mean = np.bincount(labels, activity), activity.sum() / k
    whole = (activity == np.round(activity)).all()
    assert loads.max() <= (1 + epsilon) * (np.ceil(mean) if whole else mean) * (1 + 1e-9)
    if both:
        assert loads.min() >= (1 - epsilon) * (np.floor(mean) if whole else mean) * (1 - 1e-9)
    u, v = instance.neighbours.T
    inside = labels[u] == labels[v]
    graph = coo_array((np.ones(inside.sum()), (u[inside], v[inside])), shape=times.shape)
    assert connected_components(graph, directed=False)[0] == k
    assert plan.objective == pytest.approx(times[labels[:, None] == labels].sum() / 2, rel=1e-6)


@pytest.mark.parametrize("variant", ["direct", "paper"])
@pytest.mark.parametrize("seed", range(10))
def test_random_instances_get_feasible_plans_with_true_objectives(seed, variant):
    random = np.random.default_rng(seed)
    k = int(random.integers(2, 9))
    n = k * int(random.integers(20, 50))
    points, activity = random.random((n, 2)), random.integers(1, 9, n)
    times = cdist(points, points) * random.uniform(1, 1.3, (n, n))
    instance = territory.Instance(
        activity,
        k,
        times=times,
        balance="both" if seed % 2 else "upper",
        neighbours="gabriel" if seed % 3 else "kruskal",
    )
    plan = territory.kated(instance, generations=8, threads=2, seed=seed, variant=variant)
    check(plan, instance, activity, times, both=seed % 2)


def odd_inputs():
    random = np.random.default_rng(1)
    points, ones = random.random((60, 2)), np.ones(60)
    yield "all zero", points, 0 * ones, 4
    yield "some zero", points, ones * (random.random(60) < 0.6), 4
    yield "shares", points, random.dirichlet(9 * ones), 4
    yield "huge", points, 1e12 * random.integers(1, 5, 60), 4
    yield "duplicates", np.repeat(points[:20], 3, axis=0), ones, 4
    yield "one place", np.zeros((60, 2)), ones, 4
    yield "collinear", np.c_[np.arange(60.0), np.arange(60.0)], ones, 4
    yield "islands", points + 1000 * (np.arange(60) // 20)[:, None], ones, 4
    yield "k = n", points, ones, 60
    yield "k = n - 1", points, ones, 59
    yield "k = 1", points, ones, 1
    yield "one area", points[:1], ones[:1], 1


@pytest.mark.parametrize("variant", ["direct", "paper"])
@pytest.mark.parametrize("case", list(odd_inputs()), ids=lambda case: case[0])
def test_odd_inputs_are_solved(case, variant):
    _, points, activity, k = case
    times = cdist(points, points)
    instance = territory.Instance(activity, k, times=times)
    plan = territory.kated(instance, generations=20, threads=2, variant=variant)
    check(plan, instance, activity, times)


@pytest.mark.parametrize("variant", ["direct", "paper"])
@pytest.mark.parametrize("threads", [1, 5])
def test_generations_repeat_also_beside_another_search(variant, threads):
    instance = scattered(300, 12)

    def labels(seed):
        options = dict(generations=12, threads=threads, seed=seed, variant=variant)
        return territory.kated(instance, **options).labels.tolist()

    with ThreadPoolExecutor(3) as pool:
        first, again, other = pool.map(labels, [1, 1, 2])
    assert first == again != other


def test_the_default_variant_beats_the_published_one():
    instance = scattered(500, 10)
    ours, published = (
        territory.kated(instance, generations=10, threads=1, variant=variant)
        for variant in ("direct", "paper")
    )
    assert ours.feasible and ours.objective < published.objective


def test_two_searches_run_at_once():
    running = [threading.Event(), threading.Event()]

    def search(own):
        def until_the_other_runs(_):
            running[own].set()
            return running[1 - own].is_set()

        territory.kated(scattered(), time_limit=60, threads=1, progress=until_the_other_runs)
        return running[1 - own].is_set()

    with ThreadPoolExecutor(2) as pool:
        assert all(pool.map(search, [0, 1]))


def test_progress_stops_the_search_with_the_best_plan():
    seen = []

    def until_feasible(state):
        seen.append(state)
        return state.feasible

    plan = territory.kated(scattered(), time_limit=NEVER, progress=until_feasible)
    assert plan.feasible and plan.objective <= seen[-1].objective * (1 + 1e-6)
    objectives = [objective for _, objective in plan.history]
    assert objectives == sorted(objectives, reverse=True)
    assert objectives[-1] == pytest.approx(plan.objective, rel=1e-6)


def test_a_callbacks_exception_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        territory.kated(scattered(), time_limit=NEVER, progress=lambda _: 1 / 0)


def test_ctrl_c_keeps_the_best_plan():
    def press(state):
        if state.feasible:
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(territory.Interrupted) as stop:
        territory.kated(scattered(), time_limit=NEVER, progress=press)
    assert stop.value.plan.feasible


def test_a_search_without_a_limit_ends_and_repeats():
    first, again = (territory.kated(scattered(50), threads=4) for _ in range(2))
    assert first.feasible and first.labels.tolist() == again.labels.tolist()


@pytest.mark.parametrize("limit", [1e-6, 0.003, 0.03])
def test_the_shortest_limits_still_give_k_connected_territories(limit):
    instance = scattered(1500, 20)
    plan = territory.kated(instance, time_limit=limit)
    assert len(set(plan.labels)) == 20
    assert not any("piece" in violation for violation in plan.violations)


@pytest.mark.parametrize("budget", [{"generations": 1}, {"time_limit": 1e-6}])
def test_improve_is_never_worse(budget):
    instance = scattered(400, 8)
    good = territory.kated(instance, generations=60, threads=1)
    plan = territory.improve(instance, good.labels, seed=9, **budget)
    assert plan.feasible and plan.objective <= good.objective


def test_improve_mends_a_scattered_plan():
    instance = scattered(400, 8)
    start = territory.evaluate(instance, np.arange(400) % 8)
    plan = territory.improve(instance, start.labels, generations=5)
    assert not start.feasible and plan.feasible and plan.objective < start.objective / 2


def test_no_feasible_plan_warns_and_says_so():
    path = np.c_[np.arange(4.0), np.zeros(4)]
    instance = territory.Instance([3, 3, 1, 1], 2, coordinates=path, epsilon=0)
    with pytest.warns(territory.TerritoryWarning, match="No feasible plan"):
        plan = territory.kated(instance, generations=10)
    assert not plan.feasible and sorted(np.bincount(plan.labels)) == [1, 3]


@pytest.mark.parametrize(
    "options",
    [
        {"threads": 0},
        {"seed": -1},
        {"time_limit": float("nan")},
        {"generations": 1.5},
        {"variant": "fast"},
        {"alpha": -1},
        {"method": "magic"},
        {"colour": "red"},
    ],
    ids=str,
)
def test_bad_options_are_named(options):
    ((name, value),) = options.items()
    with pytest.raises(territory.InputError, match=f"{name}|{value}"):
        territory.solve(scattered(20, 2), **options)


@pytest.mark.parametrize(
    ("change", "message"),
    [("processor_runs_kahip = lambda: False", "AVX2"), ("BUILT_WITH_KAHIP = False", "has none")],
)
def test_without_kahip_only_the_published_variant_is_refused(change, message):
    script = f"""
import sys, numpy, territory
from territory import _core
_core.{change}
instance = territory.Instance([1] * 90, 2, coordinates=numpy.random.default_rng(0).random((90, 2)))
print(territory.kated(instance, generations=20).feasible, "territory._kahip" in sys.modules)
territory.kated(instance, variant="paper")
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "True False\n"
    assert "needs KaHIP" in done.stderr and message in done.stderr

"""KaLocAlloc, Hess and BKNS through the public interface."""

import _thread
import threading

import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

import territory
from territory import InputError, Instance, Territory, TerritoryWarning

QUICK = {"kalocalloc": {"restarts": 2}, "hess": {"restarts": 2}, "bkns": {}}
every_method = pytest.mark.parametrize("method", QUICK)


def solve(instance, method, **options):
    return territory.solve(instance, method=method, **{"threads": 2, **QUICK[method], **options})


def scattered(n=80, k=4, seed=0, **options):
    random = np.random.default_rng(seed)
    return Instance(random.integers(0, 6, n), k=k, coordinates=random.random((n, 2)), **options)


def count_pieces(instance, labels):
    u, v = instance.neighbours.T
    inside = labels[u] == labels[v]
    graph = coo_array((np.ones(inside.sum()), (u[inside], v[inside])), shape=(instance.n,) * 2)
    return connected_components(graph, directed=False)[0]


@every_method
@pytest.mark.parametrize("balance", ["upper", "both"])
@pytest.mark.parametrize("seed", range(3))
def test_plans_are_feasible_by_default(method, balance, seed):
    instance = scattered(k=3 + 2 * seed, seed=seed, balance=balance)
    plan = solve(instance, method, seed=seed)
    loads, mean = np.bincount(plan.labels, instance.activity), instance.activity.sum() / instance.k
    assert plan.feasible and plan.method == method
    assert len(loads) == count_pieces(instance, plan.labels) == instance.k
    assert loads.max() <= 1.05 * np.ceil(mean)
    assert balance == "upper" or loads.min() >= 0.95 * np.floor(mean)
    assert plan.history[-1][1] == pytest.approx(plan.objective, rel=1e-5)


@every_method
@pytest.mark.parametrize("geographic", [False, True])
def test_four_towns_become_four_territories(method, geographic):
    towns = np.repeat(np.arange(4), 10)
    xy = np.array([[179, 50], [179, 52], [181, 50], [181, 52]])[towns]
    xy = xy + np.random.default_rng(0).random((40, 2)) / 10
    if geographic:
        xy[:, 0] = (xy[:, 0] + 180) % 360 - 180
    instance = Instance(np.ones(40), k=4, coordinates=xy, geographic=geographic)
    labels = solve(instance, method, repair=False).labels
    assert len(set(zip(towns, labels, strict=True))) == len(set(labels)) == 4


@every_method
def test_unrepaired_pieces_are_reported_and_repair_joins_them(method):
    # A hairpin: the left and right halves are compact, but the path leaves the left and returns.
    xy = [(0, 0), (1, 0), (10, 0), (11, 0), (11, 1), (10, 1), (1, 1), (0, 1)]
    path = np.array([(i, i + 1) for i in range(7)])
    instance = Instance(np.ones(8), k=2, coordinates=np.array(xy, float), neighbours=path)
    with pytest.warns(TerritoryWarning, match="No feasible plan"):
        published = solve(instance, method, repair=False)
    assert published.pieces == count_pieces(instance, published.labels) == 3
    assert not published.feasible and published.violations

    repaired = solve(instance, method)
    assert repaired.feasible and len(set(repaired.labels[:4])) == 1


@every_method
@pytest.mark.parametrize(
    ("activity", "k"), [([1] * 6, 1), ([1] * 6, 6), ([0, 0, 0, 0, 1, 1], 2), ([1e-9] * 6, 3)]
)
@pytest.mark.parametrize("spread", [0, 1])
@pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
def test_degenerate_instances(method, activity, k, spread):
    xy = np.column_stack([spread * np.arange(6.0), np.zeros(6)])
    path = np.array([(i, i + 1) for i in range(5)])
    plan = solve(Instance(activity, k=k, coordinates=xy, neighbours=path), method)
    assert plan.feasible and len(set(plan.labels)) == k


def test_without_coordinates_only_bkns_refuses():
    x = np.array([[0.0], [1], [2], [20], [21], [22]])
    instance = Instance(np.ones(6), k=2, times=cdist(x, x))
    for method in ("kalocalloc", "hess"):
        assert solve(instance, method, repair=False).objective == 8
    with pytest.raises(InputError, match="needs coordinates"):
        territory.bkns(instance)


@pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
def test_bkns_backtracks_where_a_cut_leaves_a_side_that_cannot_be_balanced():
    def balanced(seed, backtracks):
        instance = scattered(n=48, k=8, seed=seed, epsilon=0.02)
        labels = territory.bkns(instance, repair=False, backtracks=backtracks).labels
        loads = np.bincount(labels, instance.activity)
        return loads.max() <= 1.02 * np.ceil(loads.mean())

    without, with_them = ({s for s in range(12) if balanced(s, count)} for count in (0, 1000))
    assert without < with_them


@pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
def test_kalocalloc_without_screening_balances_heavy_areas():
    instance = scattered(n=40, k=6, epsilon=0.01)
    plan = solve(instance, "kalocalloc", repair=False, screening=False, restarts=1)
    loads = np.bincount(plan.labels, instance.activity)
    assert loads.max() <= 1.01 * np.ceil(loads.mean())


@every_method
def test_the_same_seed_gives_the_same_plan(method):
    first, second = (solve(scattered(), method, seed=5).labels for _ in range(2))
    assert list(first) == list(second)


CONTROLS = {
    "measures": {"activity": np.ones((12, 2))},
    "shares": {"k": None, "territories": [Territory("a", share=2), Territory("b")]},
    "bounds": {"k": None, "territories": [Territory("a", max=5), Territory("b", max=8)]},
    "bases": {"k": None, "territories": [Territory("a", base=0), Territory("b", base=11)]},
    "locks": {"locked": [0] + [None] * 11},
    "realignment": {"current": [0] * 6 + [1] * 6, "max_moved": 0.1},
    "weighted": {"objective": "weighted"},
}


@every_method
@pytest.mark.parametrize("control", CONTROLS)
def test_a_control_is_refused_rather_than_ignored(method, control):
    xy = np.column_stack([np.arange(12.0), np.zeros(12)])
    instance = Instance(**{"activity": np.ones(12), "k": 2, "coordinates": xy, **CONTROLS[control]})
    with pytest.raises(InputError, match=f"{method} cannot honour .* kated"):
        solve(instance, method)


@pytest.mark.parametrize(
    ("method", "name", "value"),
    [
        ("kalocalloc", "restarts", 0),
        ("kalocalloc", "gap", float("nan")),
        ("kalocalloc", "allocation_time_limit", -1),
        ("kalocalloc", "max_iterations", 1.5),
        ("hess", "allocation_epsilon", 5),
        ("hess", "max_iterations", 0),
        ("bkns", "directions", 0),
        ("bkns", "balance_weight", "half"),
        ("bkns", "backtracks", -1),
    ],
)
def test_a_bad_parameter_is_named(method, name, value):
    with pytest.raises(InputError, match=name):
        solve(scattered(), method, **{name: value})


@every_method
@pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
def test_no_time_at_all_still_gives_k_territories(method):
    assert len(set(solve(scattered(), method, time_limit=1e-6).labels)) == 4


@pytest.mark.parametrize("method", ["kalocalloc", "hess"])
def test_progress_arrives_in_the_callers_thread_and_can_end_the_search(method):
    threads = set()

    def progress(state):
        threads.add(threading.current_thread())
        return state.feasible

    assert solve(scattered(), method, restarts=10**9, progress=progress).feasible
    assert threads == {threading.current_thread()}


@pytest.mark.parametrize("method", ["kalocalloc", "hess"])
def test_ctrl_c_hands_over_the_best_plan_and_ends_the_workers(method):
    def press_ctrl_c(state):
        if state.feasible:
            _thread.interrupt_main()

    before = set(threading.enumerate())
    with pytest.raises(territory.Interrupted) as caught:
        solve(scattered(), method, restarts=10**9, progress=press_ctrl_c)
    assert caught.value.plan.feasible
    for worker in set(threading.enumerate()) - before:
        worker.join(60)
        assert not worker.is_alive()

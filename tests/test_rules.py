"""The organisation's rules: random mixes against enumeration, hand cases, and refusals."""

import random
import re
from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy.spatial.distance import cdist

import territory
from rules_oracle import RULES, RulesOracle, case_with_rules, connected
from scattered import scatter
from territory import InputError, Instance, Territory, TerritoryWarning, evaluate, kated
from territory._api.plan import result_of
from territory._methods.reaching import reaching_centres
from territory._methods.search import search
from test_optimum import instance_of

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
LINE = np.c_[np.arange(6.0), np.zeros(6)]
GRID = np.array([(x, y) for x in range(6) for y in range(4)], float)


def on_line(activity=(1,) * 6, **options):
    return Instance(activity, coordinates=LINE, ids=list("abcdef"), **options)


def agrees_with_enumeration(seed, rules=None):
    """Whether the case had a feasible plan. Fails on any wrong verdict."""
    case = case_with_rules(seed, rules)
    oracle, which = RulesOracle(case), f"case_with_rules({seed}, {rules})"
    known = next(oracle.feasible_plans(), None)
    try:
        instance = instance_of(case)
    except InputError as error:
        assert known is None, f"{which} has a plan, but was refused: {error}"
        return False
    plan = kated(instance, threads=1, generations=100, seed=seed)
    assert plan.feasible == oracle.feasible(plan.labels) == (known is not None), which
    assert all(plan.labels[u] == plan.labels[v] for u, v in oracle.ties), which
    assert all(instance.names[plan.labels[v]] == name for v, name in oracle.pins), which
    assert oracle._within_budget(plan.labels), which
    if plan.feasible and "regions" in case:
        assert oracle.are_regions(plan.labels, plan.territories()["region"] - 1), which
    labels, rng = known or plan.labels.tolist(), random.Random(seed)
    for _ in range(3):
        assert evaluate(instance, labels).feasible == oracle.feasible(labels), (which, labels)
        labels[rng.randrange(oracle.n)] = rng.randrange(instance.k)
    return known is not None


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_against_enumeration(rule):
    assert sum(agrees_with_enumeration(seed, [rule]) for seed in range(15)) >= 4


def test_mixed_rules_against_enumeration():
    assert sum(agrees_with_enumeration(seed) for seed in range(120)) >= 25


def test_a_scattered_group_is_connected_through_itself_and_the_summary_says_so():
    plan = kated(on_line(k=3, together=["ends", *[None] * 4, "ends"]), generations=9)
    assert plan.feasible and plan.objective == 5 + 1 + 1
    assert "scattered, and count as connected through themselves: 'ends'" in plan.summary()


def test_k_is_shared_out_by_workload():
    state = np.where(GRID[:, 0] < 2, "west", "east")
    plan = kated(Instance(np.ones(24), 6, coordinates=GRID, within=state), generations=9)
    assert plan.feasible
    assert [len(set(plan.labels[state == each])) for each in ("west", "east")] == [2, 4]


def test_each_part_can_be_balanced_by_itself():
    options = {"k": 3, "within": list("WEEEEE"), "balance": "both", "epsilon": 0.2}
    with pytest.raises(
        InputError, match=r"'W' has 1 activity for 1.*epsilon to 0\.5.*balance-with"
    ):
        on_line(**options)
    plan = kated(instance := on_line(**options, balance_within=True), generations=9)
    assert plan.feasible and sorted(plan.territories()["areas"]) == [1, 2, 3]
    assert (
        evaluate(instance, list("xyyzzz")).feasible and evaluate(instance, list("zxxyyy")).feasible
    )


def test_a_line_is_crossed_only_at_a_link():
    river = shapely.LineString([(-1, 1.5), (9, 1.5)])
    options = {"coordinates": GRID, "barriers": [river]}
    plan = kated(Instance(np.ones(24), 2, **options), generations=9)
    assert plan.feasible and len(set(zip(plan.labels, GRID[:, 1] > 1.5, strict=True))) == 2
    bridged = Instance(np.ones(24), 3, **options, link=[(1, 2)]).neighbours
    assert bridged[(GRID[bridged, 1] > 1.5).sum(axis=1) == 1].tolist() == [[1, 2]]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 2, "together": list("gggg") + [""] * 2}, "'g'.*has 4.*epsilon to 0.334"),
        ({"k": 3, "together": list("ggghhh"), "epsilon": 1}, "2 groups.*k of at most 2"),
        ({"k": 2, "together": list("g    g"), "locked": list("W    E")}, "'g'.*'f' to 'E'"),
        ({"k": 2, "together": list("g    g"), "within": list("WWWEEE")}, "'g'.*'a' in 'W'"),
        ({"k": 2, "within": list("WWMMEE")}, "3 parts.*Use at least 3"),
        ({"k": 2, "within": list("WW EEE")}, "empty for 'c'"),
        ({"territories": [Territory("A", within="N")], "within": list("WWWWWW")}, "'N' for 'A'"),
        ({"k": 2, "within": list("WWWEEE"), "locked": list("A    A")}, "'A', which also has"),
        ({"k": 2, "regions": 3}, "at most 2"),
        ({"territories": [Territory("W", base="a")], "max_trip": 3}, r"'f' \(5.0\).*to 5,"),
        ({"k": 2, "max_trip": 0.5}, "Use at least 6 territories"),
        ({"k": 3, "max_trip": 1, "together": list("g   g ")}, r"group 'g' \(2.0\).*least 2,"),
        ({"k": 3, "max_trip": 1, "locked": list("A  A  "), "epsilon": 1}, "to 'A'.*least 2,"),
        ({"k": 2, "max_trip": "45min"}, "unit of the travel times is not known"),
        ({"k": 2, "barriers": [(0, 1)]}, "the side of 'b'.*has 5"),
        (
            {"current": list("WWWEEE"), "together": list("  gg  "), "max_moved": 0, "epsilon": 1},
            "splits 'g'",
        ),
    ],
)
def test_what_cannot_hold_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        on_line(**options)


def test_the_nearest_plan_moves_no_old_customer_and_names_what_binds():
    options = {"activity": [1, 1, 1, 3, 1, 1], "current": ["W", "W", "W", None, "E", "E"]}
    with pytest.warns(TerritoryWarning, match="Balance binds") as caught:
        plan = kated(on_line(**options, max_moved=0), generations=9)
    assert not plan.feasible and plan.moved == 0
    epsilon = float(re.search(r"epsilon ([\d.]*\d)", str(caught[-1].message))[1])
    assert epsilon == 0.25  # 5 against a mean of 4
    assert kated(on_line(**options, max_moved=0, epsilon=epsilon), generations=9).feasible


def test_the_epsilon_that_is_named_leaves_a_wider_one_as_it_is():
    measures = np.c_[[1, 1, 1, 3, 1, 1], [1, 1, 1, 1, 9, 9]]
    plan = kated(on_line(measures, k=2, epsilon=[0.05, 0.9]), generations=9)
    assert "with epsilon 0.25,0.9." in plan.summary()


def test_the_teams_own_limits_are_named_where_they_bind():
    team = [Territory("W", max=5), Territory("E", max=7)]
    plan = kated(on_line([2] * 6, territories=team), generations=9)
    assert "The team's min and max bind" in plan.summary()


def test_rules_that_only_bind_together_are_named_together():
    options = {"activity": [3, 3, 1, 3, 3, 3], "current": list("WWWWEE"), "epsilon": 0.12}
    plan = kated(on_line(**options, max_trip=1, max_moved=0.15), generations=9)
    assert "Several rules bind" in plan.summary()


def test_centres_are_swapped_until_they_reach_every_area():
    plan = evaluate(on_line(k=2, max_trip=1), [0, 0, 0, 0, 1, 1])
    assert reaching_centres(result_of(plan).evaluation).tolist() == [1, 4]


def test_a_plan_in_pieces_stays_so_and_the_least_budget_is_named():
    plan = kated(on_line(current=list("WWEWEE"), max_moved=0.1), generations=9)
    assert plan.moved == 0 and "max_moved 0.334" in plan.summary()


@pytest.mark.parametrize("blocks", [False, True])
def test_all_rules_together(blocks):
    points, activity = scatter(900, seed=3)
    order = np.argsort(points[:, 0])
    state = np.empty(900, int)
    state[order] = 3 * activity[order].cumsum() // (activity.sum() + 1)
    near = cdist(points[-20:], points).argsort(axis=1)[:, :2]
    chain = np.full(900, np.nan)
    for number, pair in enumerate(near[state[near[:, 0]] == state[near[:, 1]]]):
        chain[pair] = number
    rules = {"together": chain, "within": state, "regions": 4, "max_trip": 26}
    instance = Instance(activity, 12, coordinates=points, balance="both", blocks=blocks, **rules)
    plan = kated(instance, generations=30, threads=1)
    assert plan.feasible, plan.violations
    rows = plan.to_frame().assign(chain=chain, state=state)
    assert rows.groupby("chain")["territory"].nunique().max() == 1
    assert rows.groupby("territory")["state"].nunique().max() == 1
    assert rows.groupby("region")["territory"].nunique().tolist() == [3] * 4
    for _, region in rows.groupby("region"):
        assert connected(region.index.tolist(), instance.neighbours.tolist())
    assert np.linalg.norm(points - points[np.array(plan.centres)[plan.labels]], axis=1).max() <= 26


def chains(tmp_path, cells):
    rows = [f"{at},{at},0,{cell}" for at, cell in enumerate(cells)]
    (tmp_path / "shops.csv").write_text("\n".join(["id,x,y,chain", *rows]), encoding="utf-8")
    return territory.read(tmp_path / "shops.csv", 2, together="chain")


@pytest.mark.parametrize("error", ["#N/A", "#NV", "#REF!", "#¿NOMBRE?"])
def test_a_failed_lookup_binds_nothing(tmp_path, error):
    with pytest.warns(TerritoryWarning, match="rows 2 .*, 5 .*count as empty"):
        instance = chains(tmp_path, [error, "", "", error])
    assert evaluate(instance, [0, 0, 1, 1]).feasible


def test_a_word_for_nothing_binds_with_a_warning(tmp_path):
    with pytest.warns(TerritoryWarning, match="'none' ties 2 rows"):
        instance = chains(tmp_path, ["none", "", "", "none"])
    assert not evaluate(instance, [0, 0, 1, 1]).feasible


def test_the_rules_come_from_files(tmp_path):
    import geopandas
    import pandas as pd

    areas = pd.DataFrame({"id": [f"c{at}" for at in range(24)], "lon": 8 + GRID[:, 0] / 50})
    areas = areas.assign(lat=50 + GRID[:, 1] / 50, unit=np.where(GRID[:, 0] < 3, "A", "B"))
    river = geopandas.GeoSeries([shapely.LineString([(7, 50.03), (9, 50.03)])], crs=4326)
    river.segmentize(0.01).to_crs(25832).to_file(tmp_path / "river.gpkg")
    (tmp_path / "team.csv").write_text("name,Unit\nAl,B\nBo,B\nCy,A\n")
    (tmp_path / "ferry.csv").write_text("from,to\nc1,c2\n")
    files = {"territories": "team.csv", "link": "ferry.csv", "barriers": "river.gpkg"}
    files = {option: tmp_path / name for option, name in files.items()}
    instance = territory.read(areas, within="unit", balance_within=True, max_trip="5km", **files)
    rows = kated(instance, generations=9).to_frame()
    assert set(rows["territory"][rows["unit"] == "A"]) == {"Cy"}
    assert rows[rows["unit"] == "B"].groupby("territory")["lat"].apply(np.ptp).max() < 0.03


def test_an_area_that_a_line_cuts_off_is_joined_inside_its_own_part():
    points = np.array([(0, 0), (1, 0), (0.6, 0.7), (2, 0), (3, 0)])
    wall = shapely.LineString([(0.75, 0.3), (1.2, 0.6)])  # parts the third from the second
    options = {"coordinates": points, "within": list("WWWEE"), "barriers": wall}
    instance = Instance(np.ones(5), 2, neighbours=[(0, 1), (1, 2), (1, 3), (3, 4)], **options)
    assert [0, 2] in instance.neighbours.tolist()


def test_the_head_count_grows_until_the_rules_hold():
    import pandas as pd

    villages = pd.DataFrame(
        {"lon": np.repeat([8.0, 9.0, 10.0], 4) + np.tile(np.arange(4), 3) / 100}
    )
    villages = villages.assign(lat=50.0, visits=1, state=np.repeat(list("WWE"), 4))
    work = {"visits": "visits", "minutes": 60, "per": "week", "speed": 60, "generations": 5}
    assert territory.design(villages, hours=40, max_trip="9km", **work).instance.k == 3
    apart = territory.design(villages, hours=6, within="state", balance_within=True, **work)
    assert apart.feasible and apart.instance.k == 3


def test_ctrl_c_ends_the_search_for_territories_that_form_regions(monkeypatch):
    # The best four pairs form a star around the first, and a star has no two regions of two.
    places = [(0, 0), (1, 0), (0, 10), (1, 10), (-10, 0), (-11, 0), (11, 0), (12, 0)]
    pairs = [(0, 1), (2, 3), (4, 5), (6, 7), (0, 2), (1, 3), (0, 4), (1, 6)]
    instance = Instance([1] * 8, 4, coordinates=places, neighbours=pairs, regions=2)
    plan = kated(instance, threads=1, generations=20)
    assert plan.feasible and plan.objective == 22

    def interrupted(*problem, **options):
        return replace(search(*problem, **options), interrupted=True)

    monkeypatch.setattr("territory._methods.kated.search", interrupted)
    with pytest.raises(territory.Interrupted):
        kated(instance, threads=1, generations=20)

"""Working hours: weeks that can be worked out by hand, and searches under every control."""

import json

import numpy as np
import pandas as pd
import pytest

import territory
from territory import Territory
from territory._api.instance import problem_of
from territory._cli.main import main
from territory._model.judge import judge

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
QUICK = {"generations": 10, "threads": 1}
KM_A_MINUTE = {"time_unit": "km", "speed": 60}


def road(*kilometres, **columns):
    return pd.DataFrame(
        {
            "id": list("abcdefgh"[: len(kilometres)]),
            "x": 1000.0,
            "y": 1000 + np.array(kilometres),
            **columns,
        }
    )


def rows_of(areas, labels, **options):
    k = len(set(labels))
    plan = territory.evaluate(territory.read(areas, k, **KM_A_MINUTE | options), labels)
    return plan, plan.territories()


@pytest.fixture(scope="module")
def region():
    """A town with 30 visits a week beside a wide country with as many."""
    random = np.random.default_rng(0)
    places = np.r_[random.uniform((0, 40), (10, 50), (60, 2)), random.uniform((10, 0), 90, (60, 2))]
    areas = pd.DataFrame(places + 1000, columns=["x", "y"]).assign(id=np.arange(120), visits=0.5)
    return areas.assign(
        sales=random.integers(5, 15, 120), side=np.where(places[:, 1] < 45, "S", "N")
    )


def design(areas, k=None, **options):
    return territory.design(areas, k, visits="visits", minutes=60, **KM_A_MINUTE | QUICK | options)


@pytest.mark.parametrize(
    ("visits", "per", "minutes", "day_hours", "trips"),
    [
        (6, "week", 60, 8, 1),
        (7, "week", 60, 8, 2),  # the way out and back leaves a day only six hours
        (26, "month", 60, 5, 2),
        (26, "year", 60, 8, 0.5),
        (3, "week", 400, 8, 3),  # too far: a long day each
    ],
)
def test_one_customer_an_hour_from_the_base(visits, per, minutes, day_hours, trips):
    _, rows = rows_of(
        road(0, 59.9, calls=[0, visits]),
        ["Ann"] * 2,
        territories=[Territory("Ann", base="a")],
        visits="calls",
        minutes=minutes,
        per=per,
        day_hours=day_hours,
    )
    weekly = visits * {"week": 1, "month": 12 / 52, "year": 1 / 52}[per]
    assert rows["driving_hours"][0] == pytest.approx(trips * 2 * 59.9 / 60)
    assert rows["hours"][0] == pytest.approx(rows["driving_hours"][0] + weekly * minutes / 60)


def test_a_given_plan_says_what_the_head_count_is(region):
    instance = territory.read(region, visits="visits", minutes=60, hours=100, **KM_A_MINUTE)
    for labels in ("side", (region["side"] == "S").astype(int)):
        plan = territory.evaluate(instance, labels)
        assert plan.instance.k == len(plan.territories()) == 2
    assert territory.improve(instance, "side", **QUICK).feasible


def test_a_week_that_is_too_short_is_named_as_what_binds():
    rows = pd.DataFrame({"lon": 8 + np.arange(12) / 10, "lat": 50.0})
    work = {"visits": 1, "minutes": 60, "speed": 50, "generations": 3, "threads": 1}
    with pytest.warns(territory.TerritoryWarning, match="limits on hours bind.*weeks of up to"):
        assert not territory.design(rows, 2, hours=6.5, **work).feasible


def test_a_base_is_chosen_or_lies_outside_the_region():
    areas = road(0, 10, 300, calls=[1, 5, 0.5])
    plan, rows = rows_of(areas, [0, 0, 0], visits="calls", minutes=30)
    assert rows["base"][0] == "b"
    assert "Too far for a day trip of 8 hours" in plan.summary()
    assert "own: 'c'." in plan.summary()
    home = [Territory("Ann", base=(1000, 970))]
    _, rows = rows_of(
        road(0, 0), ["Ann"] * 2, territories=home, visits=1, minutes=30, speed="30mph"
    )
    assert (rows["base"][0], rows["base_y"][0]) == (None, 970)
    assert rows["driving_hours"][0] == pytest.approx(60 / (30 * 1.609344))


def test_equal_visits_are_not_equal_weeks(region):
    instance = territory.read(region, 2, visits="visits", minutes=60, **KM_A_MINUTE)
    today = territory.evaluate(instance, np.arange(120) // 60)
    assert any("hours, above its upper bound" in each for each in today.violations)
    plan = design(region, 2)
    rows = plan.territories()
    assert plan.feasible
    assert abs(rows["hours"] / rows["hours"].mean() - 1).max() <= 0.05
    assert plan.objective == pytest.approx(rows["driving_hours"].sum())
    assert (design(region, 2).labels == plan.labels).all()
    assert (
        territory.improve(plan.instance, plan, seed=1, **QUICK).objective
        <= plan.objective + plan.tidiness
    )


def test_a_territory_has_the_same_week_wherever_it_is_judged(region):
    problem = problem_of(territory.read(region, 3, visits="visits", minutes=60, **KM_A_MINUTE))
    labels = np.arange(120) // 40
    before = judge(problem, labels)
    assert judge(problem, 2 - labels).costs.tolist() == before.costs[::-1].tolist()
    labels[0] = 1
    after = judge(problem, labels, before)
    assert after.weeks[2] is before.weeks[2]
    assert after.costs.tolist() == judge(problem, labels).costs.tolist()
    assert (after.weeks[2].typical_path >= 0).sum() == 20


def test_shares_and_limits_hold_for_part_timers(region):
    team = [Territory("full", max=60), Territory("half", 0.5), Territory("limited", max=12)]
    plan = design(region, territories=team)
    full, half, limited = plan.territories()["hours"]
    due = (full + half + limited - 12) / 1.5
    assert plan.feasible
    assert 0.95 * 12 <= limited <= 12
    assert (full, half) == pytest.approx((due, due / 2), rel=0.05)


@pytest.mark.parametrize(
    "options",
    [
        {"activity": "sales", "epsilon": (0.05, 0.3)},
        {"territories": [Territory(name, base=70) for name in "abc"]},
        {"territories": [Territory("a", base=(960, 1045)), Territory("b", base=70), "c"]},
        {"locked": ["1"] * 2 + [None] * 118, "together": [None] * 118 + ["g"] * 2},
        {"current": np.arange(120) // 40 + 1, "max_moved": 0.5},
        {"within": "side", "balance_within": True, "k": 4},
        {"max_trip": "48km", "regions": 2, "k": 4},
        {"blocks": True},
        {"contiguous": False},
    ],
    ids=lambda options: next(iter(options)),
)
def test_controls_work_with_hours(region, options):
    plan = design(region, **{"k": 3} | options)
    assert plan.violations == []
    if "within" not in options:
        hours = plan.territories()["hours"]
        assert abs(hours / hours.mean() - 1).max() <= 0.05


def test_the_least_head_count(region):
    plan = design(region, hours=30)
    counts = plan.head_counts().set_index("people")
    assert plan.instance.k == 3  # two could only make the 60 hours of visits without driving
    assert plan.territories()["hours"].max() <= 30
    assert counts["enough"].to_dict() == {2: False, 3: True, 4: True}
    assert counts["longest_hours"][2] > 30 > counts["mean_hours"][3] > counts["mean_hours"][4]


def test_the_next_person_is_based_where_nobody_is():
    areas = road(0, 1, 2, 100, 101, 102, visits=8)
    plan = design(areas, hours=30, territories=[Territory("Ann", base="b")])
    assert plan.territories().set_index("territory")["base"].to_dict() == {"Ann": "b", "new 1": "e"}


def test_the_commands_agree_and_state_the_saving(region, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    region.assign(rep=np.where(np.arange(120) % 2, "odd", "even")).to_csv("in.csv", index=False)
    options = "--visits visits --minutes 60 --time-unit km --speed 60 --current rep --json"
    assert main(f"design in.csv -o plan.csv --generations 10 {options}".split()) == 0
    designed = json.loads(capsys.readouterr().out)
    assert main(f"evaluate in.csv plan.csv {options}".split()) == 0
    judged = json.loads(capsys.readouterr().out)
    assert judged["territories"] == designed["territories"]
    assert {"hours", "driving_hours", "base"} <= judged["territories"][0].keys()
    change = judged["comparison"]
    assert change["saved"] == pytest.approx(change["objective_before"] - judged["objective"])
    assert change["saved"] > 1


def test_rows_at_one_place_add_up():
    rows = pd.DataFrame({"zip": list("aab"), "calls": [1, 3, 2], "length": [60, 20, 30]})
    joined = {"places": road(0, 5), "on": "zip", "minutes": "length", **KM_A_MINUTE}
    assert territory.read(rows, 1, visits="calls", **joined).activity == pytest.approx([2, 1])
    assert territory.read(rows, 1, visits=3, **joined).activity == pytest.approx([4, 1.5])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"time_unit": None}, "unit of travel"),
        ({"times": np.ones((3, 3)), "time_unit": None}, "unit of travel"),
        ({"times": np.ones((3, 3)), "time_unit": "min"}, "speed has no effect"),
        ({"minutes": None}, "--visits needs --minutes"),
        ({"visits": None}, "--minutes needs --visits"),
        ({"visits": 0}, "no work"),
        ({"visits": -1}, "visits must be"),
        ({"visits": [1, np.nan, 1]}, "nan in area 'b'"),
        ({"visits": 1e7}, "more than the limit"),
        ({"minutes": "length"}, "length"),
        ({"per": "day"}, "per must be"),
        ({"day_hours": 25}, "day_hours must be"),
        ({"speed": "fast"}, "speed must be"),
        ({"objective": "median"}, "Drop objective"),
        ({"hours": 0.5}, "visits alone take 1.5 hours a week, and the team may work 1"),
        ({"k": None, "hours": 2, "visits": [1, 6, 1]}, "Area 'b' has 3 hours"),
    ],
)
def test_bad_input(options, words):
    usual = {"k": 2, "visits": 1, "minutes": 30, **KM_A_MINUTE}
    with pytest.raises(territory.InputError, match=words):
        territory.design(road(0, 1, 2), **usual | options)


def test_an_assumed_speed_is_told():
    with pytest.warns(territory.TerritoryWarning, match="assumed 50 km/h"):
        territory.read(road(0, 1), 1, visits=1, minutes=30, time_unit="km")

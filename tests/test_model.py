"""Instances and the judge, against hand calculations."""

import re

import numpy as np
import pandas as pd
import pytest

import territory
from territory import InputError, Instance, evaluate

LINE = np.c_[np.arange(6.0), np.zeros(6)]
GAPS = abs(LINE[:, :1] - LINE[:, 0])


def on_line(activity=(1,) * 6, k=2, **options):
    return Instance(activity, k, **{"coordinates": LINE, "ids": list("abcdef"), **options})


def with_time(value):
    times = GAPS.copy()
    times[4, 1] = value
    return times


def test_the_objective_takes_the_mean_of_both_directions():
    times = GAPS.copy()
    times[0, 2] = 6
    plan = evaluate(on_line(times=times), [0, 0, 0, 1, 1, 1])
    assert (plan.objective, plan.feasible) == ((1 + 1 + 4) + (1 + 1 + 2), True)


def test_longitude_and_latitude_give_great_circles():
    instance = Instance([1, 1], 1, coordinates=[(179.5, 0), (-179.5, 0)], geographic=True)
    assert instance.times[0, 1] == pytest.approx(111.2, abs=0.1)


@pytest.mark.parametrize(
    ("activity", "balance", "feasible"),
    [
        ([2, 2, 2, 2, 2, 1], "both", True),  # 6 and 5, with a mean of 5.5 rounded either way
        ([0.2, 0.2, 0.2, 0.2, 0.2, 0.1], "upper", False),  # shares are not rounded
        ([2, 2, 3, 2, 2, 1], "upper", False),
    ],
)
def test_only_whole_activities_round_the_mean(activity, balance, feasible):
    assert evaluate(on_line(activity, balance=balance), [0, 0, 0, 1, 1, 1]).feasible == feasible


def test_only_both_bounds_a_light_territory_and_upper_hints_at_it():
    labels, options = [0, 0, 1, 1, 2, 2], dict(activity=[6, 6, 6, 6, 3, 3], k=3, epsilon=0.2)
    upper, both = (evaluate(on_line(**options, balance=b), labels) for b in ("upper", "both"))
    assert upper.feasible and "--balance both" in upper.summary()
    assert both.violations == ["Territory '2' has 6 activity, below its lower bound of 8"]


def test_pieces_and_empty_territories_are_named():
    plan = evaluate(on_line(k=3, epsilon=2), [0, 0, 1, 1, 1, 0])
    assert plan.pieces == 3
    assert plan.violations == [
        "Territory '0' is in 2 pieces, not contiguous (cut off: 'f')",
        "Territory '2' is empty",
    ]


def test_a_labelled_matrix_is_matched_by_id():
    frame = pd.DataFrame(GAPS, list("abcdef"), list("abcdef")).loc[list("cafbed"), list("fedcab")]
    assert (on_line(times=frame).times == GAPS).all()


def test_changing_the_input_later_changes_nothing():
    activity, times = np.ones(6), GAPS.copy()
    instance = on_line(activity, times=times)
    activity[0], times[0, 1] = 99, 99
    plan = evaluate(instance, [0, 0, 0, 1, 1, 1])
    assert (plan.objective, plan.feasible) == (8, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"activity": [1, 1, np.nan, 1, 1, 1]}, "nan in area 'c'"),
        ({"activity": [1, -2, 1, 1, 1, 1]}, "-2 in area 'b'"),
        ({"activity": [1, 1, 1, np.inf, 1, 1]}, "inf in area 'd'"),
        ({"activity": list("uvwxyz")}, "numbers"),
        ({"times": with_time(np.nan)}, "from 'e' to 'b' is missing"),
        ({"times": with_time(-1)}, "from 'e' to 'b' is negative"),
        ({"times": with_time(np.inf)}, "from 'e' to 'b' is too large"),
        ({"times": GAPS[:5]}, r"\(6, 6\).*\(5, 6\)"),
        ({"coordinates": LINE[:4]}, r"\(6, 2\)"),
        ({"coordinates": None}, "times.*coordinates"),
        ({"coordinates": LINE[:, ::-1] * 30, "geographic": True}, "area 'e'.*Swap"),
        ({"ids": list("abcdea")}, "repeat: 'a'"),
        ({"k": 7}, "at most 6"),
        ({"k": 0}, "k must"),
        ({"k": 2.5}, "whole"),
        ({"epsilon": -0.1}, "epsilon"),
        ({"balance": "lower"}, "'upper' or 'both'"),
        ({"neighbours": [(0, 6)]}, "pair 0 holds 6"),
        ({"neighbours": "borders"}, "polygons"),
    ],
)
def test_bad_input_is_named(options, cause):
    with pytest.raises(InputError, match=cause):
        on_line(**options)


def test_the_advice_on_a_heavy_area_works():
    activity = [20, 4, 4, 4, 4, 4]
    with pytest.raises(InputError, match="Area 'a' has 20") as error:
        on_line(activity, k=4)
    epsilon, k = re.search(r"epsilon to ([\d.]+), .* at most (\d)", str(error.value)).groups()
    assert (float(epsilon), int(k)) == (1, 2)
    for way in ({"k": 4, "epsilon": 1}, {"k": 2}):
        assert territory.kated(on_line(activity, **way), generations=5).feasible


@pytest.mark.parametrize(
    ("labels", "cause"),
    [([0, 1], "2 entries"), ([0, 0, 0, 1, 1, None], "'f'"), ([0, 0, 1, 1, 2, 2], "3 territories")],
)
def test_bad_labels_are_named(labels, cause):
    with pytest.raises(InputError, match=cause):
        evaluate(on_line(), labels)

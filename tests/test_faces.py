"""What `Instance` and `improve` make of data frames, numbers as names, and assignments."""

import itertools

import numpy as np
import pandas as pd
import pytest

import territory
from territory import InputError, Instance, TerritoryWarning

IDS = list("abcd")
PLACES = np.array([0.0, 1, 10, 30])
GAPS = abs(PLACES[:, None] - PLACES)


def of_times(times, **options):
    return Instance(np.ones(4), 2, times=times, ids=IDS, **options)


@pytest.mark.parametrize("order", list(itertools.permutations(range(4))), ids=str)
def test_a_frame_with_one_labelled_side_is_read_in_any_order(order):
    labels, order = [IDS[at] for at in order], list(order)
    for times in (
        pd.DataFrame(
            GAPS[np.ix_(order, order)], columns=labels
        ),  # a square table without its index
        pd.DataFrame(GAPS[:, order], columns=labels),  # only the columns were shuffled
        pd.DataFrame(GAPS[np.ix_(order, order)], index=labels),
        pd.DataFrame(GAPS[order], index=labels, columns=IDS),
    ):
        assert (of_times(times).times == GAPS).all()


def test_a_mistyped_label_is_named_and_strange_labels_get_a_warning():
    with pytest.raises(InputError, match="no column for 'c', but one for 'C'"):
        of_times(pd.DataFrame(GAPS, index=IDS, columns=list("abCd")))
    with pytest.warns(TerritoryWarning, match="read by position"):
        assert (of_times(pd.DataFrame(GAPS, columns=list("wxyz"))).times == GAPS).all()


@pytest.mark.parametrize("control", ["locked", "current"])
def test_a_number_that_is_a_name_and_a_position_is_not_misread_silently(control):
    options = {"times": GAPS, "territories": ["1", "2", "3"], "epsilon": 1}
    with pytest.warns(TerritoryWarning, match="read as names: 1 is territory '1'"):
        instance = Instance(np.ones(4), **options, **{control: [1, 1, 2, None]})
    plan = territory.kated(instance, generations=5)
    assert plan.to_frame()["territory"].tolist() == [1, 1, 2, 3]
    assert not plan.moved


def test_labels_that_use_every_position_are_positions():
    instance = Instance(np.ones(4), times=GAPS, territories=["1", "2", "3"], epsilon=1)
    assert territory.evaluate(instance, [0, 0, 1, 2]).labels.tolist() == [0, 0, 1, 2]
    assert territory.evaluate(instance, [1, 1, 2, 3]).labels.tolist() == [0, 0, 1, 2]


def test_improve_keeps_the_names_of_its_start():
    instance = of_times(GAPS)
    start = ["North", "North", "South", "South"]
    for labels in start, territory.evaluate(instance, start):
        plan = territory.improve(instance, labels, generations=3)
        assert plan.to_frame()["territory"].tolist() == start
    assert instance.names == ("0", "1")


@pytest.mark.parametrize(
    "name", ["epsilon", "balance", "k", "names", "activity", "neighbours", "max_moved", "times"]
)
def test_an_instance_refuses_assignments(name):
    instance = of_times(GAPS)
    with pytest.raises(AttributeError, match=f"read-only.*{name}"):
        setattr(instance, name, getattr(instance, name))

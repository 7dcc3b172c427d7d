"""The planner's defaults."""

import json

import numpy as np
import pandas as pd
import pytest

import territory
from territory._cli.main import main

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
QUICK = {"generations": 5, "threads": 1}
SHOPS = pd.DataFrame({"x": 1000 + np.arange(12), "y": 500, "calls": 10})


def test_loads_are_bounded_on_both_sides_and_names_count_from_one():
    plan = territory.design(SHOPS, 3, activity="calls", **QUICK)
    assert plan.instance.names == ("1", "2", "3")
    assert (plan.instance.balance, plan.instance.objective) == ("both", "weighted")
    assert plan.objective == 3 * 100 * (1 + 1 + 1 + 2 + 2 + 3)


def test_the_numbers_are_paired_with_an_earlier_plan_by_overlap():
    plan = territory.design(SHOPS, 3, activity="calls", **QUICK)
    assert plan.compare(list("aaaabbbbcccc")).moved == 0


def test_a_default_gives_way_and_a_wrong_option_is_named():
    plan = territory.design(SHOPS, 3, activity="calls", objective="pairs", **QUICK)
    assert plan.objective == 30
    with pytest.raises(territory.InputError, match="no option 'epsilom'"):
        territory.design(SHOPS, 3, epsilom=0.1)


def test_the_command(tmp_path, capsys):
    SHOPS.to_csv(shops := tmp_path / "shops.csv", index=False)
    assert main(f"design {shops} -k 3 --activity calls --generations 3 --json".split()) == 0
    rows = json.loads(capsys.readouterr().out)["territories"]
    assert [str(row["territory"]) for row in rows] == ["1", "2", "3"]

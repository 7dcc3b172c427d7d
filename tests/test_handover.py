"""Each person gets their own accounts and nobody else's."""

import base64
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

import territory
from territory import InputError, TerritoryWarning
from territory._cli.main import main
from territory._io.handover import file_stems

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")

ODD = "=<b>../Bo"
ROWS = pd.DataFrame(
    {
        "id": ["007", "=1+1", "A3", "A4", "A5"],
        "zip": ["01", "01", "02", "03", "03"],
        "x": [0, 1, 2, 8, 9],
        "y": [0, 1, 0, 1, 0],
        "sales": [5, 1, 4, 6, 4],
        "rep": ["Ann", ODD, "", "Ann", "Cy"],
    }
)
NEW = ["Ann"] * 3 + [ODD] * 2


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def ids_in(path):
    book = openpyxl.load_workbook(path)
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    return {sheet.title: [row[0] for row in sheet.values][1:] for sheet in book}


@pytest.mark.parametrize("at_places", [False, True])
def test_gains_losses_and_changes(folder, at_places):
    places = {"places": ROWS[["zip", "x", "y"]], "on": "zip"} if at_places else {}
    instance = territory.read(ROWS, territories=["Ann", ODD], current="rep", **places)
    files = territory.evaluate(instance, ROWS.assign(territory=NEW)).handover("out/2025")
    assert sorted(files) == sorted(path.relative_to(folder) for path in folder.rglob("*.*"))
    assert ids_in("out/2025/Ann.xlsx") == {
        "accounts": ["007", "=1+1", "A3"],
        "gained": ["=1+1", "A3"],
        "lost": ["A4"],
    }
    assert ids_in("out/2025/b____Bo.xlsx") == {
        "accounts": ["A4", "A5"],
        "gained": ["A4", "A5"],
        "lost": ["=1+1"],
    }
    assert (folder / "out/2025/changes.csv").read_text("utf-8").splitlines() == [
        "id,old_owner,new_owner",
        f"'=1+1,'{ODD},Ann",
        "A3,,Ann",
        f"A4,Ann,'{ODD}",
        f"A5,Cy,'{ODD}",
    ]
    page = re.sub('base64,[^"]+', "", (folder / "out/2025/b____Bo.html").read_text("utf-8"))
    assert "=&lt;b&gt;../Bo" in page
    assert not re.search("<b>|Ann|Cy|A3", page)
    assert re.findall(r"<dt>(Accounts|sales|Gained|Lost)</dt><dd>(\d+)", page) == [
        ("Accounts", "2"), ("sales", "10"), ("Gained", "2"), ("Lost", "1"),
    ]  # fmt: skip


def test_a_map_shows_nothing_of_the_others(folder):
    def map_of(others):
        points = [(0, 0), (4, 0), (0, 4), (4, 4), (2, 5), (2, 6), (2, 7), (2, 8)]
        instance = territory.Instance(np.ones(8), territories=["Ann", *others], coordinates=points)
        labels = ["Ann"] * 4 + [others[0]] * 2 + [others[-1]] * 2
        page = territory.evaluate(instance, labels).handover("out")[len(others) + 1]
        return base64.b64decode(re.search('base64,([^"]+)', page.read_text("utf-8"))[1])

    first = map_of(["Bo", "Cy"])
    with pytest.warns(TerritoryWarning, match="still has files for Bo, Cy"):
        assert first.startswith(b"\x89PNG") and first == map_of(["Di"])


def test_names_become_safe_and_distinct_files():
    names = ["Ann", "ann", "ann_2", "NUL", "..", "a/b", "a:b", "-rf", "José 山田", "x" * 99]
    assert file_stems(names) == [
        "Ann", "ann_2", "ann_2_2", "NUL_2", "territory", "a_b", "a_b_2", "rf", "José 山田",
        "x" * 60,
    ]  # fmt: skip


def test_no_input_is_overwritten(folder, capsys):
    ROWS.assign(new=NEW).to_csv("changes.csv", index=False)
    assert main(["evaluate", "changes.csv", "new", "--handover", "."]) == 2
    assert main(["evaluate", "changes.csv", "new", "--handover", "changes.csv"]) == 2
    assert re.search("overwrite an input.*it is a file", capsys.readouterr().err, re.DOTALL)
    assert main(["evaluate", "changes.csv", "new", "--before", "rep", "--handover", "out"]) == 0
    assert ids_in("out/Ann.xlsx")["lost"] == ["A4"]
    again = territory.evaluate(territory.read("out/Ann.xlsx", k=1, layer="accounts"), ["Ann"] * 3)
    with pytest.raises(InputError, match="overwrite an input"):
        again.handover("out")


def test_row_numbers_are_not_passed_off_as_a_crms_ids():
    instance = territory.read(ROWS[["x", "y", "sales"]], 2)
    with pytest.warns(TerritoryWarning, match=r"only count the rows.*--id"):
        territory.evaluate(instance, NEW).handover("out")

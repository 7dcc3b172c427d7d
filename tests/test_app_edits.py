"""Adjusting and mending in the app, against hand calculations and the public judge."""

import io
import shlex
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import territory
from app_client import running, towns
from browsing import until
from territory._api.instance import problem_of
from territory._api.mending import mend
from territory._app.command import command_for
from territory._app.downloads import FORMATS
from territory._app.fields import FIELDS, FILES
from territory._cli.arguments import parser
from territory._cli.main import main

pytestmark = [
    pytest.mark.usefixtures("work_folder"),
    pytest.mark.filterwarnings("ignore::territory.TerritoryWarning"),
]
ANN, BOB, CY, DI = range(4)
TOWN = [24, 25]  # Ann's, on the border with Cy


@pytest.fixture
def table(tmp_path):
    towns().to_csv(tmp_path / "my towns.csv", index=False)
    return str(tmp_path / "my towns.csv")


@pytest.fixture
def app(table):
    with running(areas=table, plan="rep", current="rep") as app:
        assert app.settled()["plan"]["violations"] == []
        yield app


def owners(plan):
    return np.array(plan["names"])[plan["labels"]]


def test_an_edit_shows_the_figures_of_the_public_judge(app):
    plan = app.edit("give", areas=TOWN, territory=CY)
    assert [each["loads"][0]["text"] for each in plan["team"]] == [
        f"{load} visits" for load in (28, 32, 36, 32)
    ]
    instance = territory.read(towns(), current="rep", balance="both", objective="weighted")
    judged = territory.evaluate(instance, owners(plan))
    assert plan["objective"] == pytest.approx(judged.objective)
    assert [each["text"] for each in plan["violations"]] == judged.violations != []
    assert plan["moved"] == TOWN


def test_undo_and_redo_and_a_new_edit_ends_the_redo(app):
    first = app.get("state")["plan"]
    second = app.edit("give", areas=TOWN, territory=CY)
    state = app.post("undo")
    assert (state["plan"], state["undo"], state["redo"]) == (first, False, True)
    assert app.post("redo")["plan"] == second
    app.post("undo")
    app.edit("lock", areas=[0])
    assert not app.get("state")["redo"]


def test_rebalancing_keeps_the_change_and_moves_the_least(app):
    edited = app.edit("give", areas=TOWN, territory=CY)
    mended = app.search("rebalance")
    assert mended["violations"] == []
    assert list(owners(mended)[TOWN]) == ["Cy", "Cy"]
    # Everybody needs 16 areas, so Cy has to give two back.
    assert np.count_nonzero(owners(mended) != owners(edited)) == 2


@pytest.mark.parametrize("search", ["rebalance", "improve"])
def test_locks_hold_against_hands_and_searches(app, search):
    app.edit("lock", areas=[24, 34, 35])
    app.edit("toggle_lock", territory=BOB)
    assert "locked" in app.refusal("edit", edit="give", areas=[24, 4], territory=DI)
    assert "Bob is locked" in app.refusal("edit", edit="give", areas=[3], territory=BOB)
    assert "1 area stayed" in app.edit("give", areas=[24, 25, 26], territory=CY)["title"]
    plan = app.search(search)
    assert plan["violations"] == []
    assert list(owners(plan)[[24, 25, 26, 34, 35]]) == ["Ann", "Cy", "Cy", "Cy", "Cy"]
    assert ((owners(plan) == "Bob") == (towns()["rep"] == "Bob")).all()


def test_changes_that_no_plan_can_keep_are_named(app):
    app.edit("give", areas=list(range(32)), territory=DI)
    app.post("rebalance")
    assert "No plan can keep your changes" in (error := app.settled()["error"])
    assert "'Di'" in error


def test_the_team_can_change(app):
    assert app.edit("rename", territory=ANN, name=" Anna ")["moved"] == []
    assert "repeat" in app.refusal("edit", edit="rename", territory=ANN, name="Bob")
    plan = app.edit("move_base", territory=ANN, areas=[32])
    assert (plan["team"][ANN]["base"], owners(plan)[32]) == ("c32", "Anna")
    plan = app.edit("add_person", name="Ed")
    assert "Territory 'Ed' is empty" in [each["text"] for each in plan["violations"]]
    app.edit("set_share", territory=4, share=0.5)
    plan = app.search("rebalance")
    assert (plan["violations"], owners(plan)[32]) == ([], "Anna")
    assert plan["team"][4]["areas"] == 7
    removed = app.edit("remove_person", territory=BOB)
    assert removed["names"] == ["Anna", "Cy", "Di", "Ed"]
    assert ((owners(removed) != owners(plan)) == (owners(plan) == "Bob")).all()


def test_a_new_person_gets_no_strip():
    accounts = Path(__file__).parents[1] / "examples/accounts.csv"
    search = {"activity": "visits", "generations": 20, "threads": 1}
    seven, eight = (territory.design(accounts, k, **search) for k in (7, 8))
    problem = problem_of(eight.instance)
    labels = mend(problem, seven.labels, lambda _: False, generations=20, threads=1)
    mended = territory.evaluate(eight.instance, labels)
    assert mended.feasible and np.mean(labels != seven.labels) < 0.25
    assert mended.objective < 1.06 * eight.objective


def test_areas_are_found_by_any_words(app):
    assert app.get("find", words="bad konig") == [
        {"text": "Bad Königs", "column": "town", "areas": TOWN}
    ]
    assert app.get("find", words="C0")[-1]["areas"] == list(range(10))
    assert app.get("find", words="07101")[0]["areas"] == list(range(8, 16))


def test_areas_are_found_by_the_towns_on_the_map(tmp_path):
    rennes_and_brest = {"lon": [-1.68, -1.679, -4.486], "lat": [48.112, 48.111, 48.39], "rep": "A"}
    pd.DataFrame(rennes_and_brest).to_csv(path := tmp_path / "sites.csv", index=False)
    with running(areas=str(path), plan="rep", activity=["count"]) as app:
        app.settled()
        [found] = app.get("find", words="rennes")
    assert found == {"text": "Rennes", "column": "nearest town", "areas": [0, 1]}


def test_a_postcode_column_is_recognised_and_rows_without_a_place_are_told():
    with running() as app:
        app.upload("areas", "customers.csv", towns()[["id", "postcode", "visits"]].to_csv())
        app.upload("places", "places.csv", towns()[["postcode", "x", "y"]][8::8].to_csv())
        form = app.get("form")
    assert (form["answers"], form["error"]) == ({"on": "postcode"}, "")
    assert "8 of 64 rows" in form["warnings"][0]


def test_scenarios_stand_beside_today(app):
    app.edit("give", areas=TOWN, territory=CY)
    app.post("save_scenario", name="Cy grows")
    assert "already" in app.refusal("save_scenario", name="Cy grows")
    app.post("undo")
    columns = {column["name"]: column for column in app.get("comparison")}
    assert list(columns) == ["Today", "On the map", "rep", "Cy grows"]
    assert dict(columns["Cy grows"]["figures"])["Moved since today"] == f"{2 / 64:.1%}"
    assert [dict(each["loads"])["Cy"] for each in columns.values()] == ["32", "32", "32", "36"]
    assert app.post("open_scenario", name="Cy grows")["plan"]["moved"] == TOWN
    app.post("delete_scenario", name="Cy grows")
    assert len(app.get("comparison")) == 3


def test_every_format_can_be_downloaded(tmp_path):
    towns().eval("lon = 9 + x / 1e5\nlat = 50 + y / 1e5").drop(columns=["x", "y"]).to_csv(
        tmp_path / "t.csv", index=False
    )
    with running(areas=str(tmp_path / "t.csv"), plan="rep", current="rep") as app:
        app.settled()
        plan = app.edit("give", areas=TOWN, territory=CY)
        files = {kind: io.BytesIO(app.get("download", format=kind)) for kind in FORMATS}
        page = app.request("GET", "/").data.decode()
    assert all(f" {kind}: " in page for kind in FORMATS)  # each has its button
    assert list(pd.read_excel(files["xlsx"], engine="openpyxl")["territory"]) == list(owners(plan))
    assert len(zipfile.ZipFile(files["geojson"]).namelist()) == 2
    changes = pd.read_csv(io.BytesIO(zipfile.ZipFile(files["handover"]).read("changes.csv")))
    assert changes.to_numpy().tolist() == [["c24", "Ann", "Cy"], ["c25", "Ann", "Cy"]]


def test_the_command_gives_the_same_plan(table, tmp_path, monkeypatch):
    with running() as app:
        app.upload("areas", "my towns.csv", towns().to_csv(index=False))
        app.post("answer", k="5", epsilon="12.5", activity=["visits", "count"])
        plan = app.search("start", how="design")
        command = app.get("command")["command"]
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)[1:]) == 0
    written = pd.read_excel("plan.xlsx", engine="openpyxl", dtype=str)
    assert list(written["territory"]) == list(owners(plan))


def test_the_shown_command_repeats_every_switch():
    words = [
        "design",
        "a.csv",
        "--no-contiguity",
        "--no-blocks",
        "--all-places",
        "--balance-within",
    ]
    options = vars(parser().parse_args(words))
    del options["command"]
    assert shlex.split(command_for(options)) == ["territory", *words, "-o", "plan.xlsx"]


def test_the_form_offers_only_options_of_design():
    for name in (*(field.name for field in FIELDS), *FILES.keys() - {"areas"}):
        value = next((f.choices[0] for f in FIELDS if f.name == name and f.choices), "1")
        flag = "-k" if name == "k" else f"--{name.replace('_', '-')}"
        assert name in vars(parser().parse_args(["design", "areas.csv", flag, value]))


def test_stop_keeps_the_plan_that_was_shown(table):
    with running({"time_limit": 200, "threads": 1}, areas=table, k=4) as app:
        job = until(lambda: (job := app.get("state")["job"])["plan"] and job)
        assert (job["stage"], len(job["plan"]["labels"])) == ("Searching", 64)
        assert app.request("POST", "/api/undo", json={}).status == 409
        app.post("stop")
        state = app.settled()
        assert (state["plan"]["violations"], state["undo"]) == ([], False)


def test_hours_find_the_head_count_and_follow_an_edit(tmp_path):
    places = towns().eval("lon = 9 + x / 7e4\nlat = 50 + y / 1e5").drop(columns=["x", "y"])
    places.to_csv(tmp_path / "t.csv", index=False)
    hours = {"visits": "visits", "minutes": 45}
    with running(areas=str(tmp_path / "t.csv"), hours=30, **hours) as app:
        plan = app.settled()["plan"]
        # 96 hours of visits are too many for three, and the driving is short.
        assert (len(plan["names"]), plan["violations"]) == (4, [])
        assert "enough is 4" in plan["headCounts"][0]
        plan = app.edit("give", areas=[0], territory=plan["labels"][63])
    instance = territory.read(places, territories=plan["names"], **hours)
    weeks = territory.evaluate(instance, owners(plan)).territories()["hours"]
    assert [each["loads"][0]["text"] for each in plan["team"]] == [f"{h:.1f} hours" for h in weeks]


def test_groups_move_whole_and_regions_are_kept(table):
    with running(areas=table, plan="rep", together="town", regions=2) as app:
        assert app.settled()["error"] == ""
        plan = app.edit("give", areas=TOWN[:1], territory=CY)
        assert list(owners(plan)[TOWN]) == ["Cy", "Cy"]
        assert sorted(each["region"] for each in plan["team"]) == [1, 1, 2, 2]
        written = pd.read_csv(io.BytesIO(app.get("download", format="csv")))
    assert list(written["region"]) == [plan["team"][t]["region"] for t in plan["labels"]]

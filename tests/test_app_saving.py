"""Saved work: after a kill, after the table has changed, and when the file is not sound."""

import json
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager

import pandas as pd
import pytest

from app_client import Client, running, towns
from browsing import until
from territory import InputError

pytestmark = pytest.mark.usefixtures("work_folder")


@pytest.fixture
def table(tmp_path):
    towns().to_csv(tmp_path / "towns.csv", index=False)
    return str(tmp_path / "towns.csv")


@contextmanager
def command(*arguments):
    words = [sys.executable, "-m", "territory", "app", "--no-browser", "--threads=1", *arguments]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield Client(process.stdout.readline().strip()), process
        finally:
            process.kill()


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C as a signal")
def test_a_killed_server_loses_nothing(table, tmp_path):
    with command(table, "rep", "--time-limit=200") as (app, _):
        app.settled()
        app.post("save_scenario", name="First")
        edited = app.edit("give", areas=[24, 25], territory=2)
        app.post("improve")
        until(lambda: "Every rule holds" in app.get("state")["job"]["detail"])
    with command(table, "rep", "-o", str(tmp_path / "plan.csv")) as (app, process):
        state = app.settled()
        assert ("cut off" in state["plan"]["title"], state["plan"]["violations"]) == (True, [])
        assert app.post("undo")["plan"] == edited
        assert "First" in [column["name"] for column in app.get("comparison")]
        process.send_signal(signal.SIGINT)
        assert process.wait() == 3  # that plan is not feasible
    assert list(pd.read_csv(tmp_path / "plan.csv")["territory"][23:27]) == [
        "Bob",
        "Cy",
        "Cy",
        "Ann",
    ]


def test_dropped_files_are_kept_until_their_work_is_deleted(work_folder):
    with running() as app:
        app.upload("areas", "towns.csv", towns().to_csv(index=False))
        app.post("answer", k="4")
        plan = app.search("start", how="design")
    with running() as app:
        [saved] = app.get("state")["saved"]
        assert app.search("reopen", key=saved["key"]) == plan
        app.post("close")
        assert app.post("delete", key=saved["key"])["saved"] == []
    assert list(work_folder.iterdir()) == []


def test_work_follows_a_table_that_has_changed(table):
    with running(areas=table, plan="rep") as app:
        app.settled()
        app.edit("give", areas=[24], territory=2)
        app.edit("move_base", areas=[0], territory=0)
    new = pd.DataFrame([{"id": "new", "x": 8000, "y": 7000, "visits": 1}])
    pd.concat([new, towns()[:0:-1]]).to_csv(table, index=False)
    with running(areas=table, plan="rep") as app:
        plan, ids = app.settled()["plan"], app.get("scene")["ids"]
    owners = {area: plan["names"][label] for area, label in zip(ids, plan["labels"], strict=True)}
    assert owners == dict(towns()[["id", "rep"]][1:].to_numpy()) | {"c24": "Cy", "new": "Di"}


def test_format_1_opens(table, work_folder):
    """Written from the manual's description, and not by the app."""
    with running(areas=table):
        [file] = work_folder.glob("*/work.sqlite")
    file.unlink()
    territory = {"share": 1.0, "min": None, "max": None, "base": None}
    team = [
        {
            "territory": {"name": n, **territory},
            "colour": "#2270d8",
            "name_today": n,
            "locked": False,
        }
        for n in ("West", "East")
    ]
    labels = [0] * 32 + [1] * 32
    draft = {"title": "", "team": team, "labels": labels, "locks": [[5], [0]], "by_hand": [40]}
    options = json.dumps({"areas": table, "k": 2})
    with closing(sqlite3.connect(file)) as database, database:
        database.executescript(
            """PRAGMA application_id = 0x54455252; PRAGMA user_version = 1;
            CREATE TABLE settings (name TEXT PRIMARY KEY, value);
            CREATE TABLE areas (number INTEGER PRIMARY KEY, ids);
            CREATE TABLE steps (number INTEGER PRIMARY KEY, areas, draft);
            CREATE TABLE scenarios (name TEXT PRIMARY KEY, areas, draft);"""
        )
        settings = [("form", options), ("applied", options), ("step", "7")]
        database.executemany("INSERT INTO settings VALUES (?, ?)", settings)
        database.execute("INSERT INTO areas VALUES (1, ?)", [json.dumps(list(towns()["id"]))])
        database.execute("INSERT INTO steps VALUES (7, 1, ?)", [json.dumps(draft)])
    with running(areas=table) as app:
        plan = app.settled()["plan"]
    assert (plan["names"], plan["labels"], plan["locked"]) == (["West", "East"], labels, [5, 40])


def test_a_file_that_cannot_be_used_is_left_as_it_is(table, work_folder):
    def refused(words):
        with pytest.raises(InputError, match=words), running(areas=table):
            pass

    with running(areas=table):
        refused("another territory app has it open")
    [file] = work_folder.glob("*/work.sqlite")
    with closing(sqlite3.connect(file)) as database:
        database.execute("PRAGMA user_version = 2")
    for content, words in [(file.read_bytes(), "newer release"), (b"?" * 4096, "damaged")]:
        file.write_bytes(content)
        refused(words)
        assert file.read_bytes() == content

"""The commands, on a line of twelve shops whose best plans can be worked out by hand."""

import csv
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

import territory
from territory._cli.arguments import parser
from territory._cli.main import main

IDS = [f"{n:03}" for n in range(12)]
BLOCKS = [name for name in "abc" for _ in range(4)]
BEST = 3 * (1 + 1 + 1 + 2 + 2 + 3)  # three runs of four shops, a unit apart
QUICK = "--generations 3 --threads 1"
HEAVY = {"geopandas", "matplotlib", "osmium", "plotly", "pyogrio", "pyproj", "shapely"}


def save(name, *rows):
    with open(name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(rows)


def load(name):
    with open(name, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def save_plan(name, labels):
    save(name, ["id", "territory"], *zip(IDS, labels, strict=True))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    today = "aaaaabbbbccc"
    rows = [[id, 1000 + x, 500, 10, today[x]] for x, id in enumerate(IDS)]
    save("shops.csv", ["id", "x", "y", "visits", "rep"], *rows)

    def run(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def test_solve_keeps_the_rows_and_adds_the_best_territories(run):
    status, out, err = run(f"solve shops.csv -k 3 {QUICK} -o plan.csv --json")
    record, rows = json.loads(out), load("plan.csv")
    assert (status, record["feasible"], record["objective"]) == (0, True, BEST)
    assert [entry["areas"] for entry in record["territories"]] == [4, 4, 4]
    labels = [row.pop("territory") for row in rows]
    assert labels == [labels[start] for start in (0, 4, 8) for _ in range(4)]
    assert rows == load("shops.csv")
    assert "'visits'" in err
    assert "straight lines" in err


@pytest.mark.parametrize("method", ["kalocalloc", "hess", "bkns"])
def test_every_method_gives_a_feasible_plan(run, method):
    status, out, _ = run(f"solve shops.csv -k 3 --method {method} --time-limit 1 --json")
    assert (status, json.loads(out)["method"], json.loads(out)["objective"]) == (0, method, BEST)


def test_a_plan_that_is_not_feasible_is_written_with_status_3(run):
    # Only the outer two can share a territory within the bound, and they do not touch.
    save("pairs.csv", ["from", "to"], [0, 1], [1, 2])
    save(
        "three.csv", ["id", "x", "y", "visits"], [0, 1000, 0, 5], [1, 1001, 0, 10], [2, 1002, 0, 5]
    )
    status, out, _ = run(f"solve three.csv -k 2 --neighbours pairs.csv {QUICK} -o p.csv --json")
    assert (status, json.loads(out)["feasible"], len(load("p.csv"))) == (3, False, 3)
    assert json.loads(out)["violations"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve none.csv -k 3", "none.csv"),
        ("solve shops.csv", "-k N"),
        ("solve shops.csv -k 13", "13"),
        ("solve shops.csv -k 3 --activity sales", "sales"),
        ("solve shops.csv -k 3 --epsilon lots", "lots"),
        ("solve shops.csv -k 3 --neighbours gabrel", "gabriel"),
        ("solve shops.csv -k 3 --method bkns --generations 5", "--generations"),
        ("solve shops.csv -k 3 --no-repair", "--no-repair"),
        ("solve shops.csv -k 3 --profile foot", "--roads"),
        ("solve shops.csv -k 3 --tiles", "--report"),
        ("solve shops.csv -k 3 --max-moved 0.1", "current"),
        ("evaluate shops.csv none.csv", "none.csv"),
        ("tradeoff shops.csv", "--current"),
        ("matrix shops.csv -o times.txt", ".npy"),
    ],
)
def test_bad_input_gets_status_2_and_its_cause(run, line, cause):
    status, out, err = run(line)
    assert (status, out) == (2, "")
    assert cause in err.splitlines()[-1]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o missing/plan.csv", "does not exist"),
        ("-o plan.doc", "must end in"),
        ("-o shops.csv", "overwrite an input"),
        ("-o roads.csv", "overwrite an input"),
        ("-o plan.csv -o ./plan.csv", "Two results"),
        ("--report missing/report.html", "does not exist"),
        ("--report report.html --tiles", "longitudes"),
        ("--checkpoint shops.csv", "overwrite an input"),
        ("--time-limit -1", "time limit"),
        ("--threads 0", "threads"),
    ],
)
def test_a_bad_option_is_refused_before_the_roads_are_read(run, options, cause):
    Path("roads.csv").write_text("not a network")
    files = {path: path.read_bytes() for path in Path().iterdir()}
    status, _, err = run(f"solve shops.csv -k 3 --roads roads.csv {options}")
    assert status == 2
    assert cause in err
    assert {path: path.read_bytes() for path in Path().iterdir()} == files


def test_evaluate_matches_by_id_and_counts_the_territories(run):
    save("plan.csv", ["id", "territory"], *reversed([*zip(IDS, BLOCKS, strict=True)]))
    status, out, _ = run("evaluate shops.csv plan.csv --json")
    record = json.loads(out)
    assert (status, record["objective"]) == (0, BEST)
    assert [entry["territory"] for entry in record["territories"]] == ["a", "b", "c"]


def test_evaluate_says_what_a_plan_breaks(run):
    save_plan("plan.csv", "aabbbbaacccc")
    status, out, _ = run("evaluate shops.csv plan.csv")
    assert status == 3
    assert "2 pieces" in out


@pytest.mark.parametrize("earlier", ["--before old.csv", "--current rep"])
def test_evaluate_compares_two_plans(run, earlier):
    save_plan("old.csv", "aaaaabbbbccc")
    save_plan("new.csv", BLOCKS)
    change = json.loads(run(f"evaluate shops.csv new.csv {earlier} --json")[1])["comparison"]
    assert change["objective_before"] == 20 + 10 + 4
    assert change["moved_share"] == pytest.approx(2 / 12)
    assert change["moved"] == [
        {"id": "004", "from": "a", "to": "b"},
        {"id": "008", "from": "b", "to": "c"},
    ]


def test_the_earlier_plan_may_have_other_territories(run):
    save_plan("old.csv", "aaaaaazzzzzz")
    save_plan("new.csv", BLOCKS)
    status, out, _ = run("evaluate shops.csv new.csv --before old.csv --json --report r.html")
    change = json.loads(out)["comparison"]
    assert (status, change["objective_before"], len(change["moved"])) == (0, 2 * 35, 8)


def test_a_realignment_keeps_the_names(run):
    assert run(f"solve shops.csv --current rep --max-moved 0.2 {QUICK} -o plan.csv")[0] == 0
    assert [row["territory"] for row in load("plan.csv")] == BLOCKS


def test_a_team_with_shares_and_bases(run):
    save("team.csv", ["name", "share", "base"], ["East", 1, "011"], ["West", 0.5, "000"])
    assert run(f"solve shops.csv --territories team.csv {QUICK} -o plan.csv")[0] == 0
    assert [row["territory"] for row in load("plan.csv")] == 4 * ["West"] + 8 * ["East"]


def test_the_tradeoff_has_a_point_for_each_share(run):
    line = f"tradeoff shops.csv --current rep --epsilon 0.3 --shares 0,0.2 {QUICK} --json"
    status, out, _ = run(line)
    assert (status, [point["objective"] for point in json.loads(out)["curve"]]) == (0, [34, BEST])


@pytest.mark.parametrize("name", ["times.npy", "times.npz", "times.csv"])
def test_a_saved_matrix_can_be_solved(run, name):
    save("roads.csv", ["from", "to", "minutes"], *[[*IDS[n : n + 2], 2] for n in range(11)])
    assert run(f"matrix shops.csv --roads roads.csv -o {name}")[0] == 0
    record = json.loads(run(f"solve shops.csv -k 3 --times {name} {QUICK} --json")[1])
    assert record["objective"] == 2 * BEST


def test_python_reads_the_same_files(run):
    save("roads.csv", ["from", "to", "minutes"], *[[*IDS[n : n + 2], 2] for n in range(11)])
    times = territory.travel_times("shops.csv", roads="roads.csv")
    assert np.array_equal(times, 2 * abs(np.arange(12)[:, None] - np.arange(12)))
    instance = territory.read(Path("shops.csv"), 3, roads="roads.csv")
    assert territory.evaluate(instance, np.arange(12) // 4).objective == 2 * BEST


def test_an_id_cannot_steer_the_terminal(run):
    save_plan("plan.csv", [name.replace("a", "a\x1b[2Jb") for name in BLOCKS])
    _, out, err = run("evaluate shops.csv plan.csv")
    assert "\x1b" not in out + err
    assert "a\\x1b[2Jb" in out


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_still_writes_the_best_plan(run):
    random = np.random.default_rng(0)
    save("many.csv", ["x", "y"], *random.uniform(1000, 2000, (300, 2)))
    line = "solve many.csv -k 6 --threads 1 --time-limit 600 --checkpoint run.ckpt -o p.csv --json"
    with subprocess.Popen(
        [sys.executable, "-m", "territory", *line.split()],
        stdout=subprocess.PIPE,
    ) as process:
        while not Path("run.ckpt").exists() and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        record = json.loads(process.communicate()[0])
    assert record["interrupted"]
    assert process.returncode == (0 if record["feasible"] else 3)
    judged = json.loads(run("evaluate many.csv p.csv --json")[1])
    assert judged["objective"] == pytest.approx(record["objective"])


def test_the_demo_shows_a_saving_and_writes_its_report(run):
    status, out, err = run("demo --json")
    record = json.loads(out)
    assert status == 0
    assert "generated" in err
    assert "Warning" not in err
    assert record["objective"] < record["comparison"]["objective_before"]
    assert "generated" in Path("territory-demo.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("arguments", [["-c", "import territory"], ["-m", "territory", "--help"]])
def test_starting_loads_no_gis_or_plotting_library(arguments):
    command = [sys.executable, "-X", "importtime", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = set(re.findall(r"\| +(\w+)", log))
    assert "territory" in loaded
    assert not loaded & HEAVY


def test_the_manual_names_every_option():
    manual = (Path(__file__).parents[1] / "docs/command-line.md").read_text(encoding="utf-8")
    commands = next(action for action in parser()._actions if action.dest == "command").choices
    flags = {action.option_strings[0] for command in commands.values()
             for action in command._actions if action.option_strings}  # fmt: skip
    assert flags - set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", manual)) == {"-h"}

import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import territory
from clustered import controlled
from scattered import scatter, scattered
from territory import InputError, Instance, TerritoryWarning

VERSION_1 = Path(__file__).parent / "data" / "checkpoint-1.json"


def grid(**changes):
    """The instance of the stored checkpoint, which must open in every later release."""
    places = np.array([(x, y) for y in range(4) for x in range(6)], float)
    steps = np.abs(places[:, None] - places).sum(axis=2)
    given = {"activity": np.ones(24), "k": 4, "times": steps, "coordinates": places}
    return Instance(**{**given, "neighbours": np.argwhere(steps == 1), **changes})


def resume(instance, path):
    return territory.kated(instance, generations=1, threads=1, checkpoint=path)


@pytest.fixture
def stored(tmp_path):
    return Path(shutil.copy(VERSION_1, tmp_path / "run.checkpoint"))


@pytest.mark.parametrize("blocks", [False, True])
def test_a_version_1_file_opens(stored, blocks):
    labels = json.loads(stored.read_text())["labels"]
    assert labels == [3, 3, 3, 0, 0, 0] * 2 + [1, 1, 1, 2, 2, 2] * 2  # optimal, so it is kept
    assert resume(grid(blocks=blocks), stored).labels.tolist() == labels


@pytest.mark.parametrize("kind", ["whole", "blocks"])
def test_a_file_with_controls_opens_although_the_default_neighbours_have_grown(tmp_path, kind):
    path = Path(shutil.copy(VERSION_1.with_name(f"checkpoint-1-{kind}.json"), tmp_path))
    instance = controlled(blocks=kind == "blocks")
    for other in ("kruskal", np.vstack([instance.neighbours, [(0, 1), (1, 2)]])):
        with pytest.raises(InputError, match="the neighbours differ"):
            resume(controlled(kind == "blocks", neighbours=other), path)
    saved = territory.evaluate(instance, json.loads(path.read_text())["labels"])
    assert saved.feasible
    assert resume(instance, path).objective <= saved.objective


@pytest.mark.parametrize("blocks", [False, True])
def test_the_file_ends_with_the_returned_plan(tmp_path, blocks):
    path = tmp_path / "run.checkpoint"
    instance = scattered(300, 10, blocks=blocks)
    plan = territory.kated(instance, generations=20, threads=2, checkpoint=path)
    assert json.loads(path.read_text())["labels"] == plan.labels.tolist()
    assert list(tmp_path.iterdir()) == [path]
    assert resume(instance, path).objective <= plan.objective


@pytest.mark.parametrize("blocks", ["--no-blocks", "--blocks"])
def test_the_same_command_resumes_no_worse_after_kill_9(tmp_path, blocks):
    points, activity = scatter(600)
    areas, path = tmp_path / "areas.csv", tmp_path / "run.checkpoint"
    pd.DataFrame(points, columns=["x", "y"]).assign(activity=activity).to_csv(areas, index=False)
    command = [sys.executable, "-m", "territory", "solve", areas, "-k", "20", blocks, "--json"]
    command += ["--activity", "activity", "--threads", "1", "--checkpoint", path, "--time-limit"]
    with subprocess.Popen([*command, "20"], stderr=subprocess.DEVNULL) as process:
        seen = set()
        while len(seen) < 2 and process.poll() is None:
            time.sleep(0.02)
            if path.exists():
                seen.add(tuple(labels := json.loads(path.read_text())["labels"]))
        process.kill()
    assert process.returncode == -9
    saved = territory.evaluate(Instance(activity, 20, coordinates=points), labels)
    resumed = json.loads(subprocess.check_output([*command, "0.001"]))
    assert resumed["feasible"]
    assert resumed["objective"] <= saved.objective * (1 + 1e-9)


@pytest.mark.parametrize(
    ("changes", "part"),
    [
        ({"activity": [2] + [1] * 23}, "activities"),
        ({"k": 3}, "bounds"),
        ({"epsilon": 0.5}, "bounds"),
        ({"ids": list("abcdefghijklmnopqrstuvwx")}, "ids"),
        ({"times": None}, "times"),
        ({"neighbours": "kruskal"}, "neighbours"),
        ({"locked": ["a"] + [None] * 23, "territories": list("abcd")}, "controls"),
    ],
)
def test_other_data_is_refused(stored, changes, part):
    with pytest.raises(InputError, match=f"other data: the {part} differ"):
        resume(grid(**changes), stored)
    assert stored.read_bytes() == VERSION_1.read_bytes()


def test_one_changed_time_in_a_whole_matrix_is_noticed(tmp_path):
    first = scattered(400, 4)
    resume(first, tmp_path / "run")
    times = first.times.copy()
    times[1, 2] += 1
    with pytest.raises(InputError, match="the times differ"):
        resume(scattered(400, 4, times=times, neighbours=first.neighbours), tmp_path / "run")


@pytest.mark.parametrize(
    ("harm", "message"),
    [
        (lambda text: text[: len(text) // 2], "damaged"),
        (lambda text: text.replace("[3, 3", "[3, 2"), "damaged"),
        (lambda text: text.replace('"labels"', '"lables"'), "damaged"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "newer release"),
        (lambda text: "id,territory\n1,2\n", "not a checkpoint"),
    ],
)
def test_an_unusable_file_is_refused_and_left_alone(stored, harm, message):
    stored.write_text(text := harm(stored.read_text()))
    with pytest.raises(InputError, match=message):
        resume(grid(), stored)
    assert stored.read_text() == text


def test_a_place_that_cannot_be_written_is_refused(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        resume(grid(), tmp_path / "missing" / "run")


def test_the_search_outlives_its_checkpoint_folder(tmp_path):
    folder = tmp_path / "going"
    folder.mkdir()
    with pytest.warns(TerritoryWarning, match="out of date"):
        plan = territory.kated(
            scattered(300, 10, blocks=True),
            generations=5,
            checkpoint=folder / "run",
            progress=lambda _: shutil.rmtree(folder, ignore_errors=True),
        )
    assert plan.feasible

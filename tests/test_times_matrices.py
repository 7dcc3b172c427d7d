"""Matrix files: every layout, matching by id, and missing routes."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest

import territory
from osm_maps import areas_at
from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.matrices import binary
from territory._io.matrices.write import write_matrix
from territory._io.travel import time_source

IDS = ["01067", "20", "3", "400"]
AREAS = pd.DataFrame({"id": IDS})
ONE_WAY = np.array([[0, 1.5, 2, 3], [2.5, 0, 4, 5], [6, 7, 0, 8], [9, 10, 11, 0]])
MEAN = (ONE_WAY + ONE_WAY.T) / 2
SHUFFLED = pd.DataFrame(ONE_WAY, IDS, IDS).iloc[[2, 0, 3, 1], [1, 3, 0, 2]]
LONG = SHUFFLED.stack().rename_axis(["origin", "destination"]).rename("minutes").reset_index()


def save_json(path, content):
    path.write_text(json.dumps(content))


def verbose(rows):
    return {"sources_to_targets": [[{"time": time} for time in row] for row in rows]}


LAYOUTS = {
    "plain.npy": lambda path: np.save(path, ONE_WAY),
    "fortran.npy": lambda path: np.save(path, np.asfortranarray(ONE_WAY, ">f4")),
    "plain.npz": lambda path: np.savez(path, ONE_WAY),
    "ids.npz": lambda path: np.savez(path, times=ONE_WAY[::-1, ::-1], ids=IDS[::-1]),
    "bare.csv": lambda path: np.savetxt(path, ONE_WAY, delimiter=","),
    "bare.txt": lambda path: np.savetxt(path, ONE_WAY),
    "labelled.csv": SHUFFLED.to_csv,
    "corner.csv": lambda path: SHUFFLED.to_csv(path, index_label="id"),
    "german.csv": lambda path: SHUFFLED.to_csv(path, sep=";", decimal=",", encoding="utf-16"),
    "from_r.csv": lambda path: SHUFFLED.to_csv(path, index_label=False),
    "header_only.csv": lambda path: SHUFFLED.loc[SHUFFLED.columns].to_csv(path, index=False),
    "left_only.csv": lambda path: SHUFFLED[SHUFFLED.index].to_csv(path, header=False),
    "others_too.csv": lambda path: SHUFFLED.assign(x=1).T.assign(x=1).T.to_csv(path),
    "labelled.xlsx": SHUFFLED.to_excel,
    "long.csv": lambda path: LONG.to_csv(path, index=False),
    "long_headless.csv": lambda path: LONG.to_csv(path, index=False, header=False),
    "long_no_diagonal.csv": lambda path: LONG[LONG.minutes > 0].assign(km=1).to_csv(path),
    "long.parquet": LONG.to_parquet,
    "osrm.json": lambda path: save_json(path, {"code": "Ok", "durations": ONE_WAY.tolist()}),
    "verbose.json": lambda path: save_json(path, verbose(ONE_WAY.tolist())),
    "concise.json": lambda path: save_json(
        path, {"sources_to_targets": {"durations": ONE_WAY.tolist()}}
    ),
}


def from_text(tmp_path, text, areas=AREAS, **options):
    (tmp_path / "times.csv").write_text(text)
    return territory.travel_times(areas, times=tmp_path / "times.csv", **options)


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(tmp_path, name):
    LAYOUTS[name](tmp_path / name)
    np.testing.assert_array_equal(territory.travel_times(AREAS, times=tmp_path / name), MEAN)


@pytest.mark.parametrize(
    "times", [ONE_WAY, ONE_WAY.tolist(), pd.DataFrame(ONE_WAY), SHUFFLED, LONG]
)
def test_objects(times):
    np.testing.assert_array_equal(territory.travel_times(AREAS, times=times), MEAN)
    assert ONE_WAY[0, 1] == 1.5


@pytest.mark.parametrize("layout", ["square", "german", "long", "bare"])
def test_large_files_which_take_the_fast_reader(tmp_path, layout):
    chance = np.random.default_rng(0)
    ids = [f"{number:05}" for number in range(320)]
    frame = pd.DataFrame(chance.integers(400, 9000, (320, 320)) / 4 * (1 - np.eye(320)), ids, ids)
    mixed = frame.sample(frac=1, random_state=0)
    text = {
        "square": mixed.to_csv,
        "german": lambda: mixed.to_csv(sep=";", decimal=","),
        "long": mixed.stack().rename_axis(["from", "to"]).rename("time").to_csv,
        "bare": lambda: frame.to_csv(header=False, index=False),
    }[layout]()
    assert len(text) > 500_000
    times = from_text(tmp_path, text, pd.DataFrame({"id": ids}))
    np.testing.assert_array_equal(times, (frame + frame.T) / 2)


def test_ids_that_lost_their_zeros_in_a_spreadsheet(tmp_path):
    with pytest.warns(TerritoryWarning, match="'1067' was taken for '01067'"):
        times = from_text(tmp_path, SHUFFLED.to_csv().replace("01067", "1067"))
    np.testing.assert_array_equal(times, MEAN)


@pytest.mark.parametrize("blank", ["", 0])
def test_a_triangle(tmp_path, blank):
    triangle = pd.DataFrame(MEAN, IDS, IDS).astype(object).where(np.tri(4, dtype=bool), blank)
    with pytest.warns(TerritoryWarning, match="one direction only"):
        np.testing.assert_array_equal(from_text(tmp_path, triangle.to_csv()), MEAN)


@pytest.mark.parametrize("mark", ["", "null", "NaN", "inf", "-1", "99999", "2147483647", "1e30"])
def test_marks_of_no_route(tmp_path, mark):
    text = SHUFFLED.to_csv().replace("1.5", mark)
    with pytest.warns(TerritoryWarning, match="one direction only.*'01067' and '20'"):
        assert from_text(tmp_path, text)[0].tolist() == [0, 2.5, 4, 6]
    with pytest.raises(InputError, match=r"no route.*'01067' and '20'.*--unreachable estimate"):
        from_text(tmp_path, text.replace("2.5", mark))


def test_a_real_time_of_999_is_no_mark():
    times = 100 * MEAN
    times[0, 1] = times[1, 0] = 999
    assert territory.travel_times(AREAS, times=times)[0, 1] == 999


def test_estimates_follow_the_pace_of_known_trips():
    x = np.array([0, 1, 3, 7])
    truth = 90.0 * abs(x[:, None] - x)
    holed = truth.copy()
    holed[3, :3] = holed[:3, 3] = np.nan
    areas = areas_at(*((km, 0) for km in x))
    with pytest.raises(InputError, match="between 'a3' and most other areas"):
        territory.travel_times(areas, times=holed)
    with pytest.warns(TerritoryWarning, match="'a3'.*estimated from the straight line"):
        times = territory.travel_times(areas, times=holed, unreachable="estimate")
    np.testing.assert_allclose(times, truth, rtol=1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1\n1,0", r"shape \(2, 2\).*4 areas"),
        (SHUFFLED.to_csv().replace("400", "x"), "no times for '400'"),
        (SHUFFLED.to_csv().replace("400", "20"), "more than once: '20'"),
        (SHUFFLED.to_csv().replace("1.5", "-7"), "from '01067' to '20'.*negative"),
        (SHUFFLED.to_csv().replace("1.5", "far"), "row 3.*'far' is not a number"),
        (LONG.to_csv(index=False) + "3,20,99", "rows 2, 18: different times from '3' to '20'"),
    ],
    ids=["size", "absent", "repeated", "negative", "text", "clash"],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        from_text(tmp_path, text)


@pytest.mark.parametrize("name", ["plain.npy", "ids.npz", "osrm.json"])
def test_a_file_cut_short_is_refused(tmp_path, name):
    path = tmp_path / name
    LAYOUTS[name](path)
    whole = path.read_bytes()
    for kept in (3, len(whole) // 2, len(whole) - 9):
        path.write_bytes(whole[:kept])
        with pytest.raises(InputError, match=name):
            territory.travel_times(AREAS, times=path)


def test_pickled_objects_are_not_loaded(tmp_path):
    np.save(tmp_path / "times.npy", ONE_WAY.astype(object))
    with pytest.raises(InputError, match="no arrays of Python objects"):
        territory.travel_times(AREAS, times=tmp_path / "times.npy")


def test_a_saved_reply_for_other_places_is_refused(tmp_path):
    elsewhere = [{"location": [13.4, 52.5]}] * 4
    save_json(tmp_path / "reply.json", {"durations": ONE_WAY.tolist(), "sources": elsewhere})
    with pytest.raises(InputError, match="not on this map"):
        territory.travel_times(areas_at(*np.eye(4, 2)), times=tmp_path / "reply.json")


@pytest.mark.parametrize("holed", [False, True])
def test_a_large_npy_stays_on_disk_even_when_pickled(tmp_path, monkeypatch, holed):
    monkeypatch.setattr(binary, "_LARGEST_LOADED", 0)
    truth = abs(np.arange(300.0)[:, None] - np.arange(300))
    np.save(tmp_path / "times.npy", np.where(holed and np.tri(300, k=-1), np.nan, truth))
    areas = read_areas(pd.DataFrame({"id": range(300)}))
    message = pickle.dumps(time_source(areas, times=tmp_path / "times.npy"))
    assert len(message) < truth.nbytes / 10
    assert pickle.loads(message).between([5, 299], [0, 5]).tolist() == [[5, 0], [299, 294]]


@pytest.mark.parametrize("suffix", [".npy", ".npz", ".csv"])
def test_a_written_matrix_reads_back(tmp_path, suffix):
    frame = pd.DataFrame({"id": ["01", "=1+1", 'a,"b', "Köln"]})
    areas, path = read_areas(frame), tmp_path / f"times{suffix}"
    write_matrix(time_source(areas, times=ONE_WAY, time_unit="min"), areas, path)
    order = np.arange(4)[:: 1 if suffix == ".npy" else -1]
    source = time_source(read_areas(frame.iloc[order]), times=path)
    np.testing.assert_array_equal(source.among(order), MEAN)
    assert source.unit == ("" if suffix == ".npy" else "min")


def test_straight_lines_are_announced():
    with pytest.warns(TerritoryWarning, match="straight lines"):
        times = territory.travel_times(pd.DataFrame({"x": [0, 3000], "y": [0, 4000]}))
    assert times[0, 1] == pytest.approx(5000)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "no coordinates"),
        ({"times": MEAN, "roads": "x.osm"}, "one source of travel times"),
        ({"times": "absent.csv"}, "absent.csv cannot be read"),
        ({"times": MEAN, "profile": "horse"}, "profile must be one of"),
        ({"times": MEAN, "unreachable": "skip"}, "unreachable must be one of"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        territory.travel_times(AREAS, **options)

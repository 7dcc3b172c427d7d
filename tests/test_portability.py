"""What Windows does differently, as far as it can be played here."""

import bz2
import errno
import gzip
import os
from pathlib import Path

import osmium
import pytest

import territory
from osm_maps import areas_at, street_grid
from territory._base import atomic
from territory._cli import console


@pytest.mark.parametrize("suffix", [".osm", ".osm.pbf", ".osm.gz", ".osm.bz2"])
def test_an_extract_under_a_name_that_is_not_ascii(tmp_path, suffix):
    plain, areas = street_grid(tmp_path / "grid.osm", 4), areas_at((0, 0), (0.6, 0.6))
    with osmium.SimpleWriter(tmp_path / "grid.pbf") as writer:
        osmium.apply(plain, writer)
    text = plain.read_bytes()
    content = {
        ".osm": text,
        ".osm.pbf": (tmp_path / "grid.pbf").read_bytes(),
        ".osm.gz": gzip.compress(text),
        ".osm.bz2": bz2.compress(text[:500]) + bz2.compress(text[500:]),
    }[suffix]
    path = tmp_path / f"Łódź{suffix}"
    path.write_bytes(content)
    expected = territory.travel_times(areas, roads=plain)
    assert (territory.travel_times(areas, roads=path) == expected).all()
    path.write_bytes(content[:-40])
    with pytest.raises(territory.InputError, match="cut short"):
        territory.travel_times(areas, roads=path)


@pytest.mark.parametrize(("refusals", "kept"), [(2, "new"), (9, "old")])
def test_a_file_that_another_program_holds(tmp_path, monkeypatch, refusals, kept):
    path, left = tmp_path / "plan.csv", list(range(refusals))
    path.write_text("old")

    def replace(source, target):
        if left:
            raise PermissionError(errno.EACCES, f"held {left.pop()}")
        os.replace(source, target)

    monkeypatch.setattr(Path, "replace", replace)
    monkeypatch.setattr(atomic, "_PAUSES", (0, 0, 0))
    try:
        with atomic.atomic(path) as temporary:
            temporary.write_text("new")
    except territory.InputError as error:
        assert left and "Close it" in str(error)
    assert path.read_text() == kept and list(tmp_path.iterdir()) == [path]


def test_a_narrow_console_and_a_pipe_that_has_closed(tmp_path, monkeypatch):
    def closed(*_, **__):
        raise OSError(errno.EINVAL, "Invalid argument")

    with (tmp_path / "console").open("w", encoding="cp437") as stream:
        monkeypatch.setattr("sys.stdout", stream)
        console.show("Łó")
        monkeypatch.setattr(console.tqdm, "write", closed)
        console.show("unread")
    assert (tmp_path / "console").read_text("cp437") == "\\u0141ó\n"

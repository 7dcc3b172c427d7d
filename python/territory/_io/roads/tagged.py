"""OpenStreetMap's tags in the columns of a layer, as OSMnx, Geofabrik and GDAL write them."""

from __future__ import annotations

import re
from functools import cache

import numpy as np

from ..._travel.roads.profiles import PROFILES
from ..._travel.roads.rules import Passage, Profile
from ..tables.table import Table
from .directions import NEITHER, stated_directions

_CLASSES = frozenset(name for profile in PROFILES.values() for name in profile.speeds)
_SHUT = Passage(0, 0, False, 0, False)
_YES = {"t": "yes", "true": "yes", "1": "yes"}


def class_column(table: Table) -> str | None:
    """The column of road classes. Its name proves little: a highway may be a route's number."""
    for name in ("highway", "fclass", "class", "type", "road class", "road type"):
        if column := table.find(name):
            classes = [_first(text) for text in table.texts(column) if text]
            if 2 * sum(each in _CLASSES for each in classes) >= max(len(classes), 1):
                return column
    return None


def passages(table: Table, classes: str, profile: Profile) -> np.ndarray:
    """A `Passage` for each row, as a row of numbers."""
    columns = {key: table.texts(column) for key in profile.keys if (column := table.find(key))}
    columns["highway"] = [_narrowest(text, profile) for text in table.texts(classes)]
    if column := table.find("other tags"):
        columns["other_tags"] = table.texts(column)
    if (directions := stated_directions(table, lenient=True)) is not None:
        spelt = {1: "yes", -1: "-1", 0: "no", NEITHER: "reversible"}
        columns["oneway"] = [spelt.get(direction, "") for direction in directions.tolist()]

    @cache
    def judge(*cells: str) -> Passage:
        return profile.passage(_tags(dict(zip(columns, cells, strict=True)))) or _SHUT

    return np.array(list(map(judge, *columns.values())), dtype=float)


def _tags(cells: dict[str, str]) -> dict[str, str]:
    tags = dict(re.findall(r'"([^"]+)"=>"([^"]*)"', cells.pop("other_tags", "")))
    tags |= {key: _first(text) for key, text in cells.items() if text}
    if "tunnel" in tags:
        tags["tunnel"] = _YES.get(tags["tunnel"], tags["tunnel"])
    # Geofabrik folds a track's grade into its class, and calls highway=road unknown.
    if graded := re.fullmatch(r"track_(grade\d)", tags.get("highway", "")):
        tags |= {"highway": "track", "tracktype": graded[1]}
    if tags.get("highway") == "unknown":
        tags["highway"] = "road"
    return tags


def _narrowest(text: str, profile: Profile) -> str:
    """An edge that OSMnx merged from a street and steps is no way for cars."""
    merged = re.findall(r"\w+", text) if text.startswith("[") else []
    return next((each for each in merged if each in _CLASSES and each not in profile.speeds), text)


def _first(text: str) -> str:
    """OSMnx lists the tags of the ways that it merged."""
    first = text.strip("[]").split(",")[0].strip("'\" ") if text.startswith("[") else text
    return first.lower()

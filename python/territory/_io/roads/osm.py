"""An OpenStreetMap extract as a road network."""

from __future__ import annotations

import bz2
import gzip
import zlib
from array import array
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import osmium

from ..._base.errors import InputError
from ..._base.memory import ensure_fits
from ..._geo.space import cartesian
from ..._travel.roads.network import Network
from ..._travel.roads.rules import Obstacle, Passage, Profile

_MAGIC = {b"\x1f\x8b": "osm.gz", b"BZ": "osm.bz2", b"\0\0": "pbf"}
_MEMORY_PER_BYTE = {"pbf": 20, "osm.bz2": 10, "osm.gz": 8, "osm": 1}  # on the low side
_UNPACK: dict[str, Any] = {"osm.gz": gzip.decompress, "osm.bz2": bz2.decompress}
_LONGEST_NAME = 260
_DAMAGE = (RuntimeError, ValueError, OSError, EOFError, zlib.error)


def read_extract(path: Path, profile: Profile) -> Network:
    with path.open("rb") as stream:
        kind = _MAGIC.get(stream.read(2), "osm")
    ensure_fits(path.stat().st_size * _MEMORY_PER_BYTE[kind], f"The road network of {path.name}")
    # XML from Overpass lists nodes after their ways, which only the slower store can follow.
    store = osmium.index.create_map("flex_mem" if kind == "pbf" else "sparse_mem_map")
    try:
        file = _open(path, kind)
        references, sizes, passages, obstacles = _read_ways(file, store, profile)
        ids, nodes = np.unique(references, return_inverse=True)
        places = _locate(file, store, ids)
    except (*_DAMAGE, osmium.InvalidLocationError) as error:
        raise InputError(
            f"{path.name} cannot be read as OpenStreetMap data ({error}). It may be cut short: "
            "download it again, as .osm.pbf, .osm, .osm.gz or .osm.bz2."
        ) from None
    ways = np.repeat(np.arange(len(sizes)), sizes)
    located = ~np.isnan(places[nodes, 0])  # an extract cuts ways off at its edge
    segments = np.flatnonzero((ways[:-1] == ways[1:]) & located[:-1] & located[1:])
    if not len(segments):
        raise InputError(
            f"{path.name} has no roads for travel {profile.phrase}. Use an extract that holds "
            "ways with a highway tag, and their nodes."
        )
    at_nodes = np.zeros((len(ids), 2))
    met = np.flatnonzero(np.isin(ids, list(obstacles)))
    at_nodes[met] = np.reshape([obstacles[node] for node in ids[met].tolist()], (-1, 2))
    ends = np.column_stack([nodes[segments], nodes[segments + 1]])
    return _network(path.name, places, ends, ways[segments], np.array(passages), at_nodes, profile)


def _open(path: Path, kind: str) -> Any:
    name = str(path.resolve())  # osmium would download a name that looks like a URL
    if name.isascii() and len(name) < _LONGEST_NAME:
        return osmium.io.File(name, kind)
    # libosmium opens narrow paths, which on Windows fails for long ones and for other letters.
    data = path.read_bytes()
    if kind in _UNPACK:
        data, kind = _UNPACK[kind](data), "osm"
    return osmium.io.FileBuffer(data, kind)


def _read_ways(
    file: Any, store: Any, profile: Profile
) -> tuple[array[int], list[int], list[Passage], dict[int, Obstacle]]:
    judge = cache(lambda tags: profile.passage(dict(tags)))
    keys = profile.keys
    references, sizes, passages, obstacles = array("q"), [], [], {}
    objects = (
        osmium.FileProcessor(file, osmium.osm.NODE | osmium.osm.WAY)
        .with_locations(store)
        .with_filter(_having(osmium.osm.NODE, "highway", "barrier"))
        .with_filter(_having(osmium.osm.WAY, "highway", "route"))
    )
    for item in objects:
        tags = tuple((tag.k, tag.v) for tag in item.tags if tag.k in keys)
        if isinstance(item, osmium.osm.Way):
            if passage := judge(tags):
                nodes = [node.ref for node in item.nodes]
                references.extend(nodes)
                sizes.append(len(nodes))
                passages.append(passage)
        elif obstacle := profile.obstacle(dict(tags)):
            obstacles[item.id] = obstacle
    return references, sizes, passages, obstacles


def _having(kind: Any, *keys: str) -> osmium.filter.KeyFilter:
    chosen = osmium.filter.KeyFilter(*keys)
    chosen.enable_for(kind)
    return chosen


def _locate(file: Any, store: Any, ids: np.ndarray) -> np.ndarray:
    """Longitude and latitude of each node; NaN where the file lacks it."""

    def place(node: int) -> tuple[float, float]:
        try:
            location = store.get(node)
            return location.lon, location.lat
        except (KeyError, TypeError, osmium.InvalidLocationError):
            return np.nan, np.nan

    places = np.fromiter(map(place, ids.tolist()), np.dtype((float, 2)), len(ids))
    missing = np.isnan(places[:, 0])
    if (ids < 0).any() or missing.sum() > len(ids) / 2:
        # The store takes neither an editor's negative ids nor an unsorted .pbf.
        wanted = dict(zip(ids[missing].tolist(), np.flatnonzero(missing), strict=True))
        for node in osmium.FileProcessor(file, osmium.osm.NODE):
            if isinstance(node, osmium.osm.Node) and node.id in wanted and node.location.valid():
                places[wanted[node.id]] = node.lon, node.lat
    return places


def _network(
    name: str,
    places: np.ndarray,
    ends: np.ndarray,
    ways: np.ndarray,
    passages: np.ndarray,
    obstacles: np.ndarray,
    profile: Profile,
) -> Network:
    used, ends = np.unique(ends, return_inverse=True)
    places, waits, ends = places[used], obstacles[used, 0], ends.reshape(-1, 2)
    forward, backward, joinable, timetable, local = passages[ways].T
    local = (local > 0) | obstacles[used, 1][ends].any(axis=1)
    # Each road that meets a barrier ends at a node of its own there.
    barred = np.isinf(waits)[ends]
    places = np.concatenate([places, places[ends[barred]]])
    ends[barred] = len(waits) + np.arange(barred.sum())
    waits = np.append(waits, np.zeros(barred.sum()))
    waits += profile.junction_seconds * (np.bincount(ends.ravel(), minlength=len(waits)) > 2)

    points = cartesian(places, geographic=True)
    metres = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    speeds = np.column_stack([forward, backward])
    timed = timetable * metres / np.maximum(np.bincount(ways, metres)[ways], 1e-9)
    moving = 3.6 * metres[:, None] / np.where(speeds > 0, speeds, 1)
    seconds = np.where(timetable[:, None] > 0, timed[:, None], moving)
    seconds = np.where(speeds > 0, seconds + waits[ends].mean(axis=1, keepdims=True), np.inf)
    return Network(
        name,
        places,
        tails=ends[:, 0],
        heads=ends[:, 1],
        forward=seconds[:, 0],
        backward=seconds[:, 1],
        joinable=joinable > 0,
        local=local,
        speed=speeds.max(axis=1),
        off_road_pace=3.6 / profile.off_road_kmh,
    )

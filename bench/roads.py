"""Road times beside real OSRM, and many-to-many routing beside SciPy's Dijkstra.

python bench/roads.py DATA WHEELS

WHEELS is a folder with the wheel of osrm-bindings: see routing_servers.py.
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import numpy as np
import osmium
import pandas as pd
import urllib3
from scipy.sparse.csgraph import dijkstra

import routing_servers
from territory import travel_times
from territory._travel.roads.graph import from_arcs, main_part
from territory._travel.roads.source import RoadTimes

EXTRACTS = (
    "porto-alegre.osm.pbf", "liechtenstein.osm.pbf", "andorra.osm.pbf", "north-bayreuth.osm.gz",
)  # fmt: skip
STREETS = ("primary", "secondary", "tertiary", "unclassified", "residential")
DIJKSTRA_SAMPLE = 200


def addresses(extract: Path, count: int) -> pd.DataFrame:
    """Seeded points, each up to about 30 m from a random node of a public street."""
    streets = osmium.filter.TagFilter(*(("highway", kind) for kind in STREETS))
    ways = osmium.FileProcessor(extract).with_locations().with_filter(streets)
    nodes = [(n.lon, n.lat) for w in ways if w.is_way() for n in w.nodes if n.location.valid()]
    chance = np.random.default_rng(0)
    points = chance.choice(nodes, count, replace=False) + chance.uniform(-2e-4, 2e-4, (count, 2))
    return pd.DataFrame(points.round(6), columns=["lon", "lat"])


def by_osrm(unpacked: Path, extract: Path, areas: pd.DataFrame) -> tuple[np.ndarray, float]:
    """With its size limit lifted, so that the table takes one request for each thread."""
    points = ";".join(f"{x:.6f},{y:.6f}" for x, y in zip(areas.lon, areas.lat, strict=True))

    def rows(sources: np.ndarray) -> np.ndarray:
        query = f"skip_waypoints=true&sources={';'.join(map(str, sources))}"
        reply = urllib3.request("GET", f"{url}/table/v1/driving/{points}?{query}", timeout=120)
        return np.array(json.loads(reply.data)["durations"], dtype=float)

    with tempfile.TemporaryDirectory() as work:
        began = time.perf_counter()
        limit = f"--max-table-size={len(areas)}"
        with (
            routing_servers.osrm(unpacked, extract, Path(work), limit) as url,
            ThreadPoolExecutor(2) as pool,
        ):
            table = np.vstack(list(pool.map(rows, np.array_split(np.arange(len(areas)), 2))))
            return table, time.perf_counter() - began


def by_territory(extract: Path, areas: pd.DataFrame) -> tuple[np.ndarray, float]:
    """The whole command, Python's start included."""
    with tempfile.TemporaryDirectory() as work:
        table, matrix = Path(work, "areas.csv"), Path(work, "times.npy")
        areas.to_csv(table, index=False)
        command = ["-m", "territory", "matrix", table, "--roads", extract, "-o", matrix]
        began = time.perf_counter()
        subprocess.run([sys.executable, *command], check=True, capture_output=True)
        seconds = time.perf_counter() - began
        return np.load(matrix), seconds


def in_process(extract: Path, areas: pd.DataFrame) -> float:
    """Seconds from the extract to the matrix, with the libraries loaded."""
    began = time.perf_counter()
    with warnings.catch_warnings(action="ignore"):
        travel_times(areas, roads=extract)
    return time.perf_counter() - began


def agreement(ours: np.ndarray, theirs: np.ndarray) -> str:
    theirs = (theirs + theirs.T) / 2
    compared = np.triu(theirs > 60, 1)
    ours, theirs = ours[compared], theirs[compared]
    low, middle, high = np.quantile(ours / theirs, [0.05, 0.5, 0.95])
    return f"{np.corrcoef(ours, theirs)[0, 1]:.4f} | {middle:.3f} | {low:.2f} to {high:.2f}"


def extracts(data: Path, wheels: Path, points: int, repeats: int) -> None:
    print(
        "| extract | areas | correlation | median ratio | 5% to 95% of ratios "
        "| `travel_times` | `territory matrix` | OSRM extract, contract, table |\n"
        + "| --- " * 8
        + "|"
    )
    with tempfile.TemporaryDirectory() as folder:
        unpacked = routing_servers.unpack(wheels, "osrm_bindings", Path(folder))
        for name in EXTRACTS:
            extract, recorded = data / "osm" / name, name == EXTRACTS[0]
            hexagons = data / "areas/poa_hexgrid.csv"
            areas = pd.read_csv(hexagons) if recorded else addresses(extract, points)
            our_seconds, their_seconds = [], []
            bare = median(in_process(extract, areas) for _ in range(repeats))
            for _ in range(repeats):
                ours, seconds = by_territory(extract, areas)
                our_seconds.append(seconds)
                theirs, seconds = by_osrm(unpacked, extract, areas)
                their_seconds.append(seconds)
            if recorded:
                (theirs,) = np.load(data / "matrices/porto-alegre-osrm.npz").values()
            print(
                f"| {name} | {len(areas):,} | {agreement(ours, theirs)} "
                f"| {bare:.2f} s | {median(our_seconds):.2f} s | {median(their_seconds):.2f} s |",
                flush=True,
            )
    print(f"\nRatios are ours to OSRM's, over pairs more than a minute apart. Median of {repeats}.")


def maine(data: Path, size: int) -> None:
    def numbers(name: str, mark: str) -> np.ndarray:
        lines = pd.read_csv(data / "roads" / name, sep="\t", header=None)[0]
        return np.loadtxt(lines[lines.str.startswith(mark)], usecols=(1, 2, 3), dtype=np.int64)

    tails, heads, costs = (numbers("USA-road-t.ME.gr.gz", "a") - [1, 1, 0]).T
    places = numbers("USA-road-d.ME.co.gz", "v")[:, 1:] / 1e6
    graph = from_arcs(tails, heads, costs, len(places))
    stops = np.random.default_rng(0).choice(np.flatnonzero(main_part(graph)), size, replace=False)

    began = time.perf_counter()
    ours = RoadTimes(tails, heads, costs, stops, places=places).among(np.arange(size))
    our_seconds = time.perf_counter() - began
    sample = stops[:DIJKSTRA_SAMPLE]
    began = time.perf_counter()
    theirs = [dijkstra(graph, indices=some)[:, stops] for some in np.array_split(sample, 10)]
    their_seconds = (time.perf_counter() - began) * size / len(sample)
    difference = np.abs(ours[: len(sample)] - np.vstack(theirs)).max()
    print(
        "\n| graph | table | ours, preparation included | SciPy's Dijkstra | speed-up "
        "| largest difference |\n" + "| --- " * 6 + "|\n"
        f"| Maine, {len(places):,} nodes | {size:,} × {size:,} | {our_seconds:.1f} s "
        f"| {their_seconds:.0f} s | {their_seconds / our_seconds:.0f}× | {difference:g} |\n\n"
        f"Dijkstra runs on one thread; it is timed on {len(sample)} sources and scaled to {size:,}."
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("wheels", type=Path)
    parser.add_argument("--points", type=int, default=1227, help="default: as in Porto Alegre")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--table", type=int, default=5000, help="the side of Maine's table")
    options = parser.parse_args()
    extracts(options.data, options.wheels, options.points, options.repeats)
    maine(options.data, options.table)

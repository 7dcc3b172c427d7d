"""The large inputs, as the arguments that a user would give to `territory.read`."""

from __future__ import annotations

import gzip
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

_TERRITORY_SIZE = 125
_MAINE_JUNCTIONS = 100_000
_SECONDS_A_UNIT = 0.0036  # puts the fastest road class at 100 km/h


def towns(folder: Path, n: int) -> dict[str, Any]:
    """Customers in towns of all sizes, on a map that grows with their number."""
    random = np.random.default_rng(0)
    sizes = random.lognormal(0, 1, n // 500)
    town = random.choice(len(sizes), n, p=sizes / sizes.sum())
    centres = random.uniform(0, np.sqrt(n), (len(sizes), 2))
    places = centres[town] + random.normal(size=(n, 2)) * 1.2 * np.sqrt(sizes)[town, None]
    return _customers(folder / f"towns-{n}.csv", places, n // 200, random)


def stacks(folder: Path) -> dict[str, Any]:
    """15,000 customers, geocoded to the centres of 800 postcodes."""
    random = np.random.default_rng(0)
    centres, sizes = random.uniform(0, 300, (800, 2)), random.lognormal(0, 1, 800)
    places = centres[random.choice(800, 15_000, p=sizes / sizes.sum())]
    return _customers(folder / "stacks.csv", places, 40, random)


def _customers(path: Path, km: np.ndarray, k: int, random: np.random.Generator) -> dict[str, Any]:
    table = pd.DataFrame(np.round((5, 45) + km / (72, 111), 6), columns=["lon", "lat"])
    table["sales"] = np.ceil(random.lognormal(3, 0.7, len(km))).astype(int)
    table.to_csv(path, index_label="id")
    return {"source": path, "k": k, "id": "id", "activity": "sales", "balance": "both"}


def flanders(data: Path, k: int = 250) -> dict[str, Any]:
    return {"source": data / "areas/flanders.csv", "k": k, "activity": "demand"}


def us_tracts(data: Path) -> dict[str, Any]:
    return {"source": data / "areas/us_tracts.csv", "k": 600, "activity": "POPULATION"}


def maine(data: Path, folder: Path, junctions: int = _MAINE_JUNCTIONS) -> dict[str, Any]:
    """Random junctions with generated activity, written to `folder` with their roads.

    Fewer junctions come with a smaller part of the map, so that no cost stays constant.
    """
    arcs = _dimacs(data / "roads/USA-road-t.ME.gr.gz", "a")
    arcs = arcs[np.argsort(arcs[:, 2])]
    arcs = arcs[np.unique(arcs[:, :2], axis=0, return_index=True)[1]]  # the best of parallel arcs
    tails, heads, seconds = arcs[:, 0] - 1, arcs[:, 1] - 1, arcs[:, 2] * _SECONDS_A_UNIT
    lonlat = _dimacs(data / "roads/USA-road-d.ME.co.gz", "v")[:, 1:] / 1e6
    graph = csr_array((seconds, (tails, heads)), (len(lonlat),) * 2)
    piece = connected_components(graph)[1]
    main = np.flatnonzero(piece == np.bincount(piece).argmax())
    middle = main[np.linalg.norm(lonlat[main] - np.median(lonlat, axis=0), axis=1).argmin()]
    reach = dijkstra(graph, indices=middle)
    region = np.argsort(reach)[: len(main) * junctions // _MAINE_JUNCTIONS]

    random = np.random.default_rng(0)
    nodes = random.choice(region, junctions, replace=False)
    areas = pd.DataFrame(lonlat[nodes], columns=["lon", "lat"])
    areas = areas.assign(node=nodes, activity=np.ceil(random.lognormal(3, 0.7, junctions)))
    roads = pd.DataFrame({"from": tails, "to": heads, "seconds": seconds})
    roads = roads[np.isin(tails, region) & np.isin(heads, region)]
    source, network = folder / f"maine-{junctions}.csv", folder / f"roads-{junctions}.csv"
    areas.to_csv(source, index_label="id")
    roads.to_csv(network, index=False)
    files = {"source": source, "roads": network, "id": "id", "activity": "activity"}
    return {**files, "k": junctions // _TERRITORY_SIZE, "balance": "both"}


def case(folder: Path) -> dict[str, Any]:
    """A benchmark case on its coordinates alone, with the benchmark's neighbours."""
    facts = pd.read_json(folder / "case.json", typ="series")
    files = {"source": folder / "areas.csv", "neighbours": folder / "neighbours.csv"}
    return {**files, "k": int(facts["k"]), "id": "id", "activity": "activity"}


def _dimacs(path: Path, kind: str) -> np.ndarray:
    with gzip.open(path, "rt") as lines:
        return np.loadtxt((line[2:] for line in lines if line.startswith(f"{kind} ")), int)

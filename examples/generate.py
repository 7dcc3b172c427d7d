"""Makes the tutorials' districts, roads, sites and times. Nothing in them is real.

Usage: python examples/generate.py FOLDER
"""

from __future__ import annotations

import sys
from pathlib import Path

import geopandas as gpd
import numpy as np
import osmium
import pandas as pd
import shapely
from scipy.spatial import Delaunay

import territory

SIZE = np.array([30.0, 20.0])  # kilometres
SOUTH_WEST = np.array([9.8, 50.7])
KM_PER_DEGREE = np.array([70.4, 111.2])
TOWNS = np.array([[7, 13], [17, 6], [24, 14]])
BRIDGES = (6, 25)  # kilometres from the western edge
SITES = 60


def degrees(km: np.ndarray) -> np.ndarray:
    return (SOUTH_WEST + km / KM_PER_DEGREE).round(5)


def is_north_of_river(km: np.ndarray) -> np.ndarray:
    return km[:, 1] > 10 + 2 * np.sin(km[:, 0] / 4)


def villages(random: np.random.Generator) -> np.ndarray:
    """Closer together in the towns."""
    near_towns = random.normal(np.repeat(TOWNS, 40, axis=0), 2.2)
    chosen: list[np.ndarray] = []
    for spacing, places in ((1.0, near_towns), (1.7, random.uniform(0, SIZE, (900, 2)))):
        for place in places[((places > 0.5) & (places < SIZE - 0.5)).all(axis=1)]:
            if all(np.hypot(*(place - other)) > spacing for other in chosen):
                chosen.append(place)
    return np.array(chosen)


def districts(places: np.ndarray, random: np.random.Generator) -> gpd.GeoDataFrame:
    cells = shapely.voronoi_polygons(shapely.multipoints(places), ordered=True)
    clipped = shapely.intersection(shapely.get_parts(cells), shapely.box(0, 0, *SIZE))
    to_town = np.linalg.norm(places[:, None] - TOWNS, axis=2).min(axis=1)
    people = (500 + 2500 * np.exp(-to_town / 2.5)) * random.uniform(0.7, 1.3, len(places))
    columns = {
        "id": [f"D{number:03}" for number in range(1, len(places) + 1)],
        "population": people.round().astype(int),
        "county": np.where(places[:, 0] < 15, "West", "East"),
    }
    return gpd.GeoDataFrame(columns, geometry=shapely.transform(clipped, degrees), crs=4326)


def write_roads(places: np.ndarray, path: Path) -> None:
    """Lanes between nearby villages, which cross the river only at the bridges."""
    sides = Delaunay(places).simplices[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)
    pairs = np.unique(np.sort(sides, axis=1), axis=0)
    starts, ends = places[pairs.T]
    lengths = np.hypot(*(ends - starts).T)
    crossing = is_north_of_river(starts) != is_north_of_river(ends)
    built = ~crossing & (lengths < 3.2)
    for x in BRIDGES:
        built[np.where(crossing, np.abs(starts[:, 0] - x) + lengths, np.inf).argmin()] = True
    with osmium.SimpleWriter(path, overwrite=True) as writer:
        for number, place in enumerate(degrees(places).tolist(), 1):
            writer.add_node(osmium.osm.mutable.Node(id=number, location=tuple(place)))
        for number, pair in enumerate((pairs[built] + 1).tolist(), 1):
            tags = {"highway": "tertiary", "maxspeed": "60"}
            writer.add_way(osmium.osm.mutable.Way(id=number, nodes=pair, tags=tags))


def write_matrix(places: np.ndarray, random: np.random.Generator, folder: Path) -> None:
    ids = [f"S{number:02}" for number in range(1, SITES + 1)]
    sites = pd.DataFrame(degrees(random.permutation(places)[:SITES]), columns=["lon", "lat"])
    minutes = territory.travel_times(sites, roads=folder / "roads.osm.pbf") / 60
    pd.DataFrame(minutes, ids, ids).to_csv(folder / "times.csv", float_format="%.1f")
    demand = pd.DataFrame({"id": ids, "demand": random.integers(1, 20, SITES)})
    demand.to_csv(folder / "sites.csv", index=False)


def main(folder: Path) -> None:
    random = np.random.default_rng(0)
    places = villages(random)
    districts(places, random).to_file(folder / "districts.geojson", COORDINATE_PRECISION=5)
    write_roads(places, folder / "roads.osm.pbf")
    write_matrix(places, random, folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]))

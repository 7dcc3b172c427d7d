"""A NetworkX or OSMnx graph as a table of edges."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

import pandas as pd

from ..._base.errors import InputError
from ..tables.cells import as_text


def read_graphml(path: Path) -> Any:
    try:
        import networkx
    except ImportError:
        raise InputError(f"Reading {path.name} needs NetworkX: pip install networkx") from None
    try:
        return networkx.read_graphml(path)
    except (networkx.NetworkXError, ParseError, ValueError, KeyError) as error:
        raise InputError(f"{path.name} is not valid GraphML: {error}. Save it again.") from None


def edge_frame(graph: Any) -> pd.DataFrame:
    """A GeoDataFrame if every node has a place."""
    edges = list(graph.edges(data=True))
    frame = pd.DataFrame([data for _, _, data in edges]).rename(columns=str)
    shapes = frame["geometry"].tolist() if "geometry" in frame else [None] * len(edges)
    frame = frame.drop(columns=["from", "to", "geometry"], errors="ignore")
    if "travel_time" in frame and "crs" in graph.graph:  # OSMnx
        frame = frame.rename(columns={"travel_time": "travel_time (s)"})
    frame["from"], frame["to"] = ([as_text(edge[end]) for edge in edges] for end in (0, 1))
    frame["oneway"] = "yes" if graph.is_directed() else "no"
    places = {node: _place(data) for node, data in graph.nodes(data=True)}
    if not edges or None in places.values():
        return frame
    import geopandas

    lines = [
        _line(shape, places[u], places[v]) for shape, (u, v, _) in zip(shapes, edges, strict=True)
    ]
    in_degrees = all("x" not in data and "lon" in data for _, data in graph.nodes(data=True))
    crs = graph.graph.get("crs", 4326 if in_degrees else None)
    return geopandas.GeoDataFrame(frame, geometry=lines, crs=crs)


def _place(data: dict[str, Any]) -> tuple[float, float] | None:
    pairs = ((data.get("x"), data.get("y")), (data.get("lon"), data.get("lat")), data.get("pos"))
    for pair in pairs:
        try:
            x, y = pair  # type: ignore[misc]
            return float(x), float(y)  # type: ignore[arg-type]
        except (TypeError, ValueError):
            continue
    return None


def _line(shape: Any, start: Any, end: Any) -> Any:
    import shapely

    if isinstance(shape, str):
        shape = shapely.from_wkt(shape, on_invalid="ignore")
    if not isinstance(shape, shapely.LineString) or shape.is_empty:
        return shapely.LineString([start, end])
    points = shapely.get_coordinates(shape)
    # An undirected graph gives an edge's ends in either order.
    if math.dist(points[0], start) > math.dist(points[-1], start):
        points = points[::-1]
    return shapely.LineString([start, *points[1:-1], end])

"""Where the edges of the user's own network run."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.errors import InputError
from ..._geo.space import cartesian
from ..area_table import AreaTable
from ..tables.table import Table
from .spelt import geometry_in_cells

_END_NAMES = (
    ("from {}", "to {}"), ("{}1", "{}2"), ("start {}", "end {}"), ("source {}", "target {}"),
    ("{} from", "{} to"), ("u {}", "v {}"),
)  # fmt: skip


@dataclass(frozen=True)
class Lines:
    points: np.ndarray  # the vertices of one line after another, in the areas' coordinates
    lines: np.ndarray  # each vertex's line; an edge may consist of several
    edges: np.ndarray  # each vertex's edge

    @property
    def segments(self) -> np.ndarray:
        """The vertices at which a segment starts."""
        return np.flatnonzero(self.lines[:-1] == self.lines[1:])

    def segment_lengths(self, *, geographic: bool) -> np.ndarray:
        steps = np.diff(cartesian(self.points, geographic=geographic), axis=0)
        return np.linalg.norm(steps[self.segments], axis=1)

    def meet_at(self, ends: np.ndarray) -> bool:
        """Whether the lines that name one node end at about one place."""
        first = np.diff(self.edges, prepend=-1) != 0
        tips = np.stack([self.points[first], self.points[np.roll(first, -1)]], axis=1)
        named = ends[self.edges[first]]
        places = np.empty((ends.max() + 1, 2))
        places[named] = tips
        span = np.median(np.linalg.norm(tips[:, 0] - tips[:, 1], axis=1))
        return bool((np.linalg.norm(places[named] - tips, axis=2) > span / 2).mean() < 0.02)

    def nodes(self, ends: np.ndarray | None) -> np.ndarray:
        """Each vertex's node. Edges meet at their `ends` if named, else at any shared vertex."""
        # Ten digits forgive the rounding of a file or of a change of coordinate system.
        keys = np.rint(self.points * (1e10 / (np.abs(self.points).max() or 1))).astype(np.int64)
        if ends is not None:
            first = np.diff(self.edges, prepend=-1) != 0
            last = np.roll(first, -1)
            named = ends[self.edges]
            keys = np.column_stack([keys, np.sort(named, axis=1)])
            keys[first | last] = -1
            keys[first, 0], keys[last, 0] = named[first, 0], named[last, 1]
        order = np.lexsort(keys.T)
        nodes = np.empty(len(keys), dtype=np.intp)
        nodes[order] = np.append(0, np.cumsum(np.diff(keys[order], axis=0).any(axis=1)))
        return nodes


def find_lines(table: Table, areas: AreaTable) -> Lines | None:
    geometry = geometry_in_cells(table) if table.geometry is None else table.geometry
    lines = _from_columns(table) if geometry is None else _from_geometry(geometry, table, areas)
    if lines is not None and len(lost := lines.edges[~np.isfinite(lines.points).all(axis=1)]):
        raise InputError(
            f"{table.name}, {table.name_rows(np.unique(lost))}: a coordinate is missing or is no "
            "place on the Earth. Correct it, or the coordinate system."
        )
    if lines is not None and areas.geographic and (np.abs(lines.points) > 360).any():
        raise InputError(
            f"The areas have longitude and latitude, but {table.name} has other coordinates. "
            "Save it as a GIS layer with its coordinate system, or convert it."
        )
    return lines


def _from_columns(table: Table) -> Lines | None:
    for ends in _END_NAMES:
        for axes in (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("longitude", "latitude")):
            columns = [table.find(end.format(axis)) for end in ends for axis in axes]
            if all(columns):
                points = np.column_stack([table.numbers(column) for column in columns])
                edges = np.repeat(np.arange(len(points)), 2)
                return Lines(points.reshape(-1, 2), edges, edges)
    return None


def _from_geometry(geometry: Any, table: Table, areas: AreaTable) -> Lines:
    import shapely

    is_line = geometry.geom_type.isin(["LineString", "MultiLineString"]) & ~geometry.is_empty
    if not is_line.all():
        raise InputError(
            f"{table.name}, {table.name_rows(np.flatnonzero(~is_line))}: the geometry is missing "
            "or is not a line. Give a layer of roads only."
        )
    if geometry.crs is not None and areas.geographic:
        geometry = geometry.to_crs(4326)
    parts, edges = shapely.get_parts(geometry.to_numpy(), return_index=True)
    points, lines = shapely.get_coordinates(parts, return_index=True)
    return Lines(points, lines, edges[lines])

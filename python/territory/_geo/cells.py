"""The ground that points stand for on a map: each has the part that is nearest to it.

Neighbours and outlines both come from here, so that a territory whose cells touch one another is
drawn in one piece.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

from .voronoi import Voronoi

# Lengths are the larger of two: a multiple of the usual step from a site to the next, and a share
# of the region's radius.
_MARGIN = (1, 0.035)  # of ground around the outermost sites
_BAY = (7, 0.1)  # a wider gap between sites is left open at the edge of the region
_STRAIT = (12, 0.6)  # a wider gap than this makes an island
_SPARSE_BAY = 3  # times the steps in the thinnest part, if that is more
_SHORTEST_BORDER = 0.1  # of the distance between the two sites; less looks like a corner
_INSIDE_RADIUS = 0.98  # of the sites: the country around a city counts, a stray point does not
_LONE_STEP = 2.0**19


class Cells:
    def __init__(self, points: np.ndarray) -> None:
        self._diagram = diagram = Voronoi.of(points)
        self.site_of, self.sites = diagram.site_of, diagram.sites
        self._inner = np.flatnonzero(diagram.pairs[:, 1] >= 0)
        self._pairs = diagram.pairs[self._inner]
        self._gaps = np.linalg.norm(np.subtract(*self.sites[self._pairs.T]), axis=1)
        self._tree = _spanning_tree(self._pairs, self._gaps, len(self.sites))
        steps = self._gaps[self._tree] if len(self._tree) else [_LONE_STEP]
        self._usual_step, self._long_step = np.quantile(steps, (0.5, 0.99))
        offsets = self.sites - np.median(self.sites, axis=0)
        self._radius = np.quantile(np.hypot(*offsets.T), _INSIDE_RADIUS, method="lower")

    def touching(self) -> np.ndarray:
        """The pairs of sites whose cells are seen to share a border."""
        start, end = self._diagram.ends[self._inner].transpose(1, 0, 2)
        first, second = self.sites[self._pairs.T]
        length = np.linalg.norm(end - start, axis=1)
        wide = np.flatnonzero(length >= _SHORTEST_BORDER * self._gaps)
        start, along, length = start[wide], (end - start)[wide] / length[wide, None], length[wide]
        # The way from one site to the other must cross their border without leaving the ground.
        clear = _SHORTEST_BORDER * self._gaps[wide] / 2
        direct = np.einsum("ij,ij->i", first[wide] - start, along)
        gate = start + along * np.clip(direct, clear, length - clear)[:, None]
        ways = shapely.linestrings(np.stack([first[wide], gate, second[wide]], axis=1))
        return self._pairs[wide[shapely.contains(self._ground, ways)]]

    def outline(self, points: np.ndarray) -> shapely.Geometry:
        """Of the cells of the points at these positions."""
        diagram, own = self._diagram, np.unique(self.site_of[points])
        if not len(own):
            return shapely.Polygon()
        border, sites = shapely.multilinestrings(diagram.around(own)), self.sites[own]
        faces = shapely.polygonize([shapely.node(border)])
        parts = shapely.intersection(_holding(faces, sites), self._ground)
        # A cell may reach across a bay. Nobody lives on that scrap of the far shore.
        parts = _holding(parts, sites)
        whole = parts[0] if len(parts) == 1 else shapely.multipolygons(parts)
        return shapely.transform(whole, diagram.in_plane)

    def extent(self) -> shapely.Geometry:
        return shapely.transform(self._ground.envelope, self._diagram.in_plane)

    @cached_property
    def _ground(self) -> shapely.Geometry:
        """All that the rim of the sites encloses, with a margin, and with a neck to far ones."""
        strait, tree = self._length(_STRAIT), self._tree
        bay = min(max(self._length(_BAY), _SPARSE_BAY * self._long_step), strait)
        linked = self._gaps <= bay
        linked[tree] = self._gaps[tree] <= strait
        rim = self._pairs[linked & (self._diagram.spans[self._inner] > bay)]
        lone = np.setdiff1d(np.arange(len(self.sites)), self._pairs[linked])
        lines = shapely.linestrings(self.sites[np.vstack([rim, np.c_[lone, lone]])])
        banks = shapely.union_all(shapely.buffer(lines, self._length(_MARGIN), quad_segs=5))
        filled = shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(banks)))
        ground = shapely.union_all(filled)
        shapely.prepare(ground)
        return ground

    def _length(self, rule: tuple[float, float]) -> float:
        return float(max(rule[0] * self._usual_step, rule[1] * self._radius))


def _spanning_tree(pairs: np.ndarray, lengths: np.ndarray, n: int) -> np.ndarray:
    """Positions among the pairs."""
    order = np.argsort(lengths, kind="stable")
    ranks = csr_matrix((np.arange(1.0, len(order) + 1), tuple(pairs[order].T)), shape=(n, n))
    return order[minimum_spanning_tree(ranks).data.astype(int) - 1]


def _holding(shapes: shapely.Geometry | np.ndarray, sites: np.ndarray) -> np.ndarray:
    """The polygons among the shapes' parts that have one of the sites inside."""
    parts = shapely.get_parts(shapes)
    return parts[np.unique(shapely.STRtree(shapely.points(sites)).query(parts, "contains")[0])]

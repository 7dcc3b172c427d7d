"""The Voronoi diagram of points, as arrays."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import Delaunay

_STEPS = 2**20  # across the points. Closer than a step, two are too close to tell apart.
_FRAME = 8 * _STEPS * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])  # closes the outer cells
_LONE_EXTENT = 0.01


@dataclass(frozen=True, eq=False)
class Voronoi:
    """Each border between two cells is a row of the last three arrays."""

    sites: np.ndarray  # (s, 2): the distinct places, in steps from the origin
    site_of: np.ndarray  # for each point
    origin: np.ndarray
    step: float
    pairs: np.ndarray  # (b, 2): the site on each side; -1, in the second column, is the outside
    ends: np.ndarray  # (b, 2, 2)
    spans: np.ndarray  # (b,): the longest side of the two triangles that have the pair as a side

    @classmethod
    def of(cls, points: np.ndarray) -> Voronoi:
        origin = (points.min(axis=0) + points.max(axis=0)) / 2
        step = float(np.ptp(points, axis=0).max() or _LONE_EXTENT) / _STEPS
        steps = np.rint((points - origin) / step)
        distinct, site_of = np.unique(steps[:, 0] + 1j * steps[:, 1], return_inverse=True)
        sites = np.c_[distinct.real, distinct.imag]
        mesh = Delaunay(np.vstack([sites, _FRAME]))

        # Qhull leaves out a site that rounding hides behind another. They share a cell.
        stand_in = np.arange(len(sites))
        stand_in[mesh.coplanar[:, 0]] = mesh.coplanar[:, 2]
        used, site_of = np.unique(stand_in[site_of], return_inverse=True)
        number = np.full(len(mesh.points), -1)
        number[used] = np.arange(len(used))

        triangle, corner = np.nonzero(mesh.neighbors > np.arange(len(mesh.neighbors))[:, None])
        both = np.c_[triangle, mesh.neighbors[triangle, corner]]
        sides = number[mesh.simplices[triangle[:, None], (corner[:, None] + (1, 2)) % 3]]
        corners = mesh.points[mesh.simplices]
        longest = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2).max(axis=1)
        longest[(number[mesh.simplices] < 0).any(axis=1)] = np.inf
        pairs, ends = -np.sort(-sides, axis=1), _circumcentres(mesh)[both]
        return cls(sites[used], site_of, origin, step, pairs, ends, longest[both].max(axis=1))

    def around(self, sites: np.ndarray) -> np.ndarray:
        """The ends of the borders that have one of these sites on one side only."""
        borders, sides = np.unique(self._borders_of[sites].indices, return_counts=True)
        return self.ends[borders[sides == 1]]

    @cached_property
    def _borders_of(self) -> csr_matrix:
        border, side = np.nonzero(self.pairs >= 0)
        return csr_matrix((np.ones(len(border), bool), (self.pairs[border, side], border)))

    def in_plane(self, steps: np.ndarray) -> np.ndarray:
        return self.origin + self.step * steps


def _circumcentres(mesh: Delaunay) -> np.ndarray:
    """From Qhull's planes through the lifted corners: on a grid, triangles then share theirs."""
    planes = mesh.equations
    return -planes[:, :2] / (2 * mesh.paraboloid_scale * planes[:, 2:3])

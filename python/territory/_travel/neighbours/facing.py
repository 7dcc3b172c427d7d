"""Which places face each other, however far apart: those whose Voronoi cells touch."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix

from ..._geo.voronoi import Voronoi
from .stacks import Stacks

_MOST = 32  # sites that one is given to face: the nearest


class Facing:
    def __init__(self, plane: np.ndarray) -> None:
        diagram = Voronoi.of(plane)
        self._sites, self._site_of = diagram.sites, diagram.site_of
        self._outer = diagram.pairs[diagram.pairs[:, 1] < 0, 0]
        pairs = diagram.pairs[diagram.pairs[:, 1] >= 0].astype(np.int32)
        self._tails, self._heads = np.vstack([pairs, pairs[:, ::-1]]).T

    def areas(self) -> csr_matrix:
        """For each area, one at each site that faces its own.

        On straight lines, these hold each partner that Gabriel's rule allows, and for any other
        area one that obstructs it.
        """
        sites, arcs = self._sites, (self._tails, self._heads)
        touching = csr_matrix((np.ones(len(self._tails), bool), arcs), (len(sites),) * 2)
        for site in np.flatnonzero(np.diff(touching.indptr) > _MOST):
            row = np.arange(*touching.indptr[site : site + 2])
            gaps = np.linalg.norm(sites[touching.indices[row]] - sites[site], axis=1)
            touching.data[row[np.argsort(gaps)[_MOST:]]] = False
        touching.eliminate_zeros()
        stacks, facing = Stacks(self._site_of), touching[self._site_of]
        others = stacks.member(facing.indices, np.repeat(stacks.turns(), np.diff(facing.indptr)))
        return csr_matrix((facing.data, others, facing.indptr), (len(self._site_of),) * 2)

    def rim(self, piece: np.ndarray) -> np.ndarray:
        """The areas that face another piece and, against rounding, those that face them."""
        owner, on_rim = np.empty(len(self._sites), piece.dtype), np.zeros(len(self._sites), bool)
        owner[self._site_of] = piece
        on_rim[self._site_of[owner[self._site_of] != piece]] = True
        on_rim[self._outer] = True  # the globe goes on beyond the map
        on_rim[self._tails[owner[self._tails] != owner[self._heads]]] = True
        on_rim[self._heads[on_rim[self._tails]]] = True
        return np.flatnonzero(on_rim[self._site_of])

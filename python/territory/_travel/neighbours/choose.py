"""From the user's `neighbours` to one connected graph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..dense import DenseTimes
from ..times import Times
from .pairs import pieces_of, tidy
from .rules import gabriel, kruskal, spanning_tree

_RULES = ("auto", "gabriel", "kruskal", "borders")


@dataclass(frozen=True)
class Region:
    ids: Sequence[str]
    travel: Times
    blockwise: bool
    coordinates: np.ndarray | None
    geographic: bool

    def by_rule(self, rule: str, beta: float, gamma: int) -> np.ndarray:
        if self.blockwise:
            from .local import local_pairs

            place = (self.travel, self.coordinates, self.geographic)
            return tidy(local_pairs(*place, rule, beta, gamma))
        return gabriel(self._matrix) if rule == "gabriel" else kruskal(self._matrix, beta, gamma)

    def joined(self, pairs: np.ndarray) -> np.ndarray:
        """Ties every island to the rest by its shortest trip."""
        piece = pieces_of(pairs, len(self.ids))
        if not piece.any():
            return pairs
        bridges = self._bridges(pairs, piece)
        named = listing(f"{self.ids[u]!r} to {self.ids[v]!r}" for u, v in bridges)
        warn(
            f"The neighbours fall into {piece.max() + 1:,} pieces (islands), which were joined "
            f"by their shortest trips: {named}."
        )
        return tidy(np.vstack([pairs, bridges]))

    def _bridges(self, pairs: np.ndarray, piece: np.ndarray) -> np.ndarray:
        if self.blockwise:
            from .local import bridges

            return bridges(pairs, self.travel, self.coordinates, self.geographic)
        from scipy.cluster.hierarchy import DisjointSet  # slow to load, and seldom needed

        # The shortest trip out of any set of areas is on the spanning tree.
        tree = spanning_tree(self._matrix)
        tree = tree[np.argsort(self._matrix[tree[:, 0], tree[:, 1]], kind="stable")]
        islands = DisjointSet(range(piece.max() + 1))
        return np.array([pair for pair in tree if islands.merge(*piece[pair])])

    @property
    def _matrix(self) -> np.ndarray:
        assert isinstance(self.travel, DenseTimes)
        return self.travel.matrix


def rule_or_pairs(neighbours: Any, n: int, geometry: Any) -> str | np.ndarray:
    """Whatever can be settled without travel times."""
    if neighbours is None:
        neighbours = "auto"
    if not isinstance(neighbours, str):
        return _given_pairs(neighbours, n)
    if neighbours not in _RULES:
        raise InputError(f"neighbours must be pairs or one of {listing(_RULES)}: {neighbours!r}.")
    if neighbours == "auto":
        polygons = geometry is not None and geometry.geom_type.str.endswith("Polygon").all()
        neighbours = "borders" if polygons else "gabriel"
    if neighbours != "borders":
        return neighbours
    if geometry is None:
        raise InputError("Borders need polygons, and these areas have none. Use 'gabriel'.")
    from ..._geo.borders import border_pairs

    return tidy(border_pairs(geometry))


def _given_pairs(neighbours: Any, n: int) -> np.ndarray:
    expected = f"neighbours must be an (e, 2) array of positions from 0 to {n - 1:,}"
    try:
        pairs = np.array(neighbours if hasattr(neighbours, "shape") else list(neighbours))
    except (TypeError, ValueError):
        raise InputError(f"{expected}.") from None
    if pairs.size and (pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iuf"):
        raise InputError(f"{expected}, not {pairs.dtype} values of the shape {pairs.shape}.")
    pairs = pairs.reshape(-1, 2).astype(float)
    if len(bad := np.argwhere(~((pairs >= 0) & (pairs < n) & (pairs == np.floor(pairs))))):
        raise InputError(f"{expected}, but pair {bad[0, 0]:,} holds {pairs[tuple(bad[0])]:g}.")
    return tidy(pairs)

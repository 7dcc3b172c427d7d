"""Neighbours that a planner rules out: listed pairs, or all that cross a line on the map."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.spatial import KDTree

from ..._base.errors import InputError, warn
from ..._geo.space import cartesian
from ..._graphs import spanning_forest
from .pairs import pair_codes, pieces_of, unique_pairs

_WAYS_ROUND = 12  # nearest areas through which a piece that a line cut off may be joined again


def is_lines(barriers: Any) -> bool:
    listed = isinstance(barriers, list | tuple | np.ndarray) and len(barriers) > 0
    return hasattr(barriers[0] if listed else barriers, "geom_type")


def without_pairs(pairs: np.ndarray, barred: np.ndarray) -> np.ndarray:
    return _kept(pairs, np.isin(pair_codes(pairs), pair_codes(barred)))


def without_crossings(
    pairs: np.ndarray,
    lines: Any,
    coordinates: np.ndarray | None,
    geographic: bool,
    part: np.ndarray,
) -> np.ndarray:
    """`lines` are Shapely geometries in the areas' coordinates. No way leads out of a `part`."""
    if coordinates is None:
        raise InputError("Barriers on the map need areas with coordinates. List pairs instead.")
    kept = _kept(pairs, _cross(pairs, lines, coordinates))
    # A rule offers few pairs, so a line can cut off areas that have other ways out.
    piece = pieces_of(kept[part[kept[:, 0]] == part[kept[:, 1]]], len(coordinates))
    points = cartesian(coordinates, geographic=geographic)
    cut_off = np.flatnonzero(piece != np.bincount(piece).argmax())
    if piece.max() == part.max():
        return kept
    gaps, near = KDTree(points).query(points[cut_off], min(_WAYS_ROUND, len(points)))
    ways = np.c_[np.repeat(cut_off, near.shape[1]), near.ravel()][np.argsort(gaps, None, "stable")]
    first, second = ways.T
    ways = ways[(piece[first] != piece[second]) & (part[first] == part[second])]
    ways = ways[~_cross(ways, lines, coordinates)]
    return unique_pairs(kept, ways[spanning_forest(piece[ways], piece.max() + 1)])


def _kept(pairs: np.ndarray, barred: np.ndarray) -> np.ndarray:
    if not barred.any():
        warn("The barriers part no neighbours, so they have no effect.")
    return pairs[~barred]


def _cross(pairs: np.ndarray, lines: Any, coordinates: np.ndarray) -> np.ndarray:
    import shapely

    shapes = np.ravel(getattr(lines, "geometry", lines))
    # An area right on a line would otherwise be cut off from both sides.
    nudged = coordinates + 1e-9 * np.abs(coordinates).max() * np.array([1, 0.618])
    segments = shapely.linestrings(nudged[pairs].reshape(-1, 2, 2))
    crossing = np.zeros(len(pairs), bool)
    crossing[shapely.STRtree(segments).query(shapes, predicate="intersects")[1]] = True
    return crossing

"""From the user's `neighbours` to one connected graph."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..dense import DenseTimes
from ..times import Times
from .pairs import pieces_of, unique_pairs
from .rules import Survey, gabriel, kruskal
from .whole import WholeSurvey

RULES = ("auto", "gabriel", "kruskal", "borders", "visible")


def neighbour_pairs(
    graph: str | np.ndarray,
    times: Times,
    ids: Sequence[str],
    coordinates: np.ndarray | None,
    geographic: bool,
    beta: float,
    gamma: int,
    *,
    blocks: bool = False,
) -> np.ndarray:
    """The connected graph. With `blocks`, even a matrix in memory is only read in patches."""
    if times.n == 1:
        return np.empty((0, 2), np.int64)
    if not isinstance(graph, str):
        pairs, bridges = graph, np.empty((0, 2), np.int64)
    elif graph == "visible" and coordinates is not None:
        from .visible import visible_pairs

        pairs, bridges = visible_pairs(times, coordinates, geographic)
    else:
        survey = survey_of(times, coordinates, geographic, blocks)
        return kruskal(survey, beta, gamma) if graph == "kruskal" else gabriel(survey)
    if (piece := pieces_of(pairs, times.n)).any():
        apart = survey_of(times, coordinates, geographic, blocks).bridges(piece)
        bridges = np.vstack([apart, bridges])
    if len(bridges):
        warn(
            f"The neighbours fall into {len(bridges) + 1:,} pieces (islands), which were joined by "
            f"their shortest trips: {listing(f'{ids[u]!r} to {ids[v]!r}' for u, v in bridges)}."
        )
    return unique_pairs(pairs, bridges)


def survey_of(
    times: Times, coordinates: np.ndarray | None, geographic: bool, blocks: bool
) -> Survey:
    if isinstance(times, DenseTimes) and not blocks:
        return WholeSurvey(times.matrix)
    from .local import LocalSurvey

    return LocalSurvey(times, coordinates, geographic)


def rule_or_pairs(neighbours: Any, n: int, geometry: Any) -> str | np.ndarray:
    """Whatever can be settled without travel times."""
    if neighbours is None:
        neighbours = "auto"
    if not isinstance(neighbours, str):
        return given_pairs("neighbours", neighbours, n)
    if neighbours not in RULES:
        raise InputError(f"neighbours must be pairs or one of {listing(RULES)}: {neighbours!r}.")
    if neighbours in ("auto", "visible"):
        for_points = "gabriel" if neighbours == "auto" else neighbours
        neighbours = "borders" if polygon_share(geometry) > 0.5 else for_points
    if neighbours != "borders":
        return neighbours
    if geometry is None:
        raise InputError("Borders need polygons, and these areas have none. Use 'gabriel'.")
    from ..._geo.borders import border_pairs

    return unique_pairs(border_pairs(geometry))


def polygon_share(geometry: Any) -> float:
    return 0.0 if geometry is None else float(geometry.geom_type.str.endswith("Polygon").mean())


def given_pairs(name: str, neighbours: Any, n: int) -> np.ndarray:
    expected = f"{name} must be an (e, 2) array of positions from 0 to {n - 1:,}"
    try:
        pairs = np.array(neighbours if hasattr(neighbours, "shape") else list(neighbours))
    except (TypeError, ValueError):
        raise InputError(f"{expected}.") from None
    if pairs.size and (pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iuf"):
        raise InputError(f"{expected}, not {pairs.dtype} values of the shape {pairs.shape}.")
    pairs = pairs.reshape(-1, 2).astype(float)
    if len(bad := np.argwhere(~((pairs >= 0) & (pairs < n) & (pairs == np.floor(pairs))))):
        raise InputError(f"{expected}, but pair {bad[0, 0]:,} holds {pairs[tuple(bad[0])]:g}.")
    return unique_pairs(pairs)

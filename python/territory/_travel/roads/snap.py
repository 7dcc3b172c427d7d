"""Placing areas on the nearest road of the main network."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..._geo.space import cartesian
from ..gaps import Gaps
from ..on_map import ELSEWHERE_METRES, FAR_METRES, check_on_map, report_far
from ..stops import Stops
from .graph import from_arcs, main_part
from .nearest import SegmentIndex
from .network import Network
from .source import RoadTimes


def snapped_times(network: Network, areas: Stops, gaps: Gaps) -> RoadTimes:
    assert areas.coordinates is not None
    roads = _main_roads(network)
    nodes = cartesian(roads.places, geographic=areas.geographic)
    candidates = np.flatnonzero(roads.joinable | ~roads.joinable.any())
    finder = SegmentIndex(nodes[roads.tails[candidates]], nodes[roads.heads[candidates]])
    points = cartesian(areas.coordinates, geographic=areas.geographic)
    # Planar coordinates have no known unit, so they are judged as if the map were 20 km across.
    metres = 1 if areas.geographic else 20_000 / (np.ptp(nodes, axis=0).max() or 1)
    _check_map(finder, areas, metres, roads)
    found, shares, distances = finder.nearest(points)
    if areas.geographic:
        report_far(distances, areas.ids, roads.name, lenient=gaps.estimate)
    elif len(far := np.flatnonzero(distances * metres > FAR_METRES)):
        names = listing(f"{areas.ids[area]!r} ({distances[area]:,.6g} away)" for area in far)
        warn(f"Some areas are far from the roads of {roads.name}: {names}.")
    roads, stops = _split(roads, candidates[found], shares)
    source = RoadTimes(
        *_arcs(roads), stops, places=roads.places, legs=distances * roads.off_road_pace, gaps=gaps
    )
    source.backdrop = network.backdrop(areas.coordinates)
    return source


def _check_map(finder: SegmentIndex, areas: Stops, metres: float, roads: Network) -> None:
    assert areas.coordinates is not None
    sample = areas.coordinates[:: 1 + len(areas.ids) // 200]

    def away(coordinates: np.ndarray) -> np.ndarray:
        return finder.nearest(cartesian(coordinates, geographic=areas.geographic))[2] * metres

    distances = away(sample)
    if np.median(distances) <= ELSEWHERE_METRES:
        return
    if np.median(away(sample[:, ::-1])) <= ELSEWHERE_METRES:
        hint = "They would be with x and y (longitude and latitude) swapped: use --x and --y."
    else:
        hint = (
            f"The roads span {_extent(roads.places)}; the areas span {_extent(areas.coordinates)}. "
            "Use a map that covers the areas, in the same coordinate system."
        )
    if not areas.geographic:
        raise InputError(f"The areas are not on the map of {roads.name}. {hint}")
    check_on_map(distances, roads.name, hint)


def _extent(coordinates: np.ndarray) -> str:
    (left, bottom), (right, top) = coordinates.min(axis=0), coordinates.max(axis=0)
    return f"x {left:.7g} to {right:.7g}, y {bottom:.7g} to {top:.7g}"


def _arcs(roads: Network) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return (
        np.concatenate([roads.tails, roads.heads]),
        np.concatenate([roads.heads, roads.tails]),
        np.concatenate([roads.forward, roads.backward]),
    )


def _main_roads(network: Network) -> Network:
    """The strongly connected roads, each once: a stop on one of two twin arcs would miss one."""
    main = main_part(from_arcs(*_arcs(network), len(network.places)))
    usable = np.isfinite(np.minimum(network.forward, network.backward))
    usable &= network.tails != network.heads
    kept = np.flatnonzero(main[network.tails] & main[network.heads] & usable)
    if not len(kept):
        raise InputError(
            f"{network.name} has no roads on which a trip can go and return. Check its one-way "
            "rules, and that its lines share their end points."
        )
    if len(kept) < usable.sum() / 2:
        warn(
            f"The roads of {network.name} fall into pieces. Only the largest is used, which has "
            f"{len(kept) / usable.sum():.0%} of them. Roads join only where they share a point."
        )
    tails, heads = network.tails[kept], network.heads[kept]
    low, high = np.minimum(tails, heads), np.maximum(tails, heads)
    _, first, twin = np.unique(low * len(main) + high, return_index=True, return_inverse=True)
    costs = np.column_stack([network.forward[kept], network.backward[kept]])
    cheapest = np.full((len(first), 2), np.inf)
    np.minimum.at(cheapest, twin, np.where((tails == low)[:, None], costs, costs[:, ::-1]))
    return replace(
        network,
        tails=low[first],
        heads=high[first],
        forward=cheapest[:, 0],
        backward=cheapest[:, 1],
        joinable=network.joinable[kept[first]],
        speed=network.speed[kept[first]],
    )


def _split(roads: Network, segments: np.ndarray, shares: np.ndarray) -> tuple[Network, np.ndarray]:
    """Cuts each of `segments` at its share of the way. Gives the new roads and the cuts' nodes."""
    stops = np.where(shares < 0.5, roads.tails[segments], roads.heads[segments])
    inside = (shares > 1e-9) & (shares < 1 - 1e-9)
    cuts, which = np.unique(
        np.column_stack([segments, shares])[inside], axis=0, return_inverse=True
    )
    stops[inside] = len(roads.places) + which.ravel()
    cut, share = cuts[:, 0].astype(np.intp), cuts[:, 1]
    start, end = roads.places[roads.tails[cut]], roads.places[roads.heads[cut]]
    # List every segment's tail and cuts in order; each starts a piece that runs to the next.
    count = len(roads.tails)
    owner = np.append(np.arange(count), cut)
    order = np.argsort(owner, kind="stable")
    owner, begins = owner[order], np.append(np.zeros(count), share)[order]
    tails = np.append(roads.tails, len(roads.places) + np.arange(len(cut)))[order]
    last = owner != np.append(owner[1:], -1)
    part = np.where(last, 1, np.roll(begins, -1)) - begins
    pieces = replace(
        roads,
        places=np.concatenate([roads.places, start + share[:, None] * (end - start)]),
        tails=tails,
        heads=np.where(last, roads.heads[owner], np.roll(tails, -1)),
        forward=roads.forward[owner] * part,
        backward=roads.backward[owner] * part,
        joinable=roads.joinable[owner],
        speed=roads.speed[owner],
    )
    return pieces, stops

"""Placing areas on the nearest road of the main network."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._base.errors import InputError, warn
from ..._geo.space import cartesian
from .graph import from_arcs, main_part
from .local import without_through_traffic
from .nearest import SegmentIndex
from .network import Network


class Snapper:
    def __init__(self, roads: Network, geographic: bool) -> None:
        self.roads, self.geographic = roads, geographic
        nodes = cartesian(roads.places, geographic=geographic)
        # Planar coordinates have no known unit, so they are judged as if the map were 20 km across.
        self.metres = 1 if geographic else 20_000 / (np.ptp(nodes, axis=0).max() or 1)
        self._joinable = np.flatnonzero(roads.joinable | ~roads.joinable.any())
        self._index = SegmentIndex(
            nodes[roads.tails[self._joinable]], nodes[roads.heads[self._joinable]]
        )

    def metres_away(self, coordinates: np.ndarray) -> np.ndarray:
        return self._nearest(coordinates)[2] * self.metres

    def join(self, coordinates: np.ndarray) -> tuple[Network, np.ndarray, np.ndarray]:
        """The roads with a node nearest to each place, those nodes, and how far away they are."""
        found, shares, distances = self._nearest(coordinates)
        return *_split(self.roads, self._joinable[found], shares), distances

    def _nearest(self, coordinates: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self._index.nearest(cartesian(coordinates, geographic=self.geographic))


def main_roads(network: Network) -> Network:
    """The strongly connected roads, each once: a stop on one of two twin arcs would miss one."""
    costs = without_through_traffic(*network.arcs(), np.tile(network.local, 2)).reshape(2, -1)
    network = replace(network, forward=costs[0], backward=costs[1])
    main = main_part(from_arcs(*network.arcs(), len(network.places)))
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
        local=network.local[kept[first]],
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
        local=roads.local[owner],
        speed=roads.speed[owner],
    )
    return pieces, stops

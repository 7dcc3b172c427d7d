"""Roads on a map, as straight segments."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_BACKDROP_SEGMENTS = 150_000


@dataclass(frozen=True)
class Network:
    name: str  # for messages
    places: np.ndarray  # (nodes, 2), in the areas' coordinates
    tails: np.ndarray  # each segment's first node; a road's segments follow one another
    heads: np.ndarray
    forward: np.ndarray  # the cost from tail to head; infinite where that is forbidden
    backward: np.ndarray
    joinable: np.ndarray  # False where no trip can begin: ferries, tunnels, private roads
    local: np.ndarray  # True where through traffic is forbidden
    speed: np.ndarray  # in any unit: a crowded backdrop keeps the faster roads
    off_road_pace: float  # cost per metre, or per unit of planar coordinates

    def arcs(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The tails, heads and costs of both directions."""
        return (
            np.concatenate([self.tails, self.heads]),
            np.concatenate([self.heads, self.tails]),
            np.concatenate([self.forward, self.backward]),
        )

    def backdrop(self, coordinates: np.ndarray) -> np.ndarray:
        """The roads around `coordinates`, with a NaN row after each line."""
        low, high = coordinates.min(axis=0), coordinates.max(axis=0)
        margin = 0.1 * (high - low).max()
        near = ((self.places >= low - margin) & (self.places <= high + margin)).all(axis=1)
        shown = np.flatnonzero(near[self.tails] | near[self.heads])
        shown = np.sort(shown[np.argsort(-self.speed[shown], kind="stable")[:_BACKDROP_SEGMENTS]])
        tails, heads = self.tails[shown], self.heads[shown]
        ends = heads != np.append(tails[1:], -1)
        rows = np.stack([self.places[tails], self.places[heads], self.places[heads] * np.nan], 1)
        return rows[np.column_stack([np.ones_like(ends), ends, ends])]

"""BKNS-style recursive bisection by straight lines, after Butsch and others."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..._base.errors import InputError
from .race import Race


@dataclass(frozen=True)
class _Cut:
    order: np.ndarray  # the areas along the cut's direction
    position: int  # how many of them lie on the first side
    k: int  # how many territories that side gets
    excess: float  # that no later cut can remove


class Bisection:
    def __init__(self, race: Race, directions: int, balance_weight: float, backtracks: int) -> None:
        areas = race.problem.areas
        if areas.points is None:
            raise InputError(
                "bkns cuts the map by straight lines, so it needs coordinates. "
                "Give them, or use kated, kalocalloc or hess."
            )
        self._points, self._activity = areas.points, areas.activity
        self._race, self._bounds, self._clock = race, race.bounds, race.clock
        angles = np.pi * np.arange(directions) / directions
        self._directions = np.column_stack([np.cos(angles), np.sin(angles)])
        self._balance_weight, self._backtracks = balance_weight, backtracks

    def run(self) -> None:
        labels, k = np.empty(len(self._points), dtype=np.int64), self._race.problem.k
        territories, _ = self._divide(np.arange(len(labels)), k, self._backtracks)
        for label, areas in enumerate(territories):
            labels[areas] = label
        self._race.sketch(labels)
        self._race.offer(labels)

    def _divide(self, areas: np.ndarray, k: int, allowance: int) -> tuple[list[np.ndarray], float]:
        """k territories, and the activity by which they miss their bounds.

        Each side may use half of the backtracks left, so that a part which cannot be balanced
        leaves some for undoing the cut that made it.
        """
        activity = self._activity[areas]
        if k == 1:
            return [areas], self._bounds.excess(activity.sum(keepdims=True))
        if k == len(areas):
            return list(areas[:, None]), self._bounds.excess(activity)
        floor = self._backtracks - allowance
        best: list[np.ndarray] = []
        least = np.inf
        for cut in self._ranked_cuts(areas, k):
            if best:
                if cut.excess >= least:
                    continue
                if self._backtracks <= floor or self._clock.expired:
                    break
                self._backtracks -= 1
            territories, excess = [], 0.0
            sides = np.split(cut.order, [cut.position])
            for side, parts in zip(sides, (cut.k, k - cut.k), strict=True):
                divided, missed = self._divide(side, parts, (self._backtracks - floor) // 2)
                territories += divided
                excess += missed
            if excess < least:
                best, least = territories, excess
        return best, least

    def _ranked_cuts(self, areas: np.ndarray, k: int) -> list[_Cut]:
        xy = _flattened(self._points[areas])
        directions = self._directions
        if self._clock.expired:  # just finish, across the longer side
            directions = np.eye(2)[[np.ptp(xy, axis=0).argmax()]]
        orders = np.argsort(directions @ xy.T, axis=1, kind="stable")
        loads = np.cumsum(self._activity[areas][orders], axis=1)
        total = loads[0, -1]

        # In each direction and for each way to share out k: the cuts just short of and past it.
        choices = []
        for first in sorted({k // 2, k - k // 2}):
            share = total * first / k
            short = (loads <= share).sum(axis=1) if total else len(areas) * first // k
            for step in (0, 1):
                position = np.clip(short + step, first, len(areas) - (k - first))
                choices.append(np.broadcast_arrays(np.arange(len(orders)), position, first))
        rows, positions, firsts = np.unique(np.hstack(choices), axis=1)

        parts = np.stack([firsts, k - firsts])
        first_loads = loads[rows, positions - 1]
        means = np.stack([first_loads, total - first_loads]) / parts
        excess = (np.abs(self._bounds.overstep(means)) * parts).sum(axis=0)
        imbalance = np.abs(means - total / k).max(axis=0)
        sprawl = _sprawl(xy[orders], rows, positions, parts)
        weight = self._balance_weight
        room = max(self._bounds.upper - total / k, imbalance.max())
        rank = weight * imbalance / (room or 1) + (1 - weight) * _rescaled(sprawl)
        return [
            _Cut(areas[orders[rows[i]]], positions[i], firsts[i], excess[i])
            for i in np.lexsort([rank, excess])
        ]


def _flattened(points: np.ndarray) -> np.ndarray:
    """Centred plane coordinates. Points on the sphere are seen from above their middle."""
    middle = points.mean(axis=0)
    if len(middle) == 2:
        return points - middle
    lon, lat = np.arctan2(middle[1], middle[0]), np.arctan2(middle[2], np.hypot(*middle[:2]))
    east = [-np.sin(lon), np.cos(lon), 0]
    north = [-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)]
    return (points - middle) @ np.transpose([east, north])


def _sprawl(
    ordered: np.ndarray, rows: np.ndarray, positions: np.ndarray, parts: np.ndarray
) -> np.ndarray:
    """An estimate of each cut's summed distances, from both sides' moments of inertia.

    m areas within radius r, in p territories, hold m² / p pairs about r / √p apart.
    """
    x, y = np.moveaxis(ordered, 2, 0)
    running = np.cumsum([np.ones_like(x), x, y, x * x + y * y], axis=2)
    first = running[:, rows, positions - 1]
    count, x, y, squares = np.stack([first, running[:, rows, -1] - first], axis=1)
    radius = np.sqrt(np.maximum(squares / count - (x * x + y * y) / count**2, 0))
    return (count**2 * radius / parts**1.5).sum(axis=0)


def _rescaled(values: np.ndarray) -> np.ndarray:
    return (values - values.min()) / (np.ptp(values) or 1)

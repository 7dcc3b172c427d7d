"""The allocation step: areas to given centres, minimising the sum of activity × time².

The relaxation has one price a centre, and sends each area where time² + price is least. So prices
choose the few candidates that the solver sees, prove that no other was needed, and carry over to
the next centres as a warm start.
"""

from __future__ import annotations

import numpy as np

from ..._base.clock import Clock
from .highs import solve_integer, solve_linear
from .load_range import LoadRange
from .moves import Moves, elastic
from .prices import estimate_prices

_ROUNDING_TRIES = 12
_FIRST_MOVES_A_CENTRE = 12


class Allocation:
    """`labels` is always an allocation; `relax`, `balance` and `optimise` refine it, in turn."""

    def __init__(
        self,
        activity: np.ndarray,
        times: np.ndarray,
        centres: np.ndarray,
        bounds: LoadRange,
        prices: np.ndarray | None = None,
    ) -> None:
        """`times` holds a row for each area and a column for each centre."""
        self.centres, self._k = centres, len(centres)
        squares = times.astype(float) ** 2
        self.labels = squares.argmin(axis=1)
        self.labels[centres] = np.arange(self._k)
        # Areas without activity stay at their nearest centre, and centres at themselves.
        self._free = np.setdiff1d(np.flatnonzero(activity), centres)
        self._activity, self._bounds = activity, bounds
        # HiGHS's tolerances are absolute, so typical weights and costs are brought to 1.
        self._unit = float(activity[self._free].mean()) if len(self._free) else 1.0
        self._scale = max(squares.min(axis=1).mean(), squares.max() * 1e-8) or 1.0
        self._weights = activity[self._free] / self._unit
        self._squares = squares[self._free] / self._scale
        self._lower = (bounds.lower - activity[centres]) / self._unit
        self._upper = (bounds.upper - activity[centres]) / self._unit
        self._prices = np.zeros(self._k) if prices is None else prices / self._scale
        self._split = np.empty(0, dtype=int)
        self._fits = True  # False once the relaxation shows that the bounds cannot be met

    @property
    def prices(self) -> np.ndarray:
        return self._prices * self._scale

    def relax(self, clock: Clock) -> None:
        """Solves the linear program, and gives a split area to the centre with most of it."""
        if len(self._free):
            self._prices = estimate_prices(
                self._weights, self._squares, self._lower, self._upper, self._prices, clock
            )
        self._fits = self._relax(self._lower, self._upper, clock)

    def balance(self, bounds: LoadRange, clock: Clock) -> None:
        """Draws in the bounds that rounding broke, and relaxes again, until `bounds` are met."""
        prices, lower, upper = self._prices, self._lower.copy(), self._upper.copy()
        best, least = self.labels.copy(), bounds.excess(self._loads())
        for _ in range(_ROUNDING_TRIES):
            if least == 0 or not self._fits or not len(self._split):
                break
            overstep = bounds.overstep(self._loads()) / self._unit
            margin = np.zeros(self._k)
            split = self._split
            np.maximum.at(margin, self.labels[self._free[split]], self._weights[split] / 2)
            step = np.minimum(np.maximum(np.abs(overstep), margin), (upper - lower) / 2)
            if not step[overstep != 0].any():
                break
            upper -= step * (overstep > 0)
            lower += step * (overstep < 0)
            if not self._relax(lower, upper, clock):
                break
            if bounds.excess(self._loads()) < least:
                best, least = self.labels.copy(), bounds.excess(self._loads())
        self.labels, self._prices = best, prices

    def optimise(self, gap: float, clock: Clock) -> None:
        """Solves the integer program, over ever more moves until those left out cannot matter."""
        if not self._fits or not len(self._free) or self._k == 1:
            return
        priced = self._squares + self._prices
        origin, least = priced.argmin(axis=1), priced.min(axis=1)
        # Any allocation costs at least `bound` plus the regrets of its moves.
        binding = np.where(self._prices > 0, self._upper, self._lower)
        bound = self._weights @ least - self._prices @ binding
        regrets = self._weights[:, None] * (priced - least[:, None])
        reach, count = -np.inf, _FIRST_MOVES_A_CENTRE * self._k
        while not clock.expired:
            cost = self._cost()
            needed = min(cost * (1 - gap) - bound if np.isfinite(cost) else cost, regrets.max())
            if (needed <= 0 and np.isfinite(cost)) or needed <= reach:
                return
            last = min(len(origin) + count, regrets.size - 1)
            reach = min(needed, np.partition(regrets, last, axis=None)[last])
            self._improve(origin, regrets <= reach, gap, clock)
            count *= 4

    def _improve(
        self,
        origin: np.ndarray,
        candidates: np.ndarray,
        gap: float,
        clock: Clock,
    ) -> None:
        before, cost = self.labels[self._free], self._cost()
        candidates[np.arange(len(origin)), before] = True
        moves = Moves(origin, candidates)
        if not len(moves.areas):
            return
        program = moves.program(self._weights, self._squares, self._lower, self._upper)
        start = moves.values(before) if np.isfinite(cost) else None
        values = solve_integer(program, start, gap, clock)
        if values is not None:
            self.labels[self._free] = moves.labels(values)
            if self._cost() > cost:  # a bound was broken within HiGHS's tolerance
                self.labels[self._free] = before

    def _relax(self, lower: np.ndarray, upper: np.ndarray, clock: Clock) -> bool:
        """Column generation. Returns whether an optimum within the bounds was reached."""
        if not len(self._free):
            return False
        priced = self._squares + self._prices
        rows, width = np.arange(len(priced)), 2
        candidates = _least_in_rows(priced, width)
        penalty = 2 * self._k * float(self._squares.max()) + 1  # above any chain of moves
        while not clock.expired:
            moves = Moves(priced.argmin(axis=1), candidates)
            program = moves.program(self._weights, self._squares, lower, upper)
            solution = solve_linear(elastic(program, self._k, penalty), clock)
            if solution is None:
                break
            values, slack = np.split(solution[0], [len(moves.areas)])
            self.labels[self._free] = moves.labels(values)
            self._split = moves.split_areas(values)
            if slack.sum() > 1e-6:
                if width >= self._k:
                    break
                width *= 2
                candidates |= _least_in_rows(priced, width)
                continue
            self._prices = -solution[1][: self._k]
            priced = self._squares + self._prices
            cheapest = priced.argmin(axis=1)
            offered = np.where(candidates, priced, np.inf).min(axis=1)
            if (offered <= priced[rows, cheapest] + 1e-7).all():
                return True
            candidates[rows, cheapest] = True
        return False

    def _loads(self) -> np.ndarray:
        return np.bincount(self.labels, self._activity, self._k)

    def _cost(self) -> float:
        if self._bounds.excess(self._loads()):
            return np.inf
        chosen = self._squares[np.arange(len(self._free)), self.labels[self._free]]
        return float(self._weights @ chosen)


def _least_in_rows(values: np.ndarray, count: int) -> np.ndarray:
    last = min(count, values.shape[1]) - 1
    return values <= np.partition(values, last, axis=1)[:, [last]]

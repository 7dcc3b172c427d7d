"""The problem to solve, checked once and then read-only."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError, listing, warn
from .._travel.dense import DenseTimes
from .._travel.neighbours.choose import Region, rule_or_pairs
from . import checks, proofs
from .bounds import Bounds
from .names import cell_names, in_order, positions, team_names
from .team import Territory, base_areas, team_of
from .travel import needs_blocks, source_of

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from .._io.area_table import AreaTable
    from .._travel.times import Times


class Instance:
    """Areas with their activity and travel times, and what a plan for them has to meet.

    Raises `InputError` for bad input, and where it can prove that no plan is feasible.

    Args:
        activity: A number for each area, or a row for each with a column per measure.
        k: How many territories. `territories` or `current` can say that instead.
        times: An (n, n) matrix. Both directions are averaged. Default: straight lines.
        coordinates: (n, 2): longitude and latitude if `geographic`, else x and y.
        neighbours: "auto", "gabriel", "kruskal" (with `beta` and `gamma`), or pairs of positions.
        ids: The areas' names. Default: their positions.
        epsilon: The allowed imbalance: one, or one per measure.
        balance: "upper" bounds the loads from above, "both" also from below.
        territories: Their names, or `Territory` objects with shares, bounds and bases.
        base_weight: What a base adds to its area's weight. Default: a quarter of a territory.
        locked: For each area the territory that it must be in, or None.
        current: For each area its territory today, or None if it is new.
        max_moved: The share of the first measure that may leave its `current` territory.
        objective: "pairs" counts each pair once, "weighted" by the product of its activities.
        blocks: Whether to do without the whole matrix. Default: when it is too large.
    """

    def __init__(
        self,
        activity: ArrayLike,
        k: int | None = None,
        *,
        times: ArrayLike | Times | None = None,
        coordinates: ArrayLike | None = None,
        geographic: bool = False,
        neighbours: str | ArrayLike = "auto",
        ids: Sequence[Any] | None = None,
        epsilon: float | Sequence[float] = 0.05,
        balance: str = "upper",
        beta: float = 5,
        gamma: int = 20,
        territories: Sequence[Territory | str] | None = None,
        base_weight: float | None = None,
        locked: Sequence[Any] | np.ndarray | None = None,
        current: Sequence[Any] | np.ndarray | None = None,
        max_moved: float | None = None,
        objective: str = "pairs",
        blocks: bool | None = None,
        _areas: AreaTable | None = None,
    ) -> None:
        self._areas = _areas
        self._set_areas(activity, ids, coordinates, geographic)
        self.balance = checks.choice("balance", balance, ("upper", "both"))
        self.objective = checks.choice("objective", objective, ("pairs", "weighted"))
        beta, gamma = checks.number("beta", beta), checks.count("gamma", gamma)
        self._set_team(k, territories, locked, current)
        self._set_bounds(epsilon)
        self._set_bases(base_weight)
        self._set_budget(max_moved)
        proofs.check_loads(self)
        proofs.check_budget(self)

        # Routing is the slow step, so whatever can fail without it has been checked above.
        graph = rule_or_pairs(neighbours, self.n, _areas and _areas.geometry)
        source = source_of(times, self.coordinates, self.geographic, self.ids)
        self._blockwise = needs_blocks(source, blocks)
        if self._blockwise:
            from .._large.limits import check_size

            check_size(self.n, self.k)
        self._travel = source if self._blockwise else DenseTimes.of(source, self.ids)
        region = Region(self.ids, self._travel, self._blockwise, self.coordinates, self.geographic)
        pairs = region.by_rule(graph, beta, gamma) if isinstance(graph, str) else graph
        self.neighbours = region.joined(pairs)
        proofs.check_links(self)
        for array in (self.activity, self.coordinates, self.neighbours):
            if array is not None:
                array.flags.writeable = False

    @property
    def times(self) -> np.ndarray:
        """The whole matrix: symmetric, with a zero diagonal, and read-only."""
        if not isinstance(self._travel, DenseTimes):
            raise InputError(
                f"These {self.n:,} areas are solved in blocks, without a whole matrix. "
                "Give blocks=False to have one."
            )
        return self._travel.matrix

    def __repr__(self) -> str:
        return f"<Instance: {self.n:,} areas, {self.k:,} territories>"

    @property
    def _controls(self) -> list[str]:
        """Those in use, for the methods that have to refuse them."""
        used = {
            "several measures": self._measures.shape[1] > 1,
            "shares": len({each.share for each in self._team}) > 1,
            "min and max": not np.isnan([self._bounds.min, self._bounds.max]).all(),
            "home bases": (self._bases >= 0).any(),
            "locks": (self._locked >= 0).sum() > (self._bases >= 0).sum(),
            "a current plan": self._current is not None,
            "the weighted objective": self.objective == "weighted",
        }
        return [control for control, in_use in used.items() if in_use]

    @property
    def _notes(self) -> list[str]:
        notes = [f"{self.n:,} areas are solved in blocks, without the whole matrix."]
        notes *= self._blockwise
        if self._current is not None:
            leaving = in_order(set(self._today) - set(self.names))
            joining = in_order(set(self.names) - set(self._today))
            notes += [f"Leaving: {listing(leaving)}. Their areas count as moved."] * bool(leaving)
            notes += [f"Joining: {listing(joining)}."] * bool(joining)
        return notes

    def _with_budget(self, max_moved: float | None) -> Instance:
        other = copy.copy(self)
        other._set_budget(max_moved)
        return other

    def _set_areas(self, activity: Any, ids: Any, coordinates: Any, geographic: bool) -> None:
        self.activity = checks.activity_array(activity)
        self.n = len(self.activity)
        self.ids = checks.area_ids(ids, self.n)
        self._measures = self.activity.reshape(self.n, -1)
        m = self._measures.shape[1]
        usual = ["activity"] if m == 1 else [f"activity_{at + 1}" for at in range(m)]
        names = self._areas.measure_names if self._areas else getattr(activity, "columns", usual)
        self._measure_names = tuple(map(str, names))
        checks.check_measures(self._measures, self._measure_names, self.ids)
        self.geographic = bool(geographic)
        self.coordinates = None
        if coordinates is not None:
            self.coordinates = checks.coordinate_array(coordinates, self.geographic, self.ids)

    def _set_team(self, k: int | None, territories: Any, locked: Any, current: Any) -> None:
        k = None if k is None else checks.count("k", k)
        team = () if territories is None else team_of(territories, k)
        known = [each.name for each in team]
        pins = [] if locked is None else cell_names("locked", locked, self.n, known)
        self._today = [] if current is None else cell_names("current", current, self.n, known)
        if current is not None and not any(self._today):
            raise InputError("current is empty for every area. Fill it in, or leave it out.")
        if (wanted := len(team) or k or 0) > self.n:
            raise InputError(
                f"{wanted:,} territories cannot be made of {self.n:,} areas, as none may be "
                f"empty. Use a k of at most {self.n:,}."
            )
        self._team = team or tuple(map(Territory, team_names(k, pins, self._today)))
        self._named = bool(team or any(pins) or self._today)
        self.names = tuple(each.name for each in self._team)
        self.k = len(self.names)
        self._locked = positions(pins or [""] * self.n, self.names)
        if unknown := [at for at, pin in enumerate(pins) if pin and self._locked[at] < 0]:
            raise InputError(
                f"These locks name no territory: "
                f"{listing(f'{pins[at]!r} in area {self.ids[at]!r}' for at in unknown)}. "
                f"The territories are {listing(map(repr, self.names), 20)}."
            )
        self._current = positions(self._today, self.names) if self._today else None
        if self._current is not None and self._current.max() < 0:
            warn(
                f"None of the current territories ({listing(in_order(self._today))}) is among "
                f"the new ones ({listing(self.names)}), so every area counts as moved."
            )

    def _set_bounds(self, epsilon: Any) -> None:
        given = checks.per_measure("epsilon", epsilon, self._measures.shape[1])
        each = [checks.number("epsilon", value, most=1e9) for value in given]
        self.epsilon = each[0] if len(set(each)) == 1 else tuple(each)
        self._bounds = Bounds(self._measures, self._team, np.array(each), self.balance == "both")
        self._lower, self._target = self._bounds.lower, self._bounds.target
        self._upper = np.minimum(self._bounds.upper, np.finfo(np.float32).max)

    def _set_bases(self, weight: float | None) -> None:
        self._bases = base_areas(self._team, self.ids, self.coordinates, self.geographic)
        weighted = self.objective == "weighted"
        self._mass = self._measures[:, 0].copy() if weighted else np.ones(self.n)
        if weight is None:
            weight = self._mass.sum() / (4 * self.k)
        elif self._bases.max() < 0:
            raise InputError("base_weight has no effect, as no territory has a base. Drop it.")
        weight = checks.number("base_weight", weight, most=1e24)
        for territory in np.flatnonzero(self._bases >= 0):
            area = self._bases[territory]
            if (owner := self._locked[area]) not in (-1, territory):
                claim = "the base of" if self._bases[owner] == area else "locked to"
                raise InputError(
                    f"Area {self.ids[area]!r} is the base of {self.names[territory]!r}, but also "
                    f"{claim} {self.names[owner]!r}. Move one of them to a neighbouring area."
                )
            self._locked[area] = territory
            self._mass[area] += weight

    def _set_budget(self, max_moved: float | None) -> None:
        """The areas of a territory that is given up have moved before the search begins."""
        first = self._measures[:, 0]
        self._stake = first.copy() if first.any() else np.ones(self.n)
        self._orphans = np.zeros(self.n, bool)
        if self._current is not None:
            self._orphans = (self._current < 0) & np.array([bool(name) for name in self._today])
        self.max_moved, self._move_budget = None, math.inf
        if max_moved is not None:
            if self._current is None:
                raise InputError("max_moved needs current, the plan that areas would move from.")
            self.max_moved = checks.number("max_moved (a share: 0.1 is 10%)", max_moved, most=1)
            spent = self._stake[self._orphans].sum()
            self._move_budget = max(float(self.max_moved * self._stake.sum() - spent), 0.0)

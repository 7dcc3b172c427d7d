"""Loads that no plan can meet."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

import numpy as np

from ..._base.errors import InputError, listing
from ..._base.wording import amount, apart, either, rounded_up
from ..bounds import are_whole, exceeds, least_epsilon
from ..labels import totals
from ..problem import Problem


def check_loads(problem: Problem) -> None:
    for measure in range(problem.areas.measures.shape[1]):
        _Measure(problem, measure).check()
    free = np.count_nonzero(problem.rules.locked < 0)
    bare = np.setdiff1d(np.arange(problem.k), problem.rules.locked)
    if len(bare) > free:
        raise InputError(
            f"The locks leave {free:,} free areas for {len(bare):,} territories that have none "
            f"({listing(repr(problem.team.names[t]) for t in bare)}). "
            f"Unlock at least {len(bare) - free:,}."
        )


class _Measure:
    def __init__(self, problem: Problem, measure: int) -> None:
        self._problem, self._measure = problem, measure
        self._name = problem.areas.measure_names[measure]
        self._values = problem.areas.measures[:, measure]
        self._lower = problem.team.bounds.lower[:, measure]
        self._upper = problem.team.bounds.upper[:, measure]
        self._total = math.fsum(self._values.tolist())
        self._locked = totals(problem.rules.locked, self._values, problem.k)

    def check(self) -> None:
        self._crossed_bounds()
        self._sums()
        self._heavy_locks()
        self._heavy_areas()
        self._heavy_groups()
        self._starved_by_locks()

    def _crossed_bounds(self) -> None:
        if len(crossed := np.flatnonzero(exceeds(self._lower, self._upper))):
            t = crossed[0]
            least, most = apart(self._lower[t], self._upper[t])
            raise self._error(
                f"{self._problem.team.names[t]!r} must hold at least {least} {self._name}, but at "
                f"most {most}",
                lambda lower, upper: lower[t] <= upper[t],
                "change its share, min or max",
            )

    def _sums(self) -> None:
        if exceeds(self._total, room := self._upper.sum()):
            most, total = apart(room, self._total)
            if self._measure == 0 and self._problem.team.bounds.first_is_hours:
                raise InputError(
                    f"The visits alone take {total} hours a week, and the team may work {most}. "
                    "Allow longer weeks, or add people: --hours without -k finds how many."
                )
            raise self._error(
                f"The territories may hold {most} {self._name} together, but there is {total}",
                lambda _, upper: upper.sum() >= self._total,
                f"raise the max values by {rounded_up(self._total - room)} in all",
            )
        if exceeds(need := self._lower.sum(), self._total):
            least, total = apart(need, self._total)
            raise self._error(
                f"The territories must hold {least} {self._name} together, "
                f"but there is only {total}",
                lambda lower, _: lower.sum() <= self._total,
                f"lower the min values by {rounded_up(need - self._total)} in all",
            )

    def _heavy_locks(self) -> None:
        if len(heavy := np.flatnonzero(exceeds(self._locked, self._upper))):
            t = heavy[0]
            areas = self._heaviest_first(self._problem.rules.locked == t)
            surplus = self._locked[t] - self._upper[t]
            fewest = areas[: np.searchsorted(self._values[areas].cumsum(), surplus) + 1]
            held, most = apart(self._locked[t], self._upper[t])
            raise self._error(
                f"The areas locked to {self._problem.team.names[t]!r} ({self._ids(areas)}) hold "
                f"{held} {self._name}, but it may hold at most {most}",
                lambda _, upper: (upper >= self._locked)[heavy].all(),
                f"unlock {self._ids(fewest)}",
                f"give it a max of {rounded_up(self._locked[t])}",
            )

    def _heavy_areas(self) -> None:
        free = self._problem.rules.locked < 0
        room = (self._upper - self._locked).max()
        too_heavy = exceeds(self._values, room + 1e-12 * self._total)
        if len(areas := self._heaviest_first(free & too_heavy)):
            heaviest = self._values[areas[0]]
            held, most = apart(heaviest, room)
            others = f". So do {self._ids(areas[1:])}" if len(areas) > 1 else ""
            raise self._error(
                f"Area {self._ids(areas[:1])} has {held} {self._name}, which exceeds the {most} "
                f"that any territory has room for{others}",
                lambda _, upper: (upper - self._locked).max() >= heaviest,
                *self._fewer_territories(heaviest),
                "split the area",
            )

    def _heavy_groups(self) -> None:
        if (groups := self._problem.rules.groups) is None:
            return
        loads = totals(groups.of_area, self._values, len(groups.names))
        if exceeds(heaviest := loads.max(), self._upper.max()):
            held, most = apart(heaviest, self._upper.max())
            areas = self._heaviest_first(groups.of_area == loads.argmax())
            raise self._error(
                f"The group {groups.names[loads.argmax()]!r} ({self._ids(areas)}) must stay "
                f"together and has {held} {self._name}, but no territory may hold more than {most}",
                lambda _, upper: upper.max() >= heaviest,
                *self._fewer_territories(heaviest),
                "split the group",
            )

    def _starved_by_locks(self) -> None:
        if exceeds(need := np.maximum(self._lower, self._locked).sum(), self._total):
            short = np.flatnonzero(self._lower > self._locked)
            rich = (self._locked > self._lower)[self._problem.rules.locked]
            raise self._error(
                f"The locks leave {amount(need - self._total)} {self._name} too little to fill "
                f"{listing(repr(self._problem.team.names[t]) for t in short)}",
                lambda lower, _: np.maximum(lower, self._locked).sum() <= self._total,
                "unlock that much among "
                + self._ids(self._heaviest_first(rich & (self._problem.rules.locked >= 0))),
            )

    def _fewer_territories(self, heaviest: float) -> list[str]:
        problem, bounds = self._problem, self._problem.team.bounds
        if problem.team.named:
            return []
        mean = self._total / np.arange(1, problem.k)
        mean = np.ceil(mean) if are_whole(self._values) else mean
        fits = ~exceeds(heaviest, (1 + bounds.epsilon[self._measure]) * mean)
        return [f"use a k of at most {fits.sum()}"] if fits.any() else []

    def _error(
        self, reason: str, enough: Callable[[np.ndarray, np.ndarray], object], *ways: str
    ) -> InputError:
        """Adds the least epsilon whose lower and upper bounds are `enough`, if there is one."""

        def works(epsilon: float) -> object:
            lower, upper = self._problem.team.bounds.at(epsilon)
            return enough(lower[:, self._measure], upper[:, self._measure])

        if epsilon := least_epsilon(works):
            ways = (f"raise epsilon to {rounded_up(epsilon)}", *ways)
        return InputError(f"{reason}. {either(ways)}")

    def _heaviest_first(self, chosen: np.ndarray) -> np.ndarray:
        areas = np.flatnonzero(chosen)
        return areas[np.argsort(-self._values[areas], kind="stable")]

    def _ids(self, areas: Iterable[int]) -> str:
        return listing(repr(self._problem.areas.ids[area]) for area in areas)

"""Which part of the map each territory serves: k is shared out by workload."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from ..bounds import Bounds, exceeds
from ..labels import commonest, members_of, totals
from ..problem import Problem

_INFEASIBLE = 2  # SciPy's status
_SECONDS = 2.0  # for a program that takes milliseconds unless hundreds of shares differ


class ShareOut:
    """Territories with the same bounds and ties are one kind, and only their numbers matter."""

    def __init__(self, problem: Problem) -> None:
        parts, team, locked = problem.rules.parts, problem.team, problem.rules.locked
        assert parts is not None
        self._problem, self._parts, self._bounds = problem, parts, team.bounds
        self.workloads = totals(parts.of_area, problem.areas.measures, parts.count)
        tied = commonest(locked, parts.of_area, np.ones(problem.n), problem.k)
        wanted = np.array([member.within or "" for member in team.members])
        traits = np.c_[
            team.bounds.lower, team.bounds.upper, team.bounds.target, tied,
            np.unique(wanted, return_inverse=True)[1],
        ]  # fmt: skip
        _, self._model, kind = np.unique(traits, axis=0, return_index=True, return_inverse=True)
        self._kind = kind.ravel()
        tied, wanted = tied[self._model, None], wanted[self._model, None]
        by_value = (wanted == "") | (wanted == np.array(parts.values))
        self.allowed = np.where(tied >= 0, tied == np.arange(parts.count), by_value)

    def choose(self, plan: np.ndarray | None = None) -> np.ndarray:
        """Each territory's part: as in `plan`, or today, if the workloads allow that."""
        wished = self.wishes(plan)
        if self.serves_every_part(wished) and not self.misfits(wished).any():
            return wished
        numbers = self._numbers(self._bounds.lower, self._bounds.upper)
        return self.by_workload(wished) if numbers is None else self._placed(numbers, wished)

    def by_workload(self, wished: np.ndarray) -> np.ndarray:
        """Whether or not the bounds can then be met."""
        numbers = self._numbers(0 * self._bounds.lower, np.inf + self._bounds.upper)
        return np.maximum(wished, 0) if numbers is None else self._placed(numbers, wished)

    def wishes(self, plan: np.ndarray | None) -> np.ndarray:
        """The part that holds most of each territory, else the one with its base, else -1."""
        problem, of_area = self._problem, self._parts.of_area
        at_base = np.where(problem.team.bases >= 0, of_area[problem.team.bases], -1)
        if plan is None and (plan := problem.rules.current) is None:
            return at_base
        most = commonest(plan, of_area, problem.rules.move_cost, problem.k)
        return np.where(most >= 0, most, at_base)

    def serves_every_part(self, part: np.ndarray) -> bool:
        allowed = part.min() >= 0 and self.allowed[self._kind, part].all()
        return bool(allowed and len(np.unique(part)) == self._parts.count)

    def misfits(self, part: np.ndarray) -> np.ndarray:
        """For each part, whether the territories that `part` gives it cannot hold its workload."""
        count = self._parts.count
        least = totals(part, self._bounds.lower, count)
        most = totals(part, self._bounds.upper, count)
        unfit = exceeds(self.workloads, most) | exceeds(least, self.workloads)
        return unfit.any(axis=1)

    def is_impossible(self, lower: np.ndarray, upper: np.ndarray) -> bool:
        return bool(self._solve(lower, upper).status == _INFEASIBLE)

    def _numbers(self, lower: np.ndarray, upper: np.ndarray) -> np.ndarray | None:
        """(kinds, parts): how many of each kind serve each part."""
        if (found := self._solve(lower, upper).x) is None:
            return None
        numbers = np.zeros(self.allowed.shape, int)
        numbers[self.allowed] = found[: self.allowed.sum()].round()
        return numbers

    def _solve(self, lower: np.ndarray, upper: np.ndarray) -> Any:
        """A number for each allowed kind and part, then each part's gap to its workload."""
        from scipy.optimize import milp  # slow to load, and seldom needed

        kinds, parts = np.nonzero(self.allowed)
        count, columns = self._parts.count, np.arange(len(kinds))
        unit = np.maximum(self.workloads.sum(axis=0) / self._problem.k, 1e-300)
        loads, gaps = self.workloads / unit, sparse.identity(count)

        def per_part(values: np.ndarray, beside: int = 0) -> sparse.spmatrix:
            own = (values[self._model[kinds]], (parts, columns))
            return sparse.hstack([sparse.csr_matrix(own, (count, len(kinds))), beside * gaps])

        sizes, target = np.bincount(self._kind), self._bounds.target[:, 0] / unit[0]
        per_kind = (np.ones(len(kinds)), (kinds, columns))
        rows = [
            (sparse.csr_matrix(per_kind, (len(sizes), len(kinds) + count)), sizes, sizes),
            (per_part(np.ones(self._problem.k)), 1, np.bincount(self._parts.of_area)),
            (per_part(target, beside=-1), -np.inf, loads[:, 0]),
            (per_part(target, beside=1), loads[:, 0], np.inf),
        ]
        for m, load in enumerate(loads.T):
            room = np.minimum(upper[:, m], self.workloads[:, m].sum()) / unit[m]
            rows += [(per_part(room), load, np.inf), (per_part(lower[:, m] / unit[m]), 0, load)]
        return milp(
            np.r_[np.zeros(len(kinds)), 1 / np.maximum(loads[:, 0], 1)],
            integrality=np.r_[np.ones(len(kinds)), np.zeros(count)],
            constraints=rows,
            options={"time_limit": _SECONDS, "mip_rel_gap": 0.01},
        )

    def _placed(self, numbers: np.ndarray, wished: np.ndarray) -> np.ndarray:
        """Wishes first, and then the others in order."""
        part, left = np.full(len(wished), -1), numbers.copy()
        for t, kind in enumerate(self._kind):
            if wished[t] >= 0 and left[kind, wished[t]] > 0:
                part[t] = wished[t]
                left[kind, part[t]] -= 1
        for t in np.flatnonzero(part < 0).tolist():
            part[t] = (left[self._kind[t]] > 0).argmax()
            left[self._kind[t], part[t]] -= 1
        return part


def balanced_apart(problem: Problem, part: np.ndarray) -> Problem:
    """Ties each territory to its `part`, and gives it a share of that part's workload alone."""
    parts, team = problem.rules.parts, problem.team
    assert parts is not None
    members = tuple(
        replace(member, within=parts.values[at])
        for member, at in zip(team.members, part, strict=True)
    )
    bounds = team.bounds
    areas_in = members_of(parts.of_area, parts.count)
    for areas, own in zip(areas_in, members_of(part, parts.count), strict=True):
        if len(own):
            measures, sharers = problem.areas.measures[areas], [members[t] for t in own]
            theirs = Bounds.of(measures, sharers, bounds.epsilon, bounds.balance)
            bounds = bounds.with_rows(own, theirs)
    return problem.with_team(members=members, bounds=bounds)

"""One problem: the user's, a part of it, a contraction or a what-if."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix

from .._base.errors import InputError
from .._travel.dense import DenseTimes
from .._travel.neighbours.pairs import pair_codes, unique_pairs
from .._travel.selection import Selection
from .._travel.times import Times
from .areas import Areas
from .bases import BaseTimes
from .hours.staffing import Staffing
from .hours.work import Day
from .labels import numbering, totals
from .rules import Rules
from .team import Team


@dataclass(frozen=True, eq=False)
class Objective:
    name: str  # a key of `objectives.OBJECTIVES`
    weights: np.ndarray  # (n,): how much each area's trips count, a pinned base's own included
    base_weight: float = 0.0  # how much the trips from a base count beside them
    tidy: float = 0.0
    split_costs: np.ndarray | None = None  # (e,): of each neighbour pair in two territories
    day: Day | None = None  # where the weights are visits a week, and the first measure their hours
    adds_to_load: bool = False  # whether a territory's cost counts in its first measure

    def select(self, areas: np.ndarray, pairs: np.ndarray) -> Objective:
        costs = None if self.split_costs is None else self.split_costs[pairs]
        return dataclasses.replace(self, weights=self.weights[areas], split_costs=costs)

    def contract(self, cell: np.ndarray, count: int, pairs: np.ndarray) -> Objective:
        """`pairs` are the cells at the ends of each neighbour pair."""
        costs = self.split_costs
        if costs is not None:
            apart = pairs[:, 0] != pairs[:, 1]
            merged = np.unique(pair_codes(pairs[apart]), return_inverse=True)[1]
            costs = np.bincount(merged, costs[apart])
        weights = totals(cell, self.weights, count)
        return dataclasses.replace(self, weights=weights, split_costs=costs)


@dataclass(frozen=True, eq=False)
class Problem:
    areas: Areas
    times: Times
    neighbours: np.ndarray  # (e, 2) positions, each pair once
    team: Team
    rules: Rules
    objective: Objective
    layout: np.ndarray | None = None  # (n, 3) points for the times, where there is no whole matrix
    staffing: Staffing | None = None  # where the team is only a start, and a search finds its size
    beta_gamma: tuple[float, int] = (5, 20)  # of the Kruskal graph, for a method that wants it

    @property
    def n(self) -> int:
        return len(self.areas.ids)

    @property
    def k(self) -> int:
        return len(self.team.members)

    @property
    def connections(self) -> np.ndarray:
        """The pairs through which a territory can be connected."""
        groups = self.rules.groups
        return self.neighbours if groups is None else np.vstack([self.neighbours, groups.ties])

    @property
    def blockwise(self) -> bool:
        return self.layout is not None

    @property
    def matrix(self) -> np.ndarray:
        if self.blockwise or not isinstance(self.times, DenseTimes):
            raise InputError(
                f"These {self.n:,} areas are solved in blocks, without a whole matrix. "
                "Give blocks=False to have one."
            )
        return self.times.matrix

    @property
    def controls(self) -> list[str]:
        """Those in use, for the methods that have to refuse them."""
        team = self.team
        used = {
            "several measures": self.areas.measures.shape[1] > 1,
            "shares": np.ptp(team.shares) > 0,
            "min and max": not np.isnan([team.bounds.min, team.bounds.max]).all(),
            "home bases": team.has_base.any(),
            "locks": np.count_nonzero(self.rules.locked >= 0) > team.pinned.sum(),
            "together": self.rules.groups is not None,
            "within or barriers": self.rules.parts is not None,
            "regions": self.rules.regions is not None,
            "max_trip": self.rules.max_trip is not None,
            "a current plan": self.rules.current is not None,
            f"the {self.objective.name} objective": self.objective.name != "pairs",
            "tidy": self.objective.tidy > 0,
        }
        return [control for control, in_use in used.items() if in_use]

    def from_base(self, territory: int, areas: np.ndarray) -> np.ndarray:
        """The trips between a territory's base and `areas`."""
        if (row := self.team.base_times.rows[territory]) >= 0:
            return self.team.base_times.table[row, areas]
        return self.times.between(self.team.bases[[territory]], areas)[0]

    def from_centre(self, territory: int, centre: int, areas: np.ndarray) -> np.ndarray:
        """The same from the area `centre`, unless the territory has a base."""
        if self.team.has_base[territory]:
            return self.from_base(territory, areas)
        return self.times.between(np.array([centre]), areas)[0]

    def base_table(self, territories: np.ndarray, areas: np.ndarray) -> BaseTimes:
        """With a row for every base of `territories`, be it an area or not."""
        rows, result = self.team.base_times.rows, BaseTimes.none(len(territories))
        if not (based := self.team.has_base[territories]).any():
            return result
        owners = territories[based]
        keys = np.where(rows >= 0, self.n + rows, self.team.bases)[owners]
        _, first, result.rows[based] = np.unique(keys, return_index=True, return_inverse=True)
        return BaseTimes(result.rows, np.array([self.from_base(t, areas) for t in owners[first]]))

    def replace(self, **changes: Any) -> Problem:
        return dataclasses.replace(self, **changes)

    def with_rules(self, **changes: Any) -> Problem:
        return self.replace(rules=dataclasses.replace(self.rules, **changes))

    def with_team(self, **changes: Any) -> Problem:
        return self.replace(team=dataclasses.replace(self.team, **changes))

    def with_matrix(self) -> Problem:
        """Asks for every time, once."""
        block = self.times.among(np.arange(self.n))
        return self.replace(times=DenseTimes(block, ids=None, unit=self.times.unit), layout=None)

    def for_engine(self) -> Problem:
        """Without what no search needs: for a cluster, or for many searches in a row."""
        times = self.times
        if isinstance(times, DenseTimes) and not self.blockwise:
            times = times.for_engine()
        return self.replace(times=times, areas=dataclasses.replace(self.areas, geometry=None))

    def select(self, areas: np.ndarray, territories: np.ndarray) -> Problem:
        """Some areas, to be shared among some territories, with no limit on what moves."""
        position = numbering(areas, self.n)
        inside = np.sort(self._pairs_from[areas].indices)
        inside = inside[position[self.neighbours[inside, 1]] >= 0]
        return Problem(
            self.areas.select(areas),
            Selection(self.times, areas),
            position[self.neighbours[inside]],
            self.team.select(territories, position, self.base_table(territories, areas)),
            self.rules.select(areas, numbering(territories, self.k)),
            self.objective.select(areas, inside),
            None if self.layout is None else self.layout[areas],
        )

    @cached_property
    def _pairs_from(self) -> csr_matrix:
        """Each area's row lists the pairs that begin at it: a selection need not read them all."""
        count = len(self.neighbours)
        entries = (self.neighbours[:, 0], np.arange(count))
        return csr_matrix((np.ones(count, bool), entries), shape=(self.n, count))

    def contract(self, cell: np.ndarray, central: np.ndarray) -> Problem:
        """Each cell as one area, which has the place and the current territory of its `central`."""
        count, everyone = len(central), np.arange(self.k)
        measures = totals(cell, self.areas.measures, count)
        return Problem(
            dataclasses.replace(self.areas.select(central), measures=measures),
            Selection(self.times, central),
            unique_pairs(cell[self.neighbours]),
            self.team.select(everyone, cell, self.base_table(everyone, central)),
            self.rules.contract(cell, central),
            self.objective.contract(cell, count, cell[self.neighbours]),
            None if self.layout is None else self.layout[central],
        )

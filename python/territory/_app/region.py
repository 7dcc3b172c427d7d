"""A set-up that has been read and routed: where drafts meet the one judge."""

from __future__ import annotations

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._api.instance import instance_of
from .._api.plan import Plan
from .._api.what_if import WhatIfs
from .._base.errors import InputError
from .._methods.regions import with_regions
from .._methods.settings import Settings
from .._model.comparison import Change
from .._model.given_plans import completed, current_cells
from .._model.judge import Evaluation, Result, judge
from .._model.names import cell_names, positions
from .._model.problem import Problem
from .._model.violations.organisation import broken_regions
from .._report.colours import territory_colours
from .._report.scene import Scene, scene_of
from .draft import Draft, Person
from .finder import Finder


@dataclass(frozen=True, eq=False)
class Judged:
    draft: Draft
    evaluation: Evaluation
    change: Change | None  # since today's plan, if there is one


class Region:
    def __init__(self, given: WhatIfs) -> None:
        self.given, self.problem, self.table = given, given.problem, given.table
        self.scene: Scene = scene_of(given.problem, given.table)
        self.key = secrets.token_hex(4)  # tells the page when it needs another map
        self._today = current_cells(given.problem)

    @cached_property
    def finder(self) -> Finder:
        return Finder(self.table, self.scene)

    def first_draft(self, title: str, problem: Problem, labels: np.ndarray) -> Draft:
        """With the team and the locks of the set-up."""
        team, n, locked = problem.team, problem.n, self.given.controls.locked
        cells = [""] * n if locked is None else cell_names("locked", locked, n, team.names)
        people = map(Person, team.members, self.colours(labels, problem.k), team.names)
        draft = Draft(title, tuple(people), labels, positions(cells, team.names), np.zeros(n, bool))
        return _in_regions_of(problem, draft)

    def colours(self, labels: np.ndarray, k: int) -> list[str]:
        return territory_colours([labels], k, self.problem.neighbours, self.scene.points)

    def judged(self, draft: Draft, earlier: Judged | None = None) -> Judged:
        """Whatever `earlier` has in common with the draft is not worked out again."""
        draft = self._whole(draft)
        known = earlier.evaluation if earlier else None
        same_team = earlier is not None and _members(earlier.draft) == _members(draft)
        if earlier and same_team and np.array_equal(earlier.draft.locks, draft.locks):
            problem = earlier.evaluation.problem
        else:
            problem = self.problem_for(draft, known.problem if known else None)
        problem = _grouped(problem, draft)
        draft = _in_regions_of(problem, draft)
        evaluation = judge(problem, draft.labels, known, Settings.of().threads)
        if earlier and earlier.change and same_team:
            return Judged(draft, evaluation, replace(earlier.change, after=evaluation))
        change = Change.since(current_cells(problem), evaluation) if self._today else None
        return Judged(draft, evaluation, change)

    def problem_for(self, draft: Draft, like: Problem | None = None, **changes: Any) -> Problem:
        names = np.array([*draft.names, ""], dtype=object)
        controls = {
            "k": len(draft.team),
            "territories": [person.territory for person in draft.team],
            "locked": names[draft.locks] if draft.locks.max() >= 0 else None,
            "current": _renamed(self._today, draft) or None,
        }
        return self.given.with_controls(like, **controls | changes)

    def plan(self, judged: Judged) -> Plan:
        table = replace(self.table, current=_renamed(self.table.current, judged.draft))
        instance = instance_of(judged.evaluation.problem, table)
        return Plan(instance, Result(judged.evaluation))

    def _whole(self, draft: Draft) -> Draft:
        """Areas that are new to the draft join the nearest territory. Bases may have gone."""
        if draft.labels.max() < 0:
            raise InputError("That plan has none of this table's areas. Design a new one.")
        for t, person in enumerate(draft.team):
            if isinstance(base := person.territory.base, str) and base not in self._ids:
                draft = draft.with_person(t, territory=replace(person.territory, base=None))
        return replace(draft, labels=completed(self.problem, draft.labels))

    @cached_property
    def _ids(self) -> frozenset[str]:
        return frozenset(self.problem.areas.ids)


def _grouped(problem: Problem, draft: Draft) -> Problem:
    """The draft's regions stay for as long as they are sound."""
    if (regions := problem.rules.regions) is None:
        return problem
    if {person.region for person in draft.team} == set(range(regions.count)):
        regions = replace(regions, of_territory=np.array([each.region for each in draft.team]))
        kept = problem.with_rules(regions=regions)
        if not any(broken_regions(kept, draft.labels)):
            return kept
    return with_regions(problem, draft.labels)


def _in_regions_of(problem: Problem, draft: Draft) -> Draft:
    if (regions := problem.rules.regions) is None or regions.of_territory is None:
        return draft
    pairs = zip(draft.team, regions.of_territory.tolist(), strict=True)
    return replace(draft, team=tuple(replace(person, region=region) for person, region in pairs))


def _members(draft: Draft) -> list[Any]:
    return [(person.territory, person.name_today) for person in draft.team]


def _renamed(cells: Sequence[str], draft: Draft) -> list[str]:
    """A territory under a new name is still the one of today's plan."""
    names = {person.name_today: person.territory.name for person in draft.team}
    return [names.get(cell, cell) for cell in cells]

"""The ways to a plan other than by hand: design, open, improve and rebalance."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._api.instance import instance_of
from .._api.mending import mend
from .._api.plan import Plan, evaluate, result_of
from .._api.search import improve, kated
from .._base.errors import InputError
from .._base.wording import counted
from .._model import proofs
from .._model.definition.define import redefine
from .._model.given_plans import completed, with_stable_names
from .._model.labels import numbering
from .._model.problem import Problem
from .._report.weeks import head_count_summary
from .draft import Draft
from .job import Job
from .notes import collected_warnings
from .region import Region
from .watcher import Watcher

_NEW_NEIGHBOURS = 0.25  # once that share of the areas has moved, colours may clash


@dataclass(frozen=True)
class Searches:
    region: Region
    job: Job
    save: Callable[[Draft], None]  # for plans on the way
    settings: dict[str, Any]  # of `kated`

    def design(self) -> Draft:
        region, problem = self.region, self.region.problem

        def draft_of(labels: np.ndarray) -> Draft:
            if problem.staffing:  # it tries one head count after another
                tried = problem.staffing.controls_for(int(labels.max()) + 1)
                return region.first_draft("", redefine(problem.areas, tried, problem), labels)
            if (shown := self.job.draft) is None:
                return region.first_draft("", problem, labels)
            return replace(shown, labels=_named_as(problem, shown.labels, labels))

        self.job.begin("Searching")
        watcher = Watcher(self.job, draft_of, self.save)
        plan = kated(instance_of(problem, region.table), progress=watcher, **self.settings)
        result = result_of(plan)
        draft = self._first_draft(". ".join(["Designed a plan", *result.advice]), plan)
        return replace(draft, head_counts=tuple(head_count_summary(result)[1:]))

    def open(self, plan: str) -> Draft:
        instance = instance_of(self.region.problem, self.region.table)
        return self._first_draft("Opened the plan", evaluate(instance, plan))

    def open_today(self) -> Draft:
        problem = self.region.problem
        if (today := problem.rules.current) is None or today.max() < 0:
            raise InputError("Nobody of this team has an area today. Design a plan instead.")
        return self.region.first_draft("Opened today's plan", problem, completed(problem, today))

    def improve(self, draft: Draft) -> Draft:
        def search(problem: Problem, labels: np.ndarray, watcher: Watcher) -> np.ndarray:
            names = np.array(problem.team.names, dtype=object)[labels]
            plan = improve(instance_of(problem, None), names, progress=watcher, **self._further)
            return plan.labels

        self.job.begin("Improving")
        found = self._around_changes(draft, search)
        if np.mean(found.labels != draft.labels) > _NEW_NEIGHBOURS:
            for t, colour in enumerate(self.region.colours(found.labels, len(found.team))):
                found = found.with_person(t, colour=colour)
        return replace(found, title=f"Improved: {_moves(draft, found)}")

    def rebalance(self, draft: Draft) -> Draft:
        self.job.begin("Rebalancing")
        found = self._around_changes(draft, lambda *given: mend(*given, **self._further))
        return replace(found, title=f"Rebalanced: {_moves(draft, found)}")

    @property
    def _further(self) -> dict[str, Any]:
        """A checkpoint belongs to the set-up as it was given."""
        return {name: value for name, value in self.settings.items() if name != "checkpoint"}

    def _first_draft(self, title: str, plan: Plan) -> Draft:
        return self.region.first_draft(title, result_of(plan).evaluation.problem, plan.labels)

    def _around_changes(
        self, draft: Draft, search: Callable[[Problem, np.ndarray, Watcher], np.ndarray]
    ) -> Draft:
        """What was moved by hand stays, and locked territories are left out."""
        whole = self.region.problem_for(
            replace(draft, locks=np.where(draft.by_hand, draft.labels, draft.locks))
        )
        territories = np.flatnonzero(~draft.locked_territories)
        areas = np.flatnonzero(~draft.locked_territories[draft.labels])
        if len(areas) < max(len(territories), 1):
            raise InputError("Too much is locked for a search. Unlock a territory.")
        part = whole if len(territories) == whole.k else _part(whole, draft, areas, territories)
        try:
            proofs.check_all(part)
        except InputError as error:
            raise InputError(f"No plan can keep your changes and locks. {error}") from None
        start = numbering(territories, whole.k)[draft.labels[areas]]

        def draft_of(found: np.ndarray) -> Draft:
            labels = draft.labels.copy()
            labels[areas] = territories[_named_as(part, start, found)]
            return replace(draft, labels=labels)

        self.job.show(draft)
        with collected_warnings():  # the page shows what is wrong with the whole plan
            return draft_of(search(part, start, Watcher(self.job, draft_of, self.save)))


def _part(whole: Problem, draft: Draft, areas: np.ndarray, territories: np.ndarray) -> Problem:
    """With the move budget that the rest of the plan leaves."""
    part = whole.select(areas, territories)
    part = part if part.blockwise else part.with_matrix()
    labels = numbering(territories, whole.k)[draft.labels[areas]]
    elsewhere = whole.rules.spent(draft.labels) - part.rules.spent(labels)
    return part.replace(rules=part.rules.with_budget(max(whole.rules.move_budget - elsewhere, 0)))


def _named_as(problem: Problem, earlier: np.ndarray, labels: np.ndarray) -> np.ndarray:
    """A search is free to swap like territories, which would swap their names and colours."""
    if problem.rules.current is None:
        problem = problem.with_rules(current=earlier)
    return with_stable_names(problem, labels)


def _moves(before: Draft, after: Draft) -> str:
    count = np.count_nonzero(before.labels != after.labels)
    return f"{counted(int(count), 'area')} moved" if count else "nothing moved"

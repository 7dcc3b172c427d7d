"""One piece of work: its set-up, its history of plans, and the search that may be running."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from .._api.design import with_design_defaults
from .._api.loading import Options, load_areas
from .._api.what_if import WhatIfs
from .._base.errors import InputError
from .._io.assignment import read_assignment
from .._report.summary import notes_on
from .draft import Draft
from .job import Job
from .notes import collected_warnings
from .region import Judged, Region
from .searches import Searches
from .store import Store

STARTS = ("design", "today", "given", "keep")
_TEAM_OPTIONS = {"k", "territories", "current", "hours", "plan"}


class Work:
    """Whoever uses it holds `lock`. Every change is saved before it shows."""

    def __init__(self, store: Store, settings: dict[str, Any], lock: threading.RLock) -> None:
        self.store, self.settings, self._lock = store, settings, lock
        self.region: Region | None = None
        self.plan: Judged | None = None
        self.job: Job | None = None
        self.notes: list[str] = []
        self.news = self.error = ""  # of the last job
        self._unfinished = False  # whether the present step is a running search's

    @property
    def options(self) -> Options:
        """As they stand in the form."""
        return self.store.setting("form") or {}

    @property
    def applied(self) -> Options:
        """Those by which the plans are judged."""
        return self.store.setting("applied") or {}

    def resume(self) -> None:
        if self.store.step:
            self.start("keep", self.applied)
        elif self.options.keys() & _TEAM_OPTIONS:
            self.start("given" if "plan" in self.options else "design", self.options)

    def start(self, how: str, options: Options) -> None:
        """Reads and routes, then comes to a plan in one of the ways of `STARTS`."""
        if how in ("design", "today"):
            options = {name: value for name, value in options.items() if name != "plan"}
        if not options.keys() & _TEAM_OPTIONS:
            raise InputError("Give the number of people, or a team file.")
        routed = self.plan is not None and options == self.applied
        self._run(lambda job: self._start(job, how, options, routed))

    def search(self, method: Callable[[Searches, Draft], Draft]) -> None:
        draft = self.judged().draft

        def work(job: Job) -> None:
            found = method(self._searches(job), draft)
            if self._unfinished or not np.array_equal(found.labels, draft.labels):
                self._finish(found)
            self.news = found.title

        self._run(work)

    def judged(self) -> Judged:
        if self.plan is None:
            raise InputError("There is no plan yet.")
        return self.plan

    def advance(self, draft: Draft) -> None:
        assert self.region
        plan = self.region.judged(draft, self.plan)
        self.store.add_step(plan.draft, amend=self._unfinished)
        self.plan = plan

    def step(self, by: int) -> None:
        """Undoes or redoes."""
        number, earlier = self.store.step + by, self.judged()
        if self.region and (draft := self.store.draft_at(number)):
            plan = self.region.judged(draft, earlier)
            self.store.set("step", number)
            self.plan = plan

    def _start(self, job: Job, how: str, options: Options, routed: bool) -> None:
        with collected_warnings() as notes:
            if not routed:
                region = _read(job, options)
                self._adopt(region, options, keep=how == "keep")
                self.notes = [*region.table.notes, *notes_on(region.problem), *notes]
            searches = self._searches(job)
            if how == "design":
                self._finish(searches.design())
            elif how == "today":
                self._finish(searches.open_today())
            elif how == "given":
                self._finish(searches.open(options["plan"]), os.path.basename(options["plan"]))
        lasting = [note for note in notes if not note.startswith("No feasible")]
        self.notes = list(dict.fromkeys(self.notes + lasting))

    def _adopt(self, region: Region, options: Options, keep: bool) -> None:
        """Nothing changes unless the plan that is to be kept can be judged there."""
        with self._lock:
            self.store.use_areas(region.table.ids)
            try:
                draft = self.store.draft_at(self.store.step) if keep else None
                plan = region.judged(draft) if draft else None
                self.store.set("applied", options)
            except InputError:
                if self.region:
                    self.store.use_areas(self.region.table.ids)
                raise
            self.region, self.plan = region, plan

    def _searches(self, job: Job) -> Searches:
        assert self.region
        return Searches(self.region, job, self._save_unfinished, self.settings)

    def _save_unfinished(self, draft: Draft) -> None:
        with self._lock:
            if self.plan is None or not np.array_equal(draft.labels, self.plan.draft.labels):
                self.store.add_step(draft, amend=self._unfinished)
                self._unfinished = True

    def _finish(self, draft: Draft, scenario: str = "") -> None:
        assert self.region
        plan = self.region.judged(draft, self.plan)  # may be slow, so not under the lock
        with self._lock:
            self.plan = plan
            self.advance(plan.draft)
            self.news = draft.title
            if scenario and scenario not in self.store.scenario_names():
                self.store.add_scenario(scenario, replace(draft, title=scenario))

    def _run(self, work: Callable[[Job], None]) -> None:
        def done(error: str) -> None:
            with self._lock:
                if error and self._unfinished:  # the plan that was saved on the way is the latest
                    self.plan = None
                self.job, self.error, self._unfinished = None, error, False

        self.job, self.news, self.error = Job(work, done), "", ""
        self.job.thread.start()


def _read(job: Job, options: Options) -> Region:
    options = with_design_defaults(options)
    table = load_areas(options["areas"], options)
    if "plan" in options and "territories" not in options:
        with collected_warnings():  # they come again when the plan is opened
            names = read_assignment(options["plan"], table).team(options["plan"])
        if options.get("k", len(names)) == len(names):
            options |= {"territories": names, "k": len(names)}
    job.begin("Finding travel times")
    return Region(WhatIfs.of(table, {**options, "progress": job.routed}))

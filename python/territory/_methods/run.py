"""The run of any method: its clock, its best plan, and who has to hear of it."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._engine.search import DIRECT, Goal, Outcome, Variant, is_priced_exactly
from .._model.given_plans import with_stable_names
from .._model.hours.loads import with_fixed_loads
from .._model.hours.staffing import HeadCount
from .._model.judge import Evaluation, Result, judge
from .._model.problem import Problem
from .._model.violations.find import shortfall_of
from .._model.violations.organisation import broken_regions
from .._model.violations.shortfall import FEASIBLE, Shortfall
from .candidate import NO_PLAN, Candidate
from .regions import with_regions
from .saver import Saver
from .search import search
from .settings import Progress, Settings

_REPORT_SECONDS = 0.08  # the engine calls every 0.1 s, give or take


class Portion(NamedTuple):
    """What one step may take of a run."""

    seconds: float  # if that has a time limit
    effort: float  # if not
    fraction: float  # of its progress


class Run:
    """Any thread may offer plans. Only the caller's ticks."""

    def __init__(
        self, problem: Problem, settings: Settings, save: Callable[[np.ndarray], None] | None = None
    ) -> None:
        self.problem, self.settings, self.clock = problem, settings, settings.clock
        self.random = np.random.default_rng(settings.seed)
        self.best = NO_PLAN
        self.draft = NO_PLAN  # work in progress: shown and saved, but its timing decides nothing
        self.reserve = 0.0  # seconds kept back for the end
        self.spare = 0.0  # further seconds, kept back only from a plan that may need more work
        self.stopped = self.interrupted = False
        self.advice: tuple[str, ...] = ()
        self.head_counts: tuple[HeadCount, ...] = ()
        self._stepped = 0.0  # the fraction that finished steps have done
        self._history: list[tuple[float, float]] = []
        self._lock = threading.Lock()
        self._saver = Saver(save, self.clock)
        self._reported_at = -math.inf

    @property
    def left(self) -> float:
        """Seconds left for searching; infinite without a time limit."""
        return self.clock.left - self.reserve

    @property
    def has_plan(self) -> bool:
        return self.best is not NO_PLAN

    @property
    def leader(self) -> Candidate:
        best, draft = self.best, self.draft
        return best if self.has_plan and best.rank <= draft.rank else draft

    @property
    def _needs_spare_time(self) -> bool:
        plan = self.leader
        in_doubt = not plan.feasible or self.problem.rules.regions is not None
        return in_doubt and len(plan.labels) > 0 and self.clock.left < self.spare

    def new_seed(self) -> int:
        return int(self.random.integers(2**31))

    def candidate(
        self, labels: np.ndarray, objective: float, fixed: Problem | None = None
    ) -> Candidate:
        """`fixed` is the problem with the loads of this plan, if they are known."""
        shortfall = shortfall_of(fixed or self.problem, labels)
        if shortfall == FEASIBLE and self.problem.rules.regions is not None:
            shortfall = Shortfall.of([*broken_regions(with_regions(self.problem, labels), labels)])
        return Candidate(labels, shortfall, objective, shortfall == FEASIBLE)

    def offer(self, candidate: Candidate) -> None:
        with self._lock:
            if candidate.rank < self.best.rank:
                self.best = candidate
                if candidate.shortfall == FEASIBLE:
                    self._history.append((self.clock.elapsed, candidate.objective))

    def judge_and_offer(self, labels: np.ndarray) -> None:
        """Spares the travel times where the labels cannot win."""
        if self.problem.objective.day:  # then they are needed for the shortfall too
            return self.offer_judged(judge(self.problem, labels, self.best.evaluation))
        hopeless = shortfall_of(self.problem, labels) > self.best.shortfall
        if not hopeless and not np.array_equal(labels, self.best.labels):
            began = self.clock.elapsed
            objective = judge(self.problem, labels).total
            self.reserve = 1.2 * (self.clock.elapsed - began)  # the final plan will take as long
            self.offer(self.candidate(labels, objective))

    def offer_judged(self, plan: Evaluation, risk: float = 0.0) -> None:
        fixed = with_fixed_loads(self.problem, plan.labels, plan.costs)
        candidate = self.candidate(plan.labels, plan.total, fixed)
        self.offer(replace(candidate, risk=risk, evaluation=plan))

    def begin_anew(self, plan: Evaluation) -> None:
        """On the plan's problem, with the same clock."""
        self.problem, self.best, self.draft, self._history = plan.problem, NO_PLAN, NO_PLAN, []
        self.offer_judged(plan)

    @contextmanager
    def step(self, problem: Problem, portion: Portion) -> Iterator[Run]:
        """A run on a problem that stands in for this one. Its plans are not offered here."""

        def report(now: Progress) -> bool:
            if now.labels is not None and not self.has_plan and problem.k == self.problem.k:
                self.draft = Candidate(now.labels)
            self.tick(self._stepped + (1 - self._stepped) * portion.fraction * now.fraction)
            return self.stopped

        seconds = max(min(portion.seconds, self.left), 1e-3) if self.settings.timed else math.inf
        clock, seed = self.clock.within(seconds), self.new_seed()
        own = replace(self.settings, seed=seed, clock=clock, progress=report, effort=portion.effort)
        step = Run(problem, own)
        yield step
        self._stepped += (1 - self._stepped) * portion.fraction
        self.stopped |= step.stopped
        self.interrupted |= step.interrupted

    def search(
        self,
        starts: Sequence[np.ndarray],
        seed: int,
        seconds: float,
        goal: Goal = "best",
        variant: Variant = DIRECT,
    ) -> None:
        """Lets the engine search the whole problem on this machine, and offers what it finds."""
        true_times, began = not self.problem.blockwise, self.clock.elapsed

        def watch(fraction: float, now: Outcome) -> bool:
            if true_times and len(now.labels):
                feasible = now.shortfall == FEASIBLE
                self.draft = Candidate(now.labels, now.shortfall, now.objective, feasible)
            self.tick(fraction if true_times else 0.0)
            return self.stopped or self._needs_spare_time

        outcome = search(
            self.problem,
            threads=self.settings.threads,
            seed=seed,
            time_limit=None if math.isinf(seconds) else seconds,
            generations=self.settings.generations,
            starts=starts,
            watch=watch,
            variant=variant,
            goal=goal,
            share=1.0 if self.settings.timed else self.settings.effort,
        )
        labels = self.labels_of(outcome)
        if is_priced_exactly(self.problem):
            self._history += [(began + at, objective) for at, objective in outcome.history]
            self.offer(self.candidate(labels, outcome.objective))
        else:
            self.judge_and_offer(labels)
        self.draft = NO_PLAN

    def labels_of(self, outcome: Outcome) -> np.ndarray:
        """The engine catches Ctrl-C, which has to end the run and not just that search."""
        if outcome.interrupted:
            self.stopped = self.interrupted = True
        return outcome.labels

    def tick(self, fraction: float) -> bool:
        """Reports and saves when due, and tells whether to stop."""
        now, report = self.clock.elapsed, self.settings.progress
        self._saver.save_if_due(self.leader.labels)
        if report and now - self._reported_at >= _REPORT_SECONDS:
            self._reported_at, plan = now, self.leader
            fraction = min(max(fraction, now / self.clock.seconds), 1.0)
            labels = plan.labels.copy() if len(plan.labels) else None
            if report(Progress(now, fraction, plan.objective, plan.feasible, labels)):
                self.stopped = True
        return self.stopped or self.left <= 0 or self._needs_spare_time

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """Ctrl-C ends the work inside. Whatever ends it, the best plan is saved."""
        try:
            yield
        except KeyboardInterrupt:
            self.stopped = self.interrupted = True
        finally:
            self._saver.save(self.leader.labels)

    def result(self, method: str) -> Result:
        labels = (self.best if self.has_plan else self.draft).labels
        if not len(labels):
            raise KeyboardInterrupt  # nothing else ends a run before its first plan
        seconds, labels = self.clock.elapsed, with_stable_names(self.problem, labels)
        problem = with_regions(self.problem, labels)
        least = (1 - 1e-4) * self.best.objective  # the engine does not know of regions
        history = _improvements([step for step in self._history if step[1] >= least])
        evaluation = judge(problem, labels, self.best.evaluation)
        return Result(
            evaluation,
            method,
            history,
            seconds,
            self.interrupted,
            self.advice,
            head_counts=self.head_counts,
        )


def _improvements(steps: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """In order of time. The engine and the judge may have told of one plan, rounded differently."""
    falling: list[tuple[float, float]] = []
    for step in sorted(steps):
        if not falling or step[1] < (1 - 1e-7) * falling[-1][1]:
            falling.append(step)
    return falling

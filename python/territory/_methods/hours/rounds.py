"""Rounds of searching and routing: first several layouts, then the borders of the best."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from ..._engine.search import Goal, usual_seconds
from ..._model.judge import Evaluation, judge
from ..._model.problem import Problem
from ..run import Portion, Run
from .estimates import by_detour, by_place, fits_detours, stand_ins, without_driving
from .margins import rank, risk

Search = Callable[[Run, Sequence[np.ndarray]], None]

_FEW_TERRITORIES = 40  # among more, what one layout gains on another evens out
_LAYOUTS, _MOST_LAYOUTS = 12, 48  # without a time limit, and with one
_LAYOUTS_A_FINALIST, _MOST_FINALISTS = 2, 5
_POLISHES, _MOST_POLISHES = 12, 24
_LAYOUT_SHARE, _SMALL_SHARE, _LARGE_SHARE = 0.6, 0.01, 0.25  # of the time limit
_LAYOUT_EFFORT, _SMALL_EFFORT = 0.14, 0.03  # of the engine's usual search
_USUAL_GENERATIONS = 50
_TIMES_A_SECOND = 1e8  # that the engine copies and contracts before its first move


def even_out(run: Run, starts: Sequence[np.ndarray], search: Search) -> None:
    """`search` solves a problem without hours, in whichever way its size calls for."""
    rounds = _Rounds(run)
    given = [rounds.judged(labels, given=True) for labels in starts]
    plans = given or [rounds.first_plan()]
    if run.problem.k > 1:
        rounds.polish(rounds.lay_out(plans, search, resume=bool(given)))


class _Rounds:
    def __init__(self, run: Run) -> None:
        self._run, self._problem, self._budget = run, run.problem, run.left
        self._stand_ins = stand_ins(run.problem)
        # Few generations ask for a quick answer, which many rounds of routing would not be.
        generations = run.settings.generations or _USUAL_GENERATIONS
        self._effort = run.settings.effort * min(generations / _USUAL_GENERATIONS, 1)

    def judged(
        self, labels: np.ndarray, earlier: Evaluation | None = None, given: bool = False
    ) -> Evaluation:
        """A `given` plan bears no risk, so that only one with less driving takes its place."""
        run, began = self._run, self._run.clock.elapsed
        plan = judge(self._problem, labels, earlier, run.settings.threads)
        run.reserve = 1.2 * (run.clock.elapsed - began)  # each round ends by judging
        run.offer_judged(plan, risk=0.0 if given else risk(plan))
        return plan

    def first_plan(self) -> Evaluation:
        """It only has to tell where driving takes more of the week, and where less."""
        goal: Goal = "feasible" if self._problem.blockwise else "best"
        return self.judged(self._brief_search(without_driving(self._problem), [], goal))

    def lay_out(self, plans: list[Evaluation], search: Search, resume: bool) -> list[Evaluation]:
        """Adds to the plans. Each estimate is made from the best so far."""
        run, count = self._run, self._layout_count()
        kept_back = (1 - _LAYOUT_SHARE) * self._budget if run.settings.timed else 0
        for number in range(count):
            if self._is_over():
                break
            best = min(plans, key=rank)
            estimate = by_place(best, self._stand_ins[number % len(self._stand_ins)])
            seconds = (run.clock.left - kept_back) / (count - number) - run.reserve
            effort = _LAYOUT_EFFORT if count > 1 else run.settings.effort
            with run.step(estimate, Portion(seconds, effort, _LAYOUT_SHARE / count)) as step:
                search(step, [best.labels] if resume and number == 0 else [])
            plans = [*plans, self.judged(step.best.labels)]
        return plans

    def polish(self, plans: list[Evaluation]) -> None:
        """The best few once each, and then always the best that has not had its turn."""
        settings = self._run.settings
        finalists = np.clip(len(plans) // _LAYOUTS_A_FINALIST, 1, _MOST_FINALISTS)
        waiting = sorted(plans, key=rank)[:finalists]
        usual = math.inf if settings.timed else max(_POLISHES * self._effort, finalists + 2)
        for number in range(_MOST_POLISHES):
            if not waiting or self._is_over() or (number >= usual and self._run.best.feasible):
                return
            if number >= finalists:
                waiting.sort(key=rank)
            plan = waiting.pop(0)
            if ((labels := self._polished(plan)) != plan.labels).any():
                waiting.append(self.judged(labels, plan))

    def _polished(self, plan: Evaluation) -> np.ndarray:
        if fits_detours(self._problem):
            return self._brief_search(by_detour(plan), [plan.labels], "best")
        return self._brief_search(by_place(plan, self._stand_ins[0]), [plan.labels], "repair")

    def _brief_search(self, estimate: Problem, starts: list[np.ndarray], goal: Goal) -> np.ndarray:
        """Any goal but the best ends by itself, and may need long on a large map."""
        share = _SMALL_SHARE if goal == "best" else _LARGE_SHARE
        effort = _SMALL_EFFORT if goal == "best" else 1.0
        seconds = share * self._budget
        if not estimate.blockwise:
            seconds += min(estimate.n**2 / _TIMES_A_SECOND, 10 * seconds)
        with self._run.step(estimate, Portion(seconds, effort, 0.04)) as step:
            step.search(starts, step.settings.seed, step.left, goal)
        return step.best.labels

    def _layout_count(self) -> int:
        problem, settings = self._problem, self._run.settings
        if problem.blockwise or problem.k > _FEW_TERRITORIES:
            return 1
        if not settings.timed:
            return math.ceil(_LAYOUTS * self._effort)
        each = _LAYOUT_EFFORT * usual_seconds(problem.n) + self._run.reserve
        return int(np.clip(_LAYOUT_SHARE * self._budget / each, 1, _MOST_LAYOUTS))

    def _is_over(self) -> bool:
        run = self._run
        spare = 0.0 if run.best.feasible else run.spare  # to find out which rule binds
        return run.stopped or run.left <= run.reserve / 2 + spare

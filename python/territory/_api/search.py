"""The default method, from nothing or from a given plan."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .._base.checks import choice, number
from .._base.errors import InputError, Interrupted, listing, warn
from .._engine.search import DIRECT, Variant
from .._methods.kated import evolve
from .._methods.published.variant import paper_variant, variant_notes
from .._methods.run import Run
from .._methods.settings import ProgressCallback, Settings
from .._model.definition.organisation import warn_of_unequal_regions
from .._model.given_plans import given_plan
from .._model.judge import Result
from .._model.organisation.regions import Regions
from .instance import Instance, problem_of, table_of, with_problem
from .plan import Plan, cells_of

_USUAL_ADVICE = "More time, a larger epsilon or more neighbours may help"


def kated(
    instance: Instance,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    variant: str = "direct",
    alpha: float = 0.1,
    progress: ProgressCallback | None = None,
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Plan:
    """Searches for the best plan by the default method. With no limit it stops by itself.

    If it finds no feasible plan, it warns and returns the nearest. Ctrl-C raises `Interrupted`.

    Args:
        instance: The problem.
        threads: Default: every core.
        time_limit: Seconds for the whole call.
        generations: A counted amount of search for each thread. The same `seed` and `threads`
            then give the same plan.
        seed: Of the random choices.
        variant: "paper" is the published algorithm, which cuts the Kruskal graph.
        alpha: What the published algorithm's fitness charges for each surplus piece.
        progress: Called about ten times a second with a `Progress`. A true result stops the search.
        client: A Dask client, to search on its cluster.
        checkpoint: A file to save the best plan to, and to resume from.
    """
    settings = Settings.of(threads, seed, time_limit, generations, progress)
    paper = choice("variant", variant, ("direct", "paper")) == "paper"
    alpha = number("alpha", alpha)
    chosen = paper_variant(problem_of(instance), alpha, settings.clock.seconds) if paper else DIRECT
    return _search(instance, settings, [], chosen, client, checkpoint)


def improve(
    instance: Instance,
    labels: Any,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
    generations: int | None = None,
    seed: int = 0,
    progress: ProgressCallback | None = None,
    client: Any = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Plan:
    """Searches from any plan, and never returns a worse one. Arguments as `kated`.

    Feasibility counts first: a start that breaks a rule may be traded for more travel.
    """
    settings = Settings.of(threads, seed, time_limit, generations, progress)
    problem = problem_of(instance)
    if not _names_carry_over(labels, instance):
        labels = getattr(labels, "labels", labels)
    problem, start = given_plan(problem, cells_of(instance, labels))
    return _search(with_problem(instance, problem), settings, [start], DIRECT, client, checkpoint)


def plan_of(instance: Instance, result: Result) -> Plan:
    """How every method ends."""
    plan = Plan(instance, result)
    if table := table_of(instance):
        from .._io.splits import warn_of_splits

        warn_of_splits(table, plan.labels)
    if not plan.feasible:
        advice = ". ".join(result.advice) or _USUAL_ADVICE
        nearest = listing(plan.violations, 3)
        warn(f"No feasible plan was found. This is the nearest: {nearest}. {advice}.")
    if result.interrupted:
        raise Interrupted(plan)
    return plan


def _names_carry_over(plan: Any, instance: Instance) -> bool:
    """A plan that was made for other ids or another team can only be meant by position."""
    if not isinstance(plan, Plan) or plan.instance.ids != instance.ids:
        return False
    return not problem_of(instance).team.named or set(plan.instance.names) <= set(instance.names)


def _search(
    instance: Instance,
    settings: Settings,
    starts: Sequence[np.ndarray],
    variant: Variant,
    client: Any,
    checkpoint: str | os.PathLike[str] | None,
) -> Plan:
    problem, save = problem_of(instance), None
    if checkpoint is not None:
        from .._io.checkpoint import Checkpoint

        if problem.staffing:
            raise InputError(
                "A checkpoint holds one head count. Give k too, or drop the checkpoint."
            )
        file = Checkpoint(checkpoint, problem)
        save, saved = file.save, file.load()
        starts = starts if saved is None else [saved, *starts]
    if regions := problem.rules.regions:  # those of an earlier plan do not bind this one
        problem = problem.with_rules(regions=Regions(regions.count))
    run = Run(problem, settings, save)
    with run.interruptible():
        evolve(run, starts, variant, client)
    if problem.staffing:
        warn_of_unequal_regions(run.problem)
    return plan_of(instance, replace(run.result("kated"), notes=variant_notes(problem, variant)))

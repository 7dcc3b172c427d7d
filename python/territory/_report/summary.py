"""A plan in words."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .._base.errors import listing
from .._base.wording import amount, and_more, printable, table, trip
from .._model.comparison import Change
from .._model.judge import Evaluation, Result
from .._model.objectives import OBJECTIVES
from .._model.problem import Problem
from .._model.violations.basic import count_pieces
from .weeks import weeks_columns, weeks_headline, weeks_notes

_FAR_TOO_LIGHT = 0.2  # below its target
_LONG_WEEK = 80  # hours
_MOST_VIOLATIONS = 10
_MOST_MOVES = 15


def plan_summary(plan: Evaluation, advice: Sequence[str] = ()) -> str:
    problem, travel = plan.problem, plan.problem.times
    verdict = "feasible" if plan.feasible else "NOT feasible"
    lines = [
        f"{problem.n:,} areas in {problem.k:,} territories: {verdict}",
        weeks_headline(plan) if plan.weeks else _objective_line(plan),
    ]
    if problem.objective.tidy:
        share = plan.tidiness / (plan.objective or 1)
        lines.append(f"Tidiness cost: {amount(plan.tidiness)}, or {share:.1%} beside the objective")
    if travel.description:
        lines.append(printable(f"Travel: {travel.description}"))
    lines += ["", *_territory_table(plan)]
    if plan.violations:
        faults = shown_violations(plan, _MOST_VIOLATIONS)
        lines += ["", "Violations:", *(printable(f"- {fault}") for fault in faults)]
    remarks = [
        *(f"{each}." for each in advice),
        *_scattered_groups(plan),
        *weeks_notes(plan),
        *_balance_hint(plan),
    ]
    return "\n".join([*lines, "", *map(printable, remarks)] if remarks else lines)


def change_summary(change: Change) -> str:
    areas, moved = change.after.problem.areas, change.largest_first(change.moved_areas)
    measure = areas.measure_names[0]
    travel, by = "Travel", f"{abs(change.saved):.1%}"
    if change.after.weeks:
        hours = abs(change.before.objective - change.after.objective)
        travel, by = "Driving", f"{hours:,.1f} hours a week ({by})"
    lines = [
        *table(["", "before", "after"], _figures(change)),
        "",
        f"{travel} {'falls' if change.saved >= 0 else 'rises'} by {by}. "
        f"Areas moved: {len(moved):,}, with {change.moved:.1%} of the {measure}.",
    ]
    if new := len(change.new_areas):
        lines.append(f"New areas: {new:,}. Before, they count with the nearest.")
    if change.paired:
        lines.append("The territories have only numbers, so they were paired by overlap.")
    if len(shown := moved[:_MOST_MOVES]):
        sizes = areas.activity[shown].round(2) if change.after.weeks else areas.activity[shown]
        moves = zip(change.moves(shown), sizes, strict=True)
        rows = [(*move, amount(size)) for move, size in moves]
        lines += ["", *table(["moved", "from", "to", measure], rows)]
    return "\n".join(lines + and_more(len(moved) - _MOST_MOVES))


def bound_summary(result: Result) -> str:
    assert result.lower_bound is not None
    if math.isinf(result.lower_bound):
        return "The lower bound proves that no plan is feasible."
    text = f"Lower bound: {amount(result.lower_bound)} {result.evaluation.unit}".strip()
    if result.gap is None:
        return text
    percent = math.ceil(1e4 * result.gap) / 100  # rounded up, so that it stays true
    return f"{text}, so this plan is at most {percent:,g}% above the optimum"


def notes_on(problem: Problem) -> list[str]:
    """What a user may not expect of the problem that they gave."""
    notes, rules = list(problem.times.notes), problem.rules
    if problem.blockwise:
        notes.append(f"{problem.n:,} areas are solved in blocks, without the whole matrix.")
    if problem.objective.day and (week := problem.areas.activity.sum() / problem.k) > _LONG_WEEK:
        notes.append(
            f"The visits alone take {week:,.0f} hours a week in each territory. If they are those "
            "of a longer time, say so with --per month or --per year."
        )
    if rules.leavers:
        notes.append(f"Leaving: {listing(rules.leavers)}. Their areas count as moved.")
    if rules.current is not None and len(new := np.setdiff1d(np.arange(problem.k), rules.current)):
        notes.append(f"Joining: {listing(problem.team.names[t] for t in new)}.")
    return notes


def shown_violations(plan: Evaluation, most: int) -> list[str]:
    return [each.text for each in plan.violations[:most]] + and_more(len(plan.violations) - most)


def spread(plan: Evaluation, measure: int) -> str:
    """From the lightest territory to the heaviest, against their targets."""
    deviations = plan.deviations[plan.sizes > 0, measure]
    return f"{deviations.min():+z.1%} to {deviations.max():+z.1%}"


def _objective_line(plan: Evaluation) -> str:
    mean = trip(plan.mean_trip, plan.problem.times.unit)
    objective = f"{amount(plan.objective)} {plan.unit}".strip()
    if OBJECTIVES[plan.problem.objective.name].by_activity:
        objective += printable(f" weighted by {plan.problem.areas.measure_names[0]}")
    return f"Objective: {objective}, mean trip {mean}"


def _figures(change: Change) -> list[list[str]]:
    plans, problem = (change.before, change.after), change.after.problem
    if change.after.weeks:
        objective = ["hours of driving", *(f"{plan.objective:,.1f}" for plan in plans)]
    else:
        objective = ["objective", *(amount(plan.objective) for plan in plans)]
    return [
        objective,
        ["mean trip", *(trip(plan.mean_trip, problem.times.unit) for plan in plans)],
        *(
            [f"{name} vs target", *(spread(plan, m) for plan in plans)]
            for m, name in enumerate(problem.areas.measure_names)
        ),
        ["compactness", *(f"{plan.compactness[plan.sizes > 0].mean():.2f}" for plan in plans)],
        ["pieces", *(f"{plan.pieces.sum():,}" for plan in plans)],
        ["feasible", *("yes" if plan.feasible else "no" for plan in plans)],
    ]


def _territory_table(plan: Evaluation) -> list[str]:
    problem = plan.problem
    header = ["territory", "areas"]
    columns = [list(problem.team.names), [f"{size:,}" for size in plan.sizes]]
    for measure, name in enumerate(problem.areas.measure_names):
        header += [name, "vs target"]
        loads = plan.loads[:, measure]
        if plan.weeks and measure == 0:
            loads = loads.round(1)
        columns.append([amount(load) for load in loads])
        columns.append([f"{off:+z.1%}" for off in plan.deviations[:, measure]])
    header.append("mean trip")
    columns.append([trip(mean, problem.times.unit) for mean in plan.mean_trips])
    header.append("compactness")
    columns.append([f"{value:.2f}" for value in plan.compactness])
    if plan.regions is not None:
        header.append("region")
        columns.append(list(map(str, plan.regions)))
    if plan.weeks:
        own = weeks_columns(plan)
        header, columns = [*header, *own], [*columns, *own.values()]
    elif plan.centred:
        header.append("centre")
        columns.append(plan.centre_ids)
    return table(header, list(zip(*columns, strict=True)))


def _scattered_groups(plan: Evaluation) -> list[str]:
    problem, groups = plan.problem, plan.problem.rules.groups
    if groups is None or not problem.rules.contiguous:
        return []
    on_map = problem.with_rules(groups=None)
    piece = count_pieces(on_map, plan.labels)[0]
    apart = (piece != piece[groups.first]) & (plan.labels == plan.labels[groups.first])
    if not (names := [repr(groups.names[at]) for at in np.unique(groups.of_area[apart])]):
        return []
    return [
        f"These groups are scattered, and count as connected through themselves: {listing(names)}. "
        "Their territories are in several pieces on the map."
    ]


def _balance_hint(plan: Evaluation) -> list[str]:
    problem, bounds = plan.problem, plan.bounds
    # A planner who set a min has already said how light that territory may be.
    lack = np.where(bounds.lower > 0, 0, -plan.deviations)
    t, m = np.unravel_index(lack.argmax(), lack.shape)
    if bounds.balance == "both" or lack[t, m] <= max(_FAR_TOO_LIGHT, bounds.epsilon.max()):
        return []
    name, measure = problem.team.names[t], problem.areas.measure_names[m]
    hint = (
        f"Territory {name!r} has {lack[t, m]:.0%} less {measure} than its target. "
        'To bound loads from below too, use --balance both (balance="both").'
    )
    return [hint]

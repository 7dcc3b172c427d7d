"""Working hours in words."""

from __future__ import annotations

import numpy as np

from .._base.errors import listing
from .._base.wording import table
from .._model.judge import Evaluation, Result


def weeks_headline(plan: Evaluation) -> str:
    hours = plan.loads[plan.sizes > 0, 0]
    return (
        f"Driving: {plan.objective:,.1f} hours a week, {plan.objective / hours.sum():.0%} of all "
        f"work. Weeks of {hours.min():,.1f} to {hours.max():,.1f} hours."
    )


def weeks_columns(plan: Evaluation) -> dict[str, list[str]]:
    """Each territory's hours a week, and where its days begin."""
    weeks, ids = plan.weeks or (), plan.problem.areas.ids
    places = np.full((len(weeks), 2), np.nan) if plan.base_places is None else plan.base_places
    homes = ["" if np.isnan(x) else f"{x:.7g} {y:.7g}" for x, y in places]
    return {
        "visiting": [f"{week.visit_hours:,.1f}" for week in weeks],
        "driving": [f"{week.driving_hours:,.1f}" for week in weeks],
        "base": [ids[w.base] if w.base >= 0 else at for w, at in zip(weeks, homes, strict=True)],
    }


def weeks_notes(plan: Evaluation) -> list[str]:
    problem, notes = plan.problem, []
    if not (day := problem.objective.day):
        return []
    if not problem.team.has_base.all():
        notes.append("Where no base was given, it is the area nearest to the territory's visits.")
    if far := [repr(area) for area in too_far(plan)]:
        notes.append(
            f"Too far for a day trip of {day.hours:g} hours, so each visit counts as a longer day "
            f"of its own: {listing(far, 20)}."
        )
    return notes


def too_far(plan: Evaluation) -> list[str]:
    areas = (area for week in plan.weeks or () for area in week.too_far.tolist())
    return [plan.problem.areas.ids[area] for area in sorted(areas)]


def head_count_summary(result: Result) -> list[str]:
    if not result.head_counts:
        return []
    verdict, header, rows = head_count_rows(result)
    return ["", verdict, *table(header, rows)]


def head_count_rows(result: Result) -> tuple[str, list[str], list[list[str]]]:
    """The verdict, a header, and a row for each head count that was tried."""
    counts = result.head_counts
    header = ["people", "mean week", "longest week", "team's driving", "enough"]
    rows = [
        [f"{people:,}", *(f"{each:,.1f}" for each in hours), "yes" if enough else "no"]
        for people, *hours, enough, _ in counts
    ]
    if any(count.new_bases for count in counts):
        header.append("new bases")
        rows = [[*row, listing(c.new_bases)] for row, c in zip(rows, counts, strict=True)]
    k = result.evaluation.problem.k
    verdict = f"The least head count that was found to be enough is {k:,}."
    if not any(count.enough for count in counts):
        verdict = "None of these head counts was enough."
    elif not result.evaluation.feasible:
        verdict = f"The hours suit a head count of {k:,}, but no plan for it kept every rule."
    return verdict, header, rows

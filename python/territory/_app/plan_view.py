"""A judged plan as the page shows it."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

import numpy as np

from .._base.wording import amount, trip
from .._model.comparison import Change
from .._model.judge import Evaluation
from .._report.figures import Figure, figures
from .._report.map_data import team_data
from .._report.scene import short_name
from .._report.weeks import weeks_columns, weeks_notes
from .draft import Draft
from .region import Judged, Region

_MOST_VIOLATIONS = 30


def plan_view(region: Region, plan: Judged) -> dict[str, Any]:
    draft, evaluation, change = plan.draft, plan.evaluation, plan.change
    return {
        **draft_view(draft),
        **team_data(region.scene, evaluation),
        "title": draft.title,
        "locked": np.flatnonzero((draft.locks >= 0) | draft.by_hand).tolist(),
        "moved": change and change.changed_areas.tolist(),
        "objective": evaluation.objective,
        "inHours": bool(evaluation.weeks),
        "remarks": weeks_notes(evaluation),
        "headCounts": draft.head_counts,
        "figures": [asdict(each) for each in plain_figures(evaluation, change)],
        "violationCount": len(evaluation.violations),
        "violations": [
            {"text": each.text, "territory": each.territory}
            for each in evaluation.violations[:_MOST_VIOLATIONS]
        ],
        "team": _team_view(draft, evaluation),
    }


def draft_view(draft: Draft) -> dict[str, Any]:
    return {
        "labels": draft.labels.tolist(),
        "colours": draft.colours,
        "names": draft.names,
        "shortNames": [short_name(name) for name in draft.names],
    }


def plain_figures(plan: Evaluation, change: Change | None) -> list[Figure]:
    """The team is listed anyway, and the objective's bare sum tells a planner nothing."""
    return [
        replace(each, detail="against today") if each.label == "Travel" else each
        for each in figures(plan, change)
        if each.label not in ("Territories", "Objective")
    ]


def load_text(plan: Evaluation, territory: int, measure: int) -> str:
    load = plan.loads[territory, measure]
    return f"{load:,.1f}" if plan.weeks and measure == 0 else amount(round(load, 1))


def _team_view(draft: Draft, plan: Evaluation) -> list[dict[str, Any]]:
    problem, bounds = plan.problem, plan.bounds
    broken = {each.territory for each in plan.violations}
    target = np.where(bounds.target > 0, bounds.target, 1)
    # Against the target, like the deviations. The page's bars end long before these clips.
    lower, upper = (np.clip(side / target - 1, -9, 9) for side in (bounds.lower, bounds.upper))
    sizes, deviations, regions = plan.sizes.tolist(), plan.deviations, plan.regions
    travel, bases = _travel_and_bases(plan)
    return [
        {
            "share": person.territory.share,
            "locked": person.locked,
            "region": None if regions is None else int(regions[t]),
            "broken": t in broken,
            "areas": sizes[t],
            "base": bases[t],
            "travel": travel[t],
            "loads": [
                {
                    "text": f"{load_text(plan, t, m)} {name}",
                    "off": deviations[t, m],
                    "lower": lower[t, m],
                    "upper": upper[t, m],
                }
                for m, name in enumerate(problem.areas.measure_names)
            ],
        }
        for t, person in enumerate(draft.team)
    ]


def _travel_and_bases(plan: Evaluation) -> tuple[list[str], list[str]]:
    problem = plan.problem
    if plan.weeks:
        columns = weeks_columns(plan)
        return [f"{hours} h driving" for hours in columns["driving"]], columns["base"]
    trips = [f"mean trip {trip(mean, problem.times.unit)}" for mean in plan.mean_trips]
    return trips, [problem.areas.ids[area] if area >= 0 else "" for area in problem.team.bases]

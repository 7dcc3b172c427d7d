"""Named plans, side by side with the one on the screen and with today's."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._base.errors import InputError
from .._model.comparison import Change
from .._model.judge import Evaluation
from .._report.colours import NO_TERRITORY
from .._report.map_data import plan_data, team_data
from .plan_view import load_text, plain_figures
from .region import Region
from .work import Work

_MOST_SCENARIOS = 30


@dataclass(frozen=True)
class Column:
    kind: str  # today, present or scenario
    name: str
    evaluation: Evaluation
    change: Change | None
    colours: list[str]


def save_scenario(work: Work, name: str) -> None:
    if name in (names := work.store.scenario_names()):
        raise InputError(f"There is a scenario {name!r} already. Choose another name.")
    if len(names) >= _MOST_SCENARIOS:
        raise InputError(f"{_MOST_SCENARIOS} scenarios are the limit. Delete one first.")
    work.store.add_scenario(name, replace(work.judged().draft, title=name))


def open_scenario(work: Work, name: str) -> None:
    work.advance(replace(work.store.scenario(name), title=f"Opened {name}"))


def columns_of(work: Work, region: Region) -> list[Column]:
    """Without the scenarios that were made for a table with none of these areas."""
    present, columns = work.judged(), []
    if change := present.change:
        leavers = change.before.problem.k - len(present.draft.team)
        colours = present.draft.colours + [NO_TERRITORY] * leavers
        columns.append(Column("today", "Today", change.before, None, colours))
    plans = [("present", "On the map", present)]
    for name in work.store.scenario_names():
        if (draft := work.store.scenario(name)).labels.max() >= 0:
            plans.append(("scenario", name, region.judged(draft, present)))
    return columns + [
        Column(kind, name, plan.evaluation, plan.change, plan.draft.colours)
        for kind, name, plan in plans
    ]


def column_view(column: Column, present: Column) -> dict[str, Any]:
    plan, broken = column.evaluation, len(column.evaluation.violations)
    rows = {
        "Rules": f"{broken:,} broken" if broken else "All hold",
        "People": f"{plan.problem.k:,}",
    }
    rows |= {figure.label: figure.value for figure in plain_figures(plan, None)}
    if travel := present.evaluation.objective:
        rows["Travel against the map"] = f"{plan.objective / travel - 1:+z.1%}"
    if change := column.change:
        rows["Travel against today"] = f"{-change.saved:+z.1%}"
        rows["Moved since today"] = f"{change.moved:.1%}"
    differing = np.count_nonzero(_owners(plan) != _owners(present.evaluation))
    rows["Areas unlike the map"] = f"{differing:,}"
    return {
        "kind": column.kind,
        "name": column.name,
        "feasible": plan.feasible,
        "figures": list(rows.items()),
        "measure": plan.problem.areas.measure_names[0],
        "loads": [(name, load_text(plan, t, 0)) for t, name in enumerate(plan.problem.team.names)],
    }


def column_map(column: Column, region: Region) -> dict[str, Any]:
    plan = column.evaluation
    shapes = plan_data(region.scene, plan.labels, plan.problem.k)
    return shapes | team_data(region.scene, plan) | {"colours": column.colours}


def _owners(plan: Evaluation) -> np.ndarray:
    return np.array(plan.problem.team.names, dtype=object)[plan.labels]

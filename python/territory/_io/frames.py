"""A plan's figures as data frames."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from .._model.comparison import Change
from .._model.hours.staffing import HeadCount
from .._model.judge import Evaluation, Result


def territory_frame(plan: Evaluation) -> pd.DataFrame:
    problem = plan.problem
    first = {"territory": problem.team.names, "areas": plan.sizes}
    last: dict[str, Any] = {
        "mean_trip": plan.mean_trips,
        "travel": plan.costs,
        "pieces": plan.pieces,
        "compactness": plan.compactness,
    }
    if plan.regions is not None:
        last["region"] = plan.regions
    if plan.weeks:
        last["driving_hours"] = [week.driving_hours for week in plan.weeks]
        last["base"] = [problem.areas.ids[w.base] if w.base >= 0 else None for w in plan.weeks]
        if (places := plan.base_places) is not None:
            last["base_x"], last["base_y"] = places.T
    elif plan.centred:
        last["centre"] = plan.centre_ids
    return with_measures(first, problem.areas.measure_names, plan.loads, last)


def head_count_frame(result: Result) -> pd.DataFrame:
    return pd.DataFrame(list(result.head_counts), columns=list(HeadCount._fields))


def move_frame(change: Change) -> pd.DataFrame:
    areas, changed = change.after.problem.areas, change.changed_areas
    moves = pd.DataFrame(change.moves(changed), columns=["id", "from", "to"])
    return with_measures(dict(moves), areas.measure_names, areas.measures[changed], {})


def with_measures(
    first: dict[Any, Any], names: tuple[str, ...], values: np.ndarray, last: dict[str, Any]
) -> pd.DataFrame:
    """A measure that has the name of one of our columns gets another."""
    columns = dict(first)
    for name, column in zip(names, values.T, strict=True):
        while name.casefold() in map(str.casefold, (*columns, *last)):
            name = f"total_{name}"
        columns[name] = column
    return pd.DataFrame(columns | last)

"""A plan as the user's own rows, and their places, with a `territory` column."""

from __future__ import annotations

import numpy as np
import pandas as pd

from .._model.judge import Evaluation
from .._model.problem import Problem
from .area_table import AreaTable
from .areas.columns import typed_columns
from .frames import territory_frame, with_measures
from .plan_columns import PLACE
from .tables.names import key


def plan_frame(plan: Evaluation, areas: AreaTable | None, *, typed: bool = True) -> pd.DataFrame:
    """If `typed`, numbers are numbers. A row that matched no place has no territory."""
    areas = table_or_arrays(areas, plan.problem)
    rows, added = areas.listed, _results(plan)
    if areas.rows and not rows.on:
        added = {PLACE: np.array(areas.ids, dtype=object), **added}
    frame = typed_columns(rows.table) if typed else rows.table.frame
    return with_columns(frame, {name: _take(each, rows.area) for name, each in added.items()})


def place_frame(plan: Evaluation, areas: AreaTable) -> pd.DataFrame:
    """The places that were planned, with their sums."""
    own = typed_columns(areas).drop(columns=list(areas.measure_names), errors="ignore")
    if areas.id_column is None:
        own = with_columns(own, {PLACE: np.array(areas.ids, dtype=object)})
    summed = with_measures(dict(own), areas.measure_names, areas.activity, {})
    return with_columns(summed, _results(plan))


def territory_table(plan: Evaluation) -> pd.DataFrame:
    return territory_frame(plan).assign(territory=_names(plan.problem))


def titled(rows: pd.DataFrame, areas: AreaTable) -> pd.DataFrame:
    """Under the user's own headings, which may be blank or repeated."""
    titles = areas.frame.attrs.get("titles", {})
    return rows.rename(columns={c: t for c, t in titles.items() if key(t) != "territory"})


def _results(plan: Evaluation) -> dict[str, np.ndarray]:
    """The columns that a plan adds, with a cell for each area."""
    columns = {"territory": _names(plan.problem)[plan.labels]}
    if plan.regions is not None:
        columns["region"] = plan.regions[plan.labels]
    return columns


def _names(problem: Problem) -> np.ndarray:
    """Numbered territories are numbers, so that spreadsheets sort 2 before 10."""
    names = problem.team.names
    if all(n.isdecimal() and len(n) < 16 and str(int(n)) == n for n in names):
        return np.array(names, dtype=np.int64)
    return np.array(names, dtype=object)


def _take(values: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """With an empty cell for -1."""
    if positions.min() >= 0:
        return values[positions]
    cells = pd.array(values, dtype="Int64" if values.dtype.kind == "i" else object)
    return cells.take(positions, allow_fill=True)


def with_columns(rows: pd.DataFrame, added: dict[str, np.ndarray]) -> pd.DataFrame:
    """An earlier column of the same name is kept under another."""
    rows = rows.copy(deep=False)
    for column in [c for c in rows.columns if key(c) in map(key, added)]:
        taken, name, count = set(map(key, rows.columns)), f"previous_{column}", 1
        while key(name) in taken:
            count += 1
            name = f"previous_{column}_{count}"
        rows = rows.rename(columns={column: name})
    for name, cells in added.items():
        rows[name] = cells
    return rows


def table_or_arrays(table: AreaTable | None, problem: Problem) -> AreaTable:
    """An instance that was made of arrays gets a table of them."""
    if table is not None:
        return table
    areas = problem.areas
    columns: dict[str, object] = {"id": list(areas.ids)}
    if areas.coordinates is not None:
        axes = ("lon", "lat") if areas.geographic else ("x", "y")
        columns.update(zip(axes, areas.coordinates.T, strict=True))
    columns.update(zip(areas.measure_names, areas.measures.T, strict=True))
    return AreaTable(
        name="the instance",
        frame=pd.DataFrame(columns),
        ids=tuple(map(str, areas.ids)),
        id_column="id",
        activity=areas.measures,
        measure_names=tuple(areas.measure_names),
        coordinates=areas.coordinates,
        geographic=areas.geographic,
    )

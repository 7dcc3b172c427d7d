"""A plan as the user's rows with a `territory` column, in the format that the path names."""

from __future__ import annotations

import os
from pathlib import Path

import numpy as np
import pandas as pd

from .._base.atomic import atomic
from .._base.errors import InputError
from .._model.judge import Evaluation
from .._model.problem import Problem
from .area_table import AreaTable
from .areas.columns import typed_columns
from .frames import territory_frame
from .output import check_output
from .tables.names import key
from .tables.write import write_csv, write_xlsx

_PICTURES, _LAYERS = (".png", ".svg", ".pdf"), (".geojson", ".gpkg")
_SUFFIXES = (".csv", ".tsv", ".xlsx", *_LAYERS, *_PICTURES)


def check_plan_path(path: str | os.PathLike[str], areas: AreaTable | None, *, mapped: bool) -> Path:
    """`mapped` says whether the areas have coordinates."""
    path = check_output(path, areas.inputs if areas else (), _SUFFIXES)
    if path.suffix.lower() in _LAYERS and not mapped:
        raise InputError(
            f"Cannot write {path}: a GIS layer needs coordinates, and "
            f"{areas.name if areas else 'the instance'} has none. Add them, or write .csv or .xlsx."
        )
    return path


def is_picture(path: Path) -> bool:
    return path.suffix.lower() in _PICTURES


def write_plan(plan: Evaluation, areas: AreaTable | None, path: Path) -> None:
    """As a table or as layers, to a path that has been checked."""
    areas, suffix = areas or _areas_of_arrays(plan.problem), path.suffix.lower()
    if suffix in _LAYERS:
        from .layers.write import write_layers

        write_layers(plan.labels, areas, plan_frame(plan, areas), _territories(plan), path)
    elif suffix == ".xlsx":
        rows = _titled(plan_frame(plan, areas), areas)
        with atomic(path) as temporary:
            write_xlsx({"areas": rows, "territories": _territories(plan)}, temporary)
    else:
        rows = _titled(_with_territory(areas.frame, plan), areas)
        with atomic(path) as temporary:
            write_csv(rows, temporary, areas.frame.attrs)


def plan_frame(plan: Evaluation, areas: AreaTable | None) -> pd.DataFrame:
    """The areas' rows, numbers as numbers, with each one's territory."""
    return _with_territory(typed_columns(areas or _areas_of_arrays(plan.problem)), plan)


def _names(problem: Problem) -> np.ndarray:
    """Numbered territories are numbers, so that spreadsheets sort 2 before 10."""
    names = problem.team.names
    if all(n.isdecimal() and len(n) < 16 and str(int(n)) == n for n in names):
        return np.array(names, dtype=np.int64)
    return np.array(names, dtype=object)


def _with_territory(rows: pd.DataFrame, plan: Evaluation) -> pd.DataFrame:
    """An earlier `territory` column is kept under another name."""
    rows = rows.copy(deep=False)
    for column in [c for c in rows.columns if key(c) == "territory"]:
        taken, name, count = set(map(key, rows.columns)), f"previous_{column}", 1
        while key(name) in taken:
            count += 1
            name = f"previous_{column}_{count}"
        rows = rows.rename(columns={column: name})
    rows["territory"] = _names(plan.problem)[plan.labels]
    return rows


def _territories(plan: Evaluation) -> pd.DataFrame:
    return territory_frame(plan).assign(territory=_names(plan.problem))


def _titled(rows: pd.DataFrame, areas: AreaTable) -> pd.DataFrame:
    """Under the user's own headings, which may be blank or repeated."""
    titles = areas.frame.attrs.get("titles", {})
    return rows.rename(columns={c: t for c, t in titles.items() if key(t) != "territory"})


def _areas_of_arrays(problem: Problem) -> AreaTable:
    columns: dict[str, object] = {"id": list(problem.areas.ids)}
    if problem.areas.coordinates is not None:
        axes = ("lon", "lat") if problem.areas.geographic else ("x", "y")
        columns.update(zip(axes, problem.areas.coordinates.T, strict=True))
    columns.update(zip(problem.areas.measure_names, problem.areas.measures.T, strict=True))
    return AreaTable(
        name="the instance",
        frame=pd.DataFrame(columns),
        ids=tuple(map(str, problem.areas.ids)),
        id_column="id",
        activity=problem.areas.measures,
        measure_names=tuple(problem.areas.measure_names),
        coordinates=problem.areas.coordinates,
        geographic=problem.areas.geographic,
    )

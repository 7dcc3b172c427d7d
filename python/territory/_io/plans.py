"""A plan as the user's rows with a `territory` column, in the format that the path names."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from .._base.atomic import atomic
from .._base.errors import InputError
from .area_table import AreaTable
from .areas.columns import typed_columns
from .output import check_output
from .tables.names import key
from .tables.write import write_csv, write_xlsx

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
PLAN_SUFFIXES = (".csv", ".tsv", ".xlsx", ".geojson", ".gpkg", *PICTURE_SUFFIXES)


def write_plan(plan: Plan, path: str | os.PathLike[str]) -> None:
    areas = plan.instance._areas or _areas_of_arrays(plan.instance)
    path = check_output(path, areas.inputs, PLAN_SUFFIXES)
    _check_format(plan.instance, path)
    suffix = path.suffix.lower()
    if suffix in PICTURE_SUFFIXES:
        from .._report.picture import save_picture

        save_picture(plan, path)
    elif suffix in (".geojson", ".gpkg"):
        from .layers.write import write_layers

        write_layers(plan, areas, plan_frame(plan), _territories(plan), path)
    elif suffix == ".xlsx":
        sheets = {"areas": _titled(plan_frame(plan), areas), "territories": _territories(plan)}
        with atomic(path) as temporary:
            write_xlsx(sheets, temporary)
    else:
        rows = _titled(_with_territory(areas.frame, plan), areas)
        with atomic(path) as temporary:
            write_csv(rows, temporary, areas.frame.attrs)


def _check_format(instance: Instance, path: str | os.PathLike[str]) -> None:
    suffix = os.path.splitext(path)[1].lower()
    if suffix in (".geojson", ".gpkg") and instance.coordinates is None:
        raise InputError(
            f"Cannot write {path}: a GIS layer needs coordinates, and the areas have none. "
            "Add them, or write .csv or .xlsx."
        )


def plan_frame(plan: Plan) -> pd.DataFrame:
    """The areas' rows, numbers as numbers, with each one's territory."""
    areas = plan.instance._areas or _areas_of_arrays(plan.instance)
    return _with_territory(typed_columns(areas), plan)


def _names(instance: Instance) -> np.ndarray:
    """Numbered territories are numbers, so that spreadsheets sort 2 before 10."""
    names = instance.names
    if all(n.isdecimal() and len(n) < 16 and str(int(n)) == n for n in names):
        return np.array(names, dtype=np.int64)
    return np.array(names, dtype=object)


def _with_territory(rows: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    """An earlier `territory` column is kept under another name."""
    rows = rows.copy(deep=False)
    for column in [c for c in rows.columns if key(c) == "territory"]:
        taken, name, count = set(map(key, rows.columns)), f"previous_{column}", 1
        while key(name) in taken:
            count += 1
            name = f"previous_{column}_{count}"
        rows = rows.rename(columns={column: name})
    rows["territory"] = _names(plan.instance)[plan.labels]
    return rows


def _territories(plan: Plan) -> pd.DataFrame:
    return plan.territories().assign(territory=_names(plan.instance))


def _titled(rows: pd.DataFrame, areas: AreaTable) -> pd.DataFrame:
    """Under the user's own headings, which may be blank or repeated."""
    titles = areas.frame.attrs.get("titles", {})
    return rows.rename(columns={c: t for c, t in titles.items() if key(t) != "territory"})


def _areas_of_arrays(instance: Instance) -> AreaTable:
    columns: dict[str, object] = {"id": list(instance.ids)}
    if instance.coordinates is not None:
        axes = ("lon", "lat") if instance.geographic else ("x", "y")
        columns.update(zip(axes, instance.coordinates.T, strict=True))
    columns.update(zip(instance._measure_names, instance._measures.T, strict=True))
    return AreaTable(
        name="the instance",
        frame=pd.DataFrame(columns),
        ids=tuple(map(str, instance.ids)),
        id_column="id",
        activity=instance._measures,
        measure_names=tuple(instance._measure_names),
        coordinates=instance.coordinates,
        geographic=instance.geographic,
    )

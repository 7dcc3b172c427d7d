"""A plan in the format that a path names."""

from __future__ import annotations

import os
from contextlib import ExitStack
from pathlib import Path

from .._base.atomic import atomic
from .._base.errors import InputError
from .._model.judge import Evaluation
from .area_table import AreaTable
from .choice import AREAS, OUTLINES, PLACES
from .output import check_output
from .plan_tables import place_frame, plan_frame, table_or_arrays, territory_table, titled
from .tables.write import write_csv, write_xlsx

_TEXT, _PICTURES = (".csv", ".tsv"), (".png", ".svg", ".pdf")
_LAYERS = (".geojson", ".gpkg", ".kml", ".kmz", ".zip")
PLAN_SUFFIXES = (*_TEXT, ".xlsx", *_LAYERS, *_PICTURES)


def check_plan_path(path: str | os.PathLike[str], areas: AreaTable | None, *, mapped: bool) -> Path:
    """`mapped` says whether the areas have coordinates."""
    inputs = areas.inputs if areas else ()
    path, name = check_output(path, inputs, PLAN_SUFFIXES), areas.name if areas else "the instance"
    for other in list(_files(path, areas).values())[1:]:
        check_output(other, inputs)
    if path.suffix.lower() in _LAYERS and not mapped:
        raise InputError(
            f"Cannot write {path}: a GIS layer needs coordinates, and {name} has none. "
            "Add them, or write .csv or .xlsx."
        )
    if path.suffix.lower() in (".kml", ".kmz") and areas and not areas.geographic:
        raise InputError(
            f"Cannot write {path}: KML needs places on the Earth, and {name} lies on a plane. "
            "Name its coordinate system (--crs), or write .gpkg."
        )
    return path


def is_picture(path: Path) -> bool:
    return path.suffix.lower() in _PICTURES


def write_plan(plan: Evaluation, areas: AreaTable | None, path: Path) -> None:
    """As tables or as layers, to a path that has been checked."""
    areas, suffix = table_or_arrays(areas, plan.problem), path.suffix.lower()
    rows = areas.listed.table
    tables = {
        AREAS: plan_frame(plan, areas, typed=suffix not in _TEXT),
        OUTLINES: territory_table(plan),
    }
    if areas.rows:
        tables[PLACES] = place_frame(plan, areas)
    if suffix not in _LAYERS:
        tables[AREAS] = titled(tables[AREAS], rows)
    with ExitStack() as whole:
        files = {part: whole.enter_context(atomic(p)) for part, p in _files(path, areas).items()}
        if suffix in _LAYERS:
            from .layers.write import write_layers

            write_layers(tables, areas, plan.labels, files)
        elif suffix == ".xlsx":
            write_xlsx(tables, files[AREAS])
        else:
            for part, file in files.items():
                write_csv(tables[part], file, rows.frame.attrs)


def _files(path: Path, areas: AreaTable | None) -> dict[str, Path]:
    """Where a format holds one table, the others go into files beside it."""
    suffix = path.suffix.lower()
    beside = [OUTLINES] if suffix == ".geojson" else []
    if areas and areas.rows and suffix in (*_TEXT, ".geojson"):
        beside.append(PLACES)
    return {AREAS: path} | {p: path.with_name(f"{path.stem}.{p}{path.suffix}") for p in beside}

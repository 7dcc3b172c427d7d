"""The start page's form: what was recognised in the table, and the planner's corrections."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any

import numpy as np

from .._api.loading import Options, load_areas
from .._base.errors import InputError
from .._io.areas.axes import usual_columns
from .._io.areas.ids import find_ids
from .._io.areas.measures import COUNT, measure_columns
from .._io.choice import Choice
from .._io.places.by_code import code_columns
from .._io.tables.numbers import is_number
from .._io.tables.read import read_table
from .._io.tables.table import Table
from .fields import FIELDS, FILES, names_a_file
from .notes import collected_warnings

_SHOWN_ROWS, _SHOWN_COLUMNS = 5, 40
_SHOWN_AS_FIELDS = ("Ids:", "Activity:")
_TRAVEL = ("roads", "times", "osrm", "valhalla")
_COLUMN_KINDS = ("column", "columns", "column or number")


def with_answers(options: Options, answers: dict[str, Any]) -> Options:
    """An empty answer takes its option out, be it a field or a file."""
    fields, changed = {field.name: field for field in FIELDS}, dict(options)
    table = _table(options)
    for name, answer in answers.items():
        if name not in fields and (name not in FILES or name == "areas" or answer):
            raise InputError(f"The page cannot set {name!r}.")
        if answer in ("", [], None):
            changed.pop(name, None)
        else:
            changed[name] = fields[name].checked(answer, table.columns if table else [])
    if "places" not in changed:
        changed.pop("on", None)
    # The readers want both axes or neither, and the page shows the other as recognised.
    if table and changed.keys() & {"x", "y"}:
        usual = _recognised(table)
        changed = {axis: usual[axis] for axis in usual.keys() & {"x", "y"}} | changed
    return changed


def with_file(options: Options, role: str, path: os.PathLike[str]) -> Options:
    changed = {name: value for name, value in options.items() if not _rivals(role, name)}
    changed[role] = str(path)
    table = _table(changed)
    if role == "areas":  # answers about columns that the new table lacks are void
        columns = [*table.columns, COUNT] if table else []
        for field in FIELDS:
            named = changed.get(field.name) if field.kind in _COLUMN_KINDS else None
            cells = named if isinstance(named, list) else [named]
            lacking = (cell for cell in cells if isinstance(cell, str) and cell not in columns)
            if not all(is_number(cell) or names_a_file(cell) for cell in lacking):
                del changed[field.name]
    if table and "places" in changed and (codes := code_columns(table)):
        located = table.geometry is not None or "x" in changed | _recognised(table)
        changed = changed if located else {"on": codes[0]} | changed
    return changed


def form_view(options: Options) -> dict[str, Any]:
    """Reads the table as the search would, so that its faults show now."""
    error, table = "", _table(options)
    notes: Sequence[str] = ()
    with collected_warnings() as warnings:
        try:
            notes = load_areas(options["areas"], options).notes
        except InputError as fault:
            error = str(fault)
    columns = table.columns if table else []
    recognised = _recognised(table) if table else {}
    if "visits" in options:  # then hours are balanced, and no column unless it is named
        recognised["activity"] = []
    top = table.select(np.arange(min(len(table.rows), _SHOWN_ROWS))) if table else None
    files = {role: options[role] for role in FILES if names_a_file(options.get(role))}
    answers = {f.name: options[f.name] for f in FIELDS if f.name in options.keys() - files.keys()}
    fields = [field for field in FIELDS if field.name != "on" or "places" in files]
    if table and table.geometry is not None:
        fields = [replace(f, hint="From the shapes") if f.name in ("x", "y") else f for f in fields]
    return {
        "files": {role: os.path.basename(path) for role, path in files.items()},
        "fields": [asdict(field) for field in fields],
        "answers": answers,
        "recognised": recognised,
        "columns": columns,
        "numeric": [column for column in columns if table and not table.holds_words(column)],
        "rowCount": len(table.rows) if table else 0,
        "cells": [top.texts(column) for column in columns[:_SHOWN_COLUMNS]] if top else [],
        "hasPlan": "plan" in options,
        "notes": [note for note in notes if not note.startswith(_SHOWN_AS_FIELDS)],
        "warnings": warnings,
        "error": error,
    }


def _rivals(role: str, name: str) -> bool:
    return (role in _TRAVEL and name in _TRAVEL) or (role, name) == ("territories", "k")


def _recognised(table: Table) -> dict[str, Any]:
    found: dict[str, Any] = {}
    with suppress(InputError):
        found["id"] = find_ids(table, None, [])[0]
    with suppress(InputError):
        found["activity"] = measure_columns([table], None, [])
    with suppress(InputError):
        if table.geometry is None and (axes := usual_columns(table)):
            found["x"], found["y"] = axes
    return found


def _table(options: Options) -> Table | None:
    """None if it cannot be read at all."""
    path, spelling = options["areas"], map(options.get, ("layer", "encoding", "decimal"))
    with suppress(InputError, OSError), collected_warnings():
        return _read(path, os.path.getmtime(path), *spelling)
    return None


@lru_cache(maxsize=1)
def _read(path: str, modified: float, layer: Any, encoding: Any, decimal: Any) -> Table:
    return read_table(path, encoding=encoding, decimal=decimal, choice=Choice(layer))

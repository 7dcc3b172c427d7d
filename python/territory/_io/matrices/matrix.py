"""A matrix as a file has it, before it is matched to the areas."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..area_table import AreaTable
from ..matching import positions_of


@dataclass(frozen=True)
class Matrix:
    values: np.ndarray
    row_ids: Sequence[str] | None = None  # None: in the areas' order
    column_ids: Sequence[str] | None = None
    unit: str = ""


def positions(labels: Sequence[str], areas: AreaTable, name: str) -> np.ndarray:
    """Where each area stands among a file's labels, which may hold other areas too."""
    where = {label: at for at, label in enumerate(labels)}
    if len(where) < len(labels):
        repeated = [repr(label) for label, count in Counter(labels).items() if count > 1]
        raise InputError(f"{name} has these ids more than once: {listing(repeated)}. Keep one.")
    if all(area in where for area in areas.ids):
        return np.array([where[area] for area in areas.ids])
    if list(labels) == list(map(str, range(len(areas.ids)))):
        warn(f"{name} is numbered from 0, not labelled by id: it is read in the areas' order.")
        return np.arange(len(labels))
    meant = positions_of(labels, areas, name)
    found = np.full(len(areas.ids), -1)
    found[meant[meant >= 0]] = np.flatnonzero(meant >= 0)
    if len(twice := np.flatnonzero(np.bincount(meant[meant >= 0]) > 1)):
        spellings = [repr(labels[at]) for at in np.flatnonzero(meant == twice[0]).tolist()]
        raise InputError(f"{name} spells one id in several ways: {listing(spellings)}. Keep one.")
    absent = [areas.ids[area] for area in np.flatnonzero(found < 0)]
    if not absent:
        return found
    if areas.id_column is None:
        hint = f"Name the column of {areas.name} that holds these ids with --id."
    else:
        hint = "Add these areas, or name the matching column with --id."
    raise InputError(
        f"{name} has no times for {listing(map(repr, absent))}. "
        f"Its ids are {listing(map(repr, labels))}. {hint}"
    )

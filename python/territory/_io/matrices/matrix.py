"""A matrix as a file has it, before it is matched to the areas."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..area_table import AreaTable
from ..matching import loosely, positions_of


@dataclass(frozen=True)
class Matrix:
    values: np.ndarray
    row_ids: Sequence[str] | None = None  # None: in the areas' order
    column_ids: Sequence[str] | None = None
    unit: str = ""  # as a heading or the file's format says; the user may know better
    spelt_unit: str = ""  # of cells such as 0:26:48, which leave no doubt
    column: str = ""  # of a table of trips, if it was our choice


class Ids:
    """Tells ids from other cells, however they are spelt, to find out how a table is laid out."""

    def __init__(self, ids: Sequence[str]) -> None:
        self._count, self._loose = len(ids), frozenset(map(loosely, ids))

    def __len__(self) -> int:
        return self._count

    def __contains__(self, cell: str) -> bool:
        return loosely(cell) in self._loose

    def all_in(self, cells: Sequence[str]) -> bool:
        return self._loose <= set(map(loosely, cells))


def positions(labels: Sequence[str], areas: AreaTable, name: str) -> np.ndarray:
    """Where each area stands among a file's labels, which may hold other things too."""
    meant = areas_of(labels, areas, name)
    if len(twice := np.flatnonzero(np.bincount(meant[meant >= 0]) > 1)):
        copies = np.flatnonzero(meant == twice[0]).tolist()
        spellings = dict.fromkeys(repr(labels[at]) for at in copies)
        raise InputError(f"{name} has this id more than once: {listing(spellings)}. Keep one.")
    found = np.empty(len(areas.ids), dtype=np.intp)
    found[meant[meant >= 0]] = np.flatnonzero(meant >= 0)
    return found


def areas_of(labels: Sequence[str], areas: AreaTable, name: str) -> np.ndarray:
    """The area that each label means, or -1. Every area must be among them."""
    n, index = len(areas.ids), {area: at for at, area in enumerate(areas.ids)}
    meant = np.array([index.get(label, -1) for label in labels], dtype=np.intp)
    if index.keys() <= set(labels):
        return meant
    given, ids = [label for label in labels if label], Ids(areas.ids)
    for first in (0, 1):
        numbered = given == list(map(str, range(first, first + n)))
        if numbered and (first == 0 or not any(label in ids for label in given)):
            warn(f"{name} is numbered from {first}, not by id: it is read in the areas' order.")
            return np.array([int(label) - first if label else -1 for label in labels])
    meant = positions_of(labels, areas, name)
    absent = [areas.ids[area] for area in np.setdiff1d(np.arange(n), meant)]
    if not absent:
        return meant
    if repeated := [repr(label) for label, count in Counter(given).items() if count > 1]:
        raise InputError(f"{name} has these ids more than once: {listing(repeated)}. Keep one.")
    if areas.id_column is None:
        hint = f"Name the column of {areas.name} that holds these ids with --id."
    else:
        hint = "Add these areas, or name the matching column with --id."
    raise InputError(
        f"{name} has no times for {listing(map(repr, absent))}. "
        f"Its ids are {listing(map(repr, given))}. {hint}"
    )

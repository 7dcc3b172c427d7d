"""From cells that name territories to positions among the territories."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any

import numpy as np

from .._base.errors import InputError, listing, warn
from .arrays import one_per_area


def cell_names(what: str, cells: Any, n: int, known: Sequence[str] = ()) -> list[str]:
    """A name for each area, or "". Numbers can also be positions among the `known` names."""
    entries = one_per_area(what, cells, n)
    try:
        names = {entry: _name(what, entry, known) for entry in set(entries)}
    except TypeError:
        raise InputError(f"{what} must hold one name or number for each area.") from None
    by_position = {str(at): name for at, name in enumerate(known)}
    numeric = all(isinstance(entry, Real) for entry, name in names.items() if name)
    if numeric and _are_positions(what, set(names.values()) - {""}, by_position):
        names = {entry: by_position.get(name, "") for entry, name in names.items()}
    return [names[entry] for entry in entries]


def cell_values(what: str, cells: Any, n: int) -> list[str]:
    """A text for each area, or "". Unlike a territory's name, -1 is a value like any other."""
    return ["" if _is_missing(cell) else str(cell).strip() for cell in one_per_area(what, cells, n)]


def _is_missing(entry: Any) -> bool:
    return not isinstance(entry, str) and str(entry) in ("None", "nan", "<NA>", "NaT")


def _are_positions(what: str, numbers: set[str], by_position: dict[str, str]) -> bool:
    """Numbers that fit both ways are names, unless they use every position, as labels do."""
    if not numbers <= by_position.keys():
        return False
    differing = [number for number in in_order(numbers) if by_position[number] != number]
    if not differing or not numbers <= set(by_position.values()):
        return True
    number, as_positions = differing[0], len(numbers) == len(by_position)
    warn(
        f"The numbers in {what} can be names or positions of territories. They were read as "
        f"{'positions' if as_positions else 'names'}: {number} is territory "
        f"{by_position[number] if as_positions else number!r}. Give names as text to be sure."
    )
    return as_positions


def _name(what: str, entry: Any, known: Sequence[str]) -> str:
    if isinstance(entry, bool | np.bool_):
        raise InputError(f"{what} must hold the names of territories, not {entry}.")
    text = str(entry).strip()
    if _is_missing(entry):
        return ""
    if text in known:
        return text
    # A column of whole numbers with gaps turns into 1.0, 2.0 on its way through a data frame.
    text = re.sub(r"^(-?\d+)\.0$", r"\1", text)
    return "" if text == "-1" else text


def in_order(names: Iterable[str]) -> list[str]:
    """The distinct names, with 2 before 10."""

    def key(name: str) -> tuple[list[Any], str]:
        parts = re.split(r"([0-9]+)", name.casefold())
        return [(len(p.lstrip("0")), p) if at % 2 else p for at, p in enumerate(parts)], name

    return sorted(set(names) - {""}, key=key)


def filled_up(names: Sequence[str], k: int, first: int) -> list[str]:
    """With the lowest free numbers from `first` as the missing names."""
    taken = set(names)
    spare = (name for name in map(str, itertools.count(first)) if name not in taken)
    return in_order([*names, *itertools.islice(spare, k - len(names))])


def team_names(
    k: int | None, locked: Sequence[str], current: Sequence[str], first: int
) -> list[str]:
    """The names where no list of territories gives them."""
    names = in_order([*locked, *current])
    if k is None and not any(current):
        raise InputError("Say how many territories with k, or name them in territories.")
    if k is not None and len(names) > k:
        sources = [what for what, cells in (("locked", locked), ("current", current)) if any(cells)]
        raise InputError(
            f"k is {k:,}, but {len(names):,} territories are named in {' and '.join(sources)}: "
            f"{listing(map(repr, names))}. Raise k, or list those that stay in territories."
        )
    k = k or len(names)
    if any(current) or not set(names) <= set(map(str, range(k))):
        first = 1
    return filled_up(names, k, first=0 if "0" in names else first)


def positions(cells: Sequence[str], names: Sequence[str]) -> np.ndarray:
    """-1 for a cell that names none of them."""
    position = {name: at for at, name in enumerate(names)}
    return np.array([position.get(cell, -1) for cell in cells], dtype=np.int64)

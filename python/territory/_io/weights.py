"""Spatial weights as GeoDa, PySAL and spdep save them: GAL and GWT."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from .._base.errors import InputError
from .tables.table import Table
from .tables.text import decode, read_bytes

WEIGHTS_SUFFIXES = (".gal", ".gwt", ".kwt")


def read_weights(path: Path, encoding: str | None) -> tuple[Table, str | None]:
    """The pairs in two columns, and the areas' column that the file says its ids are from."""
    text, _ = decode(read_bytes(path), path.name, encoding)
    lines = [(at, line.split()) for at, line in enumerate(text.splitlines(), 1) if line.strip()]
    head = lines[0][1] if lines else []
    gal = path.suffix.lower() == ".gal"
    # The header is the number of areas, or else 0, that number, the layer and its id column.
    if (len(head) == 1 and head[0].isdigit()) or (len(head) > 3 and head[0] == "0"):
        lines = lines[1:]
    elif gal:
        if head[:1] != ["0"]:
            raise InputError(f"{path.name} is no GAL file: it must start with the number of areas.")
        lines = lines[1:]
    pairs = _gal_pairs(lines, path.name) if gal else _gwt_pairs(lines, path.name)
    cells = pd.DataFrame([pair[1:] for pair in pairs], columns=["from", "to"], dtype=object)
    return Table(path.name, cells, [pair[0] for pair in pairs]), head[-1] if head[3:] else None


def _gal_pairs(lines: list[tuple[int, list[str]]], name: str) -> list[tuple[int, str, str]]:
    """An area and how many neighbours it has; then those, on one line or several."""
    pairs: list[tuple[int, str, str]] = []
    area, lacking, start = "", 0, 0
    for line, words in lines:
        if not lacking and len(words) == 2 and words[1].isdecimal():
            area, lacking, start = words[0], int(words[1]), line
        elif len(words) <= lacking:
            pairs += [(line, area, word) for word in words]
            lacking -= len(words)
        else:
            raise _miscounted(name, start or line)
    if lacking:
        raise _miscounted(name, start)
    return pairs


def _miscounted(name: str, line: int) -> InputError:
    return InputError(
        f"{name}, from row {line}: expected an id and its number of neighbours, and that many ids "
        "below. Correct the number, or export the file again. Ids cannot hold spaces."
    )


def _gwt_pairs(lines: list[tuple[int, list[str]]], name: str) -> list[tuple[int, str, str]]:
    """The weight is not used: it is as often a distance, and 0 between twins."""
    for line, words in lines:
        if len(words) != 3:
            raise InputError(f"{name}, row {line}: expected two ids and a weight. Correct the row.")
    return [(line, words[0], words[1]) for line, words in lines]

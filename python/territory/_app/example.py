"""The example: the demo's made-up region, with a team whose territories have grown uneven."""

from __future__ import annotations

import io
from typing import IO, Any

import numpy as np

from .._api.example import river_region

_HOMES = {
    "West": (7, 17), "North": (20, 23), "Centre": (19, 11), "East": (33, 18), "South": (37, 7),
    "Valley": (9, 5),
}  # fmt: skip


def example_files() -> tuple[dict[str, tuple[str, IO[bytes]]], dict[str, Any]]:
    """Each file's name and content by its role, and the options that go with them."""
    areas, roads = river_region()
    offsets = areas[["x", "y"]].to_numpy()[:, None] - np.array(list(_HOMES.values()))
    areas["rep"] = np.array(list(_HOMES))[np.linalg.norm(offsets, axis=2).argmin(axis=1)]
    tables = {"areas": ("example.csv", areas), "roads": ("example-roads.csv", roads)}
    files: dict[str, tuple[str, IO[bytes]]] = {
        role: (name, io.BytesIO(table.to_csv(index=False).encode()))
        for role, (name, table) in tables.items()
    }
    return files, {"current": "rep"}

"""Exported benchmark cases: areas.csv, times.npy, neighbours.csv and case.json in a folder."""

from __future__ import annotations

import json
import warnings
from pathlib import Path

import territory


def load(folder: str | Path) -> tuple[territory.Instance, float]:
    """The instance, and the lowest objective known for it."""
    folder = Path(folder)
    case = json.loads((folder / "case.json").read_text())
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", territory.TerritoryWarning)
        instance = territory.read(
            folder / "areas.csv",
            k=case["k"],
            activity="activity",
            times=folder / "times.npy",
            neighbours=folder / "neighbours.csv",
            epsilon=case["epsilon"],
            balance=case["balance"],
        )
    return instance, case["best_known"]

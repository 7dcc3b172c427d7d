"""What each person gets: their rows, and those that they gain and lose."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from .._base.atomic import atomic
from .._base.errors import InputError
from .._model.judge import Evaluation
from .area_table import AreaTable
from .output import check_output
from .plan_tables import plan_frame, titled, with_columns
from .tables.write import write_csv, write_xlsx

CHANGES = "changes.csv"
_LONGEST_STEM = 60
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)  # no file names on Windows


@dataclass(frozen=True, eq=False)
class Owners:
    """Of each of the user's rows. The name is "" for a row that is new, or matched no place."""

    areas: AreaTable
    old: np.ndarray | None  # None without an earlier plan
    new: np.ndarray

    @classmethod
    def of(cls, plan: Evaluation, areas: AreaTable, old: Sequence[str] | None) -> Owners:
        new = areas.listed.of_areas(np.array(plan.problem.team.names, object)[plan.labels], "")
        return cls(areas, None if old is None else np.array(old, object), new)

    def rows_of(self, name: str) -> dict[str, np.ndarray]:
        """By the titles of the workbook's sheets."""
        has = self.new == name
        if self.old is None:
            return {"accounts": np.flatnonzero(has)}
        had = (self.old == name) & (self.new != "")
        sets = {"accounts": has, "gained": has & ~had, "lost": had & ~has}
        return {title: np.flatnonzero(rows) for title, rows in sets.items()}

    def changes(self) -> pd.DataFrame:
        old = np.full(len(self.new), "", object) if self.old is None else self.old
        rows = pd.DataFrame(
            {"id": self.areas.listed.table.ids, "old_owner": old, "new_owner": self.new}
        )
        return rows[(old != self.new) & (self.new != "")].drop_duplicates()


def check_folder(folder: str | os.PathLike[str], inputs: Sequence[Path]) -> Path:
    """It need not exist yet."""
    folder = Path(os.path.expanduser(folder))
    if os.path.isdir(folder):
        check_output(folder / CHANGES, inputs)
    elif os.path.lexists(folder):
        raise InputError(f"Cannot hand over into {folder}: it is a file. Name a folder.")
    else:
        check_output(next(p for p in (folder, *folder.parents) if os.path.lexists(p.parent)))
    return folder


def file_stems(names: Sequence[str]) -> list[str]:
    """Safe on any system, and distinct even where case does not count."""
    stems: dict[str, str] = {}
    for name in names:
        text = unicodedata.normalize("NFKC", name)
        text = "".join(c if unicodedata.category(c)[0] in "LMN" or c in " -" else "_" for c in text)
        base = stem = " ".join(text[:_LONGEST_STEM].split()).strip("_- ") or "territory"
        count = 1
        while stem.casefold() in stems or _DEVICES.fullmatch(stem):
            count += 1
            stem = f"{base}_{count}"
        stems[stem.casefold()] = stem
    return list(stems.values())


def write_tables(
    plan: Evaluation, owners: Owners, workbooks: Sequence[Path], changes: Path
) -> None:
    """A workbook for each territory, and the changes for a CRM."""
    rows = titled(plan_frame(plan, owners.areas), owners.areas.listed.table)
    compared = rows if owners.old is None else with_columns(rows, {"old_owner": owners.old})
    for name, path in zip(plan.problem.team.names, workbooks, strict=True):
        sheets = {
            title: (compared if title == "gained" else rows).iloc[positions]
            for title, positions in owners.rows_of(name).items()
        }
        with atomic(path) as temporary:
            write_xlsx(sheets, temporary)
    with atomic(changes) as temporary:
        write_csv(owners.changes(), temporary, {"encoding": "utf-8"})

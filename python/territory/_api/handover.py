"""The files that go to each person."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from .._base.atomic import unwritable
from .._base.errors import listing, warn
from .._io.area_table import AreaTable
from .._io.handover import CHANGES, Owners, check_folder, file_stems, write_tables
from .._io.output import check_output
from .._model.judge import Evaluation
from .._report.handover import write_pages


def hand_over(
    plan: Evaluation, areas: AreaTable, old: Sequence[str] | None, folder: str | PathLike[str]
) -> list[Path]:
    """`old` has each row's earlier territory. No file is written unless all can be."""
    folder = check_folder(folder, areas.inputs)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(folder, error) from None
    stems = file_stems(plan.problem.team.names)
    workbooks, pages = ([folder / f"{stem}.{end}" for stem in stems] for end in ("xlsx", "html"))
    paths = [check_output(path, areas.inputs) for path in (*workbooks, *pages, folder / CHANGES)]
    owners = Owners.of(plan, areas, old)
    write_tables(plan, owners, workbooks, folder / CHANGES)
    write_pages(plan, owners, pages)
    if areas.listed.table.id_column is None:
        warn(
            f"The ids in {CHANGES} only count the rows from 1, and a CRM would take them for its "
            "own. Name the column that it knows with --id (id= in Python)."
        )
    others = (book for book in sorted(folder.glob("*.xlsx")) if book not in workbooks)
    if stale := [book.stem for book in others if book.with_suffix(".html").exists()]:
        warn(f"{folder} still has files for {listing(stale)}, who are not in this plan.")
    return paths

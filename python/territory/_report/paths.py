"""Where pages and pictures may be written."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .._files.output import check_output

if TYPE_CHECKING:
    from .._model.plan import Plan

PAGE_SUFFIXES = (".html", ".htm")
PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def checked_path(plan: Plan, path: str | PathLike[str], suffixes: tuple[str, ...]) -> Path:
    areas = plan.instance._areas
    return check_output(path, areas.inputs if areas else (), suffixes)

"""The plan in any format, as bytes. Several files come as one archive."""

from __future__ import annotations

import io
import tempfile
import zipfile
from pathlib import Path

from .._api.plan import Plan
from .._io.plans import PLAN_SUFFIXES

FORMATS = (*(suffix.lstrip(".") for suffix in PLAN_SUFFIXES), "report", "handover")


def download(plan: Plan, kind: str) -> tuple[str, io.BytesIO]:
    """The file's name and content. `kind` is one of `FORMATS`."""
    with tempfile.TemporaryDirectory(prefix="territory-") as temporary:
        folder = Path(temporary)
        if kind == "handover":
            plan.handover(folder)
        elif kind == "report":
            plan.report(folder / "report.html")
        else:
            plan.write(folder / f"plan.{kind}")
        files = sorted(folder.iterdir())
        if len(files) == 1:
            return files[0].name, io.BytesIO(files[0].read_bytes())
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in files:
                archive.write(file, file.name)
        packed.seek(0)
        return "handover.zip" if kind == "handover" else f"plan-{kind}.zip", packed

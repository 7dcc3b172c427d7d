"""What the page is told: plain values, ready for JSON."""

from __future__ import annotations

import os
from typing import Any

from .._report.colours import NO_TERRITORY
from .._report.map_data import map_data
from . import folders
from .job import Job
from .plan_view import draft_view, plan_view
from .region import Region
from .session import Session

_MOST_SAVED = 50


def state_view(session: Session, seen: str = "") -> dict[str, Any]:
    """`seen` is the running search's plan that the page has already."""
    state: dict[str, Any] = {"revision": session.revision}
    if (work := session.work) is None:
        return state | {"saved": _saved()}
    store, region = work.store, work.region
    state |= {
        "name": os.path.basename(work.options.get("areas", "")),
        "savedIn": str(store.path),
        "error": work.error,
        "news": work.news,
        "planned": bool(store.step),
        "scene": region and region.key,
        "notes": work.notes,
    }
    if work.job:
        return state | {"job": _job_view(work.job, seen)}
    if region and work.plan:
        state["plan"] = plan_view(region, work.plan)
        state["undo"], state["redo"] = (store.has_step(store.step + by) for by in (-1, 1))
    return state


def scene_view(session: Session, region: Region) -> dict[str, Any]:
    areas = region.given.areas
    measures = zip(areas.measure_names, areas.measures.T.tolist(), strict=True)
    scene = map_data(region.scene) | {
        "key": region.key,
        "noColour": NO_TERRITORY,
        "measures": [{"name": name, "values": values} for name, values in measures],
    }
    if session.tiles and areas.geographic:
        scene |= {"tiles": session.tiles.template, "credit": session.tiles.credit}
    return scene


def _job_view(job: Job, seen: str) -> dict[str, Any]:
    key, draft = f"{id(job)}-{job.drafts}", job.draft
    return {
        "stage": job.stage,
        "fraction": job.fraction,
        "detail": job.detail,
        "stopping": job.stopped,
        "hasPlan": draft is not None,
        "seen": key,
        "plan": draft_view(draft) if draft and key != seen else None,
    }


def _saved() -> list[dict[str, Any]]:
    return [
        {"key": key, "name": key.rpartition("-")[0], "changed": file.stat().st_mtime}
        for key, file in list(folders.saved_work().items())[:_MOST_SAVED]
    ]

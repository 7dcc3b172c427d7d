"""The map, edits and searches."""

from __future__ import annotations

from typing import Any

from flask import request

from ..._report.map_data import outline_data
from ..edits import EDITS
from ..message import Message
from ..searches import Searches
from ..session import Session
from ..views import scene_view
from .api import api, changing, current_session


@api.get("/scene")
def scene() -> dict[str, Any]:
    return scene_view(session := current_session(), session.region())


@api.post("/outlines")
def outlines() -> dict[str, Any]:
    with (session := current_session()).lock:
        region, draft = session.region(), session.open_work().judged().draft
    territories = Message(request.get_json()).positions("territories", len(draft.team))
    return outline_data(region.scene, draft.labels, territories.tolist())


@api.get("/find")
def find() -> list[dict[str, Any]]:
    return current_session().region().finder.find(request.args.get("words", ""))


@changing
def edit(session: Session, message: Message) -> None:
    work = session.open_work()
    work.advance(EDITS[message.choice("edit", EDITS)](work.judged(), message))


@changing
def undo(session: Session, message: Message) -> None:
    session.open_work().step(-1)


@changing
def redo(session: Session, message: Message) -> None:
    session.open_work().step(1)


@changing
def rebalance(session: Session, message: Message) -> None:
    session.open_work().search(Searches.rebalance)


@changing
def improve(session: Session, message: Message) -> None:
    session.open_work().search(Searches.improve)

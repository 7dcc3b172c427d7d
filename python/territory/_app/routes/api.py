"""What all routes share. A change answers with the new state."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from flask import Blueprint, abort, current_app, request

from ..message import Message
from ..notes import collected_warnings
from ..session import Session
from ..views import state_view

api = Blueprint("api", __name__, url_prefix="/api")
Change = Callable[[Session, Message], None]


def current_session() -> Session:
    return current_app.extensions["session"]


def changing(change: Change) -> Change:
    """Makes it a route, which waits its turn and refuses a page that is behind."""

    def route() -> dict[str, Any]:
        session = current_session()
        message = Message(request.form.to_dict() if request.files else request.get_json())
        with session.lock, collected_warnings():
            if session.work and session.work.job:
                abort(409, "Wait for the search to end, or stop it.")
            if request.args.get("revision", session.revision, type=int) != session.revision:
                abort(409, "The plan was changed in another tab. This is how it stands now.")
            change(session, message)
            session.revision += 1
            if session.work and not session.work.job:
                session.work.error = ""
            return state_view(session)

    api.add_url_rule(f"/{change.__name__}", change.__name__, route, methods=["POST"])
    return change


@api.get("/state")
def state() -> dict[str, Any]:
    with (session := current_session()).lock:
        return state_view(session, request.args.get("seen", ""))


@api.post("/stop")
def stop() -> dict[str, Any]:
    with (session := current_session()).lock:
        if job := session.open_work().job:
            job.stopped = True
        return state_view(session)

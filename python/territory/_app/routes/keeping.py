"""Scenarios, the command and downloads."""

from __future__ import annotations

import json
from typing import Any

from flask import Response, request, send_file

from .. import scenarios
from ..command import command_for
from ..downloads import FORMATS, download
from ..message import Message
from ..notes import collected_warnings
from ..session import Session
from .api import api, changing, current_session


@api.get("/comparison")
def comparison() -> list[dict[str, Any]]:
    with (session := current_session()).lock, collected_warnings():
        columns = scenarios.columns_of(session.open_work(), session.region())
    present = next(column for column in columns if column.kind == "present")
    return [scenarios.column_view(column, present) for column in columns]


@api.post("/comparison_map")
def comparison_map() -> dict[str, Any]:
    with (session := current_session()).lock, collected_warnings():
        region = session.region()
        columns = scenarios.columns_of(session.open_work(), region)
    column = columns[Message(request.get_json()).position("column", len(columns))]
    return scenarios.column_map(column, region)


@changing
def save_scenario(session: Session, message: Message) -> None:
    scenarios.save_scenario(session.open_work(), message.name())


@changing
def open_scenario(session: Session, message: Message) -> None:
    scenarios.open_scenario(session.open_work(), message.text("name"))


@changing
def delete_scenario(session: Session, message: Message) -> None:
    session.open_work().store.delete_scenario(message.text("name"))


@api.get("/command")
def command() -> dict[str, Any]:
    with (session := current_session()).lock:
        settings = {name: value for name, value in session.settings.items() if name != "client"}
        return {"command": command_for({**session.open_work().applied, **settings})}


@api.get("/download")
def file() -> Response:
    kind = Message(request.args.to_dict()).choice("format", FORMATS)
    with (session := current_session()).lock:
        plan = session.region().plan(session.open_work().judged())
    with collected_warnings() as notes:
        name, content = download(plan, kind)
    response = send_file(
        content, "application/octet-stream", as_attachment=True, download_name=name
    )
    response.headers["Notes"] = json.dumps(notes[:3])
    return response

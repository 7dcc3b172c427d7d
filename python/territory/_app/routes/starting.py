"""Files, the form, and earlier work."""

from __future__ import annotations

from typing import Any

from flask import request

from ..._base.errors import InputError
from .. import folders
from ..fields import FILES
from ..form import form_view, with_answers
from ..message import Message
from ..session import Session
from ..work import STARTS
from .api import api, changing, current_session


@api.get("/form")
def form() -> dict[str, Any]:
    with (session := current_session()).lock:
        work = session.open_work()
        options, changed = work.options, work.options != work.applied
    return form_view(options) | {"changed": changed}


@changing
def upload(session: Session, message: Message) -> None:
    if not (files := [(f.filename or "", f.stream) for f in request.files.getlist("files")]):
        raise InputError("No file came with the request.")
    session.add_files(message.choice("role", FILES), files, files[0][0])


@changing
def answer(session: Session, message: Message) -> None:
    work = session.open_work()
    work.store.set("form", with_answers(work.options, message.content))


@changing
def start(session: Session, message: Message) -> None:
    work = session.open_work()
    work.start(message.choice("how", STARTS), work.options)


@changing
def example(session: Session, message: Message) -> None:
    session.open_example()


@changing
def reopen(session: Session, message: Message) -> None:
    session.reopen(message.text("key"))


@changing
def delete(session: Session, message: Message) -> None:
    folders.delete_work(message.text("key"))


@changing
def close(session: Session, message: Message) -> None:
    session.close()

"""Warnings for the page. `warnings.catch_warnings` would mix up those of different threads."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from .._base.errors import TerritoryWarning

_notes: ContextVar[list[str] | None] = ContextVar("notes", default=None)


@contextmanager
def warnings_to_the_page() -> Iterator[None]:
    """Around the whole life of the server. What nobody collects is shown as before."""
    with warnings.catch_warnings():
        warnings.simplefilter("always", TerritoryWarning)
        otherwise = warnings.showwarning

        def show(message: Warning | str, *where: Any, **more: Any) -> None:
            if (notes := _notes.get()) is None or not isinstance(message, TerritoryWarning):
                otherwise(message, *where, **more)
            elif str(message) not in notes:
                notes.append(str(message))

        warnings.showwarning = show
        yield


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    notes: list[str] = []
    outer = _notes.set(notes)
    try:
        yield notes
    finally:
        _notes.reset(outer)

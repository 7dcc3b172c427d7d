"""Any method, by its name."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .._base.errors import InputError
from .bkns import bkns
from .hess import hess
from .kalocalloc import kalocalloc
from .kated import kated

if TYPE_CHECKING:
    from .._model.instance import Instance
    from .._model.plan import Plan

METHODS: dict[str, Callable[..., Plan]] = {
    "kated": kated,
    "kalocalloc": kalocalloc,
    "hess": hess,
    "bkns": bkns,
}


def solve(instance: Instance, method: str = "kated", **options: Any) -> Plan:
    """Runs "kated", "kalocalloc", "hess" or "bkns" with that function's own options."""
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose from {', '.join(METHODS)}.")
    _, *known = inspect.signature(METHODS[method]).parameters
    if unknown := [name for name in options if name not in known]:
        raise InputError(f"{method} has no option {unknown[0]!r}. It takes {', '.join(known)}.")
    return METHODS[method](instance, **options)

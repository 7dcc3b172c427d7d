"""Any method, by its name."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

from .._base.errors import InputError
from .instance import Instance
from .plan import Plan
from .published import bkns, hess, kalocalloc
from .search import kated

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

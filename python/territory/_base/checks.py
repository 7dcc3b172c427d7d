"""Single numbers and choices that a user gives."""

from __future__ import annotations

import math
from collections.abc import Collection
from numbers import Real
from typing import Any

from .errors import InputError


def number(name: str, value: Any, least: float = 0, most: float = math.inf) -> float:
    if not _within(value, least, most):
        raise _refusal(name, value, "finite", least, most)
    return float(value)


def positive(name: str, value: Any) -> float:
    if not _within(value, 0, math.inf) or value == 0:
        raise InputError(f"{name} must be a finite number above 0, not {_plain(value)!r}.")
    return float(value)


def whole(name: str, value: Any, least: int = 1, most: float = math.inf) -> int:
    if not _within(value, least, most) or value != int(value):
        raise _refusal(name, value, "whole", least, most)
    return int(value)


def flag(name: str, value: Any) -> bool:
    if value not in (True, False):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def choice(name: str, value: Any, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be {' or '.join(map(repr, choices))}, not {value!r}.")
    return value


def _within(value: Any, least: float, most: float) -> bool:
    real = isinstance(value, Real) and not isinstance(value, bool)
    return real and least <= _plain(value) <= min(most, 1e300)


def _refusal(name: str, value: Any, kind: str, least: float, most: float) -> InputError:
    span = f"from {least:g} to {most:g}" if most < math.inf else f"of at least {least:g}"
    return InputError(f"{name} must be a {kind} number {span}, not {_plain(value)!r}.")


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, Real) and hasattr(value, "item") else value

"""What the package raises and warns."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import Any


class InputError(ValueError):
    """The input is unusable, or provably has no feasible plan. The message gives the way out."""


class TerritoryWarning(UserWarning):
    """Something was assumed, repaired or not achieved, and the user should know."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a search. `plan` is the best plan found until then."""

    def __init__(self, plan: Any) -> None:
        super().__init__()
        self.plan = plan


def warn(message: str) -> None:
    warnings.warn(message, TerritoryWarning, stacklevel=3)


def listing(items: Iterable[object], most: int = 5) -> str:
    """'a, b, c and 4 more', so that a message names culprits without drowning in them."""
    names = [str(item) for item in items]
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest

"""`territory design`."""

from __future__ import annotations

from .._api.design import with_design_defaults
from .._base.clock import Clock
from . import solve
from .problem import Options


def run(options: Options) -> int:
    return solve.run(with_design_defaults(options), since=Clock())

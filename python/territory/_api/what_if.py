"""Many instances on one set of areas and times, which are read and routed once."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from .._io.area_table import AreaTable
from .._model.areas import Areas
from .._model.controls import Controls
from .._model.definition.define import define, redefine
from .._model.problem import Problem
from .loading import Options, load_controls, load_times


@dataclass(frozen=True, eq=False)
class WhatIfs:
    table: AreaTable
    areas: Areas
    controls: Controls
    problem: Problem  # as the options gave it

    @classmethod
    def of(cls, table: AreaTable, options: Options) -> WhatIfs:
        table, areas, controls = load_controls(table, options)
        return cls(table, areas, controls, define(areas, load_times(table, options), controls))

    def with_controls(self, like: Problem | None = None, **changes: Any) -> Problem:
        """The more `like` resembles the result, the less has to be worked out again."""
        return redefine(self.areas, replace(self.controls, **changes), like or self.problem)

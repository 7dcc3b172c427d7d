"""Where a command's plan goes: checked before the slow work, written after it."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .._api.bound import lower_bound
from .._api.instance import table_of
from .._api.plan import Plan, change_of, result_of
from .._base.errors import InputError
from .._io.area_table import AreaTable
from .._io.handover import CHANGES, check_folder
from .._io.output import check_output
from .._io.plans import check_plan_path, is_picture
from .._methods.bound import check_bound
from .._model.controls import Controls
from .._report.page import PAGE_SUFFIXES, write_page
from .._report.summary import bound_summary, change_summary
from .._report.tiles import tile_source
from .console import show, show_json, tell
from .problem import Options
from .record import bound_record, plan_record

_INFEASIBLE = 3


@dataclass(frozen=True)
class Results:
    plans: list[Path]
    report: Path | None
    handover: Path | None
    checkpoint: Path | None
    tiles: bool | str
    as_json: bool
    bound_for: str | None  # the objective, if its lower bound is wanted

    @classmethod
    def take(cls, options: Options, checkpoint: str | None = None) -> Results:
        report = options.pop("report", None)
        if "tiles" in options and report is None:
            raise InputError("--tiles is for the report's map. Add --report report.html.")
        objective = options.get("objective", Controls.objective)
        return cls(
            plans=[Path(path) for path in options.pop("output", [])],
            report=None if report is None else Path(report),
            handover=Path(options.pop("handover")) if "handover" in options else None,
            checkpoint=None if checkpoint is None else Path(checkpoint),
            tiles=options.pop("tiles", False),
            as_json=options.pop("json", False),
            bound_for=objective if options.pop("bound", False) else None,
        )

    @property
    def asked(self) -> bool:
        return bool(self.plans or self.report or self.handover or self.as_json or self.bound_for)

    def check(self, areas: AreaTable) -> None:
        for path in self.plans:
            check_plan_path(path, areas, mapped=areas.coordinates is not None)
        if self.report:
            check_output(self.report, areas.inputs, PAGE_SUFFIXES)
        if self.checkpoint:
            check_output(self.checkpoint, areas.inputs, [self.checkpoint.suffix.lower()])
        changes = self.handover and check_folder(self.handover, areas.inputs) / CHANGES
        named = (*self.plans, self.report, self.checkpoint, changes)
        paths = [path.resolve() for path in named if path]
        if twice := [path for path in paths if paths.count(path) > 1]:
            raise InputError(f"Two results would go to {twice[0]}. Give each its own file.")
        tile_source(self.tiles, areas.geographic)
        if self.bound_for:
            check_bound(self.bound_for, len(areas.ids))

    def save(self, plan: Plan) -> None:
        with _undisturbed():
            # Tables first: they hold the plan, should a picture fail.
            for path in sorted(self.plans, key=is_picture):
                plan.write(path)
                tell(f"Wrote {path}")

    def deliver(
        self,
        plan: Plan,
        *,
        before: Any = None,
        extra: Options | None = None,
        time_limit: float | None = None,
    ) -> int:
        """Writes the files, prints the summary, and returns the exit status."""
        self.save(plan)
        change, result = change_of(plan, before), result_of(plan)
        if self.bound_for and not result.interrupted:
            with suppress(KeyboardInterrupt):  # gives up the bound, and not the summary
                bound = lower_bound(plan.instance, time_limit=time_limit)
                result = replace(result, lower_bound=bound)
        if self.as_json:
            show_json({**plan_record(plan, change), **bound_record(result), **(extra or {})})
        else:
            show(plan.summary())
            if result.lower_bound is not None:
                show("\n" + bound_summary(result))
            if change:
                show("\n" + change_summary(change))
        if self.report:
            write_page(result, table_of(plan.instance), change, self.report, tiles=self.tiles)
            tell(f"Wrote {self.report}")
        if self.handover:
            files = plan.handover(self.handover, before=before)
            tell(f"Wrote {len(files)} files in {self.handover}")
        return status_of(plan)


def status_of(*plans: Plan) -> int:
    return 0 if any(plan.feasible for plan in plans) else _INFEASIBLE


@contextmanager
def _undisturbed() -> Iterator[None]:
    """An impatient second Ctrl-C must not lose the plan that the first one saved."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler: Any = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)

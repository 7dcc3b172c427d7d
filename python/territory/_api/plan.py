"""The public face of a judged plan, and of two side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError
from .._methods.regions import with_regions
from .._model.comparison import Change
from .._model.exclaves import warn_of_exclaves
from .._model.given_plans import current_cells, given_plan, with_newcomers
from .._model.judge import Result, judge
from .._model.names import cell_names
from .._report.summary import change_summary, plan_summary
from .._report.weeks import head_count_summary
from .instance import Instance, instance_of, problem_of, table_of, with_problem

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from .._io.area_table import AreaTable
    from .._io.assignment import Assignment


class Plan:
    """What a method or `evaluate` returns. Read-only."""

    def __init__(
        self, instance: Instance, result: Result, lacks: np.ndarray | bool = False
    ) -> None:
        self._result, self._evaluation = result, result.evaluation
        self._instance = with_problem(instance, result.evaluation.problem)
        self._lacks = lacks  # the areas that an earlier plan did not have yet

    @property
    def instance(self) -> Instance:
        """The problem that the plan is for, with the territories that it has."""
        return self._instance

    @property
    def labels(self) -> np.ndarray:
        """Each area's territory, as a position in `instance.names`."""
        return self._evaluation.labels

    @property
    def objective(self) -> float:
        """What the plan costs under the instance's objective. Lower is better."""
        return self._evaluation.objective

    @property
    def tidiness(self) -> float:
        """What `tidy` charges for the borders. A search minimises this plus the objective."""
        return self._evaluation.tidiness

    @property
    def centres(self) -> np.ndarray:
        """Each territory's central area, as a position in `instance.ids`.

        The area at or nearest to its base, or else the member from which its trips cost least.
        """
        return self._evaluation.centres.copy()

    @property
    def feasible(self) -> bool:
        """Whether the plan meets every rule."""
        return self._evaluation.feasible

    @property
    def violations(self) -> list[str]:
        """A sentence for each broken rule."""
        return [violation.text for violation in self._evaluation.violations]

    @property
    def pieces(self) -> int:
        """Connected pieces: k, if every territory is contiguous."""
        return int(self._evaluation.pieces.sum())

    @property
    def moved(self) -> float | None:
        """The share of activity that left its current territory."""
        return self._evaluation.problem.rules.moved_share(self.labels)

    @property
    def method(self) -> str:
        """The method that made the plan. Empty if it was only evaluated."""
        return self._result.method

    @property
    def history(self) -> list[tuple[float, float]]:
        """Seconds and objective, with the tidiness cost, at each improvement."""
        return list(self._result.history)

    @property
    def seconds(self) -> float:
        """How long the search took."""
        return self._result.seconds

    def summary(self) -> str:
        """Each territory's areas, load and mean trip, and what is wrong, as text."""
        summary = plan_summary(self._evaluation, self._result.notes + self._result.advice)
        return "\n".join([summary, *head_count_summary(self._result)])

    def territories(self) -> pd.DataFrame:
        """A row for each territory, with its areas, loads, travel, pieces and compactness."""
        from .._io.frames import territory_frame

        return territory_frame(self._evaluation)

    def head_counts(self) -> pd.DataFrame:
        """A row for each head count that was tried to meet `hours`. Empty if `k` was given."""
        from .._io.frames import head_count_frame

        return head_count_frame(self._result)

    def to_frame(self) -> pd.DataFrame:
        """The input's rows, in order, with a `territory` column."""
        from .._io.plan_tables import plan_frame

        return plan_frame(self._evaluation, table_of(self.instance))

    def compare(self, before: Plan | Any = None) -> Comparison:
        """What changed since another plan or its labels. Default: the instance's `current`."""
        if (change := change_of(self, before)) is None:
            raise InputError("Give a plan to compare with, as the instance has no current plan.")
        return Comparison(self, change)

    def write(self, path: str | PathLike[str]) -> None:
        """Writes a table, GIS layers or a map, by the path's suffix. No input is overwritten."""
        from .._io.plans import check_plan_path, is_picture, write_plan

        table = table_of(self.instance)
        path = check_plan_path(path, table, mapped=self.instance.coordinates is not None)
        if is_picture(path):
            from .._report.picture import save_picture

            save_picture(self._evaluation, table, path)
        else:
            write_plan(self._evaluation, table, path)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the map on Matplotlib axes, or on new ones, and returns them."""
        from .._report.picture import plot

        return plot(self._evaluation, table_of(self.instance), ax)

    def report(
        self, path: str | PathLike[str], *, before: Plan | Any = None, tiles: bool | str = False
    ) -> None:
        """Writes one HTML page with a map, which works offline unless `tiles` are asked for."""
        from .._report.page import write_page

        change = change_of(self, before)
        write_page(self._result, table_of(self.instance), change, path, tiles=tiles)

    def handover(self, folder: str | PathLike[str], *, before: Plan | Any = None) -> list[Path]:
        """Writes a workbook and a printable page for each territory, and changes.csv for a CRM.

        Gains and losses count from `before`, or else from `current`. Returns the files.
        """
        from .._io.plan_tables import table_or_arrays
        from .handover import hand_over

        table = table_or_arrays(table_of(self.instance), self._evaluation.problem)
        if isinstance(before, str | PathLike):
            table = replace(table, inputs=(*table.inputs, Path(before)))
        return hand_over(self._evaluation, table, _owners(self.instance, table, before), folder)

    def __repr__(self) -> str:
        verdict = "feasible" if self.feasible else "not feasible"
        return f"<Plan: {self.instance.k:,} territories, objective {self.objective:.6g}, {verdict}>"


class Comparison:
    """What changed between two plans, both judged on the later one's data. See `Plan.compare`.

    Attributes:
        before (Plan): The earlier plan. It has the territories of `after` at the same positions,
            then those that have left.
        after (Plan): The later plan.
        moved (float): The share of activity that changed hands.
        saved (float): The share by which the objective fell.
        moved_areas (np.ndarray): The positions of the areas that changed hands.
        new_areas (np.ndarray): The positions of the areas that the earlier plan lacks.
    """

    def __init__(self, after: Plan, change: Change) -> None:
        self._change = change
        self.before, self.after = Plan(after.instance, Result(change.before), change.is_new), after
        self.new_areas, self.moved_areas = change.new_areas, change.moved_areas
        self.moved, self.saved = change.moved, change.saved

    def moves(self) -> pd.DataFrame:
        """A row for each area that moved or is new: id, from, to, and each measure."""
        from .._io.frames import move_frame

        return move_frame(self._change)

    def summary(self) -> str:
        """Both plans' figures and the largest moves, as text."""
        return change_summary(self._change)

    def __repr__(self) -> str:
        return f"<Comparison: {self.moved:.1%} moved, {self.saved:.1%} of travel saved>"


def evaluate(instance: Instance, labels: Any) -> Plan:
    """Judges anybody's plan. `labels` gives each area a territory: 0 to k - 1, or a name.

    For an instance that was read, it may also be a column's name, a file or a DataFrame. The areas
    that those lack are new, and join the nearest territory.
    """
    problem, given = problem_of(instance), assignment_of(instance, labels)
    cells = cells_of(instance, given or labels)
    if given and any(cells):
        cells = with_newcomers(problem, cells)
    if isinstance(labels, str | PathLike) and (table := table_of(instance)):
        instance = instance_of(problem, replace(table, inputs=(*table.inputs, Path(labels))))
    problem, labels = given_plan(problem, cells)
    warn_of_exclaves(problem, labels)
    return Plan(instance, Result(judge(with_regions(problem, labels), labels)))


def result_of(plan: Plan) -> Result:
    return plan._result


def change_of(plan: Plan, before: Plan | Any = None) -> Change | None:
    """Since `before`, or else since the instance's current plan if it has one."""
    after = plan._evaluation
    cells = current_cells(after.problem) if before is None else cells_of(plan.instance, before)
    return Change.since(cells, after) if cells else None


def assignment_of(instance: Instance, plan: Any) -> Assignment | None:
    """The plan in a file, a DataFrame or a column. None for labels."""
    if (table := table_of(instance)) is None:
        return None
    from .._io.assignment import Assignment, is_source, read_assignment

    if is_source(plan):
        return read_assignment(plan, table)
    return plan if isinstance(plan, Assignment) else None


def cells_of(instance: Instance, plan: Plan | Any) -> list[str]:
    """The name of each area's territory, or "", from a plan or from labels."""
    if not isinstance(plan, Plan):
        given = assignment_of(instance, plan)
        return cell_names("labels", given.areas if given else plan, instance.n, instance.names)
    if plan.instance.ids != instance.ids:
        raise InputError("That plan is for other areas. Give labels for these ones instead.")
    names = (*plan.instance.names, "")
    return [names[label] for label in np.where(plan._lacks, -1, plan.labels)]


def _owners(instance: Instance, table: AreaTable, before: Plan | Any) -> list[str] | None:
    """Each row's earlier territory, which may differ from that of its place."""
    rows: Sequence[str] = table.current if before is None else ()
    if given := assignment_of(instance, before):
        rows = given.rows
    if rows:
        return cell_names("before", rows, len(rows), instance.names)
    cells = current_cells(problem_of(instance)) if before is None else cells_of(instance, before)
    return table.listed.of_areas(np.array(cells, object), "").tolist() if cells else None

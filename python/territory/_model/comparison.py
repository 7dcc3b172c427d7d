"""Two plans side by side."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import InputError
from .._base.wording import amount, table, trip
from .given import cells_of, earlier_plan
from .names import best_match, in_order, positions

if TYPE_CHECKING:
    import pandas as pd

    from .instance import Instance
    from .plan import Plan

_MOST_MOVES = 15


class Comparison:
    """What changed from `before` to `after`, both judged on the data of `after`.

    `before` has the territories of `after` at the same positions, then those that have left.
    """

    def __init__(self, after: Plan, before: Any = None) -> None:
        instance = after.instance
        cells = instance._today if before is None else cells_of(instance, before)
        if not cells:
            raise InputError("Give a plan to compare with, as the instance has no current plan.")
        self._paired = False
        if instance.names == tuple(map(str, range(instance.k))) and not instance._named:
            paired = _paired_by_overlap(instance, cells, after.labels)
            self._paired, cells = paired != cells, paired
        self.before, self.after = earlier_plan(instance, cells), after
        new = np.asarray(self.before._unassigned)
        self.new_areas = np.flatnonzero(new)
        self.moved_areas = np.flatnonzero((self.before.labels != after.labels) & ~new)
        self.moved = float(instance._stake[self.moved_areas].sum() / instance._stake.sum())
        then = self.before.objective
        self.saved = 1 - after.objective / then if then else 0.0

    def moves(self) -> pd.DataFrame:
        """A row for each area that moved or is new: id, from, to, and each measure."""
        import pandas as pd

        instance = self.after.instance
        areas = np.union1d(self.moved_areas, self.new_areas)
        frame = pd.DataFrame(self._routes(areas), columns=["id", "from", "to"])
        for name, values in zip(instance._measure_names, instance._measures.T, strict=True):
            frame[f"total_{name}" if name in frame else name] = values[areas]
        return frame

    def summary(self) -> str:
        instance = self.after.instance
        measure = instance._measure_names[0]
        lines = table(["", "before", "after"], self._figures())
        lines += [
            "",
            f"Travel {'falls' if self.saved >= 0 else 'rises'} by {abs(self.saved):.1%}. "
            f"Areas moved: {len(self.moved_areas):,}, with {self.moved:.1%} of the {measure}.",
        ]
        if len(self.new_areas):
            lines.append(
                f"New areas: {len(self.new_areas):,}. Before, they count with the nearest."
            )
        if self._paired:
            lines.append("The territories have only numbers, so they were paired by overlap.")
        areas = self.moved_areas[np.argsort(-instance._stake[self.moved_areas], kind="stable")]
        if len(shown := areas[:_MOST_MOVES]):
            values = map(amount, instance._measures[shown, 0])
            rows = [(*route, next(values)) for route in self._routes(shown)]
            lines += ["", *table(["moved", "from", "to", measure], rows)]
            lines += [f"and {len(areas) - len(shown):,} more"] * (len(areas) > len(shown))
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Comparison: {self.moved:.1%} moved, {self.saved:.1%} of travel saved>"

    def _routes(self, areas: np.ndarray) -> list[tuple[str, str, str]]:
        ids, names = self.after.instance.ids, (*self.before.instance.names, "")
        old = np.where(self.before._unassigned, -1, self.before.labels)
        return [(ids[at], names[old[at]], names[self.after.labels[at]]) for at in areas]

    def _figures(self) -> list[list[str]]:
        plans, instance = (self.before, self.after), self.after.instance
        rows = [
            ["objective", *(amount(plan.objective) for plan in plans)],
            ["mean trip", *(trip(plan._mean_trip, instance._travel.unit) for plan in plans)],
        ]
        for m, name in enumerate(instance._measure_names):
            offsets = (plan._deviations[plan._sizes > 0, m] for plan in plans)
            spans = (f"{each.min():+z.1%} to {each.max():+z.1%}" for each in offsets)
            rows.append([f"{name} vs target", *spans])
        rows.append(["pieces", *(f"{plan.pieces:,}" for plan in plans)])
        rows.append(["feasible", *("yes" if plan.feasible else "no" for plan in plans)])
        return rows


def _paired_by_overlap(instance: Instance, cells: list[str], labels: np.ndarray) -> list[str]:
    """The earlier plan under the later one's numbers, which mean nothing by themselves."""
    names = in_order(cells)
    shape = (len(names), instance.k)
    pairs = best_match(positions(cells, names), labels, instance._stake, shape)
    renamed = {name: f"former {name}" for name in names} | {"": ""}
    renamed |= {names[old]: instance.names[new] for old, new in zip(*pairs, strict=True)}
    return [renamed[cell] for cell in cells]

"""A plan in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.wording import amount, printable, table, trip

if TYPE_CHECKING:
    from .plan import Plan

_FAR_TOO_LIGHT = 0.2  # below its target
_MOST_VIOLATIONS = 10


def plan_summary(plan: Plan) -> str:
    instance, travel = plan.instance, plan.instance._travel
    verdict = "feasible" if plan.feasible else "NOT feasible"
    lines = [
        f"{instance.n:,} areas in {instance.k:,} territories: {verdict}",
        f"Objective: {amount(plan.objective)} {travel.unit}".strip()
        + f", mean trip {trip(plan._mean_trip, travel.unit)}",
    ]
    if travel.description:
        lines.append(printable(f"Travel: {travel.description}"))
    lines += ["", *_territory_table(plan)]
    if plan.violations:
        hidden = len(plan.violations) - _MOST_VIOLATIONS
        lines += ["", "Violations:"]
        lines += [printable(f"- {fault}") for fault in plan.violations[:_MOST_VIOLATIONS]]
        lines += [f"- and {hidden:,} more"] * (hidden > 0)
    return "\n".join(lines + _balance_hint(plan))


def _territory_table(plan: Plan) -> list[str]:
    instance = plan.instance
    header = ["territory", "areas"]
    columns = [list(instance.names), [f"{size:,}" for size in plan._sizes]]
    for measure, name in enumerate(instance._measure_names):
        header += [name, "vs target"]
        columns.append([amount(load) for load in plan._loads[:, measure]])
        columns.append([f"{off:+z.1%}" for off in plan._deviations[:, measure]])
    columns.append([trip(mean, instance._travel.unit) for mean in plan._mean_trips])
    return table([*header, "mean trip"], list(zip(*columns, strict=True)))


def _balance_hint(plan: Plan) -> list[str]:
    instance = plan.instance
    # A planner who set a min has already said how light that territory may be.
    lack = np.where(instance._lower > 0, 0, -plan._deviations)
    t, m = np.unravel_index(lack.argmax(), lack.shape)
    if instance.balance == "both" or lack[t, m] <= max(_FAR_TOO_LIGHT, np.max(instance.epsilon)):
        return []
    hint = (
        f"Territory {instance.names[t]!r} has {lack[t, m]:.0%} less {instance._measure_names[m]} "
        'than its target. To bound loads from below too, use --balance both (balance="both").'
    )
    return ["", printable(hint)]

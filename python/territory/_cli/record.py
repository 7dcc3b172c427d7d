"""What --json prints."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .._model.comparison import Comparison
    from .._model.plan import Plan


def plan_record(plan: Plan, comparison: Comparison | None) -> dict[str, Any]:
    instance = plan.instance
    record = {
        "objective": plan.objective,
        "unit": instance._travel.unit or None,
        "feasible": plan.feasible,
        "violations": plan.violations,
        "pieces": plan.pieces,
        "method": plan.method or None,
        "seconds": plan.seconds,
        "territories": plan.territories().to_dict("records"),
    }
    if comparison:
        record["comparison"] = {
            "objective_before": comparison.before.objective,
            "feasible_before": comparison.before.feasible,
            "saved_share": comparison.saved,
            "moved_share": comparison.moved,
            "moved": [
                {"id": area, "from": old, "to": new}
                for area, old, new in comparison._routes(comparison.moved_areas)
            ],
            "new": [instance.ids[area] for area in comparison.new_areas],
        }
    return record

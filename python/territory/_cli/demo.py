"""`territory demo`."""

from __future__ import annotations

from .._api.design import with_design_defaults
from .._api.example import BRIDGES, river_region
from .._api.instance import Instance
from .._api.loading import build_instance, load_areas
from .._api.plan import Plan, change_of, result_of
from .._api.search import kated
from .._model.comparison import Change
from .._report.page import Heading, write_page
from .console import search_bar, show, show_json, tell
from .problem import Options
from .record import plan_record
from .results import Results, status_of

_PEOPLE = 6
_MINUTES = 60  # a visit
_VISITS = 0.5  # a year, for each customer
_SECONDS = (0.5, 4)  # for the plan before, and the plan after
_HEADING = Heading(
    "Demo: equal working weeks",
    "This region is generated, not real. “Before” shares out the visits equally, by straight "
    "lines. “After” is designed for equal weeks with the least driving. Both are driven by road.",
)


def run(options: Options) -> int:
    report = options.setdefault("report", "territory-demo.html")
    results = Results.take(options)
    areas, roads = river_region()
    areas["visits"] = _VISITS * areas.pop("customers")
    asked = {"k": _PEOPLE, "roads": roads, "visits": "visits", "per": "year", "minutes": _MINUTES}
    asked = with_design_defaults(asked)
    table = load_areas(areas, asked)
    results.check(table)
    by_hours = build_instance(table, asked)
    tell(
        f"This region is generated, not real: {by_hours.n:,} areas along a river with "
        f"{len(BRIDGES)} bridges, for {_PEOPLE} people.\nPlanning it twice: for equal visits by "
        "straight lines, then for equal weeks by road, as `territory design` does.\n"
    )
    by_visits = Instance(areas["visits"], _PEOPLE, coordinates=by_hours.coordinates, balance="both")
    usual, plan = map(_planned, (by_visits, by_hours), _SECONDS)
    results.save(plan)
    change = change_of(plan, usual.labels)
    assert change
    if results.as_json:
        show_json(plan_record(plan, change))
    else:
        show(f"{plan.summary()}\n\n{_weeks_compared(change)}")
    write_page(result_of(plan), table, change, report, heading=_HEADING)
    tell(f"\nWrote {report}. Open it in a browser to see both plans on a map.")
    return status_of(plan)


def _planned(instance: Instance, seconds: float) -> Plan:
    with search_bar() as progress:
        return kated(instance, time_limit=seconds, progress=progress)


def _weeks_compared(change: Change) -> str:
    lines = [
        f"{title}: weeks of {plan.loads[:, 0].min():.1f} to {plan.loads[:, 0].max():.1f} hours, "
        f"and the team drives {plan.objective:.1f}."
        for title, plan in (("Equal visits", change.before), ("Designed", change.after))
    ]
    return "\n".join(lines)

"""`territory demo`."""

from __future__ import annotations

import warnings
from typing import Any

from .._api.design import with_design_defaults
from .._api.example import BRIDGES, river_country
from .._api.loading import build_instance, load_areas
from .._api.plan import Plan, change_of, evaluate, result_of
from .._api.search import kated
from .._base.errors import TerritoryWarning
from .._base.wording import table
from .._report.page import Heading, write_page
from .console import search_bar, show, show_json, tell
from .problem import Options
from .record import plan_record
from .results import Results, status_of

_TEAM = {"k": 6, "epsilon": 0.03}
_WORK = {"visits": "visits", "per": "year", "minutes": 40}
_SECONDS_FOR_VISITS, _SECONDS_FOR_WEEKS = 0.5, 4
_HEADING = Heading(
    "Demo: equal working weeks",
    "This region is generated, not real. “Before” shares out the visits equally, by straight "
    "lines. “After” is designed for equal weeks with the least driving. Both are driven by road.",
)


def run(options: Options) -> int:
    report = options.setdefault("report", "territory-demo.html")
    results = Results.take(options)
    areas, roads = river_country()
    listed = load_areas(areas, {"activity": "visits"})
    results.check(listed)
    tell(
        f"This region is generated, not real: {len(areas):,} areas in and around a city, along a "
        f"river with {len(BRIDGES)} bridges, for {_TEAM['k']} people.\nPlanning it three times, "
        "and driving each plan's weeks by road.\n"
    )

    def designed(seconds: float, **asked: Any) -> Plan:
        asked = with_design_defaults({**_TEAM, **asked})
        with search_bar() as progress:
            return kated(
                build_instance(load_areas(areas, asked), asked),
                time_limit=seconds,
                progress=progress,
            )

    with warnings.catch_warnings(action="ignore", category=TerritoryWarning):  # of straight lines
        by_lines = designed(_SECONDS_FOR_VISITS, activity="visits")
    by_road = designed(_SECONDS_FOR_VISITS, activity="visits", roads=roads)
    plan = designed(_SECONDS_FOR_WEEKS, **_WORK, roads=roads)
    results.save(plan)
    change = change_of(plan, by_lines.labels)
    if results.as_json:
        show_json(plan_record(plan, change))
    else:
        plans = {
            "equal visits, by straight lines": evaluate(plan.instance, by_lines.labels),
            "equal visits, by road": evaluate(plan.instance, by_road.labels),
            "equal weeks, by road (above)": plan,
        }
        show(f"{plan.summary()}\n\n{_weeks_compared(plans)}")
    write_page(result_of(plan), listed, change, report, heading=_HEADING)
    tell(f"\nWrote {report}. Open it in a browser to see the first plan and the last on a map.")
    return status_of(plan)


def _weeks_compared(plans: dict[str, Plan]) -> str:
    rows = []
    for title, plan in plans.items():
        hours = result_of(plan).evaluation.loads[:, 0]
        rows.append(
            [title, *(f"{each:.1f} h" for each in (hours.min(), hours.max(), plan.objective))]
        )
    return "\n".join(
        table(["planned for", "shortest week", "longest week", "team's driving"], rows)
    )

"""`territory demo`."""

from __future__ import annotations

from .._api.instance import Instance, table_of
from .._api.plan import Plan, change_of, result_of
from .._api.reading import read
from .._api.search import kated
from .._base.wording import trip
from .._report.page import Heading, write_page
from .console import search_bar, show, show_json, tell
from .problem import Options
from .record import plan_record
from .region import BRIDGES, river_region
from .results import Results, status_of

_TERRITORIES = 8
_SECONDS = 1.5  # for each of the two plans
_HEADING = Heading(
    "Demo: planning by road",
    "This region is generated, not real. “Before” was planned by straight lines and “After” by "
    "road. Both are measured by road.",
)


def run(options: Options) -> int:
    report = options.setdefault("report", "territory-demo.html")
    results = Results.take(options)
    areas, roads = river_region()
    by_road = read(areas, _TERRITORIES, roads=roads, balance="both")
    table = table_of(by_road)
    assert table
    results.check(table)
    tell(
        f"This region is generated, not real: {by_road.n:,} areas along a river with "
        f"{len(BRIDGES)} bridges.\nPlanning it twice: by straight lines, then by road.\n"
    )
    by_line = Instance(
        by_road.activity, _TERRITORIES, coordinates=by_road.coordinates, balance="both"
    )
    straight, plan = _planned(by_line), _planned(by_road)
    results.save(plan)
    change = change_of(plan, straight.labels)
    assert change
    if results.as_json:
        show_json(plan_record(plan, change))
    else:
        before, after = (trip(each.mean_trip, "min") for each in (change.before, change.after))
        show(
            f"{plan.summary()}\n\nThe mean drive inside a territory is {before} if planned by "
            f"straight lines,\nand {after} if planned by road: that saves {change.saved:.0%}."
        )
    write_page(result_of(plan), table, change, report, heading=_HEADING)
    tell(f"\nWrote {report}. Open it in a browser to see both plans on a map.")
    return status_of(plan)


def _planned(instance: Instance) -> Plan:
    with search_bar() as progress:
        return kated(instance, time_limit=_SECONDS, progress=progress)

"""`territory demo`."""

from __future__ import annotations

from .._base.wording import trip
from .._methods.kated import kated
from .._model.instance import Instance
from .._model.plan import Plan
from .._read import read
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
    assert by_road._areas
    results.check(by_road._areas)
    tell(
        f"This region is generated, not real: {by_road.n:,} areas along a river with "
        f"{len(BRIDGES)} bridges.\nPlanning it twice: by straight lines, then by road.\n"
    )
    by_line = Instance(
        by_road.activity, _TERRITORIES, coordinates=by_road.coordinates, balance="both"
    )
    straight, plan = _planned(by_line), _planned(by_road)
    results.save(plan)
    change = plan.compare(straight.labels)
    if results.as_json:
        show_json(plan_record(plan, change))
    else:
        before, after = (trip(each._mean_trip, "min") for each in (change.before, plan))
        show(
            f"{plan.summary()}\n\nThe mean drive inside a territory is {before} if planned by "
            f"straight lines,\nand {after} if planned by road: that saves {change.saved:.0%}."
        )
    write_page(plan, change, report, heading=_HEADING)
    tell(f"\nWrote {report}. Open it in a browser to see both plans on a map.")
    return status_of(plan)


def _planned(instance: Instance) -> Plan:
    with search_bar() as progress:
        return kated(instance, time_limit=_SECONDS, progress=progress)

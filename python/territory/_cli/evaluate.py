"""`territory evaluate`."""

from __future__ import annotations

from .._api.plan import evaluate
from .._io.assignment import read_assignment
from .problem import Options, read_area_table, read_instance
from .results import Results


def run(options: Options) -> int:
    results = Results.take(options)
    areas = read_area_table(options)
    results.check(areas)
    labels = read_assignment(options["plan"], areas)
    before = read_assignment(options["before"], areas) if "before" in options else None
    names = labels.team(options["plan"])
    if "territories" not in options:
        k = options.setdefault("k", len(names))
        if k == len(names) and options.keys() & {"current", "locked"}:
            options["territories"] = names  # or those columns would name the team
    elif "hours" in options:  # then only a limit
        options.setdefault("k", len(names))
    return results.deliver(evaluate(read_instance(areas, options), labels), before=before)

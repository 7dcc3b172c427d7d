"""What each of the organisation's rules costs in travel and time. Prints a Markdown table.

python bench/rules.py CASES

The rules are generated from each case's coordinates, and from its plan without any rule.
"""

from __future__ import annotations

import argparse
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely

import territory
from cases import load


def rules_for(free: territory.Plan) -> Iterator[tuple[str, dict[str, Any]]]:
    instance, random = free.instance, np.random.default_rng(0)
    n, k, x = instance.n, instance.k, instance.coordinates[:, 0]
    chosen = random.choice(n, n // 20, replace=False)
    near = np.argpartition(instance.times[chosen], 20, axis=1)[:, :20]
    partners = near[np.arange(len(chosen)), random.integers(20, size=len(chosen))]
    groups = np.full(n, np.nan)
    groups[partners] = groups[chosen] = chosen
    yield "`together`: a tenth of the areas, in pairs among the 20 nearest", {"together": groups}

    order, east = np.argsort(x, kind="stable"), np.empty(n, bool)
    east[order] = instance.activity[order].cumsum() > instance.activity.sum() * (k // 2) / k
    yield "`within`: a straight border through the middle", {"within": east}
    yield "`regions`: one for every three territories", {"regions": max(k // 3, 2)}

    members = (np.flatnonzero(free.labels == t) for t in range(k))
    longest = max(instance.times[np.ix_(each, each)].max(axis=1).min() for each in members)
    yield "`max_trip`: 10% below the free plan's", {"max_trip": 0.9 * float(longest)}
    yield "`link`: those pairs", {"link": np.c_[chosen, partners]}

    middle = np.median(instance.coordinates, axis=0)
    wall = shapely.LineString([middle, (middle[0], instance.coordinates[:, 1].max())])
    yield "`barriers`: a line from the middle to the northern edge", {"barriers": wall}


def solve(case: territory.Instance, seconds: float, **rules: Any) -> tuple[territory.Plan, float]:
    """Also the seconds until a feasible plan was reported."""
    instance = territory.Instance(
        case.activity,
        rules.pop("k", case.k),
        times=case.times,
        coordinates=case.coordinates,
        neighbours=case.neighbours,
        **rules,
    )
    seen: list[float] = []
    plan = territory.kated(
        instance,
        threads=2,
        time_limit=seconds,
        progress=lambda now: seen.append(now.seconds) if now.feasible else None,
    )
    return plan, min(seen, default=plan.seconds)


def regions_first(case: territory.Instance, seconds: float) -> tuple[territory.Plan, float]:
    """The other order of the two levels, with half of the time for each."""
    count = max(case.k // 3, 2)
    sizes = np.bincount(np.arange(case.k) % count)
    team = [territory.Territory(str(at), share) for at, share in enumerate(sizes)]
    top = solve(case, seconds / 2, k=None, territories=team, epsilon=0.02)[0]
    plan, first = solve(case, seconds / 2, within=top.labels)
    return plan, top.seconds + first


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("names", nargs="*", help="default: every case")
    parser.add_argument("--time-limit", type=float, default=2)
    options = parser.parse_args()
    warnings.simplefilter("ignore", territory.TerritoryWarning)

    runs: dict[str, list[tuple[float, float] | str]] = defaultdict(list)
    for name in options.names or sorted(each.name for each in options.cases.iterdir()):
        case = load(options.cases / name)[0]
        free, first = solve(case, options.time_limit)
        runs["none"].append((0.0, first))
        for title, rules in (*rules_for(free), ("regions first, then `within` them", None)):
            try:
                method = regions_first if rules is None else solve
                plan, first = method(case, options.time_limit, **(rules or {}))
            except territory.InputError:
                runs[title].append(f"{name} refused")
                continue
            more = plan.objective / free.objective - 1
            runs[title].append((more, first) if plan.feasible else f"{name} not found")

    print("| rule | more travel: mean | worst | first feasible plan: median | no plan |")
    print("| --- | --- | --- | --- | --- |")
    for title, results in runs.items():
        failed = [each for each in results if isinstance(each, str)]
        more, first = np.array([each for each in results if each not in failed]).reshape(-1, 2).T
        figures = f"{more.mean():+.1%} | {more.max(initial=0):+.1%} | {np.median(first):.1f} s"
        print(f"| {title} | {figures} | {', '.join(failed) or '–'} |")


if __name__ == "__main__":
    main()

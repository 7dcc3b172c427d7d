"""How far above the best known objective the default search ends, at each time limit.

python bench/quality.py CASES [NAME ...] [--seconds 1 10]
"""

from __future__ import annotations

import argparse
import statistics
import time
import warnings
from dataclasses import dataclass
from pathlib import Path

import territory
from cases import load
from printing import header, row


@dataclass(frozen=True)
class Run:
    plan: territory.Plan
    overrun: float


def run(instance: territory.Instance, limit: float, seed: int, threads: int) -> Run:
    began = time.perf_counter()
    plan = territory.kated(instance, time_limit=limit, seed=seed, threads=threads)
    return Run(plan, time.perf_counter() - began - limit)


def gap(runs: list[Run], best_known: float) -> float:
    return 100 * (statistics.mean(run.plan.objective for run in runs) / best_known - 1)


def cell(runs: list[Run], best_known: float) -> str:
    failed = sum(not run.plan.feasible for run in runs)
    note = f" ({failed} of {len(runs)} not feasible)" if failed else ""
    return f"{gap(runs, best_known):z.2f}{note}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="a folder with one folder for each case")
    parser.add_argument("names", nargs="*", help="default: all")
    parser.add_argument("--seconds", type=float, nargs="+", default=[1, 10])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--records", type=Path, help="a folder for plans that beat the best known")
    options = parser.parse_args()
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    names = options.names or sorted(p.parent.name for p in options.cases.glob("*/case.json"))

    header("case", "areas", "best known", *(f"{limit:g} s" for limit in options.seconds))
    gaps, overrun = [], 0.0
    for name in names:
        instance, known = load(options.cases / name)
        by_limit = [
            [run(instance, limit, seed, options.threads) for seed in range(options.seeds)]
            for limit in options.seconds
        ]
        row(name, f"{instance.n:,}", f"{known:,.0f}", *(cell(runs, known) for runs in by_limit))
        gaps.append([gap(runs, known) for runs in by_limit])
        every = [run for runs in by_limit for run in runs]
        overrun = max(overrun, *(run.overrun for run in every))
        best = min((run.plan for run in every), key=lambda p: (not p.feasible, p.objective))
        if options.records and best.feasible and best.objective < known:
            options.records.mkdir(parents=True, exist_ok=True)
            best.write(options.records / f"{name}.csv")
    row("mean", "", "", *(f"{statistics.mean(each):z.3f}" for each in zip(*gaps, strict=True)))
    print(f"\nNo call passed its time limit by more than {overrun:.2f} s.")


if __name__ == "__main__":
    main()

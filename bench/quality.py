"""How far above the best known objective KaTeD ends, beside the published variant.

python bench/quality.py CASES [NAME ...] [--seconds 1]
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

_SMALL = 2000


@dataclass(frozen=True)
class Run:
    plan: territory.Plan
    seconds: float


def run(instance: territory.Instance, variant: str, limit: float, seed: int, threads: int) -> Run:
    began = time.perf_counter()
    plan = territory.kated(instance, variant=variant, time_limit=limit, seed=seed, threads=threads)
    return Run(plan, time.perf_counter() - began)


def gap(runs: list[Run], best_known: float) -> float:
    return 100 * (statistics.mean(run.plan.objective for run in runs) / best_known - 1)


def cell(runs: list[Run], best_known: float) -> str:
    failed = sum(not run.plan.feasible for run in runs)
    note = f" ({failed} of {len(runs)} not feasible)" if failed else ""
    return f"{gap(runs, best_known):z.2f}{note}"


def at_one_limit(names: list[str], options: argparse.Namespace) -> None:
    print("| case | gap, % |\n| --- | --- |")
    gaps = []
    for name in names:
        instance, best_known = load(options.cases / name)
        seeds = range(options.seeds)
        runs = [run(instance, "direct", options.seconds, seed, options.threads) for seed in seeds]
        gaps.append(gap(runs, best_known))
        print(f"| {name} | {cell(runs, best_known)} |", flush=True)
    print(f"\nMean gap {statistics.mean(gaps):.3f}%.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="a folder with one folder for each case")
    parser.add_argument("names", nargs="*", help="default: all")
    parser.add_argument("--seconds", type=float, help="run only the default variant, this long")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--paper-seeds", type=int, default=3, help="run at the short limit")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--records", type=Path, help="a folder for plans that beat the best known")
    options = parser.parse_args()
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    names = options.names or sorted(p.parent.name for p in options.cases.glob("*/case.json"))
    if options.seconds:
        at_one_limit(names, options)
        return

    print("| case | limits, s | short | long | best run | published, short | lowest objective |")
    print("| --- " * 7 + "|")
    overrun = 0.0
    for name in names:
        instance, best_known = load(options.cases / name)
        short, long = (1, 10) if instance.n <= _SMALL else (3, 30)
        quick, patient, published = (
            [run(instance, variant, limit, seed, options.threads) for seed in range(seeds)]
            for variant, limit, seeds in [
                ("direct", short, options.seeds),
                ("direct", long, options.seeds),
                ("paper", short, options.paper_seeds),
            ]
        )
        late = [r.seconds - short for r in quick + published] + [r.seconds - long for r in patient]
        overrun = max(overrun, *late)
        best = min(quick + patient, key=lambda run: (not run.plan.feasible, run.plan.objective))
        cells = " | ".join(cell(runs, best_known) for runs in (quick, patient, [best], published))
        print(f"| {name} | {short}, {long} | {cells} | {best.plan.objective:,.1f} |", flush=True)
        if options.records and best.plan.feasible and best.plan.objective < best_known:
            options.records.mkdir(parents=True, exist_ok=True)
            best.plan.write(options.records / f"{name}.csv")
    print(f"\nNo call passed its time limit by more than {overrun:.2f} s.")


if __name__ == "__main__":
    main()

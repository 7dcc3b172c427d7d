"""What the default search loses in a build without KaHIP, given the same work and seeds.

python bench/without_kahip.py CASES [NAME ...]
"""

from __future__ import annotations

import argparse
import statistics
import warnings
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import territory
from cases import load
from territory import _core


def gaps(folders: list[Path], seeds: int, kahip: bool) -> list[list[float]]:
    """Per cent above the best known objective, by case and seed."""
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    _core.BUILT_WITH_KAHIP &= kahip
    found = []
    for instance, best_known in map(load, folders):
        plans = [territory.kated(instance, seed=seed, threads=1) for seed in range(seeds)]
        assert all(plan.feasible for plan in plans)
        found.append([100 * (plan.objective / best_known - 1) for plan in plans])
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="a folder with one folder for each case")
    parser.add_argument("names", nargs="*", help="default: all")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    names = options.names or sorted(p.parent.name for p in options.cases.glob("*/case.json"))
    folders = [options.cases / name for name in names]
    # KaHIP stays loaded once it is, so each side has a process of its own.
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        runs = [pool.submit(gaps, folders, options.seeds, kahip) for kahip in (True, False)]
        sides = [run.result() for run in runs]

    print("| case | with KaHIP | without |\n| --- | --- | --- |")
    for name, *cells in zip(names, *sides, strict=True):
        print(f"| {name} | " + " | ".join(f"{statistics.mean(each):.2f}" for each in cells) + " |")
    losses = [b - a for rows in zip(*sides, strict=True) for a, b in zip(*rows, strict=True)]
    error = statistics.stdev(losses) / len(losses) ** 0.5
    print(f"\nMean loss: {statistics.mean(losses):+.3f} ± {error:.3f} points (standard error).")


if __name__ == "__main__":
    main()

"""The planner's controls on real data. Prints a Markdown table.

python bench/controls.py CASES DATA

CASES holds the exported cases `porto-alegre` and `maine`, and DATA holds `areas/poa_hexgrid.csv`.
"""

from __future__ import annotations

import argparse
import time
from pathlib import Path

import numpy as np
import pandas as pd

import territory
from cases import load


def two_measures(cases: Path, data: Path) -> territory.Instance:
    """Porto Alegre in 8 territories, population and jobs both within 10% of the mean."""
    city = load(cases / "porto-alegre")[0]
    table = pd.read_csv(data / "areas/poa_hexgrid.csv").fillna(0)
    return territory.Instance(
        table[["population", "jobs"]],
        k=8,
        times=city.times,
        neighbours=city.neighbours,
        epsilon=0.1,
        balance="both",
    )


def southern_growth(state: territory.Instance, today: territory.Plan) -> territory.Instance:
    """The southernmost fifth of the areas grows by 10%, and 15% of the activity may move."""
    if not today.feasible:
        raise SystemExit("No feasible plan of the old data was found to start from.")
    latitude = state.coordinates[:, 1]
    return territory.Instance(
        state.activity * np.where(latitude <= np.quantile(latitude, 0.2), 1.1, 1),
        times=state.times,
        neighbours=state.neighbours,
        balance=state.balance,
        current=today.labels,
        max_moved=0.15,
    )


def row(name: str, plans: list[territory.Plan], seconds: float) -> str:
    first = [plan.history[0][0] for plan in plans if plan.feasible and plan.history]
    moved = [plan.moved for plan in plans if plan.moved is not None]
    cells = [
        name,
        f"{sum(plan.feasible for plan in plans)} of {len(plans)}",
        f"{max(first):.2f} s" if first else "–",
        f"{seconds:.1f} s",
        f"{max(moved):.1%}" if moved else "–",
        f"{np.mean([plan.objective for plan in plans]):,.0f}",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("data", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()

    def solve(instance: territory.Instance, seed: int, share: float = 1) -> territory.Plan:
        limit = share * options.time_limit
        return territory.kated(instance, threads=options.threads, time_limit=limit, seed=seed)

    def measure(name: str, instances: list[territory.Instance]) -> None:
        began = time.perf_counter()
        plans = [solve(instance, seed) for seed, instance in enumerate(instances)]
        print(row(name, plans, (time.perf_counter() - began) / len(plans)), flush=True)

    print("| case | feasible | first feasible, at worst | time | most moved | mean objective |")
    print("| --- | --- | --- | --- | --- | --- |")
    city = two_measures(options.cases, options.data)
    measure("Porto Alegre, population and jobs within ±10%", [city] * options.seeds)
    state = load(options.cases / "maine")[0]
    grown = [southern_growth(state, solve(state, seed, 0.2)) for seed in range(options.seeds)]
    measure("Maine, south grown by 10%, at most 15% moved", grown)


if __name__ == "__main__":
    main()

"""The driving and the evenness of the weeks that `territory design` gives, by the whole command.

python bench/weeks.py CASES [NAME ...] [--judge SCRIPT]
python bench/weeks.py --customers 50000 --people 400

Each case is a folder with areas.csv (visits a week and their minutes), times.npy (seconds),
neighbours.csv and case.json. `SCRIPT score NAME PLAN.csv` must print the JSON fields driving,
spread and hours_each. Without it the figures are the product's own.
"""

from __future__ import annotations

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd


def design(*arguments: object) -> tuple[dict[str, Any], float]:
    """The command's JSON, and its seconds from start to exit."""
    command = [sys.executable, "-m", "territory", "design", "--json", *map(str, arguments)]
    command += ["--visits", "visits", "--minutes", "minutes"]
    began = time.perf_counter()
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if not done.stdout:
        sys.exit(done.stderr)
    return json.loads(done.stdout), time.perf_counter() - began


def own_score(record: dict[str, Any]) -> dict[str, Any]:
    hours = np.array([each["hours"] for each in record["territories"]])
    spread = np.abs(hours / hours.mean() - 1).max()
    return {"driving": record["objective"], "spread": spread, "hours_each": hours}


def region(case: Path, judge: Path | None, search: list[str], folder: Path) -> str:
    facts, plan = json.loads((case / "case.json").read_text()), folder / f"{case.name}.csv"
    record, seconds = design(
        case / "areas.csv", "-k", facts["k"], "--times", case / "times.npy", "--time-unit", "s",
        "--neighbours", case / "neighbours.csv", "--day-hours", facts["day_hours"], "-o", plan,
        *search,
    )  # fmt: skip
    score = own = own_score(record)
    if judge:
        score = json.loads(
            subprocess.check_output([sys.executable, judge, "score", case.name, plan])
        )
    error = np.abs(own["hours_each"] / score["hours_each"] - 1).max()
    return (
        f"| {case.name} | {score['driving']:.2f} | {score['spread']:.1%} | {own['driving']:.2f} "
        f"| {error:.1%} | {seconds:.1f} |"
    )


def generated(customers: int, people: int, search: list[str], folder: Path) -> str:
    """Towns of very different sizes and the country between them, with 32 visits a person."""
    random, side = np.random.default_rng(0), 30 * people**0.5  # km
    towns = random.uniform(0, side, (people // 4 + 1, 2))
    sizes = random.pareto(1.5, len(towns)) + 1
    town = random.choice(len(towns), customers, p=sizes / sizes.sum())
    places = random.normal(towns[town], 4 * np.sqrt(sizes[town, None]))
    rural = random.random(customers) < 0.3
    places[rural] = random.uniform(0, side, (rural.sum(), 2))
    visits = random.choice([1, 2, 4], customers, p=[0.6, 0.3, 0.1])
    table = pd.DataFrame(places / [75, 111] + [5, 45], columns=["lon", "lat"])
    table["visits"] = visits * 32 * people / visits.sum()
    table["minutes"] = random.choice([30, 45, 60], customers)
    table.to_csv(folder / "customers.csv", index=False)
    record, seconds = design(folder / "customers.csv", "-k", people, "--speed", 50, *search)
    own, peak = own_score(record), resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    return (
        f"{customers:,} customers, {people:,} people: {'' if record['feasible'] else 'NOT '}"
        f"feasible, {own['driving']:,.0f} hours of driving, worst miss {own['spread']:.1%}, "
        f"{seconds:.0f} s, {peak:,.0f} MiB"
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Other options, such as --time-limit, go to the command."
    )
    parser.add_argument("cases", type=Path, nargs="?")
    parser.add_argument("names", nargs="*")
    parser.add_argument("--judge", type=Path)
    parser.add_argument("--customers", type=int, default=50_000)
    parser.add_argument("--people", type=int, default=400)
    parser.add_argument("--keep", type=Path, help="a folder for the plans")
    options, search = parser.parse_known_args()
    search = ["--threads", "2", *search]
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.keep or Path(temporary)
        if options.cases is None:
            return print(generated(options.customers, options.people, search, folder))
        print("| region | driving | worst miss | driving as reported | worst error of hours | s |")
        print("| --- " * 6 + "|")
        for name in options.names or sorted(case.name for case in options.cases.iterdir()):
            print(region(options.cases / name, options.judge, search, folder), flush=True)


if __name__ == "__main__":
    main()

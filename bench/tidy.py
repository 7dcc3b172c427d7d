"""What tidy costs in travel and saves in split neighbour pairs: weighted, with both bounds.

python bench/tidy.py CASES [NAME ...]
"""

from __future__ import annotations

import argparse
import json
from pathlib import Path

import numpy as np

import territory


def figures(folder: Path, tidy: float, options: argparse.Namespace) -> np.ndarray:
    """Travel, split pairs and the tidiness cost, each as the mean over the seeds."""
    instance = territory.read(
        folder / "areas.csv",
        k=json.loads((folder / "case.json").read_text())["k"],
        activity="activity",
        times=folder / "times.npy",
        neighbours=folder / "neighbours.csv",
        objective="weighted",
        balance="both",
        tidy=tidy,
    )
    runs = []
    for seed in range(options.seeds):
        plan = territory.kated(instance, seed=seed, threads=options.threads)
        if not plan.feasible:
            raise SystemExit(f"{folder.name} has no feasible plan with tidy={tidy}.")
        first, second = plan.labels[instance.neighbours.T]
        runs.append((plan.objective, (first != second).sum(), plan.tidiness))
    return np.mean(runs, axis=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="a folder with one folder for each case")
    parser.add_argument("names", nargs="*", help="default: all but those ending in -both")
    parser.add_argument("--tidy", type=float, default=1)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--threads", type=int, default=2)
    options = parser.parse_args()
    present = sorted(path.parent.name for path in options.cases.glob("*/case.json"))

    print("| case | split pairs | with tidy | change | travel | tidiness cost over travel |")
    print("| --- " * 6 + "|")
    changes = []
    for name in options.names or [name for name in present if not name.endswith("-both")]:
        plain, tidy = (figures(options.cases / name, t, options) for t in (0, options.tidy))
        travel, split = tidy[:2] / plain[:2] - 1
        changes.append((travel, split))
        cells = f"{plain[1]:,.0f} | {tidy[1]:,.0f} | {split:+.1%} | {travel:+.2%}"
        print(f"| {name} | {cells} | {tidy[2] / tidy[0]:.1%} |", flush=True)
    travel, split = np.mean(changes, axis=0)
    print(f"| mean | | | {split:+.1%} | {travel:+.2%} | |")


if __name__ == "__main__":
    main()

"""How far below the published optima and records the proved lower bound ends.

python bench/bound.py CASES [NAME ...]
"""

from __future__ import annotations

import argparse
import statistics
import time
import warnings
from pathlib import Path

import territory
from published import Case


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="as for published.py")
    parser.add_argument("names", nargs="*", default=[""], help="or their starts; default: all")
    parser.add_argument("--seconds", type=float, default=30)
    options = parser.parse_args()
    warnings.simplefilter("ignore", territory.TerritoryWarning)

    print("| case | published | bound | below, % | processor s |")
    print("| --- " * 5 + "|")
    gaps = []
    for path in sorted(options.cases.glob("*/case.json")):
        case, name = Case.read(path.parent), path.parent.name
        if case.objective == "cut" or not name.startswith(tuple(options.names)):
            continue
        instance, began = case.instance(), time.process_time()
        bound = territory.lower_bound(instance, time_limit=options.seconds)
        gaps.append(100 * (1 - bound / case.value))
        cells = f"{case.value:,.2f} ({case.status}) | {bound:,.2f} | {gaps[-1]:.2f}"
        print(f"| {name} | {cells} | {time.process_time() - began:.1f} |", flush=True)
    print(f"\nMedian {statistics.median(gaps):.2f}%, from {min(gaps):.2f}% to {max(gaps):.2f}%.")


if __name__ == "__main__":
    main()

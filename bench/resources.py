"""What a second thread adds, how long a call without a limit takes, and the peak memory.

python bench/resources.py CASES/germany
"""

from __future__ import annotations

import argparse
import resource
import time

import numpy as np

import territory
from cases import load
from territory._api.instance import problem_of
from territory._engine.search import search


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", help="the folder of one case")
    parser.add_argument("--seconds", type=float, default=5)
    options = parser.parse_args()

    instance, _ = load(options.case)
    problem = problem_of(instance).for_engine()
    one, two = (search(problem, threads=t, time_limit=options.seconds).work for t in (1, 2))
    territory.kated(instance, threads=2, time_limit=options.seconds)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"Two threads did {two / one:.2f} times the search work of one.")
    print(f"Peak memory, from reading the files to the plan: {peak:,.0f} MiB.")

    random = np.random.default_rng(0)
    for n, k in (50, 5), (5000, 45):
        generated = territory.Instance(
            random.integers(1, 9, n), k, coordinates=random.random((n, 2))
        )
        began = time.perf_counter()
        territory.kated(generated, threads=4)
        print(f"No limit, 4 threads, {n:,} generated areas: {time.perf_counter() - began:.2f} s.")


if __name__ == "__main__":
    main()

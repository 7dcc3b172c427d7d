"""Large inputs: time, memory, growth, and quality against METIS and against the full matrix.

    python bench/scale.py [DATA [CASES]] [--parts PART ...]

`stacks` and `towns` are generated. The other parts read DATA, and `germany` reads CASES:
docs/results.md says where those come from. Prints Markdown tables.
Each search has a process of its own, and is timed from reading the files to writing the plan.
"""

from __future__ import annotations

import argparse
import multiprocessing
import tempfile
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import peers
import scale_inputs as inputs
import territory
from printing import header, row

_GENERATED, _REAL = ("stacks", "towns"), ("flanders", "huge", "us_tracts", "maine")
_THREADS = 2
_METIS_SEEDS = 3


@dataclass
class Result:
    areas: int
    objective: float
    feasible: bool
    first_feasible: float
    seconds: float
    peak: float  # MiB
    metis: float = np.nan
    metis_feasible: bool = False


def peak_mib() -> float:
    """Not getrusage, whose figure starts from that of the parent process."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) / 1024


def solve(arguments: dict[str, Any], limit: float | None, seed: int) -> Result:
    """Without a limit, it stops at the first feasible plan, and is not compared with METIS."""
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    read, kated = territory.read, partial(territory.kated, threads=_THREADS, seed=seed)
    began = time.perf_counter()
    instance = read(**arguments)
    ready = time.perf_counter() - began
    if limit is None:
        plan = kated(instance, time_limit=600, progress=lambda p: p.feasible)
    else:
        plan = kated(instance, time_limit=max(0.97 * limit - ready, 1))
    with tempfile.TemporaryDirectory() as folder:
        plan.write(Path(folder, "plan.csv"))
    seconds = time.perf_counter() - began
    first = ready + plan.history[0][0] if plan.feasible else np.inf
    result = Result(instance.n, plan.objective, plan.feasible, first, seconds, peak_mib())
    if limit is not None:
        attempt = peers.metis(instance)
        rivals = [territory.evaluate(instance, attempt(seed)) for seed in range(_METIS_SEEDS)]
        best = min(rivals, key=lambda rival: rival.objective)  # even if it is not feasible
        result.metis, result.metis_feasible = best.objective, best.feasible
    return result


def apart(*arguments: Any) -> Result:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(solve, *arguments).result()


def median_run(arguments: dict[str, Any], limit: float | None, seeds: int) -> Result:
    """By the time to a first feasible plan, which one run on a busy machine says little of."""
    results = [apart(arguments, limit, seed) for seed in range(seeds)]
    median = sorted(results, key=lambda result: result.first_feasible)[seeds // 2]
    return replace(median, feasible=all(result.feasible for result in results))


def runs(part: str, data: Path, folder: Path) -> list[tuple[dict[str, Any], float | None]]:
    """Inputs with their time limits. Of two, the second has ten times the areas."""
    return {
        "stacks": lambda: [(inputs.stacks(folder), 10)],
        "towns": lambda: [(inputs.towns(folder, n), None) for n in (100_000, 1_000_000)],
        "flanders": lambda: [(inputs.flanders(data), 15)],
        "huge": lambda: [(inputs.flanders(data, k=5), 10)],
        "us_tracts": lambda: [(inputs.us_tracts(data), 30)],
        "maine": lambda: [(inputs.maine(data, folder, n), None) for n in (10_000, 100_000)],
    }[part]()


def targets(parts: list[str], data: Path, folder: Path, share: float, seeds: int) -> None:
    header(
        "input", "areas", "k", "bounds", "feasible", "first feasible", "done", "peak memory",
        "objective", f"against METIS (best of {_METIS_SEEDS})",
    )  # fmt: skip
    for part in parts:
        smaller = None
        for arguments, limit in runs(part, data, folder):
            got = median_run(arguments | {"blocks": True}, limit and limit * share, seeds)
            growth = f" ({got.first_feasible / smaller.first_feasible:.1f}-fold)" if smaller else ""
            note = "" if got.metis_feasible else " (not feasible)"
            row(
                part, f"{got.areas:,}", f"{arguments['k']:,}", arguments.get("balance", "upper"),
                "yes" if got.feasible else "no", f"{got.first_feasible:.1f} s{growth}",
                f"{got.seconds:.1f} s", f"{got.peak:,.0f} MiB", f"{got.objective:.5g}",
                f"{got.objective / got.metis - 1:+.1%}{note}" if limit else "",
            )  # fmt: skip
            smaller = got


def germany(cases: Path, limit: float, seeds: int) -> None:
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    header(f"germany, {limit:g} s", "feasible", "mean objective", "against matrix")
    means = []
    for name, blocks in (("full matrix", False), ("blocks", True)):
        instance = territory.read(**inputs.case(cases / "germany"), blocks=blocks)
        plans = [
            territory.kated(instance, threads=_THREADS, time_limit=limit, seed=seed)
            for seed in range(seeds)
        ]
        means.append(np.mean([plan.objective for plan in plans]))
        feasible = sum(plan.feasible for plan in plans)
        row(name, f"{feasible} of {seeds}", f"{means[-1]:.6g}", f"{means[-1] / means[0] - 1:+.2%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("cases", type=Path, nargs="?")
    parser.add_argument("--parts", nargs="+", choices=(*_GENERATED, *_REAL, "germany"))
    parser.add_argument("--share", type=float, default=1, help="of each time limit")
    parser.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    possible = [*_GENERATED, *(_REAL if options.data else ())]
    possible += ["germany"] if options.cases else []
    parts = options.parts or possible
    if lacking := [part for part in parts if part not in possible]:
        parser.error(f"{lacking[0]} needs {'CASES' if lacking[0] == 'germany' else 'DATA'}")
    if large := [part for part in parts if part != "germany"]:
        with tempfile.TemporaryDirectory() as folder:
            targets(large, options.data, Path(folder), options.share, options.seeds)
    if "germany" in parts:
        germany(options.cases, 10 * options.share, options.seeds)


if __name__ == "__main__":
    main()

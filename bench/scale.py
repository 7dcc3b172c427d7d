"""Large inputs: time, memory, growth, and quality against METIS and against the full matrix.

    python bench/scale.py DATA CASES [--parts flanders us_tracts maine huge growth germany]

DATA holds areas/ and roads/. CASES holds the exported benchmark. Prints Markdown tables.
Each search has a process of its own, and its times include reading the files.
"""

from __future__ import annotations

import argparse
import multiprocessing
import tempfile
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import peers
import scale_inputs as inputs
import territory

_PARTS = ("flanders", "us_tracts", "maine", "huge", "growth", "germany")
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


def solve(arguments: dict[str, Any], limit: float | None, with_metis: bool = False) -> Result:
    """Without a limit, it stops at the first feasible plan."""
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    read, kated = territory.read, territory.kated
    began = time.perf_counter()
    instance = read(**arguments)
    ready = time.perf_counter() - began
    if limit is None:
        plan = kated(instance, threads=_THREADS, time_limit=600, progress=lambda p: p.feasible)
    else:
        plan = kated(instance, threads=_THREADS, time_limit=max(0.97 * limit - ready, 1))
    seconds = time.perf_counter() - began
    first = ready + plan.history[0][0] if plan.feasible else np.inf
    result = Result(instance.n, plan.objective, plan.feasible, first, seconds, peak_mib())
    if with_metis:
        attempt = peers.metis(instance)
        rivals = [territory.evaluate(instance, attempt(seed)) for seed in range(_METIS_SEEDS)]
        best = min(rivals, key=lambda rival: rival.objective)  # even if it is not feasible
        result.metis, result.metis_feasible = best.objective, best.feasible
    return result


def apart(*arguments: Any) -> Result:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
        return process.submit(solve, *arguments).result()


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def targets(chosen: dict[str, tuple[dict[str, Any], float]]) -> None:
    header(
        "input", "areas", "k", "feasible", "first feasible", "done", "peak memory", "objective",
        f"against METIS (best of {_METIS_SEEDS})",
    )  # fmt: skip
    for name, (arguments, limit) in chosen.items():
        got = apart(arguments, limit, True)
        note = "" if got.metis_feasible else " (METIS not feasible)"
        row(
            name, f"{got.areas:,}", arguments["k"], "yes" if got.feasible else "no",
            f"{got.first_feasible:.1f} s", f"{got.seconds:.1f} s", f"{got.peak:.0f} MiB",
            f"{got.objective:.5g}", f"{got.objective / got.metis - 1:+.1%}{note}",
        )  # fmt: skip


def growth(data: Path, folder: Path) -> None:
    header("Maine junctions, 10,000 to 100,000", "first feasible", "peak memory")
    small, large = (inputs.maine(data, folder, junctions) for junctions in (10_000, 100_000))
    for name, changes in (
        ("straight lines", {"roads": None}),
        ("by road, on the whole map", {"roads": large["roads"]}),
        ("by road, on a map that grows tenfold too", {}),
    ):
        few, many = (apart({**size, **changes, "blocks": True}, None) for size in (small, large))
        row(
            name,
            _increase(few.first_feasible, many.first_feasible, ".1f", "s"),
            _increase(few.peak, many.peak, ".0f", "MiB"),
        )


def _increase(before: float, after: float, style: str, unit: str) -> str:
    return f"{before:{style}} to {after:{style}} {unit}: {after / before:.1f}-fold"


def germany(cases: Path, limit: float, seeds: int) -> None:
    warnings.simplefilter("ignore", territory.TerritoryWarning)
    header(f"germany, {limit:g} s, {seeds} seeds", "feasible", "mean objective", "against matrix")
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
    parser.add_argument("data", type=Path)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--parts", nargs="+", choices=_PARTS, default=_PARTS)
    parser.add_argument("--share", type=float, default=1, help="of each time limit")
    parser.add_argument("--seeds", type=int, default=2, help="for germany")
    options = parser.parse_args()
    data, share = options.data, options.share
    with tempfile.TemporaryDirectory() as folder:
        large = {
            "flanders": lambda: (inputs.flanders(data), 30 * share),
            "us_tracts": lambda: (inputs.us_tracts(data), 60 * share),
            "maine": lambda: (inputs.maine(data, Path(folder)), 180 * share),
            "huge": lambda: (inputs.flanders(data, k=5), 20 * share),
        }
        if chosen := {name: make() for name, make in large.items() if name in options.parts}:
            targets(chosen)
        if "growth" in options.parts:
            growth(data, Path(folder))
    if "germany" in options.parts:
        germany(options.cases, 10 * share, options.seeds)


if __name__ == "__main__":
    main()

"""Runs methods side by side on exported cases, and writes the tables and the plot.

    python bench/compare.py CASES --methods kated metis --limits 1 10 --seeds 0 1 2

Each finished run is appended to OUT/runs.jsonl, and no run in that file is made again, so the
same command resumes. The tables and the plot cover the whole file.
"""

from __future__ import annotations

import argparse
import itertools
import json
import sys
from pathlib import Path

from cases import load
from compare_methods import DETERMINISTIC, METHODS, SELF_ENDING, Record, measure
from compare_plot import write_plot
from compare_tables import frame, full_table, overview, progress_table

KEY = ("case", "method", "limit", "threads", "seed")


def read_runs(path: Path) -> list[Record]:
    """Drops a last line that an interruption cut short."""
    if not path.exists():
        return []
    text = path.read_bytes()
    whole = text[: text.rfind(b"\n") + 1]
    if whole != text:
        with path.open("r+b") as file:
            file.truncate(len(whole))
    return [json.loads(line) for line in whole.splitlines()]


def run_case(folder: Path, options: argparse.Namespace, results: Path) -> None:
    done = {tuple(run[name] for name in KEY) for run in read_runs(results)}
    wanted = dict.fromkeys(
        (
            folder.name,
            method,
            None if method in SELF_ENDING else limit,
            options.threads,
            0 if method in DETERMINISTIC else seed,
        )
        for seed, limit, method in itertools.product(options.seeds, options.limits, options.methods)
    )
    missing = [key for key in wanted if key not in done]
    if not missing:
        return
    instance, best_known = load(folder)
    for key in missing:
        run = dict(zip(KEY, key, strict=True), n=instance.n, k=instance.k, best_known=best_known)
        run |= measure(instance, *key[1:])
        with results.open("a") as file:
            file.write(json.dumps(run) + "\n")
        print(*key, run.get("objective", "no plan"), f"{run['seconds']:.1f} s", file=sys.stderr)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, help="holds one folder for each case")
    parser.add_argument("--cases", nargs="+", help="default: all but those ending in -both")
    parser.add_argument(
        "--methods", nargs="*", choices=METHODS, default=METHODS, help="none: only write the report"
    )
    parser.add_argument("--limits", nargs="+", type=float, default=[1.0], help="in seconds")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0])
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--out", type=Path, default=Path("comparison"))
    options = parser.parse_args(arguments)

    present = sorted(path.parent.name for path in options.folder.glob("*/case.json"))
    names = options.cases or [name for name in present if not name.endswith("-both")]
    if unknown := set(names) - set(present):
        parser.error(f"{options.folder} has no case named {', '.join(sorted(unknown))}")
    options.out.mkdir(parents=True, exist_ok=True)
    results = options.out / "runs.jsonl"
    try:
        for name in names:
            run_case(options.folder / name, options, results)
    except KeyboardInterrupt:
        sys.exit("Interrupted. The same command resumes.")
    if not (records := read_runs(results)):
        parser.error(f"nothing was run, and {results} holds no runs")
    runs = frame(records)
    (options.out / "table.md").write_text(overview(runs), encoding="utf-8")
    (options.out / "full-table.md").write_text(full_table(runs), encoding="utf-8")
    (options.out / "progress.md").write_text(progress_table(runs), encoding="utf-8")
    write_plot(runs, options.out / "objective.png")
    print(overview(runs))


if __name__ == "__main__":
    main()

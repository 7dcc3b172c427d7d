"""How far from the field's published optima and records KaTeD ends: inertia, cut edges, median.

python bench/published.py CASES [NAME ...]

A NAME may be the start of several, such as `inertia`. Each case is a folder with areas.csv,
times.npy, case.json and, where contiguity is asked for, neighbours.csv.
"""

from __future__ import annotations

import argparse
import json
import statistics
import warnings
from dataclasses import dataclass
from pathlib import Path

import territory

_SECONDS = {"inertia": 10, "cut": 10, "median": 30}
_SOURCES = {
    "inertia": "Validi, Buchanan and Lykhovyd: Gurobi 8.1, 8 threads, Xeon E3-1270 v6",
    "cut": "Validi and Buchanan: Gurobi 9.1, 10 cores, Xeon E5-2630 v4",
    "median": "Stefanello, de Araújo and Müller: a matheuristic, on hardware unknown to us",
}
_TIE = 0.005  # the published values have two decimals


@dataclass(frozen=True)
class Case:
    folder: Path
    objective: str
    k: int
    lower: float
    upper: float
    value: float
    proved: bool
    exact_copy: bool  # of the published instance; otherwise `value` is its plan, scored on ours
    seconds: float

    @classmethod
    def read(cls, folder: Path) -> Case:
        facts = json.loads((folder / "case.json").read_text())
        return cls(folder, **{name: facts[name] for name in list(cls.__annotations__)[1:]})

    @property
    def status(self) -> str:
        return "near copy" if not self.exact_copy else "optimum" if self.proved else "record"

    def instance(self) -> territory.Instance:
        pairs = self.folder / "neighbours.csv"
        bounds = {"min": self.lower or None, "max": self.upper}
        return territory.read(
            self.folder / "areas.csv",
            activity="activity",
            times=self.folder / "times.npy",
            neighbours=pairs if pairs.exists() else "auto",
            contiguous=pairs.exists(),
            territories=[territory.Territory(str(t + 1), **bounds) for t in range(self.k)],
            objective=self.objective,
        )

    def gap(self, plan: territory.Plan) -> float:
        return 100 * (plan.objective / self.value - 1)

    def is_beaten_by(self, plan: territory.Plan) -> bool:
        return self.exact_copy and plan.feasible and plan.objective < self.value - _TIE


def measure(case: Case, options: argparse.Namespace) -> float:
    """Prints the case's row, and returns its mean gap."""
    instance, seconds = case.instance(), options.seconds or _SECONDS[case.objective]
    plans = [
        territory.kated(instance, time_limit=seconds, seed=seed, threads=options.threads)
        for seed in range(options.seeds)
    ]
    gap = statistics.mean(map(case.gap, plans))
    best = min(plans, key=lambda plan: (not plan.feasible, plan.objective))
    failed = sum(not plan.feasible for plan in plans)
    cells = [
        case.folder.name,
        f"{instance.n:,}",
        f"{case.k}",
        f"{case.value:,.2f} ({case.status})",
        f"{case.seconds:,.0f}",
        f"{best.objective:,.2f}",
        f"{seconds:g}",
        f"{gap:z.3f}" + (f" ({failed} not feasible)" if failed else ""),
    ]
    print(f"| {' | '.join(cells)} |", flush=True)
    if options.records and case.is_beaten_by(best):
        options.records.mkdir(parents=True, exist_ok=True)
        best.to_frame()[["id", "territory"]].to_csv(
            options.records / f"{case.folder.name}.csv", index=False
        )
    return gap


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="a folder with one folder for each case")
    parser.add_argument("names", nargs="*", default=[""], help="default: all")
    parser.add_argument("--seconds", type=float, help="default: 10, and 30 for the median")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--records", type=Path, help="a folder for plans that beat a record")
    options = parser.parse_args()
    warnings.simplefilter("ignore", territory.TerritoryWarning)

    folders = sorted(path.parent for path in options.cases.glob("*/case.json"))
    cases = [Case.read(each) for each in folders if each.name.startswith(tuple(options.names))]
    for objective, source in _SOURCES.items():
        if not (chosen := [case for case in cases if case.objective == objective]):
            continue
        print(f"\n{objective}, against {source}\n")
        print("| case | areas | k | published | their s | ours | our s | gap, % |")
        print("| --- " * 8 + "|")
        gaps = [measure(case, options) for case in chosen]
        print(f"\nMean gap {statistics.mean(gaps):z.3f}%, largest {max(gaps):z.3f}%.")


if __name__ == "__main__":
    main()

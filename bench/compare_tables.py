"""The comparison's Markdown tables."""

from __future__ import annotations

from functools import partial

import numpy as np
import pandas as pd

from compare_methods import METHODS, Record

LEGEND = (
    "Percent above the best known objective. † In some run a territory was in pieces. "
    "‡ Some run broke the balance. Neither is a feasible plan. "
    "∅ Some run had no plan in time. An empty cell was not run."
)
MOMENTS = [1, 10, 60]
COLUMNS = ["feasible", "mean", "best", "worst", "load", "pieces", "seconds"]


def frame(records: list[Record]) -> pd.DataFrame:
    """One row a run. A case with no best known value is measured against its best run."""
    runs = pd.DataFrame(records)
    for column in ("objective", "load", "pieces", "limit", "best_known"):
        runs[column] = runs.get(column, np.nan)
        runs[column] = runs[column].astype(float)
    found = runs["objective"].where(runs["feasible"]).groupby(runs["case"]).transform("min")
    runs["best_known"] = runs["best_known"].fillna(found)
    runs["gap"] = 100 * (runs["objective"] / runs["best_known"] - 1)
    runs["run"] = runs["method"] + runs["limit"].map(lambda s: "" if pd.isna(s) else f", {s:g} s")
    if runs["threads"].nunique() > 1:
        runs["run"] += runs["threads"].map(", threads: {}".format)
    runs["place"] = runs["method"].map(METHODS.index)
    return runs.sort_values(["place", "limit", "threads", "n", "case", "seed"])


def case_names(runs: pd.DataFrame) -> list[str]:
    return list(runs.sort_values(["n", "case"])["case"].unique())


def overview(runs: pd.DataFrame) -> str:
    """The mean over seeds on each case, then each method over all the cases that it ran."""
    cases, gaps, totals = case_names(runs), [], []
    for name, group in runs.groupby("run", sort=False):
        gaps.append([name, *(_mean_gap(group[group["case"] == case]) for case in cases)])
        totals.append([name, str(group["case"].nunique()), *_statistics(group)])
    return "\n".join(
        [
            _markdown(["method", *cases], gaps),
            LEGEND + "\n",
            _markdown(["method", "cases", *COLUMNS], totals),
            "Mean, best and worst are taken over seeds, then averaged over the cases with a plan. "
            "Load is the heaviest territory of any run over the mean. Pieces are per territory.\n",
        ]
    )


def progress_table(runs: pd.DataFrame) -> str:
    """Where each method's longest runs stood on the way, so that short limits need no new runs."""
    longest = runs[runs["limit"] == runs.groupby("method")["limit"].transform("max")]
    cases, rows = case_names(runs), []
    for name, group in longest.groupby("run", sort=False):
        for moment in (moment for moment in MOMENTS if moment < group["limit"].iloc[0]):
            reached = group["history"].map(partial(_objective_at, moment))
            gaps = (100 * (reached / group["best_known"] - 1)).groupby(group["case"])
            cells = {case: _number(gap.mean(skipna=False), 1) or "∅" for case, gap in gaps}
            rows.append([name, f"{moment} s", *(cells.get(case, "") for case in cases)])
    return _markdown(["method", "after", *cases], rows) + (
        "\nPercent above the best known objective, of the best balanced plan so far. The plans of "
        "peers and of unrepaired methods may be in pieces. ∅ Some run had none yet.\n"
    )


def _objective_at(moment: float, history: list[list[float]]) -> float:
    return min((objective for seconds, objective in history if seconds <= moment), default=np.nan)


def full_table(runs: pd.DataFrame) -> str:
    rows = [
        [case, name, *_statistics(group)]
        for case in case_names(runs)
        for name, group in runs[runs["case"] == case].groupby("run", sort=False)
    ]
    return _markdown(["case", "method", *COLUMNS], rows) + "\n" + LEGEND + "\n"


def _statistics(runs: pd.DataFrame) -> list[str]:
    mean, best, worst = runs.groupby("case")["gap"].agg(["mean", "min", "max"]).mean()
    return [
        f"{runs['feasible'].sum()} of {len(runs)}",
        _number(mean, 1) + _marks(runs),
        _number(best, 1),
        _number(worst, 1),
        _number(runs["load"].max(), 3),
        _number((runs["pieces"] / runs["k"]).mean(), 2),
        _number(runs["seconds"].mean(), 1),
    ]


def _mean_gap(runs: pd.DataFrame) -> str:
    return _number(runs["gap"].mean(), 1) + _marks(runs)


def _marks(runs: pd.DataFrame) -> str:
    planned = runs["objective"].notna()
    found = {"†": runs["pieces"] > runs["k"], "‡": planned & ~runs["balanced"], "∅": ~planned}
    return "".join(mark for mark, where in found.items() if where.any())


def _number(value: float, digits: int) -> str:
    return "" if pd.isna(value) else f"{value:z.{digits}f}"


def _markdown(header: list[str], rows: list[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)

"""The comparison's plot: objective over time, one panel a case."""

from __future__ import annotations

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from compare_methods import METHODS, SELF_ENDING
from compare_tables import case_names

# A method and its variant share a hue.
COLOURS = dict(
    zip(METHODS, colormaps["tab20"]([6, 7, 0, 1, 4, 5, 8, 9, 2, 10, 14, 12]), strict=True)
)
TICKS = [0, 1, 2, 5, 10, 20, 50, 100]


def write_plot(runs: pd.DataFrame, path: Path) -> None:
    cases = case_names(runs)
    columns = min(len(cases), 4)
    rows = -(-len(cases) // columns)
    figure = Figure(figsize=(max(3 * columns, 9), 2.7 * rows + 1), layout="constrained")
    for position, case in enumerate(cases, 1):
        _panel(figure.add_subplot(rows, columns, position), runs[runs["case"] == case])
    handles = [Line2D([], [], color=COLOURS[m], lw=3, label=m) for m in runs["method"].unique()]
    handles += [
        Line2D([], [], color="black", marker="o", label="ends feasible"),
        Line2D([], [], color="black", marker="x", ls=":", label="ends infeasible"),
    ]
    figure.legend(handles=handles, loc="outside upper center", ncols=5, frameon=False)
    figure.supxlabel("seconds (lines: the longest run; marks: the end of every run)")
    figure.supylabel("% above best known")
    figure.savefig(path, dpi=110)


def _panel(axes: Axes, runs: pd.DataFrame) -> None:
    first = runs.iloc[0]
    for method, group in runs.dropna(subset="gap").groupby("method", sort=False):
        colour = COLOURS[method]
        for feasible, ends in group.groupby("feasible"):
            marker = "o" if feasible else "x"
            axes.plot(ends["seconds"], ends["gap"], marker, color=colour, ms=5, mew=1.5)
        if method in SELF_ENDING:
            continue
        run = group.loc[group["limit"].idxmax()]
        seconds, objectives = np.transpose([*run["history"], (run["seconds"], run["objective"])])
        gaps = 100 * (objectives / run["best_known"] - 1)
        axes.step(seconds, gaps, "-" if run["feasible"] else ":", where="post", color=colour)
    axes.set_title(f"{first['case']}: {first['n']:,} areas, k = {first['k']}", fontsize=9)
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=2)
    axes.set_yticks(TICKS, map(str, TICKS))
    axes.set_ylim(np.fmin(runs["gap"].min(), 0) - 0.3, np.fmax(1.3 * runs["gap"].max(), 60))
    axes.set_xlim(0.01, max(2 * runs["seconds"].max(), 1))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    axes.grid(alpha=0.3)

"""`territory tradeoff`."""

from __future__ import annotations

from typing import Any

from .._api.tradeoff import tradeoff
from .._base.wording import amount, table
from .console import search_bar, show, show_json
from .problem import Options, read_area_table, read_instance, search_options
from .results import status_of


def run(options: Options) -> int:
    search, as_json = search_options(options, "shares"), options.pop("json", False)
    instance = read_instance(read_area_table(options), options)
    with search_bar() as progress:
        curve = tradeoff(instance, progress=progress, **search)
    if as_json:
        show_json({"curve": curve.drop(columns="plan").to_dict("records")})
    else:
        header = ["may move", "moved", "travel saved", "objective", "feasible"]
        show("\n".join(table(header, [_cells(point) for point in curve.itertuples()])))
    return status_of(*curve["plan"].dropna())


def _cells(point: Any) -> list[str]:
    allowed = f"{point.max_moved:.1%}"
    if point.plan is None:
        return [allowed, "", "", "", "impossible"]
    figures = f"{point.moved:.1%}", f"{point.saved:z.1%}", amount(point.objective)
    return [allowed, *figures, "yes" if point.feasible else "no"]

"""What each edge of the user's own network costs, in each direction."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..._travel.roads.rules import Profile
from ..._travel.roads.tags import speed_limit
from ..._travel.units import convert
from ..tables.names import key, words
from ..tables.table import Table
from ..trip_columns import OPTION, node_columns
from ..trip_values import is_amount, trip_values
from .cost_columns import CostColumns, meaning_of
from .directions import NEITHER, closed_by_cost, stated_directions
from .tagged import class_column, passages

_SAMPLE_ROWS = 1000
_SPEED_UNIT = re.compile(r"\d ?(km/?h|[km]ph)$", re.IGNORECASE)


@dataclass(frozen=True)
class Costs:
    both: np.ndarray  # (2, edges): forward and backward; infinite where forbidden
    unit: str
    origin: str  # completes "with ...", such as "the times in 'minutes'"
    directed: bool = False  # whether the table itself says which ways are open
    local: np.ndarray | None = None  # as in `Network`
    joinable: np.ndarray | None = None


def edge_costs(
    table: Table, lengths: np.ndarray | None, profile: Profile, named: str | None, *, metric: bool
) -> Costs:
    """`lengths` are measured on the map: in metres if `metric`."""
    costs = _Edges(table, lengths, metric).costs(profile, named and table.require(named))
    return costs if costs.directed else _one_way(costs, stated_directions(table))


def _one_way(costs: Costs, directions: np.ndarray | None) -> Costs:
    if directions is None:
        return costs
    shut = np.array([directions == -1, directions == 1]) | (directions == NEITHER)
    return replace(costs, both=np.where(shut, np.inf, costs.both), directed=True)


class _Edges:
    def __init__(self, table: Table, lengths: np.ndarray | None, metric: bool) -> None:
        self._table, self._classes = table, class_column(table)
        self._columns = CostColumns(table, tagged=self._classes is not None)
        self._lengths, self._metric = lengths, metric and lengths is not None
        self._stated = next(iter(self._columns.find("length")), None)

    def costs(self, profile: Profile, named: str | None) -> Costs:
        """From the best evidence that there is."""
        columns = self._columns
        if named:
            meant = meaning_of(named)
            return self._by_speed(named) if meant and meant.kind == "speed" else self._given(named)
        # To a road authority, weight is in tonnes.
        weights = [column for column in columns.find("cost") if "weight" in words(column)]
        costs = [column for column in columns.find("cost") if column not in weights]
        given = columns.only(columns.find("time") or costs)
        classes, speeds = self._classes, columns.find("speed")
        derived = (self._metric or self._stated) and (speeds or classes)
        if given and (len(words(given)) > 1 or self._grows_with_length(given)):
            return self._given(given)
        if given and not derived:
            warn(
                f"{self._table.name}: {given!r} is taken for the cost, though it does not grow "
                f"with a road's length. If it is none, remove it, or name another with {OPTION}."
            )
            return self._given(given)
        if derived and classes and (not speeds or "motorcar" not in profile.modes):
            return self._by_class(classes, profile)
        if derived:
            return self._by_speed(speeds[0])
        doubtful = columns.find("time", sure=False) + columns.find("cost", sure=False)
        measured = self._lengths is not None or self._stated
        if self._metric and not node_columns(self._table.columns):  # streets, and not a graph
            doubtful += weights
            weights = list(filter(self._grows_with_length, weights))
        if column := columns.only(weights or ([] if measured else doubtful)):
            return self._given(column)
        return self._by_distance(doubtful + columns.find("speed", sure=False))

    def _grows_with_length(self, column: str) -> bool:
        """A `cost` may be that of building the road, and `hours` those of a parking ban."""
        try:
            metres = self._metres()
        except InputError:  # beside a cost, lengths may be faulty or missing
            return True
        texts = self._table.texts(column)[:_SAMPLE_ROWS]
        if 2 * sum(map(is_amount, texts)) < len(texts):
            return False
        costs = abs(trip_values(self._table, [column])[0][:, 0])
        known = np.isfinite(costs)
        costs, metres = costs[known], metres[known]
        if len(metres) < 2 or metres.max() < 2 * metres.min():
            return True  # there is no telling
        short = metres < np.sqrt(np.prod(np.quantile(metres, [0.1, 0.9])))
        return not short.any() or np.median(costs[~short]) > 1.2 * np.median(costs[short])

    def _given(self, column: str) -> Costs:
        table, back = self._table, self._columns.backward(column)
        values, unit = trip_values(table, [column, back] if back else [column], column)
        meant = meaning_of(column)
        unit = unit or (meant.unit if meant else "")
        if key(column).startswith("traveltim") and table.find("osmid", "speed_kph"):
            unit = unit or "s"  # OSMnx
        if not back:
            costs = self._check(values[:, 0], column)
            return Costs(np.array([costs, costs]), unit, f"the costs in {column!r}")
        # In pgRouting's layout, a negative cost closes a direction, and so does a huge one.
        both = np.where(values >= 0, values, np.inf).T
        if (closed := closed_by_cost(both) & np.isfinite(both)).any():
            warn(f"{table.name}: costs from {both[closed].min():g} up are taken to close a road.")
        origin = f"the costs in {column!r} and {back!r}"
        paired = Costs(np.where(closed, np.inf, both), unit, origin, directed=True)
        # ArcGIS gives a one-way street a time in both directions.
        pgrouting = key(back).startswith(("rev", "rcost"))
        return paired if pgrouting else _one_way(paired, stated_directions(table, lenient=True))

    def _by_speed(self, column: str) -> Costs:
        back = self._columns.backward(column)
        columns = [column, back] if back and any(self._table.texts(back)) else [column]
        speeds = list(map(self._speeds, columns))
        seconds = _seconds(self._metres(), np.array([speeds[0], speeds[-1]]))
        return Costs(seconds, "s", f"the speeds in {' and '.join(map(repr, columns))}")

    def _speeds(self, column: str) -> np.ndarray:
        """In km/h."""
        table, meant = self._table, meaning_of(column)
        factor = convert(1, meant.unit if meant else "km", "km")
        if re.search(r"\b(ms|mps|m s)$", " ".join(words(column))):
            factor = 3.6
        texts = table.texts(column)
        if key(column) == "maxspeed" or any(map(_SPEED_UNIT.search, set(texts))):
            unit = " mph" if meant and meant.unit == "mi" else ""
            spelt = [text + unit if text[-1:].isdigit() else text for text in texts]
            speeds = np.array(list(map(speed_limit, spelt)), dtype=float)
        else:
            speeds = table.numbers(column) * factor
        # A limit of 0 is one that nobody knows; a speed of 0 closes the road.
        unknown = ~(speeds > 0) if "lim" in key(column) else ~(speeds >= 0)
        if not (speeds > 0).any():
            raise InputError(f"{table.name}: {column!r} holds no speed above 0. Fill it in.")
        if unknown.any():
            speeds[unknown] = usual = np.quantile(speeds[speeds > 0], 0.25)
            rows = table.name_rows(np.flatnonzero(unknown))
            warn(f"{table.name}, {rows}: {column!r} gives no speed, so {usual:.0f} km/h is used.")
        return speeds

    def _by_class(self, column: str, profile: Profile) -> Costs:
        forward, backward, joinable, _, local = passages(self._table, column, profile).T
        seconds = _seconds(self._metres(), np.array([forward, backward]))
        origin = f"the classes in {column!r}"
        return Costs(seconds, "s", origin, directed=True, local=local > 0, joinable=joinable > 0)

    def _by_distance(self, doubtful: list[str]) -> Costs:
        table = self._table
        if self._lengths is None and not self._stated:
            raise InputError(
                f"{table.name} needs a column called time, seconds, minutes or cost, or length and "
                f"speed. It has {listing(table.columns, 20)}. Name the cost with {OPTION}."
            )
        hint = f" If {doubtful[0]!r} holds them, say so with {OPTION}." if doubtful else ""
        warn(f"{table.name} has no times or speeds, so distance along the roads is used.{hint}")
        if self._metric:
            lengths, unit = self._metres() / 1000, "km"
        elif self._stated:
            lengths, unit = self._metres(), "m" if self._stated_unit() else ""
        else:
            lengths, unit = np.asarray(self._lengths), ""
        return Costs(np.array([lengths, lengths]), unit, "their lengths")

    def _metres(self) -> np.ndarray:
        if self._metric:
            return np.asarray(self._lengths)
        if self._stated is None:
            raise InputError(
                f"{self._table.name} has speeds but no lengths. Add a column length_m."
            )
        lengths = self._check(self._table.numbers(self._stated), self._stated)
        return lengths * convert(1, self._stated_unit() or "m", "m")

    def _stated_unit(self) -> str:
        meant = meaning_of(self._stated or "")
        return meant.unit if meant else ""

    def _check(self, values: np.ndarray, column: str) -> np.ndarray:
        if len(bad := np.flatnonzero(~(values >= 0))):
            raise InputError(
                f"{self._table.name}, {self._table.name_rows(bad)}: {column!r} is empty or "
                "negative. Correct it, or remove the edge."
            )
        return values


def _seconds(metres: np.ndarray, kmh: np.ndarray) -> np.ndarray:
    return np.where(kmh > 0, 3.6 * metres / np.where(kmh > 0, kmh, 1), np.inf)

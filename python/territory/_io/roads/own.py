"""Times on the user's own network: an edge table, a line layer or a NetworkX graph."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing, warn
from ..._travel.gaps import Gaps
from ..._travel.roads.local import without_through_traffic
from ..._travel.roads.network import Network
from ..._travel.roads.rules import Profile
from ..._travel.roads.snapped import SnappedTimes
from ..._travel.roads.source import RoadTimes
from ..area_table import AreaTable
from ..areas.read import as_table
from ..choice import Choice
from ..tables.read import read_beside
from ..tables.table import Table
from ..trip_columns import OPTION, Named, node_columns
from .edges import Costs, edge_costs
from .graphs import edge_frame, read_graphml
from .lines import Lines, find_lines

ROADS = Choice(prefer=("edges", "roads", "streets", "links", "linestring", "lines"))


def own_times(
    roads: Any,
    name: str,
    areas: AreaTable,
    gaps: Gaps,
    profile: Profile,
    named: Named,
    unit: str | None,
) -> RoadTimes:
    table = replace(_read(roads, areas), name=name)
    lines = find_lines(table, areas)
    node_column = as_table(areas).find("node", "node id")
    ends, labels = _ends(table, named, None if node_column else lines)
    if ends is None and lines is None:
        raise InputError(
            f"{name} is no road network: it needs lines, or the columns from and to, or x1, y1, x2 "
            f"and y2. It has {listing(table.columns, 20)}. Name the ends with {OPTION} FROM,TO."
        )
    lengths = None
    if lines is not None:
        steps = lines.segment_lengths(geographic=areas.geographic)
        lengths = np.bincount(lines.edges[lines.segments], steps, len(table.rows))
    costs = edge_costs(table, lengths, profile, named.cost, metric=areas.geographic)
    by_profile = costs.joinable is not None
    if not by_profile and "motorcar" not in profile.modes:
        warn(f"The profile has no effect on {name}, which is measured with {costs.origin}.")
    if not costs.directed and ends is not None:
        costs = _infer_directions(costs, ends, name)

    source: RoadTimes
    if lines is not None and areas.coordinates is not None and (ends is None or not node_column):
        source = SnappedTimes(_network(name, lines, ends, costs, areas), areas, gaps)
    elif ends is not None:
        arcs = ends.T.ravel(), ends.T[::-1].ravel()
        prices = costs.both.ravel()
        if costs.local is not None:
            prices = without_through_traffic(*arcs, prices, np.tile(costs.local, 2))
        source = RoadTimes(*arcs, prices, _stops(labels, areas, node_column, name), gaps=gaps)
    else:
        raise InputError(f"{areas.name} has no coordinates by which to place it on {name}.")
    source.unit = costs.unit or unit or ""
    source.description = f"{profile.phrase} on {name}" if by_profile else f"on {name}"
    source.notes = (f"Travel on {name} is measured with {costs.origin}.",)
    return source


def _read(roads: Any, areas: AreaTable) -> Table:
    if isinstance(roads, Path) and roads.suffix.lower() == ".graphml":
        roads = read_graphml(roads)
    if hasattr(roads, "is_directed") and hasattr(roads, "edges"):
        roads = edge_frame(roads)
    if not isinstance(roads, Path | pd.DataFrame):
        raise InputError("roads must be a file, a DataFrame, a GeoDataFrame or a NetworkX graph.")
    return read_beside(roads, areas, choice=ROADS)


def _ends(table: Table, named: Named, lines: Lines | None) -> tuple[np.ndarray | None, pd.Index]:
    """Each edge's two nodes as numbers, and the nodes' names. None where `lines` know better."""
    columns = tuple(map(table.require, named.ends)) if named.ends else node_columns(table.columns)
    if columns is None:
        return None, pd.Index([])
    names = np.array([table.texts(column) for column in columns], dtype=object).T
    codes, labels = pd.factorize(names.ravel())
    ends, blank = codes.reshape(-1, 2), np.flatnonzero((names == "").any(axis=1))
    # In a layer of streets, from and to may well be the names of the cross streets.
    if lines is not None and not named.ends and (len(blank) or not lines.meet_at(ends)):
        return None, pd.Index([])
    if len(blank):
        raise InputError(
            f"{table.name}, {table.name_rows(blank)}: {columns[0]!r} or {columns[1]!r} is empty. "
            "Fill it in, or remove the edge."
        )
    return ends, pd.Index(labels)


def _infer_directions(costs: Costs, ends: np.ndarray, name: str) -> Costs:
    """A table that lists most roads both ways has one row for each direction."""
    there, back = (np.unique(ends[ends[:, 0] != ends[:, 1]] @ w) for w in ([2**32, 1], [1, 2**32]))
    twinned = np.isin(there, back, assume_unique=True)
    arcs = twinned.sum() >= len(there) / 2
    if twinned.any() and not twinned.all():
        warn(
            f"{name} lists {twinned.mean():.1%} of its edges in both directions, so each row is "
            f"taken as {'one-way' if arcs else 'two-way'}. A column called oneway settles this."
        )
    one_way = np.array([costs.both[0], np.full(len(ends), np.inf)])
    return replace(costs, both=one_way) if arcs else costs


def _stops(labels: pd.Index, areas: AreaTable, column: str | None, name: str) -> np.ndarray:
    way_out = (
        f"Its nodes are {listing(map(repr, labels[:6]), 6)}. Give each area its node, as its id or "
        "in a column called node, or give both the areas and the network coordinates."
    )
    if column is None and areas.id_column is None:
        raise InputError(f"The areas cannot be placed on {name}. {way_out}")
    wanted = list(areas.ids) if column is None else as_table(areas).texts(column)
    stops = labels.get_indexer(wanted)
    if len(absent := np.flatnonzero(stops < 0)):
        names = listing(repr(areas.ids[area]) for area in absent)
        raise InputError(f"{name} has no node for the areas {names}. {way_out}")
    return stops


def _network(
    name: str, lines: Lines, ends: np.ndarray | None, costs: Costs, areas: AreaTable
) -> Network:
    nodes, segments = lines.nodes(ends), lines.segments
    places = np.empty((nodes.max() + 1, 2))
    places[nodes] = lines.points
    edges = lines.edges[segments]
    # Never quite 0, so that an edge without length still shares out its cost.
    steps = np.maximum(lines.segment_lengths(geographic=areas.geographic), 1e-12)
    shares = steps / np.bincount(edges, steps)[edges]
    forward, backward = costs.both[:, edges] * shares
    paces = np.minimum(forward, backward) / steps
    measured = paces[np.isfinite(paces) & (steps > 1e-12)]
    return Network(
        name,
        places,
        tails=nodes[segments],
        heads=nodes[segments + 1],
        forward=forward,
        backward=backward,
        joinable=np.ones(len(edges), bool) if costs.joinable is None else costs.joinable[edges],
        local=np.zeros(len(edges), bool) if costs.local is None else costs.local[edges],
        speed=-paces,
        # Off the roads, travel is as slow as on the slower of them.
        off_road_pace=float(np.quantile(measured, 0.9)) if len(measured) else 0.0,
    )

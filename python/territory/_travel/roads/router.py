"""Tables of shortest paths: by RoutingKit's contraction hierarchies, or by SciPy's Dijkstra."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from queue import Empty, SimpleQueue
from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ..layout import embed
from .graph import main_part, tails_of

# From sources and targets to float32 times, NaN for no route. Safe to call from several threads.
Router = Callable[[np.ndarray, np.ndarray], np.ndarray]

_FEW_SEARCHES = 100  # building a hierarchy costs about as much as this many plain searches
_DENSE = 12  # arcs per node, above which a graph is no road map and a hierarchy explodes
_LANDMARKS = 6
_FEWEST_STEPS = 200  # that a short arc must have as an integer, or a few huge costs round it away


def make_router(graph: csr_array, places: np.ndarray | None, searches: int) -> Router:
    road_like = 0 < graph.nnz <= _DENSE * graph.shape[0]
    if searches > _FEW_SEARCHES and road_like and find_spec("pyroutingkit"):
        # RoutingKit adds 31-bit integers. A power of two as the scale keeps whole costs exact.
        longest = _longest_trip_bound(graph)
        scale = 2.0 ** np.floor(np.log2(2**30 / longest)) if longest else 1.0
        costs = graph.data[graph.data > 0]
        if not len(costs) or scale * np.quantile(costs, 0.1) >= _FEWEST_STEPS:
            return _Hierarchy(graph, places, scale)
    return _Dijkstra(graph)


class _Dijkstra:
    def __init__(self, graph: csr_array) -> None:
        self._graph, self._turned = graph, graph.T.tocsr()

    def __call__(self, sources: np.ndarray, targets: np.ndarray) -> np.ndarray:
        if len(targets) < len(sources):
            return _search(self._turned, self._graph, targets, sources).T
        return _search(self._graph, self._turned, sources, targets)


def _search(
    graph: csr_array, turned: csr_array, sources: np.ndarray, targets: np.ndarray
) -> np.ndarray:
    limit = np.inf
    if len(sources) > 4:
        # No trip is longer than by way of one target, so searches for a local block stay local.
        to_hub = dijkstra(turned, indices=targets[0])[sources].max()
        limit = (to_hub + dijkstra(graph, indices=targets[0])[targets].max()) * (1 + 1e-9)
    table = np.empty((len(sources), len(targets)), dtype=np.float32)
    batch = max(1, 2_000_000 // graph.shape[0])
    for start in range(0, len(sources), batch):
        part = slice(start, start + batch)
        table[part] = dijkstra(graph, indices=sources[part], limit=limit)[:, targets]
    table[np.isinf(table)] = np.nan
    return table


class _Hierarchy:
    def __init__(self, graph: csr_array, places: np.ndarray | None, scale: float) -> None:
        import pyroutingkit

        self._library = pyroutingkit
        self._scale = scale
        scaled = np.minimum(np.rint(graph.data * self._scale), 2**30 + 2**29)
        self._weights = scaled.astype(np.uint32)
        x, y = _unit_square(_sketch(graph) if places is None else places).T
        self._topology = pyroutingkit.CCHTopology()
        tails, heads = tails_of(graph).astype(np.uint32), graph.indices.astype(np.uint32)
        self._topology.build(tails, heads, y.copy(), x.copy(), graph.shape[0])
        self._idle: SimpleQueue[Any] = SimpleQueue()

    def __call__(self, sources: np.ndarray, targets: np.ndarray) -> np.ndarray:
        # A metric is not documented as thread-safe, and is cheap: each running query has its own.
        try:
            metric = self._idle.get_nowait()
        except Empty:
            metric = self._library.CCHMetric(self._topology)
            metric.customize(self._weights)
        whole = metric.distances_many_to_many(sources.astype(np.uint32), targets.astype(np.uint32))
        self._idle.put(metric)
        table = whole.astype(np.float32)
        table /= np.float32(self._scale)
        table[whole >= self._library.INF_WEIGHT] = np.nan
        return table


def _longest_trip_bound(graph: csr_array) -> float:
    """By way of one node of the main part, plus every arc outside that part."""
    main = main_part(graph)
    hub = main.argmax()
    outside = ~(main[tails_of(graph)] & main[graph.indices])
    reach = sum(dijkstra(way, indices=hub)[main].max() for way in (graph, graph.T))
    return float(reach + graph.data[outside].sum())


def _sketch(graph: csr_array) -> np.ndarray:
    """Stand-in coordinates. Nodes that no road joins to the main part lie in the middle.

    RoutingKit cuts the graph along lines on a map. A poor map costs speed, never exactness.
    """
    times_from = partial(dijkstra, graph, directed=False)
    joined = np.flatnonzero(np.isfinite(times_from(indices=main_part(graph).argmax())))
    points = embed(lambda at: times_from(indices=joined[at])[joined], _LANDMARKS)
    places = np.zeros((graph.shape[0], 3))
    places[joined, : points.shape[1]] = points
    return places[:, :2]


def _unit_square(places: np.ndarray) -> np.ndarray:
    shifted = places - places.min(axis=0)
    return (shifted / (shifted.max() or 1)).astype(np.float32)

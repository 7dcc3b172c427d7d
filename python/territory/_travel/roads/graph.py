"""Directed graphs as sparse matrices, and cutting them down to what trips between stops use."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components


def from_arcs(tails: np.ndarray, heads: np.ndarray, costs: np.ndarray, nodes: int) -> csr_array:
    """Keeps the cheapest of parallel arcs, and free arcs; drops loops and infinite arcs."""
    usable = (tails != heads) & np.isfinite(costs)
    keys = tails[usable].astype(np.int64) * nodes + heads[usable]
    order = np.argsort(keys)
    keys, costs = keys[order], costs[usable][order].astype(float)
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    tails, heads = np.divmod(keys[firsts], nodes)
    starts = np.searchsorted(tails, np.arange(nodes + 1))
    cheapest = np.minimum.reduceat(costs, firsts)
    return csr_array((cheapest, heads.astype(np.int32), starts.astype(np.int32)), (nodes, nodes))


def tails_of(graph: csr_array) -> np.ndarray:
    return np.repeat(np.arange(graph.shape[0]), np.diff(graph.indptr))


def main_part(graph: csr_array) -> np.ndarray:
    """Which nodes form the largest part in which each can reach each."""
    _, parts = connected_components(graph, connection="strong")
    return parts == np.bincount(parts).argmax()


def is_symmetric(graph: csr_array) -> bool:
    turned = graph.T.tocsr()
    return all(
        np.array_equal(getattr(graph, part), getattr(turned, part))
        for part in ("indptr", "indices", "data")
    )


def reduced(graph: csr_array, stops: np.ndarray) -> tuple[csr_array, np.ndarray]:
    """A smaller graph with the same times between stops, and the old numbers of its nodes.

    Most nodes of a road map are bends and dead ends. Each round bridges a set of them in which
    no two are adjacent.
    """
    kept = np.arange(graph.shape[0])
    is_stop = np.isin(kept, stops)
    random = np.random.default_rng(0)
    while True:
        nodes = len(kept)
        tails, heads = tails_of(graph), graph.indices
        links = csr_array((np.ones(graph.nnz, dtype=bool), heads, graph.indptr), graph.shape)
        simple = (np.diff((links + links.T).indptr) <= 2) & ~is_stop[kept]
        rank = random.permutation(nodes)
        rivals = simple[tails] & simple[heads]
        simple[np.where(rank[tails] < rank[heads], tails, heads)[rivals]] = False
        if simple.sum() <= nodes // 50:
            return graph, kept
        arcs = _bridged(graph, tails, simple)
        number = np.cumsum(~simple) - 1
        kept = kept[~simple]
        graph = from_arcs(number[arcs[0]], number[arcs[1]], arcs[2], len(kept))


def _bridged(graph: csr_array, tails: np.ndarray, gone: np.ndarray) -> list[np.ndarray]:
    heads, costs = graph.indices, graph.data
    untouched = ~gone[tails] & ~gone[heads]
    arcs = [(tails[untouched], heads[untouched], costs[untouched])]
    entries = np.flatnonzero(gone[heads])
    for nth in (0, 1):
        exits = graph.indptr[heads[entries]] + nth
        real = exits < graph.indptr[heads[entries] + 1]
        entry, onward = entries[real], exits[real]
        arcs.append((tails[entry], heads[onward], costs[entry] + costs[onward]))
    return [np.concatenate(column) for column in zip(*arcs, strict=True)]

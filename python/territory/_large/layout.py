"""A first plan in near-linear time: connected regions, halved until each is one territory."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from .._methods.engine import Task

_POLES = 4  # each two of them give one way to order a region's areas
_GOOD_ENOUGH = 0.01  # a relative error of the load that is not worth a more lopsided cut


def lay_out(task: Task, random: np.random.Generator) -> np.ndarray:
    """Connected and nearly balanced. It heeds locks where it can, and leaves the rest to repair."""
    assert task.points is not None
    n, k = len(task.mass), len(task.lower)
    weight, room = _weights(task)
    first, second = task.pairs.T
    lengths = np.linalg.norm(task.points[first] - task.points[second], axis=1)
    # Whole numbers add exactly, so a dead end ties with its junction and stays with it.
    lengths = np.ceil(1000 * lengths * len(first) / (lengths.sum() or 1)) + random.integers(
        1, 20, len(first)
    )
    graph = csr_matrix((lengths, (first, second)), shape=(n, n))
    labels = np.full(n, -1, np.int32)
    regions = [(np.arange(n), np.arange(k), graph + graph.T)]
    while regions:
        areas, territories, graph = regions.pop()
        halves = None
        if len(territories) > 1 and len(areas) > 1:
            halves = _halve(graph, weight[areas], task.locked[areas], territories, room, random)
        if halves is None:
            labels[areas] = territories[0]
            continue
        for part, owners in halves:
            regions.append((areas[part], owners, graph[part][:, part]))
    return labels


def _weights(task: Task) -> tuple[np.ndarray, np.ndarray]:
    """All measures as one, for areas and for what territories should hold."""
    totals = task.measures.sum(axis=0)
    scale = 1 / np.where(totals > 0, totals, 1)
    weight = task.measures @ scale + 1e-6 / len(task.mass)
    return weight, np.minimum(task.upper, totals) @ scale + 1e-12


def _halve(
    graph: csr_matrix,
    weight: np.ndarray,
    locked: np.ndarray,
    territories: np.ndarray,
    room: np.ndarray,
    random: np.random.Generator,
) -> list[tuple[np.ndarray, np.ndarray]] | None:
    """Two sets of areas, each with its territories.

    The areas nearer to one pole than to another, by any margin, are connected; so are the rest.
    """
    nearest = dijkstra(graph, indices=random.integers(len(weight)))
    poles: list[np.ndarray] = []
    for _ in range(_POLES):
        poles.append(dijkstra(graph, indices=nearest.argmax()))
        nearest = np.min(poles, axis=0)
    best, least = None, np.inf
    leads = (poles[a] - poles[b] for b in range(_POLES) for a in range(b))
    for number, lead in enumerate(leads):
        order = np.argsort(lead)
        owners, anchors = _line_up(territories, locked[order], random)
        error, cut, count = _best_cut(lead[order], weight[order], room[owners], anchors)
        error += number * _GOOD_ENOUGH / 5  # the first poles span the region's long side
        if error < least:
            least = error
            best = [(order[:cut], owners[:count]), (order[cut:], owners[count:])]
        if least < (number + 1) * _GOOD_ENOUGH / 5:
            break
    return best


def _line_up(
    territories: np.ndarray, locked: np.ndarray, random: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """The territories in the order of their first locked areas, and those areas' places or NaN."""
    anchors = np.full(len(territories), np.nan)
    held = np.flatnonzero(locked >= 0)
    _, own, first = np.intersect1d(territories, locked[held], return_indices=True)
    anchors[own] = held[first]
    order = np.argsort(
        np.where(np.isnan(anchors), random.random(len(anchors)) * len(locked), anchors)
    )
    return territories[order], anchors[order]


def _best_cut(
    lead: np.ndarray, weight: np.ndarray, room: np.ndarray, anchors: np.ndarray
) -> tuple[float, int, int]:
    """Its error, and how many areas and territories lie before it."""
    cuts = np.flatnonzero(np.diff(lead) > 0) + 1
    before = np.cumsum(weight)[cuts - 1] / weight.sum()
    due = np.cumsum(room)[:-1] / room.sum()
    counts = np.arange(1, len(room))
    # No lock should end up across the cut from its territory, and each territory needs an area.
    earliest = np.fmax(np.fmax.accumulate(anchors)[:-1] + 1, counts)
    latest = np.fmin(np.fmin.accumulate(anchors[::-1])[-2::-1], len(lead) - len(room) + counts)
    above = np.searchsorted(before, due)
    choice = np.clip([above - 1, above], np.searchsorted(cuts, earliest), None)
    choice = np.clip(
        np.minimum(choice, np.searchsorted(cuts, latest, "right") - 1), 0, len(cuts) - 1
    )
    overload = np.maximum(before[choice] / due, (1 - before[choice]) / (1 - due)) - 1
    error = overload + _GOOD_ENOUGH * (1 / (4 * due * (1 - due)) - 1) * 3
    side, position = np.unravel_index(error.argmin(), error.shape)
    return float(error[side, position]), int(cuts[choice[side, position]]), int(position + 1)

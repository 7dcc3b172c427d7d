"""The one place that says what a plan costs and whether it is feasible."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from .._base.errors import listing
from .._base.wording import apart
from .._travel.neighbours.pairs import pieces_of
from .bounds import exceeds, loads_of
from .plan import Plan

if TYPE_CHECKING:
    from .instance import Instance

_SIDE = 1024  # of the blocks in which a large territory is read


def judge(
    instance: Instance,
    labels: np.ndarray,
    *,
    method: str = "",
    history: Sequence[tuple[float, float]] = (),
    seconds: float = 0.0,
) -> Plan:
    """`labels` must be positions among the instance's territories."""
    labels = np.array(labels, dtype=np.int64)
    labels.flags.writeable = False
    k, pairs = instance.k, instance.neighbours
    order = np.argsort(labels, kind="stable")
    groups = np.split(order, np.searchsorted(labels[order], np.arange(1, k)))
    travel = np.array(instance._travel.each(partial(_travel, instance), groups))
    piece = pieces_of(pairs[labels[pairs[:, 0]] == labels[pairs[:, 1]]], instance.n)
    pieces = np.bincount(labels[np.unique(piece, return_index=True)[1]], minlength=k)
    loads = loads_of(labels, instance._measures, k)
    moved = _moved(instance, labels)
    violations = [
        *_shape_faults(instance, groups, piece, pieces),
        *_load_faults(instance, loads),
        *_control_faults(instance, labels, moved),
    ]
    return Plan(
        instance=instance,
        labels=labels,
        objective=float(travel.sum()),
        violations=violations,
        pieces=int(pieces.sum()),
        moved=moved,
        method=method,
        history=[(float(when), float(objective)) for when, objective in history],
        seconds=seconds,
        _loads=loads,
        _travel=travel,
        _pieces=pieces,
    )


def _travel(instance: Instance, members: np.ndarray) -> float:
    if len(members) < 2:
        return 0.0
    source, mass = instance._travel, instance._mass
    parts = [members[first : first + _SIDE] for first in range(0, len(members), _SIDE)]
    total = 0.0
    for at, rows in enumerate(parts):
        total += _weighted(source.among(rows), mass[rows], mass[rows]) / 2
        for columns in parts[:at]:
            total += _weighted(source.between(rows, columns), mass[rows], mass[columns])
    return total


def _weighted(block: np.ndarray, left: np.ndarray, right: np.ndarray) -> float:
    # einsum sums in double without a copy, and wakes no BLAS threads beside the search's own.
    return float(np.einsum("ij,j->i", block, right) @ left)


def _moved(instance: Instance, labels: np.ndarray) -> float | None:
    if (current := instance._current) is None:
        return None
    left = instance._orphans | ((current >= 0) & (labels != current))
    return float(instance._stake[left].sum() / instance._stake.sum())


def _shape_faults(
    instance: Instance, groups: list[np.ndarray], piece: np.ndarray, pieces: np.ndarray
) -> Iterator[str]:
    for t in np.flatnonzero(pieces != 1):
        name, members = instance.names[t], groups[t]
        if not len(members):
            yield f"Territory {name!r} is empty"
            continue
        cut_off = members[piece[members] != np.bincount(piece[members]).argmax()]
        areas = listing((repr(instance.ids[at]) for at in cut_off), 3)
        yield f"Territory {name!r} is in {pieces[t]} pieces, not contiguous (cut off: {areas})"


def _load_faults(instance: Instance, loads: np.ndarray) -> Iterator[str]:
    for broken, bounds, words in (
        (exceeds(loads, instance._upper), instance._upper, "above its upper"),
        (exceeds(instance._lower, loads), instance._lower, "below its lower"),
    ):
        for t, m in np.argwhere(broken):
            load, bound = apart(loads[t, m], bounds[t, m])
            yield (
                f"Territory {instance.names[t]!r} has {load} {instance._measure_names[m]}, "
                f"{words} bound of {bound}"
            )


def _control_faults(instance: Instance, labels: np.ndarray, moved: float | None) -> Iterator[str]:
    locked = instance._locked
    for area in np.flatnonzero((locked >= 0) & (labels != locked)):
        tie = "the base of" if instance._bases[locked[area]] == area else "locked to"
        yield (
            f"Area {instance.ids[area]!r} is {tie} {instance.names[locked[area]]!r}, "
            f"but lies in {instance.names[labels[area]]!r}"
        )
    if moved and instance.max_moved is not None and exceeds(moved, instance.max_moved):
        share, allowed = apart(100 * moved, 100 * instance.max_moved)
        yield f"{share}% of the {instance._measure_names[0]} moved, above the allowed {allowed}%"

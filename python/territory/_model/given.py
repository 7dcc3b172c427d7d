"""Plans that come from outside: anybody's labels, and the plan of today."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from .._base.errors import InputError, listing
from .instance import Instance
from .judge import judge
from .names import best_match, cell_names, filled_up, in_order, positions
from .plan import Plan


def evaluate(instance: Instance, labels: Any) -> Plan:
    """Judges anybody's plan. `labels` gives each area a territory: 0 to k - 1, or a name."""
    if not isinstance(instance, Instance):
        raise InputError(f"evaluate takes an Instance first, not a {type(instance).__name__}.")
    cells = cells_of(instance, labels)
    if lacking := [repr(area) for area, cell in zip(instance.ids, cells, strict=True) if not cell]:
        raise InputError(f"The plan gives no territory for {listing(lacking)}. Each needs one.")
    used = in_order(cells)
    if unknown := in_order(set(used) - set(instance.names)):
        if instance._named:
            raise InputError(
                f"The plan has the territories {listing(map(repr, unknown))}, which are not among "
                f"{listing(map(repr, instance.names), 20)}."
            )
        if len(used) > instance.k:
            raise InputError(f"The plan has {len(used):,} territories, but k is {instance.k:,}.")
        instance = copy.copy(instance)
        instance.names = tuple(filled_up(used, instance.k, first=1))
    return judge(instance, positions(cells, instance.names))


def cells_of(instance: Instance, plan: Any) -> list[str]:
    """The name of each area's territory, or "", from a plan or from labels."""
    if not isinstance(plan, Plan):
        return cell_names("labels", plan, instance.n, instance.names)
    if plan.instance.ids != instance.ids:
        raise InputError("That plan is for other areas. Give labels for these ones instead.")
    names = (*plan.instance.names, "")
    return [names[label] for label in np.where(plan._unassigned, -1, plan.labels)]


def current_plan(instance: Instance) -> Plan | None:
    return earlier_plan(instance, instance._today) if instance._today else None


def earlier_plan(instance: Instance, cells: Sequence[str]) -> Plan:
    """Territories that have left come after the instance's own. New areas join the nearest."""
    if not any(cells):
        raise InputError("The earlier plan gives no area a territory.")
    leaving = in_order(set(cells) - set(instance.names))
    then = copy.copy(instance)
    then.names, then.k = (*instance.names, *leaving), instance.k + len(leaving)
    then._current, then._today, then.max_moved = None, [], None
    more = ((0, len(leaving)), (0, 0))
    then._lower, then._upper = np.pad(instance._lower, more), np.pad(instance._upper, more)
    then._target = np.pad(instance._target, more, mode="mean")
    then._bases = np.pad(instance._bases, more[0], constant_values=-1)
    labels = positions(cells, then.names)
    plan = judge(then, _completed(instance, labels))
    object.__setattr__(plan, "_unassigned", labels < 0)
    return plan


def _completed(instance: Instance, labels: np.ndarray) -> np.ndarray:
    """Grows the territories along the neighbour graph, which splits none of them."""
    if labels.min() >= 0:
        return labels
    pairs = instance.neighbours[(labels[instance.neighbours] < 0).any(axis=1)]
    if instance._blockwise:
        times = np.ones(len(pairs))
    else:
        times = instance.times[pairs[:, 0], pairs[:, 1]].astype(float)
    graph = csr_matrix((times + 1e-9, (pairs[:, 0], pairs[:, 1])), shape=(instance.n,) * 2)
    seeds = np.flatnonzero(labels >= 0)
    nearest = dijkstra(graph, False, seeds, return_predecessors=True, min_only=True)[2]
    return np.where(labels >= 0, labels, labels[nearest])


def with_stable_names(instance: Instance, labels: np.ndarray) -> np.ndarray:
    """Swaps names among interchangeable territories, so that the least activity moves."""
    if instance._current is None:
        return labels
    free = np.setdiff1d(np.arange(instance.k), instance._locked)
    limits = np.hstack([instance._lower, instance._upper])[free]
    kinds = np.unique(limits, axis=0, return_inverse=True)[1].ravel()
    renamed = np.arange(instance.k)
    for kind in np.flatnonzero(np.bincount(kinds) > 1):
        alike = free[kinds == kind]
        local = np.full(instance.k + 1, -1)  # the last entry keeps -1 as it is
        local[alike] = np.arange(len(alike))
        shape = (len(alike), len(alike))
        old, new = best_match(local[instance._current], local[labels], instance._stake, shape)
        renamed[alike[new]] = alike[old]
    return renamed[labels]

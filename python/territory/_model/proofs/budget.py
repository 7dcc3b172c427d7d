"""How much activity any feasible plan has to move."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..._base.errors import InputError, listing
from ..._base.wording import amount, rounded_up
from ..bounds import loads_of
from ..names import in_order

if TYPE_CHECKING:
    from ..instance import Instance


def check_budget(instance: Instance) -> None:
    if instance.max_moved is None:
        return
    share, reasons = least_moved(instance)
    if share > instance.max_moved + 1e-11:
        raise InputError(
            f"max_moved is {instance.max_moved:g}, but more must move: {'; '.join(reasons)}. "
            f"Raise max_moved to at least {rounded_up(share)}, or loosen the bounds."
        )


def least_moved(instance: Instance) -> tuple[float, list[str]]:
    """A share that no feasible plan stays below, and why."""
    current, locked, stake = instance._current, instance._locked, instance._stake
    assert current is not None
    reasons = []
    if instance._orphans.any():
        leaving = in_order(instance._today[at] for at in np.flatnonzero(instance._orphans))
        reasons.append(f"the areas of {listing(map(repr, leaving))} need a new territory")
    if (pulled := (current >= 0) & (locked >= 0) & (locked != current)).any():
        areas = listing(repr(instance.ids[at]) for at in np.flatnonzero(pulled))
        reasons.append(f"locks or bases take {areas} elsewhere")
    forced = stake[instance._orphans | pulled].sum()

    start = np.where(locked >= 0, locked, current)
    loads = loads_of(start, instance._measures, instance.k)
    movable = np.flatnonzero((locked < 0) & (current >= 0))
    surplus, shed = loads - instance._upper, np.zeros(instance.k)
    for t, measure in np.argwhere(surplus > 1e-12 * loads):
        own = movable[current[movable] == t]
        shed[t] = max(shed[t], _cheapest(instance, own, measure, surplus[t, measure]))
    # Areas without a territory fill the light ones at no further cost.
    lack = np.maximum(instance._lower - loads, 0)
    wanted = lack.sum(axis=0) - instance._measures[start < 0].sum(axis=0)
    gain = max(_cheapest(instance, movable, m, need) for m, need in enumerate(wanted))

    gaps, verb = (surplus, "shed") if shed.sum() >= gain else (lack, "gain")
    if max(shed.sum(), gain) > 0:
        changes = (
            f"{instance.names[t]!r} must {verb} {amount(gaps[t, m])} {instance._measure_names[m]}"
            for t, m in np.argwhere(gaps > 0)
        )
        reasons.append(listing(changes))
    return float((forced + max(shed.sum(), gain)) / stake.sum()), reasons


def _cheapest(instance: Instance, areas: np.ndarray, measure: int, need: float) -> float:
    """The least stake that carries `need` of a measure, if areas could be split."""
    areas = areas[instance._measures[areas, measure] > 0]
    values, stake = instance._measures[areas, measure], instance._stake[areas]
    order = np.argsort(stake / values)
    need -= 1e-12 * instance._bounds.total[measure]
    return float(np.interp(need, np.r_[0, values[order].cumsum()], np.r_[0, stake[order].cumsum()]))

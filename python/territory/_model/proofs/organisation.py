"""Groups, parts and longest trips that no plan can keep to."""

from __future__ import annotations

import numpy as np

from ..._base.errors import InputError, listing
from ..._base.wording import amount, either, rounded_up, trip, typed_trip
from ..bounds import least_epsilon
from ..labels import commonest, members_of
from ..organisation.reach import far_apart, is_too_far
from ..organisation.share_out import ShareOut
from ..problem import Problem

_MOST_TIMES = 50_000_000  # that a proof reads


def check_groups(problem: Problem) -> None:
    groups, parts, ids = problem.rules.groups, problem.rules.parts, problem.areas.ids
    if groups is None:
        return
    if (units := problem.n - len(groups.ties)) < problem.k:
        raise InputError(
            f"together leaves {units:,} groups and single areas, too few for {problem.k:,} "
            f"territories. Use a k of at most {units:,}, or split a group."
        )
    if parts and len(across := np.flatnonzero(parts.of_area != parts.of_area[groups.first])):
        area = across[0]
        one, other = (
            f"{ids[at]!r} in {parts.titles[parts.of_area[at]]}" for at in (groups.first[area], area)
        )
        raise InputError(
            f"The group {groups.names[groups.of_area[area]]!r} must stay together, but has {one} "
            f"and {other}, and no territory may cross. Give it a value of its own in each."
        )


def check_parts(problem: Problem) -> None:
    if (parts := problem.rules.parts) is None:
        return
    _check_ties(problem)
    if problem.staffing:  # k is only a first guess
        return
    if parts.count > problem.k:
        raise InputError(
            f"There are {parts.count:,} parts that no territory may cross "
            f"({listing(parts.titles)}), but only {problem.k:,} territories. Use at least "
            f"{parts.count:,}, or join some parts."
        )
    sharing, bounds = ShareOut(problem), problem.team.bounds
    if not sharing.is_impossible(bounds.lower, bounds.upper):
        return
    if sharing.is_impossible(0 * bounds.lower, np.inf + bounds.upper):
        bare = [parts.titles[at] for at in np.flatnonzero(~sharing.allowed.any(axis=0))]
        raise InputError(
            "The team's file, the locks and the bases leave too few territories for "
            f"{listing(bare or parts.titles)}, or too many. Untie one, or change the team."
        )
    part = sharing.by_workload(sharing.wishes(None))
    counts, names = np.bincount(part, minlength=parts.count), problem.areas.measure_names

    def loads(values: np.ndarray) -> str:
        return " and ".join(
            f"{amount(each)} {name}" for each, name in zip(values, names, strict=True)
        )

    misfits = (
        f"{parts.titles[at]} has {loads(sharing.workloads[at])} for {counts[at]}"
        for at in np.flatnonzero(sharing.misfits(part))
    )
    ways = ["change the number of territories"]
    if any(parts.values) and not parts.balanced_apart:
        ways.insert(0, "balance each part by itself with --balance-within (balance_within=True)")
    if epsilon := least_epsilon(lambda epsilon: not sharing.is_impossible(*bounds.at(epsilon))):
        ways.insert(0, f"raise epsilon to {rounded_up(epsilon)}")
    raise InputError(
        "The workloads do not divide into territories of about "
        f"{loads(bounds.target.mean(axis=0))}: {listing(misfits)}. {either(ways)}"
    )


def _check_ties(problem: Problem) -> None:
    parts, locked, team = problem.rules.parts, problem.rules.locked, problem.team
    assert parts is not None
    tied = commonest(locked, parts.of_area, np.ones(problem.n), problem.k)
    for area in np.flatnonzero(locked >= 0):
        member, part = team.members[locked[area]], parts.of_area[area]
        if member.within and member.within != parts.values[part]:
            elsewhere = f"belongs in {member.within!r}"
        elif tied[locked[area]] != part:
            elsewhere = f"also has a lock or base in {parts.titles[tied[locked[area]]]}"
        else:
            continue
        raise InputError(
            f"Area {problem.areas.ids[area]!r} in {parts.titles[part]} is a lock or the base of "
            f"{member.name!r}, which {elsewhere}. No territory may cross, so change one of them."
        )


def check_reach(problem: Problem) -> None:
    if (most := problem.rules.max_trip) is None:
        return
    if not problem.blockwise:
        _check_spans(problem, most)
    if problem.staffing:  # more people reach further
        return
    if problem.team.has_base.any() and problem.n * problem.k <= _MOST_TIMES:
        _check_bases(problem, most)
    if not problem.team.has_base.any() and not problem.blockwise:
        _check_centres(problem, most)


def _check_spans(problem: Problem, most: float) -> None:
    """Areas that must share a territory need one base or centre that reaches them all."""
    rules, team, unit = problem.rules, problem.team, problem.times.unit
    locks = members_of(rules.locked, problem.k)
    tied = {
        f"the areas locked to {team.names[t]!r}": locks[t] for t in np.flatnonzero(~team.has_base)
    }
    if groups := rules.groups:
        grouped = members_of(groups.of_area, len(groups.names))
        tied |= {
            f"the group {name!r}": own for name, own in zip(groups.names, grouped, strict=True)
        }
    origins = [problem.matrix] if problem.staffing or not team.has_base.all() else []
    if team.has_base.any():
        origins.append(problem.base_table(np.arange(problem.k), np.arange(problem.n)).table.T)
    needs = {
        title: min(times[members].max(axis=0).min() for times in origins)
        for title, members in tied.items()
        if len(members) > 1
    }
    if wide := [f"{t} ({trip(need, unit)})" for t, need in needs.items() if is_too_far(need, most)]:
        raise InputError(
            f"No base or centre is within {trip(most, unit)} of all of {listing(wide)}. Raise "
            f"max_trip to at least {typed_trip(max(needs.values()), unit)}, or let them part."
        )


def _check_bases(problem: Problem, most: float) -> None:
    """Each area needs a base in reach, and each base enough areas."""
    everywhere, team, locked = np.arange(problem.n), problem.team, problem.rules.locked
    bases = problem.base_table(np.arange(problem.k), everywhere)
    trips = np.vstack([bases.table, np.zeros(problem.n)])[bases.rows]
    nearest = np.where(locked >= 0, trips[locked, everywhere], trips.min(axis=0))
    limit, unit = trip(most, problem.times.unit), problem.times.unit
    if len(far := np.flatnonzero(is_too_far(nearest, most))):
        far = far[np.argsort(-nearest[far], kind="stable")]
        areas = listing(f"{problem.areas.ids[at]!r} ({trip(nearest[at], unit)})" for at in far)
        raise InputError(
            f"These areas are more than {limit} from every base that may serve them: {areas}. "
            f"Raise max_trip to {typed_trip(nearest.max(), unit)}, or move a base."
        )
    for t in np.flatnonzero(team.has_base):
        order = np.argsort(trips[t], kind="stable")
        filled = problem.areas.measures[order].cumsum(axis=0) >= team.bounds.lower[t] * (1 - 1e-9)
        if is_too_far(needed := trips[t, order[filled.all(axis=1).argmax()]], most):
            raise InputError(
                f"Within {limit} of its base, {team.names[t]!r} finds too little to reach its "
                f"lower bound. Raise max_trip to at least {typed_trip(needed, unit)}."
            )


def _check_centres(problem: Problem, most: float) -> None:
    """Areas that no one centre can reach together each need a territory of their own."""
    if len(apart := far_apart(problem, most)) <= problem.k:
        return
    low, high = most, float(problem.matrix.max())
    while high > 1.01 * low:
        middle = (low * high) ** 0.5
        too_short = len(far_apart(problem, middle)) > problem.k
        low, high = (middle, high) if too_short else (low, middle)
    raise InputError(
        f"No centre is within {trip(most, problem.times.unit)} of any two of these areas: "
        f"{listing(repr(problem.areas.ids[at]) for at in apart)}. Use at least {len(apart):,} "
        f"territories, or raise max_trip to more than {typed_trip(low, problem.times.unit)}."
    )

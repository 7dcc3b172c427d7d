"""Where a plan breaks the organisation's rules: groups, parts, the longest trip and regions."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..._base.errors import listing
from ..._base.wording import amount, trip
from ..._travel.neighbours.pairs import pieces_of
from ..labels import commonest, members_of, totals
from ..organisation.reach import is_too_far, shortest_reach
from ..problem import Problem
from .shortfall import Violation


def split_groups(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    if (groups := problem.rules.groups) is None:
        return
    strays = np.flatnonzero(labels != labels[groups.first])
    for area in strays[np.unique(groups.of_area[strays], return_index=True)[1]]:
        one, other = (
            f"{problem.areas.ids[at]!r} in {problem.team.names[labels[at]]!r}"
            for at in (groups.first[area], area)
        )
        text = f"The group {groups.names[groups.of_area[area]]!r} is split: {one}, {other}"
        yield Violation(text, int(labels[area]), promises=1)


def crossed_parts(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    if (parts := problem.rules.parts) is None:
        return
    main = commonest(labels, parts.of_area, np.ones(problem.n), problem.k)
    strays = np.where(parts.of_area != main[labels], labels, -1)
    for t, across in enumerate(members_of(strays, problem.k)):
        member = problem.team.members[t]
        name = f"Territory {member.name!r}"
        if len(across):
            others = listing((parts.titles[part] for part in np.unique(parts.of_area[across])), 3)
            areas = listing((repr(problem.areas.ids[at]) for at in across), 3)
            text = f"{name} crosses from {parts.titles[main[t]]} into {others} ({areas})"
            yield Violation(text, t, faults=len(across))
        if member.within and main[t] >= 0 and parts.values[main[t]] != member.within:
            text = f"{name} belongs in {member.within!r}, but lies in {parts.titles[main[t]]}"
            yield Violation(text, t, faults=1)


def long_trips(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    if (most := problem.rules.max_trip) is None:
        return
    ids, unit = problem.areas.ids, problem.times.unit
    for t, members in enumerate(members_of(labels, problem.k)):
        if not len(members):
            continue
        centre, trips = shortest_reach(problem, t, members)
        if len(far := np.flatnonzero(is_too_far(trips, most))):
            far = far[np.argsort(-trips[far], kind="stable")]
            areas = listing((f"{ids[members[at]]!r} ({trip(trips[at], unit)})" for at in far), 3)
            origin = "its base" if centre < 0 else f"its centre {ids[centre]!r}"
            name, limit = problem.team.names[t], trip(most, unit)
            text = f"Territory {name!r} has areas more than {limit} from {origin}: {areas}"
            yield Violation(text, t, excess=len(far) / len(members))


def broken_regions(problem: Problem, labels: np.ndarray) -> Iterator[Violation]:
    regions = problem.rules.regions
    if regions is None or regions.of_territory is None:
        return
    region, pairs, shares = regions.of_territory, labels[problem.connections], problem.team.shares
    piece = pieces_of(pairs[region[pairs[:, 0]] == region[pairs[:, 1]]], problem.k)
    (least, most), sizes = regions.sizes(shares), totals(region, shares, regions.count)
    for number, members in enumerate(members_of(region, regions.count), 1):
        name = f"Region {number} ({listing(problem.team.names[t] for t in members)})"
        if (pieces := len(np.unique(piece[members]))) > 1:
            yield Violation(f"{name} is in {pieces} pieces, not contiguous", -1, faults=pieces - 1)
        if not len(members) or not least <= sizes[number - 1] <= most:
            size, mean = amount(sizes[number - 1]), amount(sizes.mean())
            yield Violation(f"{name} has {size} shares, against a mean of {mean}", -1, faults=1)

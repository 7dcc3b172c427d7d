"""What a planner can do to a plan by hand. Each edit makes a new draft."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from .._base.errors import InputError
from .._base.wording import counted
from .._model.labels import numbering, renumbered
from .._model.territory import Territory
from .._report.colours import PALETTE
from .draft import Draft, Person
from .message import Message
from .region import Judged


def give(plan: Judged, message: Message) -> Draft:
    draft = plan.draft
    return _given(plan, draft, message.areas(len(draft.labels)), _territory(draft, message))


def lock(plan: Judged, message: Message) -> Draft:
    draft, locks = plan.draft, plan.draft.locks.copy()
    areas = message.areas(len(locks))
    locks[areas] = draft.labels[areas]
    return replace(draft, title=f"Locked {_count(areas)}", locks=locks)


def unlock(plan: Judged, message: Message) -> Draft:
    locks, by_hand = plan.draft.locks.copy(), plan.draft.by_hand.copy()
    areas = message.areas(len(locks))
    locks[areas], by_hand[areas] = -1, False
    return replace(plan.draft, title=f"Unlocked {_count(areas)}", locks=locks, by_hand=by_hand)


def toggle_lock(plan: Judged, message: Message) -> Draft:
    draft, t = plan.draft, _territory(plan.draft, message)
    locked = not draft.team[t].locked
    title = f"{'Locked' if locked else 'Unlocked'} {draft.names[t]}"
    return replace(draft.with_person(t, locked=locked), title=title)


def rename(plan: Judged, message: Message) -> Draft:
    draft, t, name = plan.draft, _territory(plan.draft, message), message.name()
    return _with_territory(draft, t, f"Renamed {draft.names[t]} to {name}", name=name)


def set_share(plan: Judged, message: Message) -> Draft:
    draft, t, share = plan.draft, _territory(plan.draft, message), message.number("share")
    return _with_territory(draft, t, f"Set the share of {draft.names[t]} to {share:g}", share=share)


def move_base(plan: Judged, message: Message) -> Draft:
    """The area comes along, unless it is somebody's base already: then they share it."""
    draft, problem = plan.draft, plan.evaluation.problem
    t, area = _territory(draft, message), message.areas(problem.n)[0]
    if area not in problem.team.bases and draft.labels[area] != t:
        draft = _given(plan, draft, np.array([area]), t)
    base = problem.areas.ids[area]
    return _with_territory(draft, t, f"Moved the base of {draft.names[t]} to {base}", base=base)


def add_person(plan: Judged, message: Message) -> Draft:
    draft, name = plan.draft, message.name()
    uses = Counter(draft.colours)
    person = Person(Territory(name), min(PALETTE, key=uses.__getitem__), name_today=name)
    if any(other.name_today == name for other in draft.team):
        person = replace(person, name_today="\n")  # no cell of today's plan can be that
    return replace(draft, title=f"Added {name}", team=(*draft.team, person))


def remove_person(plan: Judged, message: Message) -> Draft:
    """Leaves their areas without a territory, so that each joins the nearest."""
    draft, t = plan.draft, _territory(plan.draft, message)
    if (draft.labels == t).all():
        raise InputError(f"{draft.names[t]} has every area. Give some to somebody else first.")
    place = numbering(np.delete(np.arange(len(draft.team)), t), len(draft.team))
    team = draft.team[:t] + draft.team[t + 1 :]
    labels, locks = renumbered(draft.labels, place), renumbered(draft.locks, place)
    title, by_hand = f"Removed {draft.names[t]}", draft.by_hand & (labels >= 0)
    return replace(draft, title=title, team=team, labels=labels, locks=locks, by_hand=by_hand)


EDITS: dict[str, Callable[[Judged, Message], Draft]] = {
    edit.__name__: edit
    for edit in (
        give, lock, unlock, toggle_lock, rename, set_share, move_base, add_person, remove_person
    )
}  # fmt: skip


def _given(plan: Judged, draft: Draft, areas: np.ndarray, t: int) -> Draft:
    name, locks = draft.names[t], plan.evaluation.problem.rules.locked
    if draft.team[t].locked:
        raise InputError(f"{name} is locked. Unlock the territory first.")
    if groups := plan.evaluation.problem.rules.groups:  # what stays together moves together
        areas = np.flatnonzero(np.isin(groups.first, groups.first[areas]))
    if not len(areas := areas[draft.labels[areas] != t]):
        raise InputError(f"That belongs to {name} already.")
    held = draft.locked_territories[draft.labels[areas]] | ~np.isin(locks[areas], (-1, t))
    if held.all():
        raise InputError("What is locked, or somebody's base, stays. Unlock it or move the base.")
    labels, by_hand, free = draft.labels.copy(), draft.by_hand.copy(), areas[~held]
    labels[free], by_hand[free] = t, True
    title = f"Gave {_count(free)} to {'territory ' * name.isdecimal()}{name}"
    if held.any():
        title += f"; {_count(areas[held])} stayed, being locked or a base"
    return replace(draft, title=title, labels=labels, by_hand=by_hand)


def _with_territory(draft: Draft, t: int, title: str, **changes: object) -> Draft:
    territory = replace(draft.team[t].territory, **changes)  # type: ignore[arg-type]
    return replace(draft.with_person(t, territory=territory), title=title)


def _territory(draft: Draft, message: Message) -> int:
    return message.position("territory", len(draft.team))


def _count(areas: np.ndarray) -> str:
    return counted(len(areas), "area")

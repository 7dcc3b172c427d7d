"""A plan as the planner has it on the screen: one step of the history, or a scenario."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._model.territory import Territory


@dataclass(frozen=True)
class Person:
    territory: Territory
    colour: str
    name_today: str  # the name in today's plan, which renaming does not change
    locked: bool = False  # the territory neither gains nor loses
    region: int | None = None  # where territories are grouped into regions


@dataclass(frozen=True, eq=False)
class Draft:
    title: str  # what made it, such as "Gave 3 areas to North"
    team: tuple[Person, ...]
    labels: np.ndarray  # (n,): positions in `team`; -1 for an area that the draft does not know
    locks: np.ndarray  # (n,): the territory that each area must be in, or -1
    by_hand: np.ndarray  # (n,): whether the planner put it where it is
    head_counts: tuple[str, ...] = ()  # a verdict and a table, if a search chose the team's size

    @property
    def names(self) -> list[str]:
        return [person.territory.name for person in self.team]

    @property
    def colours(self) -> list[str]:
        return [person.colour for person in self.team]

    @property
    def locked_territories(self) -> np.ndarray:
        return np.array([person.locked for person in self.team])

    def with_person(self, t: int, **changes: Any) -> Draft:
        team = (*self.team[:t], replace(self.team[t], **changes), *self.team[t + 1 :])
        return replace(self, team=team)

    def moved_to(self, then: Sequence[str], now: Sequence[str]) -> Draft:
        """From one list of ids to another, as when the table has changed since."""
        position = {area: at for at, area in enumerate(then)}
        old = np.array([position.get(area, -1) for area in now])
        return replace(
            self,
            labels=np.where(old < 0, -1, self.labels[old]),
            locks=np.where(old < 0, -1, self.locks[old]),
            by_hand=(old >= 0) & self.by_hand[old],
        )

    def to_json(self) -> dict[str, Any]:
        """Part of the format of saved work."""
        locked = np.flatnonzero(self.locks >= 0)
        return {
            "title": self.title,
            "team": [vars(person) | {"territory": vars(person.territory)} for person in self.team],
            "labels": self.labels.tolist(),
            "locks": [locked.tolist(), self.locks[locked].tolist()],
            "by_hand": np.flatnonzero(self.by_hand).tolist(),
            "head_counts": self.head_counts,
        }

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> Draft:
        team = (Person(**p | {"territory": Territory(**p["territory"])}) for p in saved["team"])
        labels = np.array(saved["labels"], dtype=np.int64)
        locks, by_hand = np.full(len(labels), -1), np.zeros(len(labels), bool)
        areas, territories = saved["locks"]
        locks[areas], by_hand[saved["by_hand"]] = territories, True
        head_counts = tuple(saved.get("head_counts", ()))
        return cls(saved["title"], tuple(team), labels, locks, by_hand, head_counts)

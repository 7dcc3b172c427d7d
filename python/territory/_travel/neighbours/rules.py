"""The neighbour rules. They learn which areas are near from a survey, of either kind."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Protocol

import numpy as np

from .necks import bypasses
from .pairs import ranks_in, unique_pairs

NEAREST = 24  # the partners of an area that a survey offers
_CROWD = 200


class Survey(Protocol):
    """What is known of the short trips between the areas."""

    def spanning_tree(self) -> tuple[np.ndarray, np.ndarray]:
        """Its pairs and their times."""

    def unobstructed(self) -> np.ndarray:
        """The pairs of each area with its nearest that pass `meet_gabriel`."""

    def partners(self) -> np.ndarray:
        """Each area, then another that `scan_partners` finds for it, at any distance."""

    def rising(self, longest: float, room: np.ndarray) -> Iterable[tuple[int, int]]:
        """Pairs u < v up to the time `longest`, shortest first. May skip areas with no `room`."""

    def bridges(self, piece: np.ndarray) -> np.ndarray:
        """The short trips that join the pieces, one fewer than there are pieces."""


def gabriel(survey: Survey) -> np.ndarray:
    """The tree, the pairs with no third area between them, and ways round the necks."""
    pairs = unique_pairs(near_gabriel(survey), _without_crowds(survey.partners()))
    return unique_pairs(pairs, bypasses(pairs, pairs.max() + 1))


def near_gabriel(survey: Survey) -> np.ndarray:
    """The tree and the near pairs. Stored plans and checkpoints rely on exactly this graph."""
    return unique_pairs(survey.spanning_tree()[0], survey.unobstructed())


def _without_crowds(partners: np.ndarray) -> np.ndarray:
    """An area beside thousands at one place keeps only some, or each move of it would be slow."""
    ranked = partners[np.argsort(partners[:, 1], kind="stable")]
    return ranked[ranks_in(ranked[:, 1]) < _CROWD]


def kruskal(survey: Survey, beta: float, gamma: int) -> np.ndarray:
    """The tree, then pairs in rising order while they are short and both ends have room."""
    tree, times = survey.spanning_tree()
    room = gamma - np.bincount(tree.ravel())
    in_tree = set(map(tuple, np.sort(tree, axis=1).tolist()))
    added: list[int] = []
    for u, v in survey.rising(beta * times.mean(dtype=float), room):
        if room[u] > 0 and room[v] > 0 and (u, v) not in in_tree:
            added += u, v
            room[u] -= 1
            room[v] -= 1
    return unique_pairs(tree, np.array(added))

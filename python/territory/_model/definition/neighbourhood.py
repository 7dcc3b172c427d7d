"""The neighbours under the planner's changes: links, barriers, and parts that fall into pieces."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.errors import listing, warn
from ..._travel.neighbours.barriers import is_lines, without_crossings, without_pairs
from ..._travel.neighbours.choose import given_pairs, neighbour_pairs, rule_or_pairs
from ..._travel.neighbours.pairs import pieces_of, unique_pairs
from ..areas import Areas
from ..labels import members_of
from ..organisation.parts import Parts
from ..problem import Problem


@dataclass(frozen=True, eq=False)
class Neighbourhood:
    """What the user said of the neighbours, checked before any routing."""

    graph: str | np.ndarray  # a rule, or pairs
    beta: float
    gamma: int
    links: np.ndarray
    barred: np.ndarray | None
    lines: Any

    @classmethod
    def of(
        cls, areas: Areas, neighbours: Any, beta: float, gamma: int, link: Any, barriers: Any
    ) -> Neighbourhood:
        n, lines = len(areas.ids), barriers if is_lines(barriers) else None
        links = given_pairs("link", () if link is None else link, n)
        barred = None
        if barriers is not None and lines is None:
            barred = given_pairs("barriers", barriers, n)
        return cls(rule_or_pairs(neighbours, n, areas.geometry), beta, gamma, links, barred, lines)

    def pairs(self, problem: Problem) -> np.ndarray:
        """A link holds even across a line: it may be the bridge."""
        areas, graph = problem.areas, self.graph
        pairs = self._connected(problem, graph if isinstance(graph, str) else self._linked(graph))
        if problem.rules.parts is not None and problem.rules.contiguous:
            pairs = self._with_whole_parts(problem.replace(neighbours=self._linked(pairs)))
        if self.lines is not None:
            part = (problem.rules.parts or Parts.whole(problem.n)).of_area
            pairs = without_crossings(pairs, self.lines, areas.coordinates, areas.geographic, part)
        pairs = self._linked(pairs)
        return pairs if self.barred is None else without_pairs(pairs, self.barred)

    def _linked(self, pairs: np.ndarray) -> np.ndarray:
        return unique_pairs(pairs, self.links) if len(self.links) else pairs

    def _connected(self, problem: Problem, graph: str | np.ndarray) -> np.ndarray:
        areas = problem.areas
        region = (problem.times, areas.ids, areas.coordinates, areas.geographic)
        return neighbour_pairs(graph, *region, self.beta, self.gamma, blocks=problem.blockwise)

    def _with_whole_parts(self, problem: Problem) -> np.ndarray:
        """A rule is asked again inside such a part, as business units may be mixed on the map."""
        parts, piece = problem.rules.parts, _pieces_of_parts(problem)
        assert parts is not None
        found, broken = [problem.neighbours], []
        for title, areas in zip(parts.titles, members_of(parts.of_area, parts.count), strict=True):
            if (piece[areas] != piece[areas[0]]).any():
                part = problem.select(areas, np.empty(0, int))
                part, graph = part if part.blockwise else part.with_matrix(), self.graph
                if not isinstance(graph, str):
                    graph = unique_pairs(part.connections)
                pairs = areas[self._connected(part, graph)]
                found.append(pairs[piece[pairs[:, 0]] != piece[pairs[:, 1]]])
                broken.append(title)
        if broken:
            warn(
                "These parts fall into pieces, which were joined by their shortest trips: "
                f"{listing(broken)}."
            )
        return unique_pairs(*found)


def with_barriers_as_parts(problem: Problem) -> Problem:
    """Where barriers cut the map through, each side needs territories of its own."""
    if not problem.rules.contiguous or not (piece := _pieces_of_parts(problem)).any():
        return problem
    parts = (problem.rules.parts or Parts.whole(problem.n)).split(piece, problem.areas.ids)
    return problem.with_rules(parts=parts)


def _pieces_of_parts(problem: Problem) -> np.ndarray:
    pairs, parts = problem.connections, problem.rules.parts
    if parts is not None:
        pairs = pairs[parts.of_area[pairs[:, 0]] == parts.of_area[pairs[:, 1]]]
    return pieces_of(pairs, problem.n)

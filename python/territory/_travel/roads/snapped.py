"""Times on a map, where each area joins the nearest road."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..._base.errors import InputError, listing, warn
from ..gaps import Gaps
from ..on_map import ELSEWHERE_METRES, FAR_METRES, check_on_map, report_far
from ..stops import Stops, place_names
from .network import Network
from .snap import Snapper, main_roads
from .source import RoadTimes


class SnappedTimes(RoadTimes):
    def __init__(self, network: Network, areas: Stops, gaps: Gaps) -> None:
        assert areas.coordinates is not None
        snapper = Snapper(main_roads(network), areas.geographic)
        _check_map(snapper, areas.coordinates)
        self._roads, self._nodes, self._distances = snapper.join(areas.coordinates)
        _report_far(snapper, self._distances, areas.ids, "areas", lenient=gaps.estimate)
        self._backdrop = network.backdrop(areas.coordinates)
        super().__init__(
            *self._roads.arcs(),
            self._nodes,
            places=self._roads.places,
            legs=self._distances * network.off_road_pace,
            gaps=gaps,
        )

    def from_places(self, coordinates: np.ndarray, geographic: bool) -> np.ndarray:
        snapper = Snapper(self._roads, geographic)
        roads, nodes, distances = snapper.join(coordinates)
        _report_far(snapper, distances, place_names(coordinates), "bases", lenient=True)
        wider = RoadTimes(
            *roads.arcs(),
            np.append(self._nodes, nodes),
            places=roads.places,
            legs=np.append(self._distances, distances) * roads.off_road_pace,
            searches=2 * len(nodes),
        )
        return wider.between(self.n + np.arange(len(nodes)), np.arange(self.n))

    def road_lines(self) -> np.ndarray:
        return self._backdrop


def _report_far(
    snapper: Snapper, distances: np.ndarray, ids: Sequence[str], what: str, *, lenient: bool
) -> None:
    name = snapper.roads.name
    if snapper.geographic:
        report_far(distances, ids, name, lenient=lenient, what=what)
    elif len(far := np.flatnonzero(distances * snapper.metres > FAR_METRES)):
        names = listing(f"{ids[at]!r} ({distances[at]:,.6g} away)" for at in far.tolist())
        warn(f"Some {what} are far from the roads of {name}: {names}.")


def _check_map(snapper: Snapper, coordinates: np.ndarray) -> None:
    name, sample = snapper.roads.name, coordinates[:: 1 + len(coordinates) // 200]
    distances = snapper.metres_away(sample)
    if np.median(distances) <= ELSEWHERE_METRES:
        return
    if np.median(snapper.metres_away(sample[:, ::-1])) <= ELSEWHERE_METRES:
        hint = "They would be with x and y (longitude and latitude) swapped: use --x and --y."
    else:
        hint = (
            f"The roads span {_extent(snapper.roads.places)}; the areas span "
            f"{_extent(coordinates)}. Use a map that covers the areas, in the same coordinate "
            "system."
        )
    if not snapper.geographic:
        raise InputError(f"The areas are not on the map of {name}. {hint}")
    check_on_map(distances, name, hint)


def _extent(coordinates: np.ndarray) -> str:
    (left, bottom), (right, top) = coordinates.min(axis=0), coordinates.max(axis=0)
    return f"x {left:.7g} to {right:.7g}, y {bottom:.7g} to {top:.7g}"

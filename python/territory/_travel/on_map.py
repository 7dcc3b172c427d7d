"""Whether the areas lie on the map that is to route them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .._base.errors import InputError, listing, warn
from .gaps import ESTIMATE

FAR_METRES = 1_000
ELSEWHERE_METRES = 5_000  # for the median area: then this is the wrong map
_LOST_METRES = 50_000  # for one area: then it is off the map


def check_on_map(distances: np.ndarray, roads: str, hint: str = "") -> None:
    """`distances` are metres from each area to its nearest road."""
    median = np.median(distances)
    if median > ELSEWHERE_METRES:
        raise InputError(
            f"The areas are not on this map: half of them lie {median / 1000:,.0f} km or more "
            f"from the roads of {roads}. "
            + (hint or "Check that it covers them, and the order of longitude and latitude.")
        )


def report_far(
    distances: np.ndarray, ids: Sequence[object], roads: str, *, lenient: bool, what: str = "areas"
) -> None:
    def beyond(metres: float) -> str:
        far = np.flatnonzero(distances > metres)
        far = far[np.argsort(-distances[far])]
        return listing(f"{ids[area]!r} ({distances[area] / 1000:,.1f} km)" for area in far.tolist())

    if not lenient and (lost := beyond(_LOST_METRES)):
        raise InputError(
            f"Some areas are not on this map, far from every road of {roads}: {lost}. Correct "
            f"their coordinates, use a map that covers them, or accept that with {ESTIMATE}."
        )
    if far := beyond(FAR_METRES):
        warn(f"Some {what} are far from the roads of {roads}, so their times are rough: {far}.")

"""The table replies of OSRM and Valhalla, live or saved."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np


class Reply(NamedTuple):
    seconds: np.ndarray  # NaN for no route
    sources: np.ndarray  # longitude and latitude on the road; NaN where the reply does not say
    targets: np.ndarray


def parse_reply(reply: Any) -> Reply:
    """Raises ValueError, with the cause, for anything that is not such a reply."""
    try:
        if "sources_to_targets" in reply:
            table = reply["sources_to_targets"]
            concise = isinstance(table, dict)
            rows = table["durations"] if concise else [[c["time"] for c in row] for row in table]
            ends = reply.get("sources"), reply.get("targets")
        else:
            rows, ends = reply["durations"], (reply.get("sources"), reply.get("destinations"))
        seconds = np.array(rows, dtype=np.float32)
        height, width = seconds.shape
        seconds[~np.isfinite(seconds)] = np.nan
        # OSRM's rounding can put a trip between two close points just below zero.
        if (seconds < -1).any():
            raise ValueError("a time is negative")
        return Reply(np.maximum(seconds, 0), _places(ends[0], height), _places(ends[1], width))
    except KeyError as error:
        raise ValueError(f"it has no {error}") from None
    except (TypeError, AttributeError):
        raise ValueError("it holds no table of durations") from None


def _places(points: Any, count: int) -> np.ndarray:
    places = np.full((count, 2), np.nan)
    if points and len(points) == count:
        for row, point in enumerate(points):
            if isinstance(point, dict):
                places[row] = point.get("location") or (point.get("lon"), point.get("lat"))
    return places

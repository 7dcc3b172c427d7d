"""How OSRM and Valhalla are asked for one tile of a matrix, and what their refusals mean."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from ..._base.errors import InputError
from ..replies import Reply, parse_reply
from .connection import Connection


class TooLarge(Exception):
    """The server's limit on one request is below the default."""


class Unroutable(Exception):
    """Some pair in the tile has no answer, so the server refused all of it."""

    def __init__(self, longest_metres: float = np.inf) -> None:
        self.longest_metres = longest_metres


class Service(ABC):
    side: int  # of the largest square tile that a server with default limits takes
    product: str
    no_route_hint = ""  # a cause of missing routes that the user would not think of

    def __init__(self, url: str, profile: str) -> None:
        self.connection = Connection(url, self.product)
        self.profile = profile

    @abstractmethod
    def table(self, sources: np.ndarray, targets: np.ndarray) -> Reply: ...

    def _read(self, status: int, reply: dict[str, Any], shape: tuple[int, int]) -> Reply:
        name = self.connection.name
        if status != 200:
            said = reply.get("message") or reply.get("error")
            raise InputError(
                f"The request was refused by {name}: HTTP {status}"
                + (f", {str(said)[:200]!r}" if said else "")
                + f". Check that this is the final address of {self.product}, and any key it needs."
            )
        try:
            table = parse_reply(reply)
            if table.seconds.shape != shape:
                raise ValueError(f"its shape is {table.seconds.shape}, not {shape}")
        except ValueError as error:
            raise InputError(
                f"The reply of {name} is not the table that was asked for: {error}. "
                f"Check that this is the address of {self.product}."
            ) from None
        return table


class Osrm(Service):
    side = 100  # 200 points also keep the URL under the 8 KB that proxies allow
    product = "OSRM"

    def table(self, sources: np.ndarray, targets: np.ndarray) -> Reply:
        points = ";".join(f"{x:.6f},{y:.6f}" for x, y in np.concatenate([sources, targets]))
        numbers = [str(number) for number in range(len(sources) + len(targets))]
        query = (
            f"sources={';'.join(numbers[: len(sources)])}"
            f"&destinations={';'.join(numbers[len(sources) :])}&generate_hints=false"
        )
        path = self.connection.path
        if "/table/v1/" not in path:
            mode = {"car": "driving", "bicycle": "cycling", "foot": "walking"}[self.profile]
            path = f"{path.removesuffix('/v1').removesuffix('/table')}/table/v1/{mode}"
        status, reply = self.connection.ask(f"{path}/{points}", query)
        if status in (413, 414) or reply.get("code") == "TooBig":
            raise TooLarge
        if reply.get("code") in ("NoSegment", "NoTable"):
            raise Unroutable
        return self._read(status, reply, (len(sources), len(targets)))


class Valhalla(Service):
    side = 50
    product = "Valhalla"
    # It refuses points that far apart, and answers null for a trip that is as long by road.
    no_route_hint = (
        "Valhalla also gives none for a trip longer than its max_matrix_distance, by default "
        "400 km by car and 200 km by bicycle or on foot: raise that if it is the cause. "
    )

    def table(self, sources: np.ndarray, targets: np.ndarray) -> Reply:
        body = {
            "sources": [{"lon": x, "lat": y} for x, y in sources.tolist()],
            "targets": [{"lon": x, "lat": y} for x, y in targets.tolist()],
            "costing": {"car": "auto", "bicycle": "bicycle", "foot": "pedestrian"}[self.profile],
        }
        path = self.connection.path.removesuffix("/sources_to_targets") + "/sources_to_targets"
        status, reply = self.connection.ask(path, body=body)
        code = reply.get("error_code")
        if status == 413 or code == 150:
            raise TooLarge
        if code == 154:
            limit = re.search(r"(\d+)(?:\.\d+)? meters", str(reply.get("error")))
            raise Unroutable(float(limit[1]) if limit else np.inf)
        if code in (170, 171, 442):  # unconnected regions, no road near a point, no path
            raise Unroutable
        return self._read(status, reply, (len(sources), len(targets)))

"""Online map tiles, the only thing that a report ever fetches, and only on request."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .._base.errors import InputError

_OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_ORIGIN = re.compile(r"https?://([A-Za-z0-9.-]+)(:\d+)?(?=/)")


@dataclass(frozen=True)
class TileSource:
    template: str
    origin: str  # what the page's security policy lets through
    credit: str


def tile_source(tiles: bool | str, geographic: bool) -> TileSource | None:
    if tiles is False:
        return None
    if not geographic:
        raise InputError("Map tiles need longitudes and latitudes, or a known coordinate system.")
    template = _OPENSTREETMAP if tiles is True else str(tiles)
    origin = _ORIGIN.match(template)
    if not origin or not all(part in template for part in ("{z}", "{x}", "{y}")):
        raise InputError(f"The tile address {template!r} must look like {_OPENSTREETMAP}")
    credit = "© OpenStreetMap contributors" if template == _OPENSTREETMAP else origin[1]
    return TileSource(template, origin[0], f"Tiles: {credit}.")

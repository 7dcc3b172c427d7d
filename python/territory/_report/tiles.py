"""Online map tiles, the only thing that a report ever fetches, and only on request."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .._base.errors import InputError

_OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_ORIGIN = re.compile(r"https?://([A-Za-z0-9.-]+)(:\d+)?(?=/)")
SERVE_IT = (
    "OpenStreetMap gives its tiles only to pages that come from a web server, so the report shows "
    "none when it is opened as a file. Put it on one, or run `python -m http.server --bind "
    "127.0.0.1` in its folder, or name another provider with --tiles URL."
)


@dataclass(frozen=True)
class TileSource:
    template: str
    origin: str  # what the page's security policy lets through
    credit: str
    # OpenStreetMap's policy wants a Referer, and a page that is opened as a file sends none.
    needs_web_server: bool


def tile_source(tiles: bool | str, geographic: bool) -> TileSource | None:
    if tiles is False:
        return None
    if not geographic:
        raise InputError("Map tiles need longitudes and latitudes, or a known coordinate system.")
    template = _OPENSTREETMAP if tiles is True else str(tiles)
    origin = _ORIGIN.match(template)
    if not origin or not all(part in template for part in ("{z}", "{x}", "{y}")):
        raise InputError(f"The tile address {template!r} must look like {_OPENSTREETMAP}")
    theirs = f".{origin[1].lower()}".endswith((".openstreetmap.org", ".osm.org"))
    credit = "© OpenStreetMap contributors (openstreetmap.org/copyright)" if theirs else origin[1]
    return TileSource(template, origin[0], f"Tiles: {credit}.", needs_web_server=theirs)

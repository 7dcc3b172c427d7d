"""Lines that a table holds as text: WKT, or the hexadecimal WKB that PostGIS exports."""

from __future__ import annotations

import re
from typing import Any

from ..tables.names import WKT
from ..tables.table import Table

_WKT = re.compile(r"(?:SRID=(\d+);)?(?=(MULTI)?(POINT|POLYGON|LINESTRING)\s*Z?M?\s*\()", re.I)
_WKB = re.compile(r"0[01]([0-9A-F]{2}){20,}", re.I)


def geometry_in_cells(table: Table) -> Any:
    """A GeoSeries, with None for a cell that is empty or unreadable; or None if there is none."""
    column = table.find(*WKT, "the geom", "geom way", "wkb geometry")
    texts = table.texts(column) if column else []
    first = next(filter(None, (_WKT.match(text) or _WKB.fullmatch(text) for text in texts)), None)
    if first is None:
        return None
    import geopandas
    import shapely

    from ..._geo.projections import known_system

    if first.re is _WKT:
        bare = [text.rpartition(";")[2] or None for text in texts]
        shapes, system = shapely.from_wkt(bare, on_invalid="ignore"), int(first[1] or 0)
    else:
        shapes = shapely.from_wkb([text or None for text in texts], on_invalid="ignore")
        system = int(shapely.get_srid(shapes).max())
    return geopandas.GeoSeries(shapes, crs=known_system(system) if system > 0 else None)

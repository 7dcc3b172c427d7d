"""KML as Google Earth, My Maps, QGIS and ArcGIS write it.

GDAL's drivers would not do: one drops the data, and the other is missing from many builds.
"""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import geopandas
import pandas as pd
import shapely

from ..._base.errors import InputError, listing, warn
from ..choice import Choice
from ..tables.names import free_name, key
from ..tables.text import decode, read_bytes

_CELL = r"<t[dh]\b[^>]*>((?:[^<]|<(?!/?t(?:[dhr]|able)\b))*)</t[dh]>\s*"
_TABLE_ROW = re.compile(rf"<tr[^>]*>\s*{_CELL}{_CELL}</tr>", re.IGNORECASE)
_TABLES = re.compile(r"<head\b.*</head>|<table\b.*</table>", re.IGNORECASE | re.DOTALL)
_OWN = ("name", "description", "address", "phoneNumber")
_COLLECTIONS = {
    "Point": shapely.MultiPoint,
    "LineString": shapely.MultiLineString,
    "Polygon": shapely.MultiPolygon,
}


def read_kml(path: Path, choice: Choice, encoding: str | None) -> geopandas.GeoDataFrame:
    """Every cell is text. Folders are layers."""
    data = read_bytes(path)
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data)
    text, _ = decode(data, path.name, encoding or (declared[1].decode() if declared else None))
    if "xmlns:xsi" not in text:  # ArcGIS uses this prefix without declaring it
        text = re.sub(r'\sxsi:schemaLocation="[^"]*"', "", text)
    try:
        root = ElementTree.fromstring(text.strip())
    except ElementTree.ParseError as error:
        raise InputError(f"{path.name} is not valid KML: {error}. Export it again.") from None
    folders: dict[str, list[Element]] = {}
    for folder, placemark in _placemarks(root, path.stem):
        folders.setdefault(folder, []).append(placemark)
    if not folders:
        raise InputError(
            f"{path.name} holds no placemarks. If it links to a map online, export the data itself."
        )
    return _chosen(path.name, {name: _frame(each) for name, each in folders.items()}, choice)


def _placemarks(parent: Element, folder: str) -> Iterator[tuple[str, Element]]:
    for child in parent:
        tag = child.tag.rpartition("}")[2]
        if tag == "Placemark":
            yield folder, child
        elif tag in ("Document", "Folder"):
            yield from _placemarks(child, child.findtext("{*}name", "").strip() or folder)


def _chosen(name: str, layers: dict[str, pd.DataFrame], choice: Choice) -> pd.DataFrame:
    names = list(layers)
    if choice.name is not None:
        return layers[names[choice.named(name, "folder", names)]]
    kinds = [" ".join(sorted(set(layer.geom_type.dropna()))) for layer in layers.values()]
    columns = {
        frozenset(layer.columns) - {*_OWN[1:], "gx_media_links"} for layer in layers.values()
    }
    if len(names) > 1 and len(columns) == len({kind.split("Multi")[-1] for kind in kinds}) == 1:
        warn(f"{name}: the folders {listing(names)} are alike, and were read as one table.")
        whole = pd.concat(layers, names=["folder", None])
        return whole.droplevel(1)
    about = [f"{folder} {kind}" for folder, kind in zip(names, kinds, strict=True)]
    return layers[names[choice.among(name, "folders", names, about)]]


def _frame(placemarks: list[Element]) -> geopandas.GeoDataFrame:
    cells = pd.DataFrame(list(map(_cells, placemarks)), range(len(placemarks)), dtype=object)
    name = free_name("geometry", cells)
    cells[name] = geopandas.GeoSeries(list(map(_shape, placemarks)), crs=4326)
    return geopandas.GeoDataFrame(cells, geometry=name)


def _cells(placemark: Element) -> dict[str, str]:
    data = {e.get("name", ""): e.findtext("{*}value", "") for e in placemark.findall(".//{*}Data")}
    data |= {e.get("name", ""): e.text or "" for e in placemark.findall(".//{*}SimpleData")}
    own = {tag: placemark.findtext(f"{{*}}{tag}") for tag in _OWN}
    # ArcGIS keeps the fields only as a table in the balloon.
    if not data and (table := _TABLE_ROW.findall(own["description"] or "")):
        data = {_plain(field).removesuffix(":"): _plain(cell) for field, cell in table}
        data = {field: "" if cell == "<Null>" else cell for field, cell in data.items()}
        own["description"] = _plain(_TABLES.sub("", own["description"] or ""))
    fields = set(map(key, data))
    return {tag: text for tag, text in own.items() if text and tag not in fields} | data


def _plain(markup: str) -> str:
    return html.unescape(re.sub(r"<[^>]*>", "", markup)).strip()


def _shape(placemark: Element) -> shapely.Geometry | None:
    """Of the highest dimension that is there: a point beside a polygon only carries its label."""
    try:
        for kind in ("Polygon", "LineString", "Point"):
            if parts := [_part(kind, each) for each in placemark.findall(f".//{{*}}{kind}")]:
                return parts[0] if len(parts) == 1 else _COLLECTIONS[kind](parts)
    except (ValueError, IndexError, shapely.errors.ShapelyError):
        pass  # the row is named later, with the others that lack a geometry
    return None


def _part(kind: str, element: Element) -> shapely.Geometry:
    if kind == "Polygon":
        shells, holes = (
            [_points(ring) for ring in element.findall(f"{{*}}{side}BoundaryIs/{{*}}LinearRing")]
            for side in ("outer", "inner")
        )
        return shapely.Polygon(shells[0], holes)
    points = _points(element)
    return shapely.Point(points[0]) if kind == "Point" else shapely.LineString(points)


def _points(element: Element) -> list[tuple[float, float]]:
    text = re.sub(r"\s*,\s*", ",", element.findtext("{*}coordinates", ""))
    return [(float(lon), float(lat)) for lon, lat, *_ in (each.split(",") for each in text.split())]

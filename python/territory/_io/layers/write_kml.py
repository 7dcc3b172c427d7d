"""Layers as folders of KML, coloured by territory, for Google Earth and My Maps."""

from __future__ import annotations

import colorsys
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import geopandas
import shapely

from ..._base.errors import InputError
from ..area_table import AreaTable
from ..choice import AREAS, OUTLINES, PLACES
from ..tables.cells import as_text

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_GOLDEN = 0.381966  # a step in hue that keeps any run of colours apart


def write_kml(layers: Mapping[str, geopandas.GeoDataFrame], path: Path, areas: AreaTable) -> None:
    if layers[OUTLINES].crs is None:
        raise InputError(
            f"Cannot write {path.name}: KML needs longitude and latitude. Write .gpkg."
        )
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add(document, "name", path.stem)
    names = list(map(as_text, layers[OUTLINES]["territory"].tolist()))
    styles = {name: _add_style(document, at) for at, name in enumerate(names)}
    titles = {OUTLINES: names, PLACES: areas.ids, AREAS: areas.listed.table.ids}
    for name in filter(layers.__contains__, titles):
        folder, layer = SubElement(document, "Folder"), layers[name].to_crs(4326)
        _add(folder, "name", name)
        fields = layer.drop(columns=layer.geometry.name).astype(object).to_dict("records")
        shapes = shapely.orient_polygons(layer.geometry.array)
        for title, cells, shape in zip(titles[name], fields, shapes, strict=True):
            _add_placemark(folder, title, styles.get(as_text(cells["territory"])), cells, shape)
    content = tostring(root, encoding="UTF-8", xml_declaration=True)
    if path.suffix.lower() == ".kml":
        path.write_bytes(content)
        return
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", content)


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = _NOT_XML.sub("\ufffd", text)


def _add_style(document: Element, position: int) -> str:
    red, green, blue = (int(255 * c) for c in colorsys.hsv_to_rgb(position * _GOLDEN % 1, 0.7, 0.9))
    style = SubElement(document, "Style", id=f"territory{position}")
    for part, opacity in (("IconStyle", "ff"), ("LineStyle", "ff"), ("PolyStyle", "55")):
        _add(SubElement(style, part), "color", f"{opacity}{blue:02x}{green:02x}{red:02x}")
    return f"#territory{position}"


def _add_placemark(
    folder: Element, title: str, style: str | None, cells: Mapping[str, Any], shape: Any
) -> None:
    placemark = SubElement(folder, "Placemark")
    _add(placemark, "name", title)
    if style:
        _add(placemark, "styleUrl", style)
    data = SubElement(placemark, "ExtendedData")
    for field, cell in cells.items():
        _add(SubElement(data, "Data", name=_NOT_XML.sub("\ufffd", field)), "value", as_text(cell))
    if shape is not None and not shape.is_empty:
        _add_shape(placemark, shape)


def _add_shape(parent: Element, shape: Any) -> None:
    if hasattr(shape, "geoms"):
        several = SubElement(parent, "MultiGeometry")
        for part in shape.geoms:
            _add_shape(several, part)
    elif shape.geom_type == "Polygon":
        polygon = SubElement(parent, "Polygon")
        for at, ring in enumerate(shapely.get_rings(shape)):
            _add_shape(SubElement(polygon, "innerBoundaryIs" if at else "outerBoundaryIs"), ring)
    else:
        points = " ".join(f"{x:.11g},{y:.11g}" for x, y in shapely.get_coordinates(shape).tolist())
        _add(SubElement(parent, shape.geom_type), "coordinates", points)

"""Small OpenStreetMap files on the equator, where a degree is equally long both ways."""

import math
from xml.sax.saxutils import quoteattr

import pandas as pd

KM = 1000 / (6_371_008.8 * math.pi / 180)  # in degrees
WEST = 10  # the longitude of x = 0, so that swapped coordinates are another place


def write_osm(path, nodes, ways):
    """`nodes` maps an id to (x km, y km) or (x, y, tags); `ways` lists (node ids, tags)."""

    def tags(pairs):
        return "".join(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in pairs.items())

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    for number, (x, y, *rest) in nodes.items():
        place = f'lon="{WEST + x * KM:.7f}" lat="{y * KM:.7f}"'
        lines.append(f'<node id="{number}" {place}>{tags(dict(*rest))}</node>')
    for number, (members, pairs) in enumerate(ways, 1):
        references = "".join(f'<nd ref="{member}"/>' for member in members)
        lines.append(f'<way id="{number}">{references}{tags(pairs)}</way>')
    path.write_text("\n".join([*lines, "</osm>"]))
    return path


def areas_at(*points):
    """Areas a0, a1, ... at (x km, y km)."""
    rows = [(f"a{at}", WEST + x * KM, y * KM) for at, (x, y) in enumerate(points)]
    return pd.DataFrame(rows, columns=["id", "lon", "lat"])


def street_grid(path, side, spacing=0.2):
    """Every third row of streets is one-way, and every fifth column is fast."""
    numbers = [[1 + y * side + x for x in range(side)] for y in range(side)]
    nodes = {numbers[y][x]: (x * spacing, y * spacing) for y in range(side) for x in range(side)}
    rows = [
        (row, {"highway": "residential", "oneway": "yes" if y % 3 == 1 else "no"})
        for y, row in enumerate(numbers)
    ]
    columns = [
        (column, {"highway": "residential" if x % 5 else "secondary"})
        for x, column in enumerate(zip(*numbers, strict=True))
    ]
    return write_osm(path, nodes, rows + columns)

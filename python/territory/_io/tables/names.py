"""The names that people give their columns, most telling first."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

LONGITUDE = (
    "longitude", "lon", "lng", "long", "längengrad", "laengengrad", "longitud", "intptlon",
    "intptlong",
)  # fmt: skip
LATITUDE = ("latitude", "lat", "breitengrad", "latitud", "intptlat")
X = ("x", "easting", "x coord", "x coordinate", "coord x", "point x", "rechtswert")
Y = ("y", "northing", "y coord", "y coordinate", "coord y", "point y", "hochwert")
POINT = ("coordinates", "coordinate", "coords", "location", "geolocation", "gps", "koordinaten")
WKT = ("wkt", "geometry", "geom")

# These promise to be unique; the likely ones may just as well describe a customer's address.
SURE_ID = ("id", "area id")
LIKELY_ID = (
    "geoid", "geoid10", "geoid20", "area key", "customer id", "account id", "customer number",
    "kundennummer", "fips", "code", "postcode", "postal code", "zip", "zip code", "zcta", "plz",
    "postleitzahl", "customer", "account", "kunde", "name",
)  # fmt: skip
# Words in the names of columns that hold the code of a place.
PLACE_CODE = (
    "zip", "zipcode", "zcta", "postcode", "postal", "postalcode", "plz", "postleitzahl", "cp",
    "cap", "npa", "pc", "pcd", "geoid", "fips",
)  # fmt: skip
ACTIVITY = (
    "activity", "workload", "demand", "population", "pop", "inhabitants", "einwohner", "weight",
    "revenue", "sales", "turnover", "umsatz", "potential", "visits", "customers", "households",
    "orders",
)  # fmt: skip
TERRITORY = (
    "territory", "district", "label", "cluster", "agent", "rep", "region", "zone", "owner",
)  # fmt: skip
PAIR_ENDS = (
    ("from", "to"), ("source", "target"), ("origin", "destination"), ("from id", "to id"),
    ("id", "neighbour"), ("id", "neighbor"), ("focal", "neighbor"), ("id1", "id2"), ("u", "v"),
    ("in fid", "near fid"), ("input id", "target id"),
)  # fmt: skip
TEAM = ("name", "share", "min", "max", "base")


def key(name: object) -> str:
    """A name without its case, accents, spaces and punctuation."""
    plain = unicodedata.normalize("NFKD", str(name).casefold())
    return "".join(filter(str.isalnum, plain)) or plain


def words(name: str) -> list[str]:
    """'customerLat (deg)' has the words customer, lat and deg."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
    return [key(word) for word in re.findall(r"[^\W\d_]+", spaced)]


def free_name(name: str, columns: Iterable[object]) -> str:
    """One that differs from every column by more than case."""
    taken = {str(column).lower() for column in columns}
    while name.lower() in taken:
        name += "_"
    return name


_GROUPS = (LONGITUDE, LATITUDE, X, Y, SURE_ID, LIKELY_ID, ACTIVITY, TERRITORY, TEAM, *PAIR_ENDS)
_USUAL = frozenset(key(name) for group in _GROUPS for name in group)


def count_usual(cells: Iterable[object]) -> int:
    """How many different usual column names a row holds: the mark of a header."""
    return len(_USUAL & {key(cell) for cell in cells if isinstance(cell, str) and len(cell) < 40})

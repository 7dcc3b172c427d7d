"""The options that commands share, and the sections of --help that they stand in."""

from __future__ import annotations

import argparse
from collections.abc import Mapping

# Only for the help's wording.
SOLVE_DEFAULTS = {"balance": "upper", "neighbours": "auto", "objective": "pairs", "tidy": "0"}
DESIGN_DEFAULTS = {
    "balance": "both",
    "neighbours": "visible",
    "objective": "weighted, or driving with --visits",
    "tidy": "1, or 0.25 with --visits",
}


class Sections:
    """An `add_argument` for each section, in the order shown. Empty sections are not shown."""

    def __init__(self, command: argparse.ArgumentParser) -> None:
        section = command.add_argument_group
        self.inputs = section("input").add_argument
        self.first = section("start with these").add_argument
        self.hours = section("equal working weeks, driving included").add_argument
        self.team = section("the team").add_argument
        self.today = section("changing today's plan").add_argument
        self.rules = section("the organisation's rules").add_argument
        self.results = section("more results").add_argument
        self.places = section("rows without coordinates, or many to a place").add_argument
        self.reading = section("if the table is not read as it should be").add_argument
        self.travel = section("travel times (give one source)").add_argument
        self.shape = section("the territories' shape").add_argument
        self.search = section("the search").add_argument
        self.other = section("other").add_argument
        self.other("-h", "--help", action="help", help="show this help")


def numbers(text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not like 0.05 or 0.05,0.1") from None


def problem(
    add: Sections, default: Mapping[str, str] = SOLVE_DEFAULTS, nargs: str | None = None
) -> None:
    add.first("-k", type=int, metavar="N", help="how many territories")
    add.first("--activity", metavar="COL[,COL]", help="the columns to balance; count counts rows")
    areas(add, nargs)
    add.reading("--missing", type=float, metavar="0", help="count empty activity cells as this")
    travel(add)
    _team(add, default)
    _rules(add)
    _shape(add, default)
    add.search("--blocks", action=argparse.BooleanOptionalAction,
               help="work without the full matrix (default: when it is too large)")  # fmt: skip


def areas(add: Sections, nargs: str | None = None) -> None:
    add.inputs("areas", nargs=nargs, metavar="AREAS",
               help="CSV, Excel or a GIS file: a row per customer or area")  # fmt: skip
    add.reading("--id", metavar="COL", help="the column that names each area")
    add.reading("--x", metavar="COL", help="longitude or easting, if its name is unusual")
    add.reading("--y", metavar="COL", help="latitude or northing")
    add.reading("--crs", help="the coordinate system, such as EPSG:25832")
    add.reading("--layer", metavar="NAME", help="the GIS layer or Excel sheet")
    add.reading("--encoding", metavar="NAME", help="of a CSV file, such as cp1252")
    add.reading("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    add.places("--places", metavar="FILE", help="postcodes or polygons to sum the rows at")
    add.places("--on", metavar="COL[=THEIRS]",
               help="the column with a row's place (default: its polygon)")  # fmt: skip
    add.places("--all-places", action="store_true", help="plan the places without rows too")


def travel(add: Sections) -> None:
    add.first("--roads", metavar="FILE",
              help="an OpenStreetMap extract or own network (default: straight lines)")  # fmt: skip
    add.travel("--times", metavar="FILE", help="a matrix or an origin, destination, time table")
    add.travel("--osrm", metavar="URL", help="an OSRM server")
    add.travel("--valhalla", metavar="URL", help="a Valhalla server")
    add.travel("--profile", choices=("car", "bicycle", "foot"), help="default: car")
    add.travel("--unreachable", choices=("error", "estimate"),
               help="where there is no route (default: error)")  # fmt: skip
    add.travel("--time-unit", metavar="UNIT", help="of your file: s, min, h, or m, km, mi, ft")
    add.travel("--travel-columns", metavar="[FROM,TO,]TIME",
               help="of --times or --roads, if the headings are unusual")  # fmt: skip
    add.travel("--cache", metavar="DIR", help="where to keep a server's replies")


def hours(add: Sections) -> None:
    add.hours("--visits", metavar="COL|N", help="how often each area is visited")
    add.hours("--per", choices=("week", "month", "year"),
              help="the period of those visits (default: week)")  # fmt: skip
    add.hours("--minutes", metavar="COL|N", help="how long a visit takes")
    add.hours("--hours", type=float, metavar="H",
              help="the longest week; without -k, find the head count")  # fmt: skip
    add.hours("--day-hours", type=float, metavar="H", help="the longest day trip (default: 8)")
    add.hours("--speed", metavar="KMH", help="on distances (default: 50; or such as 30mph)")


def move_budget(add: Sections) -> None:
    add.today("--current", metavar="COL|FILE", help="today's plan")
    add.today("--max-moved", type=float, metavar="SHARE",
              help="the most activity that may change hands, such as 0.1")  # fmt: skip


def search(add: Sections) -> None:
    add.search("--time-limit", type=float, metavar="S", help="seconds (default: by the size)")
    add.search("--generations", type=int, metavar="N", help="a repeatable amount of search instead")
    add.search("--threads", type=int, metavar="T", help="default: every core")
    add.search("--seed", type=int, metavar="S", help="default: 0")


def methods(add: Sections) -> None:
    add.search("--method", choices=("kated", "kalocalloc", "hess", "bkns"), help="default: kated")
    add.search("--variant", choices=("direct", "paper"), help="of kated (default: direct)")
    add.search("--no-repair", dest="repair", action="store_false",
               help="leave the other methods' plans as published, even in pieces")  # fmt: skip


def long_runs(add: Sections) -> None:
    add.search("--checkpoint", metavar="FILE", help="keep the best plan here, and resume from it")
    add.search("--scheduler", metavar="ADDRESS", help="search on this Dask cluster")


def results(add: Sections) -> None:
    files(add, report="an .html page with a map, which works offline")
    add.results("--handover", metavar="DIR", help="a workbook and a page for each person")
    add.results("--tiles", nargs="?", const=True, metavar="URL",
                help="put online tiles under the map (default: OpenStreetMap's)")  # fmt: skip
    add.results("--bound", action="store_true",
                help="prove the gap to the optimum (medians, inertia)")  # fmt: skip
    json(add)


def files(add: Sections, report: str) -> None:
    add.first("-o", "--output", action="append", metavar="FILE",
              help="the plan as .csv, .xlsx, .geojson, .gpkg, .kml or .zip (shapefiles), or a map "
              "as .png, .svg or .pdf; may be repeated")  # fmt: skip
    add.first("--report", metavar="FILE", help=report)


def json(add: Sections) -> None:
    add.results("--json", action="store_true", help="print one JSON object as the summary")


def _team(add: Sections, default: Mapping[str, str]) -> None:
    add.team("--territories", metavar="FILE", help="a table of name, and share, min, max or base")
    add.team("--locked", metavar="COL", help="a filled cell pins its area to that territory")
    add.team("--epsilon", type=numbers, metavar="E[,E]",
             help="allowed imbalance: one, or one per activity (default: 0.05)")  # fmt: skip
    add.team("--balance", choices=("upper", "both"),
             help=f"which side is bounded (default: {default['balance']})")  # fmt: skip
    add.team("--base-weight", type=float, metavar="W", help="how much trips from a base count")


def _rules(add: Sections) -> None:
    add.rules("--together", metavar="COL", help="rows with one value stay in one territory")
    add.rules("--within", metavar="COL", help="no territory crosses from one value to another")
    add.rules("--balance-within", action="store_true", help="balance each value's own territories")
    add.rules("--regions", type=int, metavar="N", help="the territories form this many regions")
    add.rules("--max-trip", metavar="T", help="the longest trip from a base or centre: 45min, 80km")
    add.rules("--link", metavar="FILE", help="pairs that are neighbours too, such as by ferry")
    add.rules("--barriers", metavar="FILE", help="pairs, or lines on the map, that part neighbours")


def _shape(add: Sections, default: Mapping[str, str]) -> None:
    add.shape("--objective", metavar="NAME",
              help="pairs, weighted, median, weighted-median, inertia or cut "
              f"(default: {default['objective']})")  # fmt: skip
    add.shape("--tidy", type=float, metavar="T",
              help=f"a cost on borders; 1 is advised (default: {default['tidy']})")  # fmt: skip
    add.shape("--neighbours", metavar="NAME|FILE",
              help="auto, visible, borders, gabriel, kruskal, or a table of pairs "
              f"(default: {default['neighbours']})")  # fmt: skip
    add.shape("--no-contiguity", dest="contiguous", action="store_const", const=False,
              help="let a territory be in several pieces")  # fmt: skip

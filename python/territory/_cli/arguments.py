"""The command line's grammar. It loads nothing heavy, so that --help is instant.

An option that is not given is absent from the result: its default lives in the function that
uses it, and an option that was given can be told from one that was not.
"""

from __future__ import annotations

import argparse
from typing import Any

from .. import __version__

METHODS = ("kated", "kalocalloc", "hess", "bkns")


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="territory",
        description="Split areas into balanced, contiguous territories with little travel.",
        epilog="Exit status: 0 feasible, 2 bad input, 3 the plan is not feasible.",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"territory {__version__}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, purpose: str, usage: str) -> argparse.ArgumentParser:
        return commands.add_parser(
            name,
            help=purpose,
            description=f"{purpose[0].upper()}{purpose[1:]}.",
            usage=f"territory {name} {usage}",
            prog=f"territory {name}",
            argument_default=argparse.SUPPRESS,
            allow_abbrev=False,
        )

    demo = command("demo", "design equal working weeks in a generated region", "[options]")
    _results(demo, report="default: territory-demo.html", own_data=False)

    design = command(
        "design",
        "design territories for a team",
        "AREAS (-k N | --territories FILE | --hours H) [options]",
    )
    _design(design)

    app = command("app", "plan and adjust on a map in the browser", "[AREAS [PLAN]] [options]")
    app.epilog = "Results are written when Ctrl-C ends the app."
    _design(app, areas="?")
    app.add_argument("plan", nargs="?", metavar="PLAN", help="a plan to open: a file or a column")
    app.add_argument("--port", type=int, metavar="N", help="on 127.0.0.1 (default: any free one)")
    app.add_argument("--no-browser", dest="browser", action="store_false", help="open none")

    solve = command(
        "solve",
        "solve the paper's problem, by any method",
        "AREAS (-k N | --territories FILE) [options]",
    )
    _problem(solve)
    search = _search(solve)
    add = search.add_argument
    add("--method", choices=METHODS, help="default: kated")
    add("--variant", choices=("direct", "paper"), help="of kated (default: direct)")
    add("--no-repair", dest="repair", action="store_false",
        help="leave the other methods' plans as published, even in pieces")  # fmt: skip
    _long_runs(search)
    _results(solve)

    evaluate = command("evaluate", "judge a plan, or compare two", "AREAS PLAN [options]")
    _problem(evaluate)
    _hours(evaluate)
    evaluate.add_argument(
        "plan", metavar="PLAN", help="a file with a territory column, or a column"
    )
    _results(evaluate).add_argument("--before", metavar="FILE|COL", help="an earlier plan")

    tradeoff = command(
        "tradeoff",
        "tabulate activity moved against travel saved",
        "AREAS --current COL [options]",
    )
    _problem(tradeoff, one_budget=False)
    _hours(tradeoff)
    _search(tradeoff).add_argument(
        "--shares", type=_numbers, metavar="S,S", help="the shares of activity that may move"
    )
    _json(tradeoff)

    matrix = command("matrix", "save the travel times between areas", "AREAS -o FILE [options]")
    _areas(matrix, activity=False)
    _travel(matrix)
    matrix.add_argument("-o", "--output", metavar="FILE", required=True, help=".npy, .npz or .csv")
    return top


def _design(command: argparse.ArgumentParser, areas: str | None = None) -> None:
    """The app takes all that `design` takes."""
    _problem(command, balance="both", areas=areas)
    _hours(command)
    _long_runs(_search(command))
    _results(command)


def _numbers(text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not like 0.05 or 0.05,0.1") from None


def _areas(command: argparse.ArgumentParser, activity: bool = True, nargs: Any = None) -> None:
    command.add_argument(
        "areas", nargs=nargs, metavar="AREAS", help="CSV, Excel or a GIS file: a row per area"
    )
    add = command.add_argument_group("reading the areas").add_argument
    add("--id", metavar="COL", help="the column that names each area")
    if activity:
        add("--activity", metavar="COL[,COL]", help="the columns to balance; count counts rows")
        add("--missing", type=float, metavar="0", help="count empty activity cells as this")
    add("--x", metavar="COL", help="longitude or easting, if its name is unusual")
    add("--y", metavar="COL", help="latitude or northing")
    add("--crs", help="the coordinate system, such as EPSG:25832, if the file has none")
    add("--layer", metavar="NAME", help="the GIS layer or Excel sheet")
    add("--encoding", metavar="NAME", help="of a CSV file, such as cp1252")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    add = command.add_argument_group("summing the rows at places").add_argument
    add("--places", metavar="FILE", help="postcodes with coordinates, or polygons, to be planned")
    add("--on", metavar="COL[=THEIRS]",
        help="the column with a row's place (default: the polygon that holds it)")  # fmt: skip
    add("--all-places", action="store_true", help="plan the places without rows too")


def _travel(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("travel times (default: straight lines)")
    source = group.add_mutually_exclusive_group().add_argument
    source("--times", metavar="FILE", help="a matrix or an origin, destination, time table")
    source("--roads", metavar="FILE", help="an OpenStreetMap extract or your own network")
    source("--osrm", metavar="URL", help="an OSRM server")
    source("--valhalla", metavar="URL", help="a Valhalla server")
    add = group.add_argument
    add("--profile", choices=("car", "bicycle", "foot"), help="default: car")
    add("--unreachable", choices=("error", "estimate"), help="with no route (default: error)")
    add("--time-unit", metavar="UNIT", help="of your file: s, min, h, or m, km, mi, ft")
    add("--travel-columns", metavar="[FROM,TO,]TIME",
        help="the columns of --times or --roads, if their headings are unusual")  # fmt: skip
    add("--cache", metavar="DIR", help="where to keep a server's replies")


def _problem(
    command: argparse.ArgumentParser,
    one_budget: bool = True,
    balance: str = "upper",
    areas: str | None = None,
) -> None:
    _areas(command, nargs=areas)
    _travel(command)
    group = command.add_argument_group("territories")
    add = group.add_argument
    add("-k", type=int, metavar="N", help="how many territories")
    add("--territories", metavar="FILE", help="a table of name, and share, min, max or base")
    add("--epsilon", type=_numbers, metavar="E[,E]",
        help="allowed imbalance: one, or one per activity (default: 0.05)")  # fmt: skip
    add("--balance", choices=("upper", "both"), help=f"which side is bounded (default: {balance})")
    add("--neighbours", metavar="NAME|FILE",
        help="auto (default), visible, borders, gabriel, kruskal, or a table of pairs")  # fmt: skip
    add("--objective", metavar="NAME",
        help="pairs, weighted, median, weighted-median, inertia or cut")  # fmt: skip
    add("--no-contiguity", dest="contiguous", action="store_const", const=False,
        help="let a territory be in several pieces")  # fmt: skip
    add("--tidy", type=float, metavar="T", help="a cost on borders: 1 is the advised amount")
    add("--base-weight", type=float, metavar="W", help="how many areas a home base counts as")
    add("--locked", metavar="COL", help="a filled cell pins its area to that territory")
    add("--current", metavar="COL|FILE", required=not one_budget, help="today's plan")
    if one_budget:
        add("--max-moved", type=float, metavar="SHARE",
            help="the most activity that may change hands, such as 0.1")  # fmt: skip
    add("--blocks", action=argparse.BooleanOptionalAction,
        help="work without the full matrix (default: when it is too large)")  # fmt: skip
    add = command.add_argument_group("the organisation's rules").add_argument
    add("--together", metavar="COL", help="rows with one value stay in one territory")
    add("--within", metavar="COL", help="no territory crosses from one value to another")
    add("--balance-within", action="store_true", help="balance each value's territories apart")
    add("--regions", type=int, metavar="N", help="the territories form this many regions")
    add("--max-trip", metavar="T", help="the longest trip from a base or centre: 45min, 80km")
    add("--link", metavar="FILE", help="pairs that are neighbours too, such as a ferry's ends")
    add("--barriers", metavar="FILE", help="pairs, or lines on the map, that part neighbours")


def _hours(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group(
        "working hours: equal weeks with the least driving"
    ).add_argument
    add("--visits", metavar="COL|N", help="how often each area is visited")
    add("--per", choices=("week", "month", "year"), help="the time that is for (default: week)")
    add("--minutes", metavar="COL|N", help="how long a visit takes")
    add("--day-hours", type=float, metavar="H", help="the longest day trip (default: 8)")
    add("--speed", metavar="KMH", help="where travel is a distance (default: 50; or like 30mph)")
    add("--hours", type=float, metavar="H",
        help="the longest week; without -k, find how many people that takes")  # fmt: skip


def _search(command: argparse.ArgumentParser) -> Any:
    group = command.add_argument_group("search")
    add = group.add_argument
    add("--time-limit", type=float, metavar="S", help="seconds (default: by the input's size)")
    add("--generations", type=int, metavar="N", help="a repeatable amount of search instead")
    add("--threads", type=int, metavar="T", help="default: every core")
    add("--seed", type=int, metavar="S", help="default: 0")
    return group


def _long_runs(group: Any) -> None:
    add = group.add_argument
    add("--checkpoint", metavar="FILE", help="keep the best plan here, and resume from it")
    add("--scheduler", metavar="ADDRESS", help="search on this Dask cluster")


def _results(command: argparse.ArgumentParser, report: str = "", own_data: bool = True) -> Any:
    group = command.add_argument_group("results")
    add = group.add_argument
    add("-o", "--output", action="append", metavar="FILE",
        help="the plan as .csv, .xlsx, .geojson, .gpkg, .kml or .zip (shapefiles), or a map as "
        ".png, .svg or .pdf; may be repeated")  # fmt: skip
    add("--report", metavar="FILE", help=report or "an .html page with a map, for offline use")
    if own_data:
        add("--handover", metavar="DIR", help="a workbook and a page for each person, and changes")
        add("--bound", action="store_true",
            help="prove how far from the optimum the plan can be (medians, inertia)")  # fmt: skip
        add("--tiles", nargs="?", const=True, metavar="URL",
            help="put online tiles under the map (default: OpenStreetMap's)")  # fmt: skip
    _json(group)
    return group


def _json(group: Any) -> None:
    group.add_argument("--json", action="store_true", help="print one JSON object as the summary")

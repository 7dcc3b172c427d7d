"""The command line's commands. It loads nothing heavy, so that --help is instant.

An option that is not given is absent from the result: its default lives in the function that
uses it, and an option that was given can be told from one that was not.
"""

from __future__ import annotations

import argparse
from typing import Any

from .. import __version__
from . import options
from .options import Sections

_EXAMPLES = """\
examples:
  territory design customers.xlsx -k 8 --activity revenue -o plan.xlsx
  territory design customers.xlsx -k 8 --visits calls --per month --minutes 45 \\
      --roads region.osm.pbf -o plan.xlsx --report plan.html"""
_ENDING = """\
New here? Try `territory demo`, then `territory design --help`.
Exit status: 0 feasible, 2 bad input, 3 the plan is not feasible."""


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="territory",
        description="Split areas into balanced, contiguous territories with little travel.",
        epilog=_ENDING,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"territory {__version__}")
    commands = top.add_subparsers(
        title="commands", dest="command", metavar="COMMAND", required=True
    )
    for add_command in (_design, _app, _evaluate, _tradeoff, _solve, _matrix, _demo):
        add_command(commands)
    return top


def _command(commands: Any, name: str, purpose: str, usage: str, more: str = "") -> Sections:
    command = commands.add_parser(
        name,
        help=purpose,
        description=f"{purpose[0].upper()}{purpose[1:]}.\n\n{more}".strip(),
        usage=f"territory {name} {usage}",
        prog=f"territory {name}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
        allow_abbrev=False,
        add_help=False,
    )
    return Sections(command)


def _design(commands: Any) -> None:
    usage = "AREAS (-k N | --territories FILE | --hours H) [options]"
    _designing(_command(commands, "design", "design territories for a team", usage, _EXAMPLES))


def _app(commands: Any) -> None:
    add = _command(
        commands,
        "app",
        "plan and adjust on a map in the browser",
        "[AREAS [PLAN]] [options]",
        "Without arguments it asks for a file. Results are written when Ctrl-C ends it.",
    )
    _designing(add, areas="?")
    add.inputs("plan", nargs="?", metavar="PLAN", help="a plan to open: a file or a column")
    add.other("--port", type=int, metavar="N", help="on 127.0.0.1 (default: any free one)")
    add.other("--no-browser", dest="browser", action="store_false", help="only print the address")


def _designing(add: Sections, areas: str | None = None) -> None:
    """The app takes all that `design` takes."""
    options.problem(add, options.DESIGN_DEFAULTS, areas)
    options.move_budget(add)
    options.hours(add)
    options.search(add)
    options.long_runs(add)
    options.results(add)


def _evaluate(commands: Any) -> None:
    add = _command(
        commands,
        "evaluate",
        "judge a plan, or compare two",
        "AREAS PLAN [options]",
        "With --visits, the defaults are those of design.",
    )
    options.problem(add)
    options.move_budget(add)
    options.hours(add)
    options.results(add)
    add.inputs("plan", metavar="PLAN", help="a file with a territory column, or a column")
    add.today("--before", metavar="FILE|COL", help="an earlier plan, only to compare with")


def _tradeoff(commands: Any) -> None:
    add = _command(
        commands,
        "tradeoff",
        "tabulate activity moved against travel saved",
        "AREAS --current COL [options]",
        "With --visits, the defaults are those of design.",
    )
    options.problem(add)
    options.hours(add)
    options.search(add)
    options.json(add)
    add.first("--current", metavar="COL|FILE", required=True, help="today's plan")
    add.first("--shares", type=options.numbers, metavar="S,S",
              help="the shares of activity that may move, such as 0.05,0.1")  # fmt: skip


def _solve(commands: Any) -> None:
    usage = "AREAS (-k N | --territories FILE) [options]"
    add = _command(commands, "solve", "solve the paper's problem, by any method", usage)
    options.problem(add)
    options.move_budget(add)
    options.search(add)
    options.methods(add)
    options.long_runs(add)
    options.results(add)


def _matrix(commands: Any) -> None:
    purpose = "save the travel times between areas"
    add = _command(commands, "matrix", purpose, "AREAS -o FILE [options]")
    options.areas(add)
    options.travel(add)
    add.first("-o", "--output", metavar="FILE", required=True, help=".npy, .npz or .csv")


def _demo(commands: Any) -> None:
    add = _command(commands, "demo", "design equal weeks in a generated region", "[options]")
    options.files(add, report="default: territory-demo.html")
    options.json(add)

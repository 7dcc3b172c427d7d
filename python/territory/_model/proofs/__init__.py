"""Reasons why no plan can be feasible, found before any search. None refuses a solvable case."""

from ..problem import Problem
from .budget import check_budget, least_moved
from .links import check_links
from .loads import check_loads
from .organisation import check_groups, check_parts, check_reach

__all__ = [
    "check_all",
    "check_budget",
    "check_groups",
    "check_links",
    "check_loads",
    "check_parts",
    "check_reach",
    "least_moved",
]


def check_all(problem: Problem) -> None:
    check_loads(problem)
    check_budget(problem)
    check_links(problem)

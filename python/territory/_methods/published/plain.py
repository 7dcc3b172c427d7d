"""The published methods solve only the paper's problem, and only on the whole matrix."""

from __future__ import annotations

from ..._base.errors import InputError, listing
from ..._model.problem import Problem


def check_plain(problem: Problem, method: str, instead: str) -> None:
    if problem.controls:
        raise InputError(
            f"{method} cannot honour {listing(problem.controls)}. Use {instead}, or leave that out."
        )
    if problem.blockwise:
        raise InputError(
            f"{method} needs the whole matrix, and these {problem.n:,} areas are solved in blocks. "
            f"Use {instead}, or blocks=False if the matrix fits."
        )

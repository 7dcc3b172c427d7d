"""A first plan on straight lines, then groups of territories on true times."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..._model.limits import search_fits
from ..._travel.straight import StraightLines
from ..pool import Pool
from ..run import Run
from .sweeps import Sweeps

# Shares of the time left: for a first plan, and for a better layout where straight lines are the
# true times and where they are not.
_FEASIBLE_SHARE, _EXACT_SHARE, _ROUGH_SHARE = 0.7, 0.7, 0.2
_LONGEST = 60.0  # seconds for that layout, during which a cluster waits


def search_in_blocks(run: Run, starts: Sequence[np.ndarray], pool: Pool) -> None:
    problem, rules = run.problem, run.problem.rules
    search_fits(problem.n, problem.k, run.settings.threads)
    if not run.best.feasible:
        if rules.current is not None and rules.max_moved is not None:
            starts = [*starts, rules.current]
        # Feasible if at all possible, for groups cannot carry a surplus across the map.
        run.search(starts, run.new_seed(), _FEASIBLE_SHARE * run.left, "feasible")
        if not starts and run.settings.generations is None:
            _lay_out_again(run)
    if not run.stopped and problem.k > 1:
        Sweeps(run, pool).improve()


def _lay_out_again(run: Run) -> None:
    """Nor can groups mend a poor spread of territories over the map."""
    exact = isinstance(run.problem.times, StraightLines)
    seconds = (_EXACT_SHARE if exact else _ROUGH_SHARE) * (run.left - run.reserve)
    # A new layout takes about twice as long as the first, quick one did.
    if min(seconds, _LONGEST) / 2 > run.clock.elapsed and not run.stopped:
        run.search([], run.new_seed(), seconds if math.isinf(seconds) else min(seconds, _LONGEST))

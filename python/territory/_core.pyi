from collections.abc import Callable, Sequence

import numpy as np

# Labels, objective, surplus pieces, excess.
_Plan = tuple[np.ndarray, float, int, float]

def solve(
    *,
    times: np.ndarray,
    points: np.ndarray,
    pairs: np.ndarray,
    activity: np.ndarray,
    lower: np.ndarray,
    upper: np.ndarray,
    mass: np.ndarray,
    locked: np.ndarray,
    home: np.ndarray,
    stake: np.ndarray,
    budget: float,
    starts: Sequence[np.ndarray],
    paper: bool,
    alpha: float,
    first_feasible: bool,
    threads: int,
    seed: int,
    time_limit: float,
    generations: int,
    work: int,
    watch: Callable[[float, _Plan], bool],
) -> tuple[_Plan, list[tuple[float, float]], int, bool]: ...

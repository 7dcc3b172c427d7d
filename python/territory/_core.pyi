"""The C++ engine. The fields are explained in cpp/solve.h and cpp/model/problem.h."""

from collections.abc import Callable, Sequence

import numpy as np

WORK_A_SECOND: float
BUILT_WITH_KAHIP: bool

def processor_runs_kahip() -> bool: ...
def use_kahip(kaffpa: object) -> None: ...

class Problem:
    def __init__(
        self,
        *,
        pairs: np.ndarray,
        mass: np.ndarray,
        activity: np.ndarray,
        lower: np.ndarray,
        upper: np.ndarray,
        measures: int = 1,
        times: np.ndarray | None = None,
        points: np.ndarray | None = None,
        objective: str = "pairs",
        contiguous: bool = True,
        border_cost: float = 0.0,
        pair_lengths: np.ndarray | None = None,
        locked: np.ndarray | None = None,
        forbidden: np.ndarray | None = None,
        part: np.ndarray | None = None,
        territory_part: np.ndarray | None = None,
        together: np.ndarray | None = None,
        current: np.ndarray | None = None,
        move_cost: np.ndarray | None = None,
        move_budget: float = ...,
        travel_load: np.ndarray | None = None,
        base_row: np.ndarray | None = None,
        base_weight: np.ndarray | None = None,
        base_times: np.ndarray | None = None,
        base_points: np.ndarray | None = None,
    ) -> None: ...

class Options:
    def __init__(
        self,
        *,
        paper: bool = False,
        alpha: float = 0.1,
        paper_pairs: np.ndarray | None = None,
        first_feasible: bool = False,
        threads: int = 1,
        seed: int = 0,
        time_limit: float | None = None,
        generations: int | None = None,
        work: int | None = None,
    ) -> None: ...

class Result:
    labels: np.ndarray
    objective: float
    surplus_pieces: int
    excess: float
    history: list[tuple[float, float]]
    work: int
    interrupted: bool

def solve(
    problem: Problem,
    options: Options,
    starts: Sequence[np.ndarray],
    watch: Callable[[float, Result], bool],
) -> Result: ...
def cheapest_knapsacks(
    *,
    times: np.ndarray,
    at_areas: bool,
    squared: bool,
    mass: np.ndarray,
    activity: np.ndarray,
    prices: np.ndarray,
    lower: float,
    upper: float,
    count: int,
    load_prices: np.ndarray,
    taken: np.ndarray,
) -> float: ...

"""The C++ router of weeks."""

import numpy as np

def route(
    times: np.ndarray,
    from_base: np.ndarray,
    service: np.ndarray,
    day: float,
    visits: np.ndarray,
    ends: np.ndarray,
) -> np.ndarray:
    """Day trips for each week, whose places are `visits` up to the next of `ends`.

    Returns positions in `visits` as they are driven, with -1 for the base before and after a trip.
    """

"""A quick estimate of the allocation's prices, so that its linear program starts near the end."""

from __future__ import annotations

import numpy as np
from scipy.optimize import minimize

from ..._base.clock import Clock

_SOFTNESS = 0.1  # of the typical squared time to the nearest centre
_EVALUATIONS = 50
_LOAD_TOLERANCE = 0.01


def estimate_prices(
    weights: np.ndarray,
    squares: np.ndarray,
    lower: np.ndarray,
    upper: np.ndarray,
    prices: np.ndarray,
    clock: Clock,
) -> np.ndarray:
    """Climbs the relaxation's dual from `prices`, smoothed by sharing areas among cheap centres.

    Only speed depends on the result.
    """
    k = len(prices)
    by_centre, mean = np.ascontiguousarray(squares.T, np.float32), weights.sum() / k

    def negated_dual(both: np.ndarray) -> tuple[float, np.ndarray]:
        if clock.expired:
            return 0.0, np.zeros(2 * k)  # flat, which ends the climb
        toll, subsidy = both[:k], both[k:]
        priced = by_centre + (toll - subsidy).astype(np.float32)[:, None]
        least = priced.min(axis=0)
        pulls = np.exp(np.maximum((least - priced) / _SOFTNESS, -30))  # subnormals are slow
        total = pulls.sum(axis=0)
        # einsum, since BLAS would start threads of its own.
        loads = np.einsum("cv,v->c", pulls, (weights / total).astype(np.float32))
        cost = (weights * (least - _SOFTNESS * np.log(total))).sum()
        slope = np.concatenate([upper - loads, loads - lower])
        return (toll @ upper - subsidy @ lower - cost) / mean, slope / mean

    both = minimize(
        negated_dual,
        np.maximum(np.concatenate([prices, -prices]), 0),
        jac=True,
        method="L-BFGS-B",
        bounds=[(0, k * squares.max() + 1)] * (2 * k),  # the dual is unbounded if nothing fits
        options={"maxfun": _EVALUATIONS, "gtol": _LOAD_TOLERANCE},
    ).x
    return both[:k] - both[k:]

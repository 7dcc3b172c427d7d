"""Gabriel's rule at any distance: each area's partners, without trying every third area."""

from __future__ import annotations

import numpy as np

_MOST = 24  # partners tried for an area; on a map, about six are left to try


def scan_partners(block: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Pairs of one of `rows` with an area of the square `block` that no third area obstructs.

    Each round takes the nearest area that is left, and strikes out those behind it. Of several
    areas at one place only one is taken, and not the same by all who ask: the rule itself would
    pair each of them with each at the next place.
    """
    own = np.square(block[rows])
    own[own == 0] = np.inf  # an area at the same place obstructs nothing
    left, found = own.copy(), [np.empty((0, 2), np.int64)]
    for _ in range(_MOST):
        least = left.min(axis=1, keepdims=True)
        if not (going := np.isfinite(least[:, 0])).all():
            rows, own, left, least = rows[going], own[going], left[going], least[going]
        if not len(rows):
            break
        tied = left == least
        partner = _in_turn(tied, rows)
        onward = np.square(block[partner])
        free = (own + onward).min(axis=1) >= least[:, 0]
        found.append(np.column_stack([rows, partner])[free])
        np.putmask(left, (least + onward <= left) | (tied & (onward <= least)), np.inf)
    return np.vstack(found)


def _in_turn(tied: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """One true column of each row, chosen by the row's number."""
    row, column = np.divmod(np.flatnonzero(tied), tied.shape[1])
    counts = np.bincount(row)
    return column[counts.cumsum() - counts + rows % counts]

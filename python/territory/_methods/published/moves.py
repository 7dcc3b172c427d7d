"""The allocation as a sparse program.

Each area starts at one centre, its origin, and a variable moves it to one candidate centre. An
area with no candidate then costs the solver nothing, and one with a single candidate needs no row.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csc_array, eye_array, hstack

from .highs import Program


class Moves:
    def __init__(self, origin: np.ndarray, candidates: np.ndarray) -> None:
        """`candidates` is a boolean array of areas by centres."""
        areas, centres = np.nonzero(candidates)
        away = centres != origin[areas]
        self.origin, self.areas, self.centres = origin, areas[away], centres[away]

    def program(
        self, weights: np.ndarray, squares: np.ndarray, lower: np.ndarray, upper: np.ndarray
    ) -> Program:
        """The first k rows bound the loads. The others let an area move once."""
        n, k = squares.shape
        columns = np.arange(len(self.areas))
        moved, origins = weights[self.areas], self.origin[self.areas]
        has_choice = np.bincount(self.areas, minlength=n) > 1
        choosing, choices = has_choice[self.areas], int(has_choice.sum())
        choice_rows = (k - 1 + np.cumsum(has_choice))[self.areas[choosing]]
        entries = np.concatenate([moved, -moved, np.ones(len(choice_rows))])
        rows = np.concatenate([self.centres, origins, choice_rows])
        positions = rows, np.concatenate([columns, columns, columns[choosing]])
        loads = np.bincount(self.origin, weights, k)
        return Program(
            offset=float(weights @ squares[np.arange(n), self.origin]),
            costs=moved * (squares[self.areas, self.centres] - squares[self.areas, origins]),
            upper=np.ones(len(columns)),
            matrix=csc_array((entries, positions), shape=(k + choices, len(columns))),
            row_lower=np.concatenate([lower - loads, np.full(choices, -np.inf)]),
            row_upper=np.concatenate([upper - loads, np.ones(choices)]),
        )

    def values(self, labels: np.ndarray) -> np.ndarray:
        return (labels[self.areas] == self.centres).astype(float)

    def labels(self, values: np.ndarray) -> np.ndarray:
        """Each area at the centre that has the largest share of it."""
        labels = self.origin.copy()
        largest = 1 - np.bincount(self.areas, values, len(labels))
        np.maximum.at(largest, self.areas, values)
        wins = values == largest[self.areas]
        labels[self.areas[wins]] = self.centres[wins]
        return labels

    def split_areas(self, values: np.ndarray) -> np.ndarray:
        return np.unique(self.areas[np.abs(values - np.rint(values)) > 1e-6])


def elastic(program: Program, k: int, penalty: float) -> Program:
    """Adds 2k variables that break the bounds at a price, so that there is always a solution."""
    slack = eye_array(program.matrix.shape[0], k, format="csc")
    return Program(
        program.offset,
        np.concatenate([program.costs, np.full(2 * k, penalty)]),
        np.concatenate([program.upper, np.full(2 * k, np.inf)]),
        hstack([program.matrix, slack, -slack], format="csc"),
        program.row_lower,
        program.row_upper,
    )

"""HiGHS behind two calls, with every status checked and a clock that can interrupt it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csc_array

from ..._base.clock import Clock

_Model = highspy.HighsModelStatus
_ENDED_EARLY = (_Model.kTimeLimit, _Model.kInterrupt, _Model.kInfeasible, _Model.kUnknown)


@dataclass(frozen=True)
class Program:
    """Minimise offset + costs·x subject to row_lower ≤ matrix·x ≤ row_upper and 0 ≤ x ≤ upper."""

    offset: float
    costs: np.ndarray
    upper: np.ndarray
    matrix: csc_array
    row_lower: np.ndarray
    row_upper: np.ndarray


def solve_linear(program: Program, clock: Clock) -> tuple[np.ndarray, np.ndarray] | None:
    """The optimal values and row duals, or None if they were not reached."""
    highs = _loaded(program, integer=False)
    if _run(highs, clock, presolve="off") != _Model.kOptimal:
        return None
    solution = highs.getSolution()
    return np.array(solution.col_value), np.array(solution.row_dual)


def solve_integer(
    program: Program, start: np.ndarray | None, gap: float, clock: Clock
) -> np.ndarray | None:
    """The best integer values found, if any."""
    highs = _loaded(program, integer=True)
    if start is not None:
        columns = np.arange(len(start), dtype=np.int32)
        _check(highs.setSolution(len(start), columns, start), "take the warm start")
    # HiGHS can overrun its own time limit, and knows nothing of Ctrl-C.
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(clock.expired))
    try:
        _run(highs, clock, mip_rel_gap=float(gap), mip_abs_gap=0.0)
    finally:
        highs.disableCallbacks()  # their reference from C++ would keep the model alive for ever
    if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    return np.array(highs.getSolution().col_value)


def _loaded(program: Program, *, integer: bool) -> highspy.Highs:
    highs = highspy.Highs()
    _set(highs, output_flag=False, threads=1)  # restarts use the other threads
    rows, columns = program.matrix.shape
    status = highs.passModel(
        columns,
        rows,
        program.matrix.nnz,
        int(highspy.MatrixFormat.kColwise),
        int(highspy.ObjSense.kMinimize),
        program.offset,
        program.costs,
        np.zeros(columns),
        program.upper,
        program.row_lower,
        program.row_upper,
        program.matrix.indptr.astype(np.int32),
        program.matrix.indices.astype(np.int32),
        program.matrix.data,
        np.full(columns, integer, dtype=np.int32),
    )
    _check(status, "load the allocation")
    return highs


def _run(highs: highspy.Highs, clock: Clock, **options: Any) -> highspy.HighsModelStatus:
    _set(highs, time_limit=clock.left, **options)
    _check(highs.run(), "solve the allocation")
    status = highs.getModelStatus()
    if status != _Model.kOptimal and status not in _ENDED_EARLY:
        raise RuntimeError(f"HiGHS ended with {highs.modelStatusToString(status)!r}.")
    return status


def _set(highs: highspy.Highs, **options: Any) -> None:
    for name, value in options.items():
        _check(highs.setOptionValue(name, value), f"set {name} to {value!r}")


def _check(status: highspy.HighsStatus, action: str) -> None:
    # A warning stands for a limit reached, or for a negligible activity left out of a row.
    if status == highspy.HighsStatus.kError:
        raise RuntimeError(f"HiGHS could not {action}.")

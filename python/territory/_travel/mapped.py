"""Sending a matrix that stays on disk to a cluster's workers."""

from __future__ import annotations

from typing import Any

import numpy as np


class KeepsItsFile:
    """A memory-mapped `values` is pickled as its file's name, so workers must see that path."""

    values: np.ndarray

    def __getstate__(self) -> dict[str, Any]:
        values: Any = self.values
        if getattr(values, "filename", None) is None or isinstance(values.base, np.ndarray):
            return self.__dict__
        order = "C" if values.flags.c_contiguous else "F"
        place = (values.filename, values.dtype, "r", values.offset, values.shape, order)
        return {**self.__dict__, "values": place}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if isinstance(state["values"], tuple):
            self.values = np.memmap(*state["values"])

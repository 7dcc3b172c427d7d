"""The parts of the map that no territory crosses: states, business units, or a barrier's sides."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..._base.errors import InputError, listing
from ..names import in_order, positions


@dataclass(frozen=True, eq=False)
class Parts:
    of_area: np.ndarray  # (n,)
    values: tuple[str, ...]  # each part's cell in `within`, or "". Barriers can make one repeat.
    titles: tuple[str, ...]  # for messages
    balanced_apart: bool = False  # whether each part's territories share only its own workload

    @classmethod
    def of(cls, cells: Sequence[str], ids: Sequence[str], balanced_apart: bool) -> Parts:
        if empty := [repr(area) for area, cell in zip(ids, cells, strict=True) if not cell]:
            raise InputError(f"within is empty for {listing(empty)}. Say where each belongs.")
        values = tuple(in_order(cells))
        return cls(positions(cells, values), values, tuple(map(repr, values)), balanced_apart)

    @classmethod
    def whole(cls, n: int) -> Parts:
        return cls(np.zeros(n, int), ("",), ("the map",))

    @property
    def count(self) -> int:
        return len(self.values)

    def split(self, piece: np.ndarray, ids: Sequence[str]) -> Parts:
        """Each connected piece of a part becomes a part."""
        firsts = np.unique(piece, return_index=True)[1]
        if len(firsts) == self.count:
            return self
        former = self.of_area[firsts]
        is_cut = np.bincount(former) > 1
        titles = [self.titles[part] for part in former]
        for at in np.flatnonzero(is_cut[former]).tolist():
            titles[at] = f"the side of {ids[firsts[at]]!r} in {titles[at]}"
        values = tuple(self.values[part] for part in former)
        return replace(self, of_area=piece, values=values, titles=tuple(titles))

    def select(self, areas: np.ndarray) -> Parts:
        kept, of_area = np.unique(self.of_area[areas], return_inverse=True)
        values, titles = (tuple(names[at] for at in kept) for names in (self.values, self.titles))
        return replace(self, of_area=of_area, values=values, titles=titles)

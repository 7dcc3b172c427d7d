"""Which columns of the user's own network say what an edge costs."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._base.errors import InputError, listing
from ..tables.names import key, words
from ..tables.table import Table
from ..trip_columns import OPTION, Kind, Meaning, meaning
from ..trip_values import is_date

_FORWARD = {"forward", "fwd", "ft", "ab"}
_BACKWARD = {"reverse", "rev", "back", "backward", "bwd", "tf", "ba"}
_BACKWARD_COSTS = ("rcost", "reverseco")  # a shapefile cuts reverse_cost short


class CostColumns:
    def __init__(self, table: Table, *, tagged: bool) -> None:
        """Where OpenStreetMap's tags are columns, the profile reads those."""
        self._table = table
        self._meant = {
            column: found
            for column in table.columns
            if _BACKWARD.isdisjoint(words(column))
            and (found := meaning_of(column))
            and not (tagged and self._is_tag(column))
        }

    def find(self, kind: Kind, *, sure: bool = True) -> list[str]:
        """Those of this kind that hold numbers at all: a `time` may be a date or a remark."""
        return [
            column
            for column, found in self._meant.items()
            if (found.kind, found.sure) == (kind, sure) and self._has_numbers(column)
        ]

    def only(self, columns: Sequence[str]) -> str | None:
        if len(columns) > 1:
            raise InputError(
                f"{self._table.name} has several columns of times: {listing(columns)}. Name one, "
                f"as in {OPTION} {columns[0]!r}."
            )
        return columns[0] if columns else None

    def backward(self, forward: str) -> str | None:
        """reverse_cost beside cost, TF_MINUTES beside FT_MINUTES."""
        wanted, meant = _undirected(forward), meaning_of(forward)
        for column in self._table.columns:
            turned = not _BACKWARD.isdisjoint(words(column)) and _undirected(column) == wanted
            abbreviated = wanted == "cost" and key(column) in _BACKWARD_COSTS
            if column != forward and (turned or abbreviated):
                return column
        if meant and meant.kind == "speed":
            return None
        # Else the one column for the way back, such as reverse_cost beside minutes.
        others = [c for c in self._table.columns if not _BACKWARD.isdisjoint(words(c))]
        unpaired = [c for c in others if _undirected(c) not in map(_undirected, self._meant)]
        costs = [
            c for c in unpaired if (m := meaning_of(c)) and m.sure and m.kind in ("time", "cost")
        ]
        return costs[0] if len(costs) == 1 and costs[0] != forward else None

    def _is_tag(self, column: str) -> bool:
        """Only ferries have the tag `duration`, so a full column of that name is the user's."""
        if key(column) == "duration":
            return 2 * self._table.texts(column).count("") > len(self._table.rows)
        return key(column) == "maxspeed" or bool(re.match(r"(\w+:)*(max|min)speed(:|$)", column))

    def _has_numbers(self, column: str) -> bool:
        cells = self._table.cells[column]
        texts = map(str, cells.head(1000).tolist())
        return cells.dtype.kind != "M" and any(
            text.strip()[:1] in tuple("0123456789.-P") and not is_date(text) for text in texts
        )


def meaning_of(column: str) -> Meaning | None:
    # After a length, ft is feet; before a time, it is from-to.
    parts = words(column)
    feet = parts[-1:] == ["ft"] and {"length", "len", "distance", "dist"} & set(parts)
    return meaning(column if feet else _undirected(column))


def _undirected(column: str) -> str:
    return " ".join(word for word in words(column) if word not in _FORWARD | _BACKWARD)

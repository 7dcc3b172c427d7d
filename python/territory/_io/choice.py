"""Which of a file's layers, sheets or packed files is meant."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .._base.errors import InputError, listing
from .tables.names import key

# The layers or sheets of a written plan.
AREAS, OUTLINES, PLACES = "areas", "territories", "places"


@dataclass(frozen=True)
class Choice:
    name: str | None = None  # the user's word
    prefer: Sequence[str] = ()  # else the only one that holds the first of these words that fits
    option: str | None = None  # how the user could name one, if at all
    column: str = ""  # one that the sheet has to have

    def names(self, candidate: str) -> bool:
        return self.name is not None and key(candidate) == key(self.name)

    def within(self, file: Path) -> Choice:
        """What is left to choose in a file that was taken out of an archive."""
        own = (key(file.name), key(file.stem))
        if self.name is None or key(Path(self.name).name) not in own:
            return self
        return replace(self, name=None, prefer=(*self.prefer, key(file.stem)))

    def named(self, file: str, kind: str, candidates: Sequence[str]) -> int:
        if self.name in candidates:
            return candidates.index(self.name)
        for position, candidate in enumerate(candidates):
            if self.names(candidate):
                return position
        raise InputError(f"{file} has no {kind} {self.name!r}. It has {listing(candidates, 20)}.")

    @staticmethod
    def ours(candidates: Sequence[str]) -> str | None:
        """The one with the rows, if these are the parts of a plan that we wrote."""
        return AREAS if {AREAS, OUTLINES} <= set(candidates) <= {AREAS, OUTLINES, PLACES} else None

    def among(self, file: str, kinds: str, candidates: Sequence[str], about: Sequence[str]) -> int:
        """Without the user's word. The preferred words are sought in `about`, one for each."""
        if len(candidates) == 1:
            return 0
        for names in (candidates, about):
            if ours := self.ours(names):
                return names.index(ours)
        for word in self.prefer:
            if len(fitting := [at for at, text in enumerate(about) if word in key(text)]) == 1:
                return fitting[0]
        way = "Save the right one as a file of its own"
        if self.option:
            way = f"Name one ({self.option})"
        raise InputError(f"{file} has the {kinds} {listing(candidates, 20)}. {way}.")


ANY = Choice()

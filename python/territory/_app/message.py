"""What the page sent, checked as it is read."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

import numpy as np

from .._base.checks import choice, number, whole
from .._base.errors import InputError

_LONGEST_NAME = 80


class Message:
    def __init__(self, content: Any) -> None:
        if not isinstance(content, dict):
            raise InputError("The request must be a JSON object.")
        self.content: dict[str, Any] = content

    def text(self, key: str) -> str:
        if not isinstance(value := self.content.get(key), str):
            raise InputError(f"The {key} must be text.")
        return value.encode(errors="replace").decode()  # half a character could not be saved

    def name(self) -> str:
        name = " ".join(self.text("name").split())
        if not 0 < len(name) <= _LONGEST_NAME:
            raise InputError(f"Give a name of 1 to {_LONGEST_NAME} characters.")
        return name

    def choice(self, key: str, choices: Collection[str]) -> str:
        return choice(key, self.content.get(key), choices)

    def number(self, key: str) -> float:
        return number(f"The {key}", self.content.get(key))

    def position(self, key: str, count: int) -> int:
        return whole(f"The {key}", self.content.get(key), 0, count - 1)

    def positions(self, key: str, count: int) -> np.ndarray:
        values = self.content.get(key)
        if not isinstance(values, list) or not all(
            type(value) is int and 0 <= value < count for value in values
        ):
            raise InputError(f"The {key} must be a list of positions below {count:,}.")
        return np.unique(np.array(values, dtype=np.int64))

    def areas(self, n: int) -> np.ndarray:
        if not len(areas := self.positions("areas", n)):
            raise InputError("Select some areas first.")
        return areas

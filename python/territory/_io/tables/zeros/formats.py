"""Number formats that make a code of a number, such as 00000 and 00000-0000."""

from __future__ import annotations

import operator
import re
from functools import lru_cache

_TOKEN = re.compile(r'"[^"]*"|\[[^]]*\]|[\\_*].|.', re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)(\d+)\]")
_TESTS = {
    "<=": operator.le, ">=": operator.ge, "<>": operator.ne,
    "<": operator.lt, ">": operator.gt, "=": operator.eq,
}  # fmt: skip
# Letters may lead, as in D-01067. What follows the digits is a unit, and makes them a quantity.
_CODE = re.compile(r"([A-Za-z]{1,4}[ -]?)?\(?(0\d|\d*0[ ./-]0)[\d ()./-]*")


def pads(code: str) -> bool:
    return any(shown(value, code) for value in (1, 1234))


def shown(value: int, code: str) -> str | None:
    """The value as the sheet shows it, if the format is one for codes."""
    for condition, tokens in _sections(code):
        if condition is None or _TESTS[condition[1]](value, int(condition[2])):
            return _filled_in(str(value), tokens) if tokens else None
    return None


@lru_cache(maxsize=256)
def _sections(code: str) -> list[tuple[re.Match[str] | None, list[str]]]:
    """Each one's condition and tokens. A section that is not for codes has no tokens."""
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code.replace("General", "0")):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    found = []
    for section in sections:
        condition = next(filter(None, map(_CONDITION.fullmatch, section)), None)
        tokens = [token for token in section if token[0] not in "[_*"]
        plain = all(len(token) > 1 or token in "0# -()" for token in tokens)
        found.append((condition, tokens if plain and _CODE.fullmatch(_pattern(tokens)) else []))
    return found


def _pattern(tokens: list[str]) -> str:
    """With 1 for a digit that may be left out, unless it leads."""
    return "".join(map(_literal, tokens)).lstrip("#").replace("#", "1")


def _literal(token: str) -> str:
    return token if len(token) == 1 else token[1:].removesuffix('"')


def _filled_in(digits: str, tokens: list[str]) -> str:
    places = sum(token in ("0", "#") for token in tokens)
    parts = []
    for token in reversed(tokens):
        if token in ("0", "#"):
            places -= 1
            parts.append((digits[-1:] if places else digits) or token.strip("#"))
            digits = digits[:-1]
        else:
            parts.append(_literal(token))
    return "".join(reversed(parts))

"""The best plan of a long run, in a file that survives a crash. docs/large.md has the format."""

from __future__ import annotations

import hashlib
import json
import os
from typing import Any

import numpy as np

from .._base.atomic import atomic
from .._base.errors import InputError, warn
from .._model.problem import Problem
from .._travel.neighbours.choose import polygon_share, survey_of
from .._travel.neighbours.pairs import unique_pairs
from .._travel.neighbours.rules import gabriel, near_gabriel
from .output import check_output

_FORMAT = "territory-checkpoint"
_VERSION = 1
_OPENING = b'{"format": "territory-checkpoint"'
_SAMPLE = 128


class Checkpoint:
    def __init__(self, path: str | os.PathLike[str], problem: Problem) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"checkpoint must be the path of a file, not {path!r}.")
        self._path = check_output(path)
        self._problem = problem
        self._fingerprint = _fingerprint(problem)
        self._warned = False

    def load(self) -> np.ndarray | None:
        """The saved labels, or None if nothing has been saved yet."""
        if not self._path.exists() or self._path.stat().st_size == 0:
            return None
        content = self._read()
        labels, fingerprint = content.get("labels"), content.get("fingerprint")
        if not isinstance(labels, list) or not isinstance(fingerprint, dict):
            raise self._damaged()
        if content.get("checksum") != _checksum(fingerprint, labels):
            raise self._damaged()
        # Only a run that holds the whole matrix has its digest.
        parts = [part for part in self._fingerprint if part != "matrix" or part in fingerprint]
        for part in parts:
            saved = fingerprint.get(part)
            if saved == self._fingerprint[part]:
                continue
            if part != "neighbours" or not _is_earlier_default(saved, self._problem):
                what = "times" if part == "matrix" else part
                raise self._refusal(f"is a checkpoint of other data: the {what} differ")
        n, k = self._problem.n, self._problem.k
        if len(labels) != n or not all(type(t) is int and 0 <= t < k for t in labels):
            raise self._damaged()
        return np.array(labels, np.int32)

    def save(self, labels: np.ndarray) -> None:
        values = labels.tolist()
        content = {
            "format": _FORMAT,
            "version": _VERSION,
            "fingerprint": self._fingerprint,
            "checksum": _checksum(self._fingerprint, values),
            "labels": values,
        }
        try:
            with atomic(self._path) as temporary:
                temporary.write_text(json.dumps(content) + "\n", "ascii")
        except InputError as error:
            if not self._warned:
                warn(f"The search goes on, but its checkpoint is out of date. {error}")
            self._warned = True

    def _read(self) -> dict[str, Any]:
        with self._path.open("rb") as file:
            opening = file.read(4096)
            if _FORMAT.encode() not in opening:
                raise self._refusal("is not a checkpoint")
            try:
                content = json.loads(opening + file.read())
            except (ValueError, RecursionError):
                content = None
        if not isinstance(content, dict) or content.get("format") != _FORMAT:
            damaged = opening.startswith(_OPENING)
            raise self._damaged() if damaged else self._refusal("is not a checkpoint")
        version = content.get("version")
        if isinstance(version, int) and version > _VERSION:
            raise InputError(
                f"{self._path} is a checkpoint in format {version}, from a newer release. "
                "Upgrade territory, or name another file."
            )
        if version != _VERSION:
            raise self._damaged()
        return content

    def _damaged(self) -> InputError:
        return self._refusal("is a damaged checkpoint")

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"{self._path} {reason}. It is left as it is. Name another file.")


def _checksum(fingerprint: dict[str, str], labels: list[int]) -> str:
    return hashlib.sha256(json.dumps([fingerprint, labels], sort_keys=True).encode()).hexdigest()


def _digest(*arrays: Any) -> str:
    """In single precision, so that a last digit that differs between machines does not count."""
    digest = hashlib.sha256()
    for array in arrays:
        values = np.ascontiguousarray(() if array is None else array, "<f4")
        digest.update(str(values.shape).encode())
        digest.update(values.reshape(-1).data)
    return digest.hexdigest()


def _fingerprint(problem: Problem) -> dict[str, str]:
    """Part of the format: a change here would refuse every stored checkpoint."""
    sample = np.unique(np.linspace(0, problem.n - 1, _SAMPLE).astype(int))
    ids = json.dumps([str(name) for name in problem.areas.ids]).encode()
    parts = {
        "ids": hashlib.sha256(ids).hexdigest(),
        "activities": _digest(problem.areas.measures),
        "coordinates": _digest(problem.areas.coordinates),
        "bounds": _digest(problem.team.bounds.lower, problem.team.bounds.upper),
        "controls": _digest(
            problem.objective.weights,
            problem.rules.locked,
            problem.rules.current,
            problem.rules.move_budget,
            *([problem.objective.tidy] if problem.objective.tidy else []),
        ),
        "times": _digest(problem.times.among(sample)),
        "neighbours": _digest(*unique_pairs(problem.neighbours).T),
    }
    if not problem.blockwise:
        parts["matrix"] = _digest(problem.matrix)
    return parts


def _is_earlier_default(digest: object, problem: Problem) -> bool:
    """The first release had only the near pairs of `gabriel`, also for points among polygons."""
    areas = problem.areas
    survey = survey_of(problem.times, areas.coordinates, areas.geographic, problem.blockwise)
    if digest != _digest(*near_gabriel(survey).T):
        return False
    mixed = 0.5 < polygon_share(areas.geometry) < 1
    return mixed or np.array_equal(gabriel(survey), problem.neighbours)

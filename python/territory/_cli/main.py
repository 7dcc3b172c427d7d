"""The entry point: runs one command, and turns what goes wrong into a line and a status."""

from __future__ import annotations

import gc
import warnings
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any

from .._base.errors import InputError, TerritoryWarning
from .arguments import parser
from .console import tell

_BAD_INPUT = 2
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    options = vars(parser().parse_args(arguments))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", TerritoryWarning)
            warnings.showwarning = _WarningPrinter()
            return _load(options.pop("command")).run(options)
    except InputError as error:
        tell(f"Error: {error}")
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        tell(f"Error: {where}{error.strerror or error}")
    except MemoryError:
        tell("Error: out of memory. --blocks works without the full matrix of travel times.")
    except ModuleNotFoundError as error:
        tell(f"Error: this needs the Python package {error.name!r}, which is not installed.")
    except KeyboardInterrupt:
        tell("Interrupted.")
        return _INTERRUPTED
    return _BAD_INPUT


def _load(command: str) -> ModuleType:
    """Libraries leave no garbage, and searching them for it takes a fifth of a short command."""
    gc.disable()
    try:
        return import_module(f"{__package__}.{command}")
    finally:
        gc.freeze()
        gc.enable()


class _WarningPrinter:
    """Each warning once, without Python's file name and source line."""

    def __init__(self) -> None:
        self._shown: set[str] = set()

    def __call__(self, message: Warning | str, *where: Any, **more: Any) -> None:
        if str(message) not in self._shown:
            self._shown.add(str(message))
            tell(f"Warning: {message}")

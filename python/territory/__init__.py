"""Balanced, contiguous territories with the least travel time inside them."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._base.errors import InputError, Interrupted, TerritoryWarning
    from ._methods.bkns import bkns
    from ._methods.hess import hess
    from ._methods.kalocalloc import kalocalloc
    from ._methods.kated import improve, kated
    from ._methods.solve import solve
    from ._methods.tradeoff import tradeoff
    from ._model.given import evaluate
    from ._model.instance import Instance
    from ._model.plan import Plan
    from ._model.team import Territory
    from ._read import read, travel_times

__version__ = "0.1.0"
__all__ = [
    "InputError", "Instance", "Interrupted", "Plan", "Territory", "TerritoryWarning", "bkns",
    "evaluate", "hess", "improve", "kalocalloc", "kated", "read", "solve", "tradeoff",
    "travel_times",
]  # fmt: skip

# Loaded on first use, so that `territory --help` answers at once.
_MODULES = {
    "_base.errors": ("InputError", "Interrupted", "TerritoryWarning"),
    "_methods.bkns": ("bkns",),
    "_methods.hess": ("hess",),
    "_methods.kalocalloc": ("kalocalloc",),
    "_methods.kated": ("improve", "kated"),
    "_methods.solve": ("solve",),
    "_methods.tradeoff": ("tradeoff",),
    "_model.given": ("evaluate",),
    "_model.instance": ("Instance",),
    "_model.plan": ("Plan",),
    "_model.team": ("Territory",),
    "_read": ("read", "travel_times"),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module 'territory' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

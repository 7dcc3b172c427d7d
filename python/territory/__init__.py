"""Balanced, contiguous territories with the least travel time inside them."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._api.bound import lower_bound
    from ._api.design import design
    from ._api.instance import Instance
    from ._api.methods import solve
    from ._api.plan import Plan, evaluate
    from ._api.published import bkns, hess, kalocalloc
    from ._api.reading import read, travel_times
    from ._api.search import improve, kated
    from ._api.tradeoff import tradeoff
    from ._base.errors import InputError, Interrupted, TerritoryWarning
    from ._model.territory import Territory

__version__ = "0.1.0"
__all__ = [
    "InputError", "Instance", "Interrupted", "Plan", "Territory", "TerritoryWarning", "bkns",
    "design", "evaluate", "hess", "improve", "kalocalloc", "kated", "lower_bound", "read", "solve",
    "tradeoff", "travel_times",
]  # fmt: skip

# Loaded on first use, so that `territory --help` answers at once.
_MODULES = {
    "_api.bound": ("lower_bound",),
    "_api.design": ("design",),
    "_api.instance": ("Instance",),
    "_api.methods": ("solve",),
    "_api.plan": ("Plan", "evaluate"),
    "_api.published": ("bkns", "hess", "kalocalloc"),
    "_api.reading": ("read", "travel_times"),
    "_api.search": ("improve", "kated"),
    "_api.tradeoff": ("tradeoff",),
    "_base.errors": ("InputError", "Interrupted", "TerritoryWarning"),
    "_model.territory": ("Territory",),
}


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f".{module}", __name__), name)
    raise AttributeError(f"module 'territory' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

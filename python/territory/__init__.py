"""Balanced, contiguous territories with the least travel time inside them."""

from importlib import import_module

_WHERE = {
    "InputError": "_errors", "TerritoryWarning": "_errors", "Interrupted": "_errors",
    "Instance": "_model.instance", "Plan": "_model.plan", "Territory": "_model.team",
    "evaluate": "_model.judge", "read": "_read", "travel_times": "_read",
    "kated": "_methods.kated", "improve": "_methods.kated", "solve": "_methods.solve",
    "kalocalloc": "_methods.kalocalloc", "hess": "_methods.hess", "bkns": "_methods.bkns",
    "tradeoff": "_methods.tradeoff",
}
__version__ = "0.1.0"


def __getattr__(name):
    if name not in _WHERE:
        raise AttributeError(name)
    return getattr(import_module(f".{_WHERE[name]}", __name__), name)

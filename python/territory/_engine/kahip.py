"""KaHIP, which a build may lack and a processor may be too old for."""

from __future__ import annotations

from functools import cache
from importlib import import_module

from .. import _core
from .._base.errors import InputError


@cache
def load_kahip() -> str | None:
    """Hands KaHIP to the engine, or else says why not."""
    if not _core.BUILT_WITH_KAHIP:
        return "this build has none"
    if not _core.processor_runs_kahip():
        return "the one in this build needs a processor with AVX2 and FMA"
    _core.use_kahip(import_module(".._kahip", __package__).KAFFPA)
    return None


def require_kahip() -> None:
    if reason := load_kahip():
        raise InputError(
            f'variant="paper" needs KaHIP, and {reason}. Use the default variant, or build KaHIP '
            "on this machine and install again with KAHIP_ROOT set to its folder."
        )

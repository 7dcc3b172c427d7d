"""Reaching a Dask scheduler, and checking that its workers can do our jobs."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Any

from ... import __version__
from ..._base.errors import InputError

ANSWER_SECONDS = 5.0


def import_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "A cluster needs Dask, which is not installed. "
            'Run pip install ".[cluster]" in the folder of territory\'s source.'
        ) from None
    return distributed


@contextlib.contextmanager
def connect(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
    distributed = import_dask()
    advice = "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError(f"The scheduler's address is empty. {advice}")
    try:
        client = distributed.Client(address, timeout=ANSWER_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"No Dask scheduler answers at {address!r} ({error}). {advice}") from None
    try:
        yield client
    finally:
        with contextlib.suppress(OSError):  # the plan matters more than a scheduler's goodbye
            client.close(timeout=ANSWER_SECONDS)


def check_client(client: Any) -> None:
    if not isinstance(client, import_dask().Client):
        raise InputError(
            f"client must be a dask.distributed.Client, not {type(client).__name__}. "
            "Make one with Client(address)."
        )
    if client.status != "running" or client.asynchronous:
        raise InputError("client is closed or asynchronous. Make a new one with Client(address).")
    try:
        # A lambda travels by value, so it also runs where the package is missing.
        versions = client.run(
            lambda: __import__("territory").__version__,
            on_error="return",
            callback_timeout=ANSWER_SECONDS,
        )
    except OSError:
        return  # a silent worker or scheduler is dealt with like one that falls silent later
    for worker, version in versions.items():
        if version != __version__ and not isinstance(version, OSError):
            raise InputError(
                f"The worker at {worker} needs territory {__version__}, but reports: {version}. "
                "Install the same version on every worker."
            )

"""What the user sees while a command runs: results on standard output, the rest on error."""

from __future__ import annotations

import errno
import json
import math
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TextIO

from tqdm import tqdm

if TYPE_CHECKING:
    from .._methods.settings import Progress, ProgressCallback

# An id from a file must not be able to steer the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def show(text: str) -> None:
    _write(_printable(text), sys.stdout)


def show_json(value: dict[str, Any]) -> None:
    _write(json.dumps(_finite(value), indent=2, allow_nan=False), sys.stdout)


def tell(text: str) -> None:
    _write(_printable(text), sys.stderr)


@contextmanager
def search_bar() -> Iterator[ProgressCallback]:
    with _bar("Searching") as bar:

        def update(progress: Progress) -> None:
            if math.isfinite(progress.objective):
                state = "" if progress.feasible else " (not yet feasible)"
                bar.set_postfix_str(f"best {progress.objective:,.0f}{state}", refresh=False)
            bar.update(min(progress.fraction, 1.0) - bar.n)

        yield update


@contextmanager
def travel_bar() -> Iterator[Callable[[int, int], None]]:
    with _bar("Travel times") as bar:

        def update(done: int, total: int) -> None:
            bar.update(min(done / max(total, 1), 1.0) - bar.n)

        yield update


def _bar(title: str) -> tqdm:
    return tqdm(
        total=1.0,
        desc=title,
        bar_format="{desc} {percentage:3.0f}%|{bar:24}| {elapsed}{postfix}",
        disable=not (sys.stderr and sys.stderr.isatty()),
        leave=False,
        delay=0.3,
        miniters=0,
    )


def _printable(text: str) -> str:
    return _CONTROL.sub(lambda found: f"\\x{ord(found[0]):02x}", text)


def _write(text: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    encoding = stream.encoding or "utf-8"
    try:
        tqdm.write(text.encode(encoding, "backslashreplace").decode(encoding), file=stream)
        stream.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows' broken pipe
            raise
        # The reader has gone, as `head` does. The files still matter, so carry on in silence.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value

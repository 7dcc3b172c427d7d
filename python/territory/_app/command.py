"""The command line that gives a set-up."""

from __future__ import annotations

import os
import shlex
import subprocess
from typing import Any

from .._api.loading import Options


def command_for(options: Options) -> str:
    """`app` opens a given plan, and `design` makes one."""
    words = ["territory", "app" if "plan" in options else "design"]
    words += [options[name] for name in ("areas", "plan") if name in options]
    for name, value in options.items():
        if name not in ("areas", "plan"):
            words += _option(name.replace("_", "-"), value)
    if "plan" not in options:
        words += ["-o", "plan.xlsx"]
    return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)


def _option(name: str, value: Any) -> list[str]:
    if isinstance(value, bool):
        name = "contiguity" if name == "contiguous" else name
        return [f"--{name}" if value else f"--no-{name}"]
    flag = "-k" if name == "k" else f"--{name}"
    text = ",".join(map(str, value)) if isinstance(value, list) else str(value)
    return [f"{flag}={text}"] if text.startswith("-") else [flag, text]

"""What one running app holds: the work that is open, if any."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from .._api.loading import Options
from .._api.plan import Plan
from .._base.errors import InputError
from .._report.tiles import TileSource
from . import folders
from .example import example_files
from .fields import names_a_file
from .form import with_file
from .region import Region
from .store import Store
from .work import Work


class Session:
    """Requests and the running job take turns through `lock`."""

    def __init__(
        self, options: Options, settings: dict[str, Any], tiles: TileSource | None
    ) -> None:
        """`options` are those of reading and of the problem, `settings` those of the search."""
        self.defaults = {
            name: os.path.abspath(os.path.expanduser(value)) if names_a_file(value) else value
            for name, value in options.items()
        }
        self.settings, self.tiles = settings, tiles
        self.lock = threading.RLock()
        self.work: Work | None = None
        self.revision = 0  # rises with each change, so that a stale tab cannot make one
        if "areas" in options:
            store = folders.open_work(os.path.basename(options["areas"]), self.defaults)
            if not store.setting("form"):
                store.set("form", self.defaults)
            self.defaults = {}
            self._open(store).resume()

    def open_work(self) -> Work:
        if self.work is None:
            raise InputError("Choose a table of customers or areas first.")
        return self.work

    def region(self) -> Region:
        if (region := self.open_work().region) is None:
            raise InputError("There is no plan yet.")
        return region

    def add_files(self, role: str, files: Iterable[tuple[str, IO[bytes]]], name: str) -> None:
        """The first table begins a new piece of work."""
        if self.work is None and role == "areas":
            self._open(folders.open_work(name)).store.set("form", self.defaults)
        work = self.open_work()
        path: Path = folders.keep_files(work.store, files)
        work.store.set("form", with_file(work.options, role, path))

    def open_example(self) -> None:
        self.close()
        files, options = example_files()
        for role, file in files.items():
            self.add_files(role, [file], "example")
        work = self.open_work()
        work.store.set("form", {role: work.options[role] for role in files} | options)

    def reopen(self, name: str) -> None:
        file = folders.find_work(name)
        self.close()
        work = self._open(Store(file))
        if work.store.step:
            work.resume()

    def close(self) -> None:
        with self.lock:  # SQLite crashes if it is closed during another thread's query
            if self.work:
                self.work.store.close()
            self.work = None

    def finish(self) -> Plan | None:
        """Stops a search, which keeps its best plan. Routing is not waited for."""
        if (work := self.work) is None:
            return None
        if job := work.job:
            job.stopped = True
            job.thread.join(None if job.draft else 1.0)
        return work.region.plan(work.plan) if work.region and work.plan else None

    def _open(self, store: Store) -> Work:
        self.work = Work(store, self.settings, self.lock)
        return self.work

"""`territory app`."""

from __future__ import annotations

import os
import threading
import webbrowser
from contextlib import ExitStack, closing, suppress
from dataclasses import replace

from .._api.design import with_design_defaults
from .._api.loading import load_areas
from .._app.notes import warnings_to_the_page
from .._app.server import Server
from .._app.session import Session
from .._base.checks import whole
from .._base.errors import InputError
from .._io.tables.text import existing_file
from .._report.tiles import tile_source
from .console import show, tell
from .problem import Options, search_options
from .results import Results


def run(options: Options) -> int:
    port, browse = whole("--port", options.pop("port", 0), 0, 65535), options.pop("browser", True)
    search = search_options(options, "checkpoint", "scheduler")
    tiles = options.pop("tiles", False)
    designed = with_design_defaults(options)
    results = replace(Results.take(designed, search.get("checkpoint")), tiles=tiles)
    options = {name: value for name, value in options.items() if name in designed}
    if "areas" in options:
        options["areas"] = os.path.abspath(existing_file(options["areas"]))
    if results.asked:
        if "areas" not in options:
            raise InputError("Files to write need AREAS. Name them, or download from the page.")
        results.check(load_areas(options["areas"], options))

    with ExitStack() as resources:
        if "scheduler" in search:
            from .._methods.cluster.client import connect

            search["client"] = resources.enter_context(connect(search.pop("scheduler")))
        resources.enter_context(warnings_to_the_page())
        server = resources.enter_context(closing(Server(port)))
        session = Session(options, search, tile_source(tiles, geographic=True))
        show(server.address)
        tell("Open that address in a browser. Work is saved as you go, and Ctrl-C ends the app.")
        if browse:  # some browsers keep their caller waiting
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.serve(session)
        plan = session.finish()
    return results.deliver(plan) if plan and results.asked else 0

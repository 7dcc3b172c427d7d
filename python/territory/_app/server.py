"""The web server, which only this machine can reach, and its one page."""

from __future__ import annotations

import secrets
from importlib.resources import files

from cheroot import wsgi
from flask import Flask, Response

from .._base.errors import InputError
from .._report import scripts
from .fields import FILES
from .guards import MOST_UPLOAD_BYTES, TOO_LARGE, guard
from .routes import api
from .session import Session

_HOST = "127.0.0.1"
_ASSETS = files(__package__) / "assets"
_STYLES = ("controls.css", "start.css", "plan.css", "dialogs.css")


class Server:
    def __init__(self, port: int) -> None:
        """Takes the port at once. 0 stands for any that is free."""
        self._app = Flask(__name__, static_folder=None)
        self._server = wsgi.Server((_HOST, port), self._app, request_queue_size=64)
        self._server.shutdown_timeout = 1
        try:
            self._server.prepare()
        except OSError:
            raise InputError(
                f"Port {port} is taken or not allowed. Name another, or leave --port out."
            ) from None
        token, port = secrets.token_urlsafe(24), self._server.bind_addr[1]
        self.address = f"http://{_HOST}:{port}/?token={token}"
        guard(self._app, token, port)

    def serve(self, session: Session) -> None:
        """Until Ctrl-C, or until another thread closes it."""
        self._app.extensions["session"] = session
        self._app.register_blueprint(api)
        self._app.add_url_rule("/", "page", lambda: _page(session))
        self._server.serve()

    def close(self) -> None:
        self._server.stop()


def _page(session: Session) -> Response:
    """Holds all its scripts and styles, so the server hands out no file by its name."""
    nonce = secrets.token_urlsafe(16)
    page = scripts.template(_ASSETS / "page.html").render(
        nonce=nonce,
        style=scripts.styles(*scripts.MAP_STYLES, *(_ASSETS / name for name in _STYLES)),
        leaflet=scripts.leaflet(),
        imports=scripts.import_map(report=scripts.ASSETS, app=_ASSETS),
        uploads={"roles": FILES, "mostBytes": MOST_UPLOAD_BYTES, "tooLarge": TOO_LARGE},
    )
    policy = (
        f"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; "
        f"connect-src 'self'; img-src data: {session.tiles.origin if session.tiles else ''}; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    )
    return Response(page, headers={"Content-Security-Policy": policy})

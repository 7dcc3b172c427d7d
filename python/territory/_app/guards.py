"""Who may talk to the app: only its own page, opened from the printed address."""

from __future__ import annotations

import secrets

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from .._base.errors import InputError
from .job import explained

MOST_UPLOAD_BYTES = 500 * 10**6
TOO_LARGE = (
    f"The page takes files of up to {MOST_UPLOAD_BYTES // 10**6} MB. "
    "Name a larger one on the command line, as in: territory app areas.csv --roads country.osm.pbf"
)
_MOST_MESSAGE_BYTES = 10 * 10**6
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "strict-origin",  # tile servers want one, but must not see the token
    "X-Content-Type-Options": "nosniff",
}


def guard(app: Flask, token: str, port: int) -> None:
    suffixes = (f":{port}", "") if port == 80 else (f":{port}",)
    hosts = {name + suffix for name in ("127.0.0.1", "localhost") for suffix in suffixes}

    @app.before_request
    def admit() -> None:
        # Another site's name can be made to resolve to this machine, so the name counts.
        if (host := request.headers.get("Host")) not in hosts:
            abort(403, "This app answers only at the address that it printed.")
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "This app answers only its own page.")
        if not secrets.compare_digest(request.args.get("token", "").encode(), token.encode()):
            abort(403, "Open the whole address that the app printed, with its token.")
        upload = request.endpoint == "api.upload"
        request.max_content_length = MOST_UPLOAD_BYTES if upload else _MOST_MESSAGE_BYTES

    @app.after_request
    def restrict(response: Response) -> Response:
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        return response

    @app.errorhandler(Exception)
    def refuse(error: Exception) -> tuple[dict[str, str], int]:
        if isinstance(error, RequestEntityTooLarge):
            return {"error": TOO_LARGE}, 413
        if isinstance(error, HTTPException):
            return {"error": error.description or error.name}, error.code or 400
        return {"error": explained(error)}, 400 if isinstance(error, InputError) else 500

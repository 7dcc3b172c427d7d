"""JSON over HTTP, with time-outs and a bounded number of retries."""

from __future__ import annotations

import json
import time
from typing import Any
from urllib.parse import unquote, urlsplit

import urllib3

from ..._base.errors import InputError
from .proxies import login_refused, pool_for

_TIMEOUT = urllib3.Timeout(connect=10, read=120)
_PAUSES = (0.5, 1, 2, 4)  # seconds before each retry
_LONGEST_PAUSE = 60  # whatever Retry-After asks for
_LARGEST_REPLY = 50_000_000
_BUSY = (408, 429, 500, 502, 503, 504)


class Connection:
    def __init__(self, url: str, service: str) -> None:
        try:
            parts = urlsplit(url.strip())
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except (ValueError, AttributeError):
            usable = False
        if not usable:
            raise InputError(
                f"The {service} server's address must start with http:// or https:// and name a "
                "host, such as http://localhost:5000."
            )
        self._url, self._service = url, service
        login, _, host = parts.netloc.rpartition("@")
        self.origin = f"{parts.scheme}://{host}"
        self.path = parts.path.rstrip("/")
        # Passwords and keys stay out of this name, which reaches messages and reports.
        self.name = f"the {service} server at {self.origin}"
        self.query = parts.query
        self._headers = urllib3.make_headers(
            user_agent="territory",
            accept_encoding="gzip",
            basic_auth=unquote(login, "latin-1") or None,
        )
        self._pool = pool_for(parts.scheme, host)

    def __reduce__(self) -> tuple[Any, ...]:
        return Connection, (self._url, self._service)

    def ask(self, path: str, query: str = "", body: Any = None) -> tuple[int, dict[str, Any]]:
        """The status and the JSON object, which is empty if an error came without one."""
        query = "&".join(filter(None, (query, self.query)))
        url = self.origin + path + (f"?{query}" if query else "")
        for pause in (*_PAUSES, None):
            asked = 0
            try:
                status, headers, content = self._send(url, body)
            except urllib3.exceptions.HTTPError as error:
                if "Tunnel connection failed: 407" in str(error):
                    raise login_refused(self.name) from None
                problem = _cause(error)
            else:
                if status == 407:
                    raise login_refused(self.name)
                if status not in _BUSY:
                    return status, self._decode(status, content)
                problem = f"HTTP {status}"
                wish = headers.get("Retry-After", "")
                asked = min(int(wish), _LONGEST_PAUSE) if wish.isdecimal() else 0
            if pause is not None:
                time.sleep(max(pause, asked))
        raise InputError(
            f"No answer from {self.name} in {len(_PAUSES) + 1} tries ({problem}). Check its "
            "address and that it is running, then run again: cached times are not asked twice."
        )

    def _send(self, url: str, body: Any) -> tuple[int, Any, bytes]:
        response = self._pool.request(
            "GET" if body is None else "POST",
            url,
            json=body,
            headers=self._headers,
            timeout=_TIMEOUT,
            retries=False,
            redirect=False,  # the coordinates go to the host that the user named, and no other
            preload_content=False,
        )
        with response:
            return response.status, response.headers, response.read(_LARGEST_REPLY)

    def _decode(self, status: int, content: bytes) -> dict[str, Any]:
        try:
            reply = json.loads(content.decode(errors="replace"))
        except (ValueError, RecursionError):
            reply = None
        if isinstance(reply, dict):
            return reply
        if status == 200:
            raise InputError(f"The reply of {self.name} is not JSON. Check its address and port.")
        return {}


def _cause(error: Exception) -> str:
    """In our words, because the library's can quote the URL and so a key."""
    kinds = urllib3.exceptions
    causes = {
        kinds.NameResolutionError: "the host is unknown",
        kinds.NewConnectionError: "it takes no connection",
        kinds.TimeoutError: "timed out",
        kinds.SSLError: "its TLS or certificate failed",
        kinds.ProxyError: "the proxy failed",
    }
    return next((text for kind, text in causes.items() if isinstance(error, kind)), "cut off")

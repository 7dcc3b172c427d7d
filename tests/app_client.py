"""The app on a free port of 127.0.0.1, and a client that talks to it as its page does."""

import threading
from contextlib import closing, contextmanager
from urllib.parse import parse_qs, urlencode, urlsplit

import numpy as np
import pandas as pd
import urllib3

from browsing import until
from territory._app.notes import warnings_to_the_page
from territory._app.server import Server
from territory._app.session import Session

SIDE = 8


def towns():
    """A grid of customers a kilometre apart. Today each rep has one quarter."""
    x, y = np.divmod(np.arange(SIDE * SIDE), SIDE)
    quarter = x // (SIDE // 2) * 2 + y // (SIDE // 2)
    return pd.DataFrame(
        {
            "id": [f"c{at:02}" for at in range(len(x))],
            "x": 1000 * x,
            "y": 1000 * y,
            "visits": 2,
            "town": np.where((x == 3) & (y < 2), "Bad Königs", ""),
            "postcode": [f"0{7100 + column}" for column in x],
            "rep": np.array(["Ann", "Bob", "Cy", "Di"])[quarter],
        }
    )


class Client:
    def __init__(self, address):
        self.address, parts = address, urlsplit(address)
        self.origin, self.port = f"http://{parts.netloc}", parts.port
        [self.token] = parse_qs(parts.query)["token"]

    def request(self, method, path, query=(), **sent):
        query = urlencode({"token": self.token, **dict(query)})
        return urllib3.request(method, f"{self.origin}{path}?{query}", retries=False, **sent)

    def get(self, name, **query):
        response = self.request("GET", f"/api/{name}", query)
        assert response.status == 200, response.data
        return response.data if name == "download" else response.json()

    def post(self, route, /, **message):
        response = self.request("POST", f"/api/{route}", json=message)
        assert response.status == 200, response.data
        return response.json()

    def refusal(self, route, /, **message):
        response = self.request("POST", f"/api/{route}", json=message)
        assert response.status == 400, response.data
        return response.json()["error"]

    def upload(self, role, name, content):
        fields = {"role": role, "files": (name, content)}
        return self.request("POST", "/api/upload", fields=fields, timeout=60)

    def edit(self, edit, **details):
        return self.post("edit", edit=edit, **details)["plan"]

    def settled(self):
        """The state once no search runs."""
        return until(lambda: "job" not in (state := self.get("state")) and state)

    def search(self, route, /, **message):
        self.post(route, **message)
        state = self.settled()
        assert not state["error"], state["error"]
        return state["plan"]


@contextmanager
def running(settings=(), **options):
    settings = dict(settings) or {"generations": 10, "threads": 1}
    with warnings_to_the_page(), closing(Server(0)) as server:
        session = Session(options, settings, None)
        threading.Thread(target=server.serve, args=[session], daemon=True).start()
        try:
            yield Client(server.address)
        finally:
            session.finish()
            session.close()

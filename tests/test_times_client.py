"""Retries, time-outs and the cache, against a stand-in for OSRM that fails on request."""

import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
import urllib3

import territory
from osm_maps import KM, areas_at
from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.travel import time_source
from territory._travel.servers import connection, proxies

KILOMETRES = np.random.default_rng(0).permutation(250)
AREAS = areas_at(*((km, 0) for km in KILOMETRES))
TRUTH = 60.0 * abs(KILOMETRES[:, None] - KILOMETRES)
REQUESTS = 1 + 3 * 3  # the probe, and tiles of 100


class Handler(BaseHTTPRequestHandler):
    """Plays the server's `script` of faults, then answers at its `pace` in seconds a kilometre."""

    def do_GET(self):
        self.server.requests.append((self.path, self.headers))
        fault = self.server.script.pop(0) if self.server.script else None
        if fault == "stall":
            self.rfile.read(1)  # returns when the client hangs up
        if fault in ("stall", "hang up"):
            return
        status, headers, body = fault or (200, {}, self.table())
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body.encode())

    def table(self):
        url = urlsplit(self.path)
        x = np.array([float(p.split(",")[0]) for p in url.path.split("/")[-1].split(";")]) / KM
        query = parse_qs(url.query)
        rows, columns = (x[np.int_(query[e][0].split(";"))] for e in ("sources", "destinations"))
        seconds = self.server.pace * abs(rows[:, None] - columns).round()
        return json.dumps({"code": "Ok", "durations": seconds.tolist()})

    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def pauses(monkeypatch, tmp_path):
    slept = []
    monkeypatch.setattr(connection, "time", SimpleNamespace(sleep=slept.append))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return slept


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.script, server.requests, server.pace = [], [], 60
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_tiles_are_short_enough_for_proxies_and_progress_is_told(server):
    told = []
    times = territory.travel_times(AREAS, osrm=server.url, progress=lambda *now: told.append(now))
    np.testing.assert_array_equal(times, TRUTH)
    assert len(server.requests) == REQUESTS
    assert max(len(path) for path, _ in server.requests) < 8000
    assert told == [(0, 250), (100, 250), (200, 250), (250, 250)]


def test_passing_faults_are_retried(server, pauses):
    cut_short = (200, {"Content-Length": 99}, '{"durations": [[')
    server.script = [(503, {}, ""), "hang up", (429, {"Retry-After": 7}, ""), cut_short]
    np.testing.assert_array_equal(territory.travel_times(AREAS, osrm=server.url), TRUTH)
    assert pauses == [0.5, 1, 7, 4]


def test_a_stalled_server_is_given_up(server, monkeypatch):
    monkeypatch.setattr(connection, "_TIMEOUT", urllib3.Timeout(connect=10, read=0.05))
    server.script = ["stall"] * 9
    with pytest.raises(InputError, match=r"5 tries \(timed out\)"):
        territory.travel_times(AREAS, osrm=server.url)


def test_a_server_that_is_not_running():
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="takes no connection"):
            territory.travel_times(AREAS, osrm=f"http://127.0.0.1:{closed.getsockname()[1]}")


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ((403, {}, '{"message": "Bad key"}'), "HTTP 403, 'Bad key'"),
        ((302, {"Location": "/elsewhere"}, ""), "HTTP 302"),
        ((200, {}, "<html>Welcome</html>"), "not JSON"),
        ((200, {}, '{"durations": [[0]]}'), "its shape is"),
        ((200, {}, '{"code": "Ok"}'), "no 'durations'"),
    ],
)
def test_lasting_faults_are_not_retried(server, reply, message):
    server.script = [reply]
    with pytest.raises(InputError, match=message):
        territory.travel_times(AREAS, osrm=server.url)
    assert len(server.requests) == 1


def test_an_interrupted_run_resumes(server):
    server.script = [None] * 5 + [(500, {}, "")] * 5
    with pytest.raises(InputError, match="HTTP 500"):
        territory.travel_times(AREAS, osrm=server.url)
    server.requests.clear()
    np.testing.assert_array_equal(territory.travel_times(AREAS, osrm=server.url), TRUTH)
    assert len(server.requests) == REQUESTS - 4


def test_a_new_map_at_the_same_address_is_not_answered_from_the_cache(server):
    territory.travel_times(AREAS, osrm=server.url)
    server.pace = 120
    np.testing.assert_array_equal(territory.travel_times(AREAS, osrm=server.url), 2 * TRUTH)


def test_a_damaged_cache_costs_only_a_warning(server, tmp_path):
    territory.travel_times(AREAS[:3], osrm=server.url)
    (file,) = (tmp_path / "territory").iterdir()
    file.write_bytes(b"not a database" * 99)
    with pytest.warns(TerritoryWarning, match="cache .* cannot be used"):
        np.testing.assert_array_equal(territory.travel_times(AREAS, osrm=server.url), TRUTH)


def test_a_key_and_password_reach_the_server_but_no_message(server):
    server.script = [(503, {}, "")] * 5
    with pytest.raises(InputError) as refusal:
        territory.travel_times(AREAS, osrm=server.url.replace("//", "//me:hush@") + "/x?key=hush")
    assert "hush" not in str(refusal.value)
    path, headers = server.requests[0]
    assert path.startswith("/x/table/v1/driving/") and path.endswith("&key=hush")
    assert headers["Authorization"] == "Basic bWU6aHVzaA=="


@pytest.mark.parametrize("url", ["", "just-a-name", "http://", "http://:x"])
def test_there_is_no_default_host(url):
    with pytest.raises(InputError, match="must start with http"):
        territory.travel_times(AREAS, osrm=url)


def test_the_query_of_the_address_has_a_cache_of_its_own(server):
    territory.travel_times(AREAS, osrm=server.url)
    server.requests.clear()
    territory.travel_times(AREAS, osrm=server.url + "?exclude=toll")
    assert len(server.requests) == REQUESTS


def test_a_place_that_is_no_area(server):
    source = time_source(read_areas(AREAS), osrm=server.url)
    times = source.from_places(areas_at((-3, 0), (300, 0))[["lon", "lat"]].to_numpy(), True)
    np.testing.assert_array_equal(times, [60 * (KILOMETRES + 3), 60 * (300 - KILOMETRES)])


@pytest.fixture
def through(monkeypatch):
    """Routes by way of a proxy, on a host that only the proxy is asked about."""

    def times(proxy):
        monkeypatch.setattr(proxies, "getproxies", lambda: {"http": proxy})
        monkeypatch.setattr(proxies, "proxy_bypass", lambda host: False)
        return territory.travel_times(AREAS[:3], osrm="http://router.invalid")

    return times


def test_a_proxy_gets_its_login(server, through):
    proxy = server.url.replace("//", "//me:h%40sh@")
    np.testing.assert_array_equal(through(proxy), TRUTH[:3, :3])
    assert server.requests[0][1]["Proxy-Authorization"] == "Basic bWU6aEBzaA=="
    server.script = [(407, {}, "")]
    with pytest.raises(InputError, match="wants a login"):
        through(proxy)


@pytest.mark.parametrize(
    ("scheme", "message"), [("socks5", "pip install pysocks"), ("ftp", "is no address")]
)
def test_a_proxy_that_cannot_be_used(server, through, monkeypatch, scheme, message):
    monkeypatch.setattr(proxies, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=message) as refusal:
        through(server.url.replace("http://", f"{scheme}://me:hush@"))
    assert "hush" not in str(refusal.value)

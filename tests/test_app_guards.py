"""What the app refuses, tried over HTTP on its own port."""

import http.client

import psutil
import pytest
from flask import Flask

from app_client import running, towns
from territory._app.guards import MOST_UPLOAD_BYTES
from territory._app.routes import api
from territory._cli.main import main

pytestmark = pytest.mark.usefixtures("work_folder")
TABLE = towns().to_csv(index=False)


@pytest.fixture
def app():
    with running() as app:
        assert app.upload("areas", "towns.csv", TABLE).status == 200
        yield app


def test_it_listens_on_this_machine_only(app):
    listening = [c.laddr for c in psutil.Process().net_connections() if c.status == "LISTEN"]
    assert [address.ip for address in listening if address.port == app.port] == ["127.0.0.1"]


def test_nothing_answers_without_the_token(app):
    (routes := Flask("routes")).register_blueprint(api)
    paths = ["/", "/nowhere", *(rule.rule for rule in routes.url_map.iter_rules())]
    for path in paths:
        for method, token in [("GET", ""), ("POST", app.token[:-1]), ("OPTIONS", "é")]:
            response = app.request(method, path, {"token": token})
            assert (response.status, list(response.json())) == (403, ["error"]), path
    assert len(paths) > 20


@pytest.mark.parametrize(
    "name, value",
    [
        ("Host", "example.test:{port}"),
        ("Host", "127.0.0.1.example.test:{port}"),
        ("Host", "127.0.0.1"),
        ("Origin", "http://example.test"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", "null"),
    ],
)
def test_other_hosts_and_origins_are_refused(app, name, value):
    assert app.request("GET", "/api/state", headers={"Origin": app.origin}).status == 200
    response = app.request("GET", "/api/state", headers={name: value.format(port=app.port)})
    assert response.status == 403
    assert "Access-Control-Allow-Origin" not in response.headers


def test_the_page_can_name_no_path(app, tmp_path, work_folder):
    (secret := tmp_path / "secret.csv").write_text(TABLE)
    for name in ("areas", "roads", "plan", "current", "cache", "osrm", "crs", "visits", "output"):
        assert app.refusal("answer", **{name: str(secret)})
    app.upload("areas", "t.csv", TABLE.replace("rep", str(secret)))  # a column named like a file
    assert app.refusal("answer", current=str(secret))
    for route in ("reopen", "delete"):
        assert "no longer there" in app.refusal(route, key="..")
    assert app.request("GET", "/api/download", {"format": "csv/../../x.csv"}).status == 400
    for name in ("../../../secret.csv", str(secret), "..\\..\\secret.csv", ".."):
        assert app.upload("roads", name, "other").status == 200
    assert secret.read_text() == TABLE
    assert {path.name for path in tmp_path.iterdir()} == {"secret.csv", "work"}
    assert len(list(work_folder.glob("*/file-*/secret.csv"))) == 3


def test_an_upload_cannot_point_at_another_file(app, tmp_path):
    (tmp_path / "secret.csv").write_text(TABLE)
    layer = f'<OGRVRTLayer name="secret"><SrcDataSource>{tmp_path}/secret.csv</SrcDataSource>'
    app.upload("areas", "t.gpkg", f"<OGRVRTDataSource>{layer}</OGRVRTLayer></OGRVRTDataSource>")
    form = app.get("form")
    assert (form["cells"], "t.gpkg" in form["error"]) == ([], True)


def test_a_large_upload_is_refused_before_it_is_sent(app):
    connection = http.client.HTTPConnection("127.0.0.1", app.port)
    headers = {
        "Content-Length": MOST_UPLOAD_BYTES + 1,
        "Content-Type": "multipart/form-data; boundary=x",
    }
    connection.request("POST", f"/api/upload?token={app.token}", headers=headers)
    response = connection.getresponse()
    assert (response.status, b"500 MB" in response.read()) == (413, True)
    connection.close()


def test_senseless_requests_change_nothing(app):
    assert "number of people" in app.refusal("start", how="design")
    app.post("answer", current="rep")
    before = app.search("start", how="today")
    for odd in (None, -1, 64, 1.5, True, "1", [], [-1], [64], [0.5], [[1]], {}):
        assert app.refusal("edit", edit="give", areas=odd, territory=1)
        assert app.refusal("edit", edit="give", areas=[0], territory=odd)
        assert app.refusal("edit", edit=odd)
    assert app.request("POST", "/api/edit", json=[]).status == 400
    assert app.request("POST", "/api/edit", {"revision": 0}, json={}).status == 409
    assert app.get("state")["plan"] == before


def test_bad_arguments_end_the_command(app, capsys):
    for arguments, words in [
        (["--port", str(app.port)], "is taken"),
        (["--port", "70000"], "--port must be"),
        (["nowhere.csv"], "nowhere.csv"),
        (["-o", "plan.csv"], "need AREAS"),
    ]:
        assert main(["app", "--no-browser", *arguments]) == 2
        assert words in capsys.readouterr().err

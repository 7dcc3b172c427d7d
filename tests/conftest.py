import os
import shutil
import signal
from pathlib import Path

import pytest

import territory


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_works():
    """A shell's background job starts with Ctrl-C ignored, and would pass that on."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def shared():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("needs the public data in ../shared, which may not be redistributed")
    return folder


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call():
    """Without KaHIP, what needs it is skipped, unless the build was to have it."""
    try:
        return (yield)
    except territory.InputError as error:
        if "needs KaHIP" in str(error) and os.environ.get("TERRITORY_KAHIP") != "ON":
            pytest.skip(str(error))
        raise


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("needs chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def work_folder(tmp_path, monkeypatch):
    """Where the app saves its work."""
    monkeypatch.setenv("TERRITORY_WORK", str(tmp_path / "work"))
    return tmp_path / "work"

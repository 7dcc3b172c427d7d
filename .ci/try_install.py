"""Uses an installed territory away from its source: designs a plan by road, and opens the app.

All in one process, so that an emulator covers it. With --no-kahip, the published variant must be
refused, as on a processor without AVX2.
"""

from __future__ import annotations

import _thread
import contextlib
import io
import re
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import territory
from territory._cli.main import main

SIDE = 11  # enough areas for the contraction hierarchies
PROBLEM = ["areas.csv", "-k", "3", "--roads", "roads.csv", "--generations", "5"]


def write_town() -> None:
    corners = [(x * 500, y * 500) for x in range(SIDE) for y in range(SIDE)]
    areas = [f"Straße {at},{x},{y}" for at, (x, y) in enumerate(corners)]
    roads = [f"{x},{y},{x + d},{y + 500 - d},1" for x, y in corners for d in (0, 500)]
    Path("areas.csv").write_text("\n".join(["id,x,y", *areas]), encoding="utf-8")
    Path("roads.csv").write_text("\n".join(["x1,y1,x2,y2,minutes", *roads]), encoding="utf-8")


def open_app(printed: io.StringIO) -> bytes:
    """The app's page. Ends the app as Ctrl-C would."""
    try:
        deadline = time.monotonic() + 120
        while not (address := re.search(r"http://127\.0\.0\.1\S+", printed.getvalue())):
            assert time.monotonic() < deadline, "the app did not start"
            time.sleep(0.1)
        handlers = urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
        return urllib.request.build_opener(*handlers).open(address[0], timeout=120).read()
    finally:
        _thread.interrupt_main()


assert Path(__file__).parents[1] / "python" not in Path(territory.__file__).parents
with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, contextlib.chdir(folder):
    write_town()
    assert main(["design", *PROBLEM, "-o", "plan.xlsx", "--report", "report.html"]) == 0
    assert "Straße 120" in Path("report.html").read_text("utf-8").replace("\\u00df", "ß")
    if "--no-kahip" in sys.argv:
        assert main(["solve", *PROBLEM, "--variant", "paper"]) == 2
    with contextlib.redirect_stdout(io.StringIO()) as printed, ThreadPoolExecutor(1) as pool:
        page = pool.submit(open_app, printed)
        assert main(["app", "--no-browser"]) == 0
    assert b"<html" in page.result()
print("The installed package works.")

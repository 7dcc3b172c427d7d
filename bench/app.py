"""How soon the app shows an edit's figures, and how smoothly its map pans, in a real browser.

    python bench/app.py [--only edits|pan] [--browser /usr/bin/chromium]

The customers are generated, in towns across a country. An edit gives 20 of them away. It is timed
in the page, from the click until the frame with the new figures is done, and until the next, which
has the map. Panning drags the map by a step in every frame, and records the time between frames.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
from playwright.sync_api import sync_playwright
from scipy.spatial import KDTree

import territory

HOURS = ("--visits", "visits", "--per", "year", "--minutes", "45")
EDITS = {"10 people": (10, ()), "80 people": (80, ()), "80 people, hours": (80, HOURS)}

OUTLINED = """async () => Boolean((await import("app/board.js")).map.plan.outlines[0])"""

EDIT = """async (step) => {
  const { map } = await import("app/board.js");
  const { select } = await import("app/selection.js");
  const { x, y } = map.scene;
  const at = (step * 7919) % x.length;
  const apart = (area) => Math.hypot(x[area] - x[at], y[area] - y[at]);
  select([...map.areas.all].sort((a, b) => apart(a) - apart(b)).slice(0, 20));
  const receiver = document.getElementById("receiver");
  if (+receiver.value === map.plan.labels[at]) receiver.value = (+receiver.value + 1) % 10;
  await new Promise((done) => setTimeout(done, 600));
  const began = performance.now();
  document.getElementById("give").click();
  await new Promise((done) =>
    new MutationObserver(done).observe(document.getElementById("figures"), { childList: true }));
  const afterFrame = () => new Promise((done) => requestAnimationFrame(() =>
    scheduler.postTask(() => done(performance.now() - began), { priority: "user-blocking" })));
  return [await afterFrame(), await afterFrame()];
}"""

PAN = """async (zoom) => {
  const { map } = await import("app/board.js");
  map.leaflet.setZoom(map.leaflet.getZoom() + zoom, { animate: false });
  await new Promise((done) => setTimeout(done, 1000));
  const mouse = (type, turn) => map.leaflet.getContainer().dispatchEvent(new MouseEvent(type, {
    bubbles: true, buttons: 1,
    clientX: 450 + 300 * Math.sin(turn), clientY: 400 + 200 * Math.cos(turn),
  }));
  const start = map.leaflet.getCenter(), frames = [];
  mouse("mousedown", 0);
  for (let step = 1; step <= 180; step++) {
    mouse("mousemove", step / 25);
    await new Promise(requestAnimationFrame);
    frames.push(performance.now());
  }
  if (map.leaflet.getCenter().equals(start)) throw new Error("The map did not move.");
  mouse("mouseup", 180 / 25);
  return frames;
}"""


def customers(folder: Path, n: int, k: int) -> Path:
    """With a plan in the column `rep`."""
    random = np.random.default_rng(0)
    towns = random.uniform((7, 48), (13, 53), (n // 50, 2))
    places = random.normal(towns[random.integers(len(towns), size=n)], (0.09, 0.06)).round(5)
    table = pd.DataFrame(places, columns=["lon", "lat"]).assign(visits=random.integers(1, 13, n))
    sketch = table[:: n // 2500]
    instance = territory.Instance(sketch["visits"], k, coordinates=places[:: n // 2500])
    labels = territory.kated(instance, generations=1).labels
    table["rep"] = 1 + labels[KDTree(instance.coordinates).query(places)[1]]
    table.to_csv(path := folder / f"{n}-{k}.csv", index_label="id")
    return path


@contextmanager
def opened(browser, table: Path, *options: str):
    command = [sys.executable, "-m", "territory", "app", table, "rep", "--current", "rep", *options]
    environment = os.environ | {"TERRITORY_WORK": str(table.parent)}
    with subprocess.Popen(
        [*command, "--no-browser"],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
    ) as server:
        try:
            page = browser.new_page(viewport={"width": 1400, "height": 850})
            page.goto(server.stdout.readline().decode().strip())
            page.wait_for_selector("#verdict", timeout=300_000)
            while not page.evaluate(OUTLINED):
                page.wait_for_timeout(200)
            yield page
            page.close()
        finally:
            server.kill()


def edits(browser, folder: Path) -> None:
    print("| 10,000 areas | figures, median | figures, slowest of 15 | map, median |")
    print("| --- | --- | --- | --- |")
    for title, (k, options) in EDITS.items():
        with opened(browser, customers(folder, 10_000, k), *options) as page:
            shown, drawn = np.transpose([page.evaluate(EDIT, step) for step in range(1, 16)])
        figures = (np.median(shown), shown.max(), np.median(drawn))
        print(f"| {title} | {' | '.join(f'{each:.0f} ms' for each in figures)} |", flush=True)


def pan(browser, folder: Path) -> None:
    print("| 100,000 points | frames a second | median frame | 95th percentile | slowest |")
    print("| --- | --- | --- | --- | --- |")
    with opened(browser, customers(folder, 100_000, 200)) as page:
        for title, zoom in {"all in view": 0, "zoomed in 2×": 1, "zoomed in 8×": 2}.items():
            frames = np.diff(page.evaluate(PAN, zoom))
            cells = " | ".join(f"{each:.0f} ms" for each in np.percentile(frames, [50, 95, 100]))
            print(f"| {title} | {1000 / frames.mean():.0f} | {cells} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", choices=("edits", "pan"))
    parser.add_argument("--browser", default=shutil.which("chromium"))
    arguments = parser.parse_args()
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=arguments.browser)
        for measure in (edits, pan):
            if arguments.only in (None, measure.__name__):
                measure(browser, Path(folder))


if __name__ == "__main__":
    main()

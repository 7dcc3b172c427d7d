"""What ten times the rows cost in reading time and memory, format by format.

    python bench/reading.py [--rows 50000]

The files are generated. Each is read in a fresh process, after a small file of its format has
loaded the libraries. Time is CPU time, and memory the growth of the peak resident size (Linux).
"""

import argparse
import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd

from territory._io.areas.read import read_areas
from territory._io.tables.write import write_xlsx

FORMATS = {
    "CSV": "plain.csv",
    "CSV, decimal commas, UTF-16": "german.csv",
    "xlsx": "book.xlsx",
    "GeoPackage": "layer.gpkg",
    "GeoJSON": "layer.geojson",
}


def generate(path: Path, rows: int) -> Path:
    chance = np.random.default_rng(0)
    frame = pd.DataFrame(
        {
            "id": [f"{number:07}" for number in range(rows)],
            "lon": chance.uniform(6, 15, rows).round(5),
            "lat": chance.uniform(47, 55, rows).round(5),
            "population": chance.integers(0, 50_000, rows),
        }
    )
    if path.name.endswith("german.csv"):
        frame.to_csv(path, index=False, sep=";", decimal=",", encoding="utf-16")
    elif path.suffix == ".csv":
        frame.to_csv(path, index=False)
    elif path.suffix == ".xlsx":
        write_xlsx({"areas": frame}, path)
    else:
        import geopandas

        points = geopandas.points_from_xy(frame.pop("lon"), frame.pop("lat"), crs=4326)
        geopandas.GeoDataFrame(frame, geometry=points).to_file(path)
    return path


def resident(field: str) -> float:
    return int(re.findall(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def measure(warm_up: Path, path: Path) -> tuple[float, float]:
    """Seconds and MiB."""
    read_areas(warm_up)
    before, start = resident("VmRSS"), time.process_time()
    read_areas(path)
    return time.process_time() - start, resident("VmHWM") - before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=50_000)
    rows = parser.parse_args().rows
    context = get_context("forkserver")
    context.set_forkserver_preload(["territory._io.areas.read", "geopandas", "pyogrio", "openpyxl"])
    print(f"| format | {rows // 10:,} rows | {rows:,} rows | time ratio | memory ratio |")
    print("| --- | --- | --- | --- | --- |")
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool,
    ):
        for title, name in FORMATS.items():
            tiny, *files = (
                generate(Path(folder, f"{n}-{name}"), n) for n in (20, rows // 10, rows)
            )
            small, large = (pool.submit(measure, tiny, path).result() for path in files)
            sizes = " | ".join(f"{seconds:.2f} s, {mib:.0f} MiB" for seconds, mib in (small, large))
            print(f"| {title} | {sizes} | {large[0] / small[0]:.1f} | {large[1] / small[1]:.1f} |")


if __name__ == "__main__":
    main()

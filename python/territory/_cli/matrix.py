"""`territory matrix`."""

from __future__ import annotations

from pathlib import Path

from .._api.loading import load_times
from .._io.areas.measures import COUNT
from .._io.matrices.write import MATRIX_SUFFIXES, write_matrix
from .._io.output import check_output
from .console import show, tell, travel_bar
from .problem import Options, read_area_table


def run(options: Options) -> int:
    path = Path(options["output"])
    areas = read_area_table({**options, "activity": COUNT})  # no column of activity is needed
    check_output(path, areas.inputs, MATRIX_SUFFIXES)
    with travel_bar() as progress:
        source = load_times(areas, {**options, "progress": progress})
        write_matrix(source, areas, path)
    for note in source.notes:
        tell(note)
    unit = f", in {source.unit}" if source.unit else ""
    show(f"Wrote {path}: {source.n:,} x {source.n:,}, {source.description}{unit}.")
    return 0

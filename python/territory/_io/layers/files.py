"""The files that make up a layer, and paths by which GDAL finds them."""

from __future__ import annotations

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..._base.errors import InputError

JSON = (".geojson", ".json")
PARQUET = (".parquet", ".geoparquet", ".pq")
LAYER_SUFFIXES = (".gpkg", ".gdb", ".shp", ".fgb", ".geojson", ".kml", *PARQUET)
RARE_SUFFIXES = (".dbf", ".json")  # more often a shapefile's part, or a description of the data
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
# pyogrio reads every path as a URL, and would open areas.gpkg for new!areas.gpkg.
_URL_SYNTAX = re.compile(r"[!;?\t\r\n]|^//|^/vsi")


def sidecars(path: Path) -> tuple[Path, ...]:
    """The file and the others that belong to it, as to a shapefile or a file geodatabase."""
    path = path.absolute()
    if path.suffix.lower() == ".gdb" and path.is_dir():
        return tuple(path.iterdir())
    if path.suffix.lower() not in (".shp", ".dbf"):
        return (path,)
    parts = (path.with_suffix(s) for part in _SHAPEFILE_PARTS for s in (part, part.upper()))
    return tuple(dict.fromkeys([path, *(part for part in parts if part.exists())]))


@contextmanager
def plain_folder() -> Iterator[Path]:
    """A temporary folder whose path GDAL gets whole."""
    with tempfile.TemporaryDirectory(prefix="territory-", ignore_cleanup_errors=True) as folder:
        if _URL_SYNTAX.search(folder):
            raise InputError(
                f"GIS files cannot be handled in the temporary folder {Path(folder).parent}. "
                "Set TMPDIR to one without ! or ; in its path."
            )
        yield Path(folder)


@contextmanager
def plain_path(path: Path) -> Iterator[str]:
    """The layer's own path if GDAL would get it whole, or else that of a link to it."""
    path = path.absolute()
    if not _URL_SYNTAX.search(str(path)):
        yield str(path)
        return
    with plain_folder() as folder:
        stem = _URL_SYNTAX.sub("_", path.stem)
        for part in (path,) if path.is_dir() else sidecars(path):
            _link(part, folder / (stem + part.suffix))
        yield str(folder / (stem + path.suffix))


def _link(source: Path, link: Path) -> None:
    try:
        link.symlink_to(source, target_is_directory=source.is_dir())
    except OSError:  # Windows lets few users make links
        (shutil.copytree if source.is_dir() else shutil.copyfile)(source, link)

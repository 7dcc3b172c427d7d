"""The scripts and styles that a page holds inline, so that it has nothing to fetch."""

from __future__ import annotations

import re
from collections.abc import Iterator
from importlib.resources import files
from importlib.resources.abc import Traversable
from urllib.parse import quote

import jinja2

ASSETS = files(__package__) / "assets"
_LEAFLET = files("xstatic.pkg.leaflet") / "data"
MAP_STYLES = (_LEAFLET / "leaflet.css", ASSETS / "map" / "map.css")


def text_of(file: Traversable) -> str:
    return file.read_text(encoding="utf-8")


def template(file: Traversable) -> jinja2.Template:
    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.from_string(text_of(file))


def leaflet() -> str:
    return re.sub(r"//# sourceMappingURL=\S+", "", text_of(_LEAFLET / "leaflet.js"))


def styles(*own: Traversable) -> str:
    return "\n".join(map(text_of, (ASSETS / "base.css", *own)))


def import_map(**folders: Traversable) -> dict[str, dict[str, str]]:
    """Lets the page import any module in these folders, as in "report/map/map.js"."""
    modules = (found for name, folder in folders.items() for found in _modules(name, folder))
    return {"imports": {name: _as_url(name, file) for name, file in sorted(modules)}}


def _modules(name: str, entry: Traversable) -> Iterator[tuple[str, Traversable]]:
    if name.endswith(".js"):
        yield name, entry
    elif entry.is_dir():
        for inner in entry.iterdir():
            yield from _modules(f"{name}/{inner.name}", inner)


def _as_url(name: str, file: Traversable) -> str:
    source = f"{text_of(file)}//# sourceURL={name}"  # the name that a debugger shows
    return "data:text/javascript;charset=utf-8," + quote(source, safe=" ()[]{},;:=./*+-")

"""The parts of an .xlsx or .xlsb file."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from xml.parsers import expat
from zipfile import ZipFile

_CHUNK = 1 << 20


def elements(archive: ZipFile, part: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Each element's name and attributes. Prefixes, which writers choose freely, are cut off."""
    found: list[tuple[str, dict[str, str]]] = []
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda name, about: found.append((name.rpartition(":")[2], about))
    with archive.open(part) as file:
        while chunk := file.read(_CHUNK):
            parser.Parse(chunk)
            yield from found
            found.clear()


def related(archive: ZipFile, part: str) -> dict[str, str]:
    """The parts that this one refers to, by their id and by their kind, such as 'styles'."""
    folder, name = posixpath.split(part)
    spelling = {each.lower().replace("\\", "/"): each for each in archive.namelist()}
    parts = {}
    for tag, about in elements(archive, spelling[posixpath.join(folder, f"_rels/{name}.rels")]):
        if tag == "Relationship":
            target = posixpath.normpath(posixpath.join(folder, about["Target"])).lstrip("/")
            if target := spelling.get(target.lower(), ""):
                parts[about["Id"]] = parts[about["Type"].rpartition("/")[2]] = target
    return parts

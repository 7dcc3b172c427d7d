"""The file that is meant inside a zip, tar or gzip archive."""

from __future__ import annotations

import bz2
import gzip
import lzma
import re
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from .._base.errors import InputError, listing
from .._base.memory import ensure_fits
from .choice import ANY, Choice

_Members = dict[PurePosixPath, Callable[[], Any]]  # what opens each file of an archive

_STREAMS: dict[str, Callable[[Path], Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}
_PACKED = (".zip", ".kmz", *_STREAMS)
_TAR = re.compile(r"\.(tar(\.\w+)?|tgz)$", re.IGNORECASE)
_CLUTTER = re.compile(r"(^|/)(__macosx|\.[^./]|~\$)|\.version\.txt$", re.IGNORECASE)
_ABOUT = re.compile(r"(^|/)(read.?me|licen[cs]e|copying)(?![a-z])", re.IGNORECASE)
_WORKBOOK_PARTS = {"[Content_Types].xml", "content.xml"}
# zipfile raises RuntimeError for a password, and for a compression that it lacks.
_DAMAGE = (OSError, EOFError, RuntimeError, zlib.error, lzma.LZMAError)
_CHUNK = 1 << 24


@contextmanager
def unpacked(
    path: Path, suffixes: Sequence[str], choice: Choice = ANY, *, nested: bool = False
) -> Iterator[Path]:
    """`path` itself or, for an archive, a temporary copy of the file in it that is meant.

    That is the one that `choice` names, or else one with the first of `suffixes` that occurs.
    """
    if path.name.lower().endswith(tuple(suffixes)) or not _is_archive(path):
        yield path
        return
    with tempfile.TemporaryDirectory(prefix="territory-", ignore_cleanup_errors=True) as folder:
        try:
            with ExitStack() as opened:
                members = _members(path, opened)
                meant = _meant(path.name, members, suffixes, choice, () if nested else _PACKED)
                _extract(members, meant, Path(folder), path.name)
        except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError) as error:
            reason = str(error).partition("\n")[0].rstrip(".:") or "it is cut short"
            raise InputError(
                f"Cannot unpack {path.name}: {reason}. "
                "Unpack it yourself, and name the file inside."
            ) from None
        file = Path(folder, meant.name)
        if nested or file.suffix.lower() not in _PACKED:
            yield file
            return
        with unpacked(file, suffixes, choice, nested=True) as inner:
            yield inner


def _is_archive(path: Path) -> bool:
    if path.suffix.lower() in _PACKED or _TAR.search(path.name):
        return True
    if not path.is_file() or path.suffix.lower() == ".npz":  # a pipe can be read only once
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            return _WORKBOOK_PARTS.isdisjoint(archive.namelist())
    except (OSError, zipfile.BadZipFile):
        return False


def _members(path: Path, opened: ExitStack) -> _Members:
    files: dict[str, Callable[[], Any]]
    if _TAR.search(path.name):
        tar = opened.enter_context(tarfile.open(path))  # noqa: SIM115
        files = {each.name: partial(tar.extractfile, each) for each in tar if each.isfile()}
    elif stream := _STREAMS.get(path.suffix.lower()):
        return {PurePosixPath(path.stem): partial(stream, path)}
    else:
        archive = opened.enter_context(zipfile.ZipFile(path))
        files = {n: partial(archive.open, n) for n in archive.namelist() if n[-1:] not in "/\\"}
    named = {PurePosixPath(name.replace("\\", "/")): file for name, file in files.items()}
    if PurePosixPath("gdb") in named:  # a geodatabase that was packed without its folder
        named = {f"{Path(path.stem).stem}.gdb" / name: file for name, file in named.items()}
    return {name: file for name, file in named.items() if not _CLUTTER.search(str(name))}


def _meant(
    name: str, members: _Members, suffixes: Sequence[str], choice: Choice, packed: Sequence[str]
) -> PurePosixPath:
    # A file geodatabase is a folder.
    sources = sorted({m.parent if m.parent.suffix.lower() == ".gdb" else m for m in members})
    # A readme is passed over, unless 'Licence holders.csv' is all that there is.
    data = [s for s in sources if not _ABOUT.search(str(s))]
    sources = data or [s for s in sources if s.suffix.lower() not in ("", ".txt", ".md")]
    if len(sources) == 1 and sources[0].suffix.lower() not in _PACKED:
        return sources[0]
    kinds = [[s for s in sources if s.name.lower().endswith(suffix)] for suffix in suffixes]
    if not any(kinds):
        kinds = [[s for s in sources if s.suffix.lower() in packed]]
        choice = replace(choice, option=None)  # that is for what lies within
    if not any(kinds):
        held = f"only {listing(sources)}" if sources else "nothing"
        raise InputError(f"{name} holds {held}. Expected a file such as {listing(suffixes, 30)}.")
    by_path = ([s for s in kind if choice.names(str(s))] for kind in kinds)
    by_name = ([s for s in kind if choice.names(s.name) or choice.names(s.stem)] for kind in kinds)
    first = next(filter(None, (*by_path, *by_name, *kinds)))
    return first[choice.among(name, "files", [str(s) for s in first], [s.stem for s in first])]


def _extract(members: _Members, meant: PurePosixPath, folder: Path, name: str) -> None:
    """Only last parts of names are used, so nothing can land outside the folder."""
    size = 0
    for member, opener in members.items():
        if member.parent == meant:
            target = folder / meant.name / member.name
            target.parent.mkdir(exist_ok=True)
        elif member == meant:
            target = folder / meant.name
        elif _is_sidecar(member, meant):
            target = folder / (meant.stem + member.suffix.lower())
        else:
            continue
        source: IO[bytes]
        with opener() as source, target.open("wb") as copy:
            while chunk := source.read(_CHUNK):
                size += copy.write(chunk)
                ensure_fits(size, f"Unpacking {name}")


def _is_sidecar(member: PurePosixPath, meant: PurePosixPath) -> bool:
    alike = str(member.with_suffix("")).lower() == str(meant.with_suffix("")).lower()
    return alike and meant.suffix.lower() in (".shp", ".dbf")

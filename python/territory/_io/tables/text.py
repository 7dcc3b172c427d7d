"""From a path to its text, whatever the encoding."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from ..._base.errors import InputError, warn
from ..._base.memory import ensure_fits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [
    "cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp850", "cp866",
    "mac_roman", "cp932", "gb18030", "cp949", "big5",
]  # fmt: skip
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f]{4}|\ufffd|[a-z][^\w\x00-\x7f’\xb4–\xa0][a-z]|[a-z][³¹][a-z]"
)
# Every cell becomes a Python string, which is many times its size in the file.
_MEMORY_PER_BYTE = 16


def existing_file(source: object) -> Path:
    try:
        path = Path(source).expanduser()  # type: ignore[arg-type]
        if path.is_dir() and path.suffix.lower() != ".gdb":  # a file geodatabase
            raise InputError(f"{path} is a folder. Name a file.")
        path.stat()
    except TypeError:
        raise InputError(
            f"Expected a file's path or a DataFrame, not {type(source).__name__}."
        ) from None
    except FileNotFoundError:
        raise InputError(f"{source} does not exist. Check the file's name and folder.") from None
    except (OSError, RuntimeError) as error:
        raise InputError(f"Cannot open {source}: {error}.") from None
    return path


def read_bytes(path: Path) -> bytes:
    """Refuses what would not fit once parsed."""
    what = f"Reading {path.name}"
    ensure_fits(path.stat().st_size * _MEMORY_PER_BYTE, what)
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None
    ensure_fits(len(data) * _MEMORY_PER_BYTE, what)  # a pipe has no size beforehand
    return data


def decode(data: bytes, name: str, encoding: str | None) -> tuple[str, str]:
    """The text and the encoding that it was in. A guess at a code page comes with a warning."""
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    codec = marked or _unmarked(data, name, encoding)
    try:
        text = data.decode(codec)
    except LookupError:
        raise InputError(f"Unknown encoding {codec!r}. Try utf-8, cp1252 or cp1250.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        way = "" if marked else ", or name its encoding (--encoding)"  # a mark overrides that
        raise InputError(
            f"{name}, row {line}: this is not {codec} text. Save the file as UTF-8{way}."
        ) from None
    text = text.rstrip("\x1a\0").replace("\ufeff", "")  # DOS end marks; marks of joined files
    if text.count("\0") > 1 + len(text) / 100 or text.startswith("\0"):
        raise _not_text(name)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"{name}, row {line}: a NUL character shows damage. Export it again.")
    return text, codec


def _not_text(name: str) -> InputError:
    return InputError(
        f"{name} is not a text file, nor a sound workbook. Export it again as CSV or .xlsx. If it "
        "is a GIS file, give it the ending of its format, such as .gpkg or .parquet."
    )


def _unmarked(data: bytes, name: str, encoding: str | None) -> str:
    """Unicode shows itself, so one named code page can serve a mix of files."""
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    if b"\0" in head and not encoding and not _is_utf8(data):
        raise _not_text(name)
    return byte_encoding(data, name, encoding)


def byte_encoding(data: bytes, name: str, encoding: str | None) -> str:
    """UTF-8 if that fits, else the user's word, else a guess."""
    return "utf-8" if _is_utf8(data) else encoding or _code_page(data, name)


def _code_page(data: bytes, name: str) -> str:
    """Says utf-8 if that is damaged or mixed with a code page, so that decoding names the row."""
    cells = [cell for cell in re.split(rb'[\r\n\t,;|"]|  +', data) if not cell.isascii()]
    letters = re.sub(r"[\0-\x7f]+", "", b" ".join(cells).decode("utf-8", "replace"))
    if 3 * letters.count("\ufffd") < len(letters):
        return "utf-8"
    sample = b" ".join(list(dict.fromkeys(cells))[:2000])
    codec = "cp1252"
    # Detectors do badly on a few accented names, so Western text is recognised first.
    if _NOT_WESTERN.search(sample.decode(codec, "replace")):
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        codec = best.encoding if best else "latin-1"
    if codec in ("cp1252", "latin-1") and any(map(_is_utf8, cells)):
        return "utf-8"
    warn(
        f"{name} is not UTF-8 and was read as {codec}, which gives "
        f"{cells[0].decode(codec, 'replace')[:40]!r}. "
        "If that is misspelt, name the encoding (--encoding)."
    )
    return codec


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True

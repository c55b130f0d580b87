"""Read a user's text file, in whichever encoding an editor or a spreadsheet saved it."""

from __future__ import annotations

import codecs
import re
import warnings
from pathlib import Path

from beamrules.errors import quoted

MAX_BYTES = 1_000_000
MAX_TABLE_BYTES = 10_000_000
WORKBOOKS = (".xlsx", ".xlsm")
_TABLE_REFERENCE = r"(?is)(.+?\.(?:csv|xlsx|xlsm))(?: *: *(.+))?"
"""A value that names a file beside the problem, and perhaps one row of it: "stock.csv: UB 305"."""

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def table_reference(raw: object, folder: Path) -> tuple[Path, str | None] | None:
    """The file and the row that a value names, if it names a CSV file or a workbook."""
    text = str(raw).strip()
    match = re.fullmatch(_TABLE_REFERENCE, text) if len(text) < 2000 and "\0" not in text else None
    return (folder / match[1].replace("\\", "/"), match[2]) if match else None


def read_bytes(path: Path, limit: int) -> bytes:
    """Raises ValueError with the remedy."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise ValueError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if len(data) > limit:
        raise ValueError(f"{path.name} is larger than the limit of {limit} bytes.")
    return data


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    """The text of a file, with plain line ends. Raises ValueError with the remedy."""
    data = read_bytes(path, limit)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf")):
        raise ValueError(f"{path.name} is a workbook or a formatted document. Save it as plain text or CSV.")
    text = _decoded(data, path.name).lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise ValueError(f"{path.name} is not a text file. Save it as UTF-8.")
    return re.sub(r"\r\r?\n|\r", "\n", text)


def _decoded(data: bytes, name: str) -> str:
    encoding = next((encoding for mark, encoding in _MARKED.items() if data.startswith(mark)), None)
    if not encoding and (zeros := data[:200].count(0)) > len(data[:200]) / 4:
        encoding = "utf-16-be" if data[:200:2].count(0) > zeros / 2 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise ValueError(f"{name} starts as {encoding.upper()} text, but is not. Save it as UTF-8.") from None
    # A file does not say which code page it is in. The wrong one can garble a word, but gives no other number or unit.
    text = "".join(map(decoded_line, data.splitlines(keepends=True)))
    for number, line in enumerate(text.splitlines(), 1):
        if words := [word for word in re.findall(r"[^\W\d²³¼-¾]+", line.partition("#")[0]) if not word.isascii()]:
            reading = f"{name} is not UTF-8, so it was read as Windows-1252. Line {number} has {quoted(words[0])}"
            warnings.warn(f"{reading}: if that is garbled, save the file as UTF-8.", stacklevel=2)
            break
    return text


def decoded_line(data: bytes) -> str:
    """Line by line, since text from another program may have been pasted into a UTF-8 file."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")

"""Standard output and error as they come: in any encoding, full, or closed by a reader such as `head`."""

from __future__ import annotations

import codecs
import os
import sys
import unicodedata
from typing import Any, TextIO

from beamrules.errors import Fault, InputError, printable

_PLAIN = {"─": "-", "–": "-", "−": "-", "×": "x", "·": "*"}


def tolerate_any_encoding() -> None:
    codecs.register_error("beamrules", _nearest_ascii)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="beamrules")


def _nearest_ascii(error: Any) -> tuple[str, int]:
    letter = error.object[error.start]
    plain = _PLAIN.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return plain or "?", error.start + 1


def emit(text: str) -> None:
    """A result. If its reader has left, the command still writes its files and exits with the verdict."""
    try:
        print(text, flush=True)
    except OSError as error:
        _discard(sys.stdout)
        if not isinstance(error, BrokenPipeError):
            raise InputError(Fault("", f"Cannot write to standard output: {error.strerror}.")) from None


def say(line: str) -> None:
    """Progress, a warning or an error."""
    try:
        print(printable(line), file=sys.stderr, flush=True)
    except OSError:
        _discard(sys.stderr)


def show_view(view: Any) -> None:
    from rich.console import Console

    from beamrules.report.terminal.result import as_text

    if sys.stdout.isatty():
        Console().print(view)
    else:
        emit(as_text(view))


def _discard(stream: TextIO) -> None:
    """Python flushes the stream again as it exits, and would report the failure then."""
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())

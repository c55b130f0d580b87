"""What the name of a page or an image must be. Light, so that a command can ask before it starts work."""

from __future__ import annotations

from pathlib import Path

from beamrules.errors import Fault, InputError
from beamrules.problem.files import check_output


def check_page(path: Path, *inputs: Path | None) -> None:
    """The ending also keeps a slip from replacing a problem or a catalogue with a page."""
    check_output(path, *inputs)
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(Fault("", f"Cannot write a report to {path}. End the name in .html, and print it for a PDF."))


def check_image(path: Path, *inputs: Path | None) -> None:
    check_output(path, *inputs)
    image_format(path)


def image_format(path: Path) -> str:
    if path.suffix.lower() not in (".png", ".svg"):
        raise InputError(Fault("", f"Cannot draw to {path}. End the name in .png or .svg."))
    return path.suffix[1:].lower()

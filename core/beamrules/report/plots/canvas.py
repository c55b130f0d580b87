"""Matplotlib figures that need no display, and in which a user's text stays text."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from beamrules.problem.files import write_atomically
from beamrules.report.outputs import image_format

_STYLE: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.hashsalt": "beamrules",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "font.size": 10,
}


@contextmanager
def drawing(path: Path, size: tuple[float, float] = (8, 5.5)) -> Iterator[Figure]:
    """A figure, which is written to `path` when the block ends."""
    form, image = image_format(path), io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # a title in another script still gets its plot
        figure = Figure(figsize=size, layout="constrained")
        yield figure
        figure.savefig(image, format=form, dpi=150, metadata={"Date": None} if form == "svg" else None)
    write_atomically(path, image.getvalue())

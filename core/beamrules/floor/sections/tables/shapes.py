"""What the name and the type of a row, and the titles above it, say of its shape."""

from __future__ import annotations

import re
from collections.abc import Sequence

from beamrules.errors import quoted


def _words(words: str) -> str:
    return rf"(?<![A-Z])(?:{words})(?![A-Z])"


# For each shape: words that count anywhere, and letters that count only before a size or as a whole type.
_SHAPES = {
    "a channel": (
        "CHANNELS?|U-?PROFILE?|(?:UK)?PFC|UP[NEA]|UNP|UAP|TFC|RSC|IS[MLJ]CP?|CPF",
        r"C|U|MC|CH|LC|JC|UE|\[",
    ),
    "a tee": ("TEES?|T-?SECTIONS?|TU[BC]|UKT|WWT|IPET|HE[ABM]T|IS[NHSLJD]T", "T|WT|MT|ST|BT|CT|TN|TM|TW"),
    "an angle": ("ANGLES?|ISA|RSA|UKA|UEA|LNP|WINKEL", "L|2L|EA|UA"),
    "a hollow section": ("HOLLOW|TUBES?|PIPES?|BOX|HSS|(?:[CH]F)?[RSCE]HS", "TS|RO|RR|QR"),
    "not doubly symmetric": ("ASYMMETRIC(?:AL)?|MONOSYMMETRIC|ASB|SFB|IFB|WRF|ZEDS?|PURLINS?", "Z"),
}
_SIZE = r"[ -]?(?:[\d._/ -]+[X×*] ?\d|(?:[5-9]\d|\d{2,3}[05])(?!\d))"
"""C15X50 and U 200 are sizes. C1, T12 and L101 are marks of the user's own."""
_OTHERS = {
    shape: re.compile(rf"{_words(words)}|^(?:{letters})(?:$|{_SIZE})|^[\d.X× ]{{3,}}(?:{letters})(?![A-Z])")
    for shape, (words, letters) in _SHAPES.items()
}
_IN_TITLES = {shape: re.compile(_words(words)) for shape, (words, _) in _SHAPES.items()}
_HALF = re.compile(r"^(?:1/2|½) ?[A-Z]")
_I_NAME = re.compile(
    _words("IP[EN]|INP|HE[ABM]?|H[DLP]|U[BC]P?|UK[BC]|W[BCF]|WWF|IS[MLJWH]B|RSJ|TFB") + r"|^[WMSHI](?:$|[ -]?\d+[X×.])"
)
_I_TITLE = re.compile(_words("BEAMS?|COLUMNS?|JOISTS?|[IHW][ -](?:SECTION|SHAPE)S?|IP[EN]|HE[ABM]|U[BC]|UK[BC]"))
_AND = re.compile(_words("AND") + "|[,&+/]")
_CUT = re.compile(r"\b(?:CUT|SPLIT)\b")
_WELDED = re.compile(r"WELDED|\d ?W[BC] ?\d|^(?:WWF|VS|CVS|CS) ?\d+ ?[X×]")
_SLOPES = {r"^S ?\d+(?:\.\d+)? ?[X×]": 1 / 6, _words(r"IPN|INP|(?:IS)?[MLJ]B(?= ?\d{3})|IS[WH]B|RSJ|TFB"): 0.14}


def other_shape(labels: Sequence[str], titles: Sequence[str]) -> str | None:
    """Why a row is no I section, if it is none. `labels` are its names and types."""
    for label in labels:
        shapes = (shape for shape, pattern in _OTHERS.items() if pattern.search(label.upper()))
        if shape := "a tee" if _HALF.match(label.upper()) else next(shapes, None):
            return f"{quoted(label)} shows that it is {shape}. Only I sections can be used."
    if any(map(is_named_i, labels)) and not any(_CUT.search(title.upper()) for title in titles):
        return None
    for title in titles:
        text = title.upper()
        shape = next((shape for shape, pattern in _IN_TITLES.items() if pattern.search(text)), None)
        mixed = _I_TITLE.search(text) and _AND.search(text) and not _CUT.search(text)
        if shape and not mixed:
            return f"the title {quoted(title)} shows that it is {shape}. If it is an I section, give it the type I."
        if _I_TITLE.search(text):
            return None
    return None


def is_named_i(label: str) -> bool:
    return bool(_I_NAME.search(label.upper()))


def is_welded(labels: Sequence[str]) -> bool:
    return any(_WELDED.search(label.upper()) for label in labels)


def flange_slope(labels: Sequence[str]) -> float:
    """The steepest slope that the flanges of its series have, or 0."""
    slopes = (slope for pattern, slope in _SLOPES.items() for label in labels if re.search(pattern, label.upper()))
    return next(slopes, 0.0)

"""What the heading of a column says: its words and its unit. A heading may take several rows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import combinations, zip_longest
from typing import NamedTuple

from beamrules.floor.sections.properties import NEEDED
from beamrules.rules import cm
from beamrules.rules.reading import Reading, read_unit, tidy

# In lower case, without punctuation or accents. The first spelling that a table has is the one that is read.
_SPELLINGS = {
    "name": "name sectionname designation sectiondesignation section profile profil aiscmanuallabel aiscname shape "
    "label size edistdnomenclature profilename shapename sectionsize bezeichnung perfil profilo profiel dsg id",
    "type": "type sectype sectiontype shapetype profiletype mattype family series serie kind typ tipo",
    "family": "family",
    "aliases": "aliases",
    "h": "h depth height overalldepth depthofsection sectiondepth sectionheight heightofsection totaldepth "
    "overallheight beamdepth hohe hauteur altura altezza hoogte d ht",
    "b": "b bf flangewidth widthofsection widthofflange widthflange sectionwidth width breadth overallwidth "
    "breite largeur ancho largura larghezza breedte",
    "t_w": "tw webthickness thicknessweb thicknessofweb webthk webt tweb stegdicke web t1",
    "t_f": "tf flangethickness thicknessflange thicknessofflange flangethk flanget tflange flanschdicke flange t2",
    "r": "r r1 rootradius radiusroot filletradius rootr radius",
    "k": "kdes kdesign k",
    "A": "a area ag areaofsection sectionarea sectionalarea crosssectionarea crosssectionalarea grossarea "
    "grossareaofcrosssection flache",
    "I_t": "it j torsionalconstant torsionconstant",
    "I_w": "cw iw warpingconstant",
    "mass": "mass masspermetre masspermeter weight unitweight unitmass g m w",
    "offset": "eo e0 xo ys ym shearcentre shearcenter",
    "slope": "flangeslope slope",
}
SPELLINGS = {name: words.split() for name, words in _SPELLINGS.items()}
LETTER_PAIRS = (("t", "T"), ("s", "t"), ("S", "T"), ("W", "T"), ("w", "t"))
"""Web and flange in British, German and Canadian tables, where case matters."""

_PHRASES = {
    r"(?:second|2nd)momentsofarea|(?:second|2nd)moment(?:ofarea|ofinertia)?|(?:momentof)?inertia": "I",
    r"elastic(?:section)?modulus": "Wel",
    r"plastic(?:section)?modulus": "Wpl",
    r"sectionmodulus|modulusofsection": "W",
    r"(?:about)?axis|about": "",
}
_POWER = (
    r"(?:[x×*] ?)?(?:10\^(-?\d{1,2})|1[eE]\+?(\d{1,2})|10([3469])(?= ?[cm]m\^?\d)|(1000)(?= ?[cm]m\^?\d))(?: ?[x×*])?"
)
_UNIT = re.compile(r"(?i)([cm]?m|in|inch|inches|ft|(?:milli|centi)?met(?:re|er)s?)\.?\^?\d?|(kg|lbs?)/.+|plf")
_UNIT_AT_END = re.compile(
    r"(?i)(.+?)[ _/,]+((?:[x×*]? ?(?:10\^?|1e)[\d²³⁴⁶⁹]{1,2}[ _]?)?(?:mm|cm|dm|m|in|inch|inches)\.?\^?[\d²³⁴⁶]?"
    r"(?: ?[x×*] ?10\^?[\d²³⁴⁶⁹])?|kg[_/]m|lbs?[_/]ft|deg)"
)
_BRACKET = re.compile(r"[\[(]([^\[(]*?)[\])]")
_STATED = re.compile(r"(?i)\bdimensions (?:are )?in (mm|cm|inches|millimet(?:re|er)s)\b")


class Heading(NamedTuple):
    place: int
    text: str
    """As the user wrote it."""
    words: tuple[str, ...]
    """Each way to read it, without punctuation. Those of whole cells come first."""
    unit: Reading | None
    default: Reading | None = None
    """The unit that a title states for all dimensions."""

    def rank(self, spellings: Sequence[str]) -> tuple[int, int] | None:
        """How well it fits one of `spellings`: the lower, the better."""
        words = [word.lower() for word in self.words]
        return min(((spellings.index(word), at) for at, word in enumerate(words) if word in spellings), default=None)

    def says(self, name: str) -> bool:
        return self.rank(SPELLINGS[name]) is not None


def read_headings(rows: Sequence[Sequence[str]], titles: str = "") -> list[Heading]:
    stated = _STATED.search(titles)
    default = unit_of(stated[1]) if stated else None
    headings = []
    groups = [""] * len(rows)
    for place, cells in enumerate(zip_longest(*rows, fillvalue="")):
        # A cell above several columns, such as "Thickness" over "Web" and "Flange", stands in the first of them.
        above = [any(_split(below)[0] for below in cells[at + 1 :]) for at in range(len(cells))]
        for at, cell in enumerate(cells):
            if cell or not above[at]:
                groups[at:] = [cell if above[at] and _split(cell)[0] else "", *[""] * (len(cells) - at - 1)]
        own = [_split(cell) for cell in cells]
        whole = [_split(cell or group) for cell, group in zip(cells, groups, strict=True)]
        stack = [words[0] for words, _ in whole if words]
        words = [words[0] for words, _ in own if words]
        words += ["".join(stack[i:j]) for i, j in combinations(range(len(stack) + 1), 2) if j - i > 1]
        words += [word for each, _ in own for word in each[1:]]
        unit = _joined_unit(unit for _, unit in own) or _joined_unit(unit for _, unit in whole)
        text = " ".join(cell for cell, (named, _) in zip(cells, own, strict=True) if named)
        headings.append(Heading(place, text, tuple(map(_abbreviated, words)), unit, default))
    return headings


def lacking(headings: Sequence[Heading]) -> list[str]:
    """The needed columns that none of `headings` names."""
    words = {word for each in headings for word in each.words}
    lettered = ("t_w", "t_f") if any(words.issuperset(pair) for pair in LETTER_PAIRS) else ()
    return [name for name in NEEDED if name not in lettered and not any(each.says(name) for each in headings)]


def unit_of(text: str) -> Reading | None:
    """A unit, perhaps with a power of ten: "cm4", "10^4 mm4" or "mm4 x10^4"."""
    with suppress(ValueError):
        text = re.sub(r"(?i)^(kg|lbs?)_", r"\1/", tidy(text)).replace("_", " ")
        power = re.search(_POWER, text)
        exponent = (3 if power[4] else int(power[1] or power[2] or power[3])) if power else 0
        text = re.sub(r"(?<=[a-z])\.(?=\^?\d)", "", text.replace(power[0], "") if power else text).strip()
        if decimetres := re.fullmatch(r"dm\^?([2346])", text):
            return Reading(float(f"1e{exponent + int(decimetres[1])}"), cm ** int(decimetres[1]))
        if _UNIT.fullmatch(text):
            return Reading(float(f"1e{exponent}"), read_unit(text)[0])
    return None


def _is_unit(text: str) -> bool:
    with suppress(ValueError):
        return bool(unit_of(text) or re.fullmatch(_POWER, tidy(text)))
    return False


def _joined_unit(texts: Iterable[str]) -> Reading | None:
    """The power of ten may have a row of its own. A lone m under or above a true unit is the symbol for mass."""
    given = [text for text in texts if text]
    return next(filter(None, map(unit_of, [" ".join(given), *sorted(given, key=lambda text: text == "m")])), None)


def _split(cell: str) -> tuple[list[str], str]:
    """The words and the unit of "h [mm]", "h_mm", "Depth h (mm)" or "Web Thickness [tw] (mm)"."""
    if not cell or _is_unit(cell):
        return [], cell
    brackets = _BRACKET.findall(cell)
    units = [each for each in brackets if _is_unit(each)]
    inner = [each for each in brackets if each not in units]
    outer = _BRACKET.sub(" ", cell).strip()
    if not units and (match := _UNIT_AT_END.fullmatch(outer)):
        outer, units = match[1], [match[2]]
    parts = [outer + "".join(inner), outer, *inner]
    if symbol := re.fullmatch(r"(.*[^\W\d]{4}.*?)[ ,:]+(\S{1,5})", outer):
        parts += symbol.groups()
    if re.search(r"(?i)gyration|ratio|fillets|effective|detail|shear area|surface|\bnet\b", cell):
        parts = parts[:1]  # its symbol or its last word would pass for another column
    words = [re.sub(r"[\s_.,:*†‡♦–-]", "", unicodedata.normalize("NFKD", part)) for part in parts]
    plain = ["".join(letter for letter in word if not unicodedata.combining(letter)) for word in words]
    return list(dict.fromkeys(filter(None, plain))), " ".join(units)


def _abbreviated(word: str) -> str:
    """The symbol for a phrase: Iyy for "Second moment of area, axis y-y"."""
    for phrase, symbol in _PHRASES.items():
        word = re.sub(phrase, symbol, word, flags=re.IGNORECASE)
    return word

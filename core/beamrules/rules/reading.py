"""Read a number and its unit as an engineer types them. Whatever could mean two things is refused."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import cache, lru_cache
from numbers import Real
from typing import Any, NamedTuple

from beamrules.errors import quoted
from beamrules.rules.units import ATOMS, Constant, Unit, ft, inch, kg, m, one, second

MAX_LENGTH = 200
"""Characters in one value."""


class Reading(NamedTuple):
    magnitude: float
    unit: Unit
    currency: str | None = None

    @property
    def text(self) -> str:
        """Text that reads back as the same value. A fourth decimal shows that a point marks no thousands."""
        number = f"{self.magnitude:.15g}"
        number += "0" * bool(_GROUP_AFTER_POINT.match(number) and self.unit.system != "US")
        return f"{number} {self.unit.label(self.currency or 'money')}".strip()

    def __repr__(self) -> str:
        return repr(self.text)


_SPELLINGS = {atom.lower(): atom for atom in ATOMS} | {
    "'": "ft", '"': "in", "feet": "ft", "foot": "ft", "inch": "in", "inches": "in", "lbs": "lb",
    "k": "kip", "kips": "kip", "tonne": "t", "tonnes": "t", "sec": "s", "hr": "h",
}  # fmt: skip
_COMPOUNDS = {
    "knm": "kN*m", "nm": "N*m", "nmm": "N*mm", "kncm": "kN*cm", "tm": "t*m", "kft": "kip*ft", "klf": "kip/ft",
    "plf": "lbf/ft", "ksf": "kip/ft2", "pcf": "lb/ft3", "sf": "ft2", "sqft": "ft2", "sqm": "m2", "cy": "yd3",
    "mnm": "MN*m", "sqin": "in2", "sqmm": "mm2", "sqcm": "cm2", "cuft": "ft3", "cum": "m3", "cuyd": "yd3",
}  # fmt: skip
_MILLI_OR_MEGA = {"mN": "MN", "mn": "MN", "mNm": "MNm", "mnm": "MNm", "mPa": "MPa"}
_SIGNS = {"€": "EUR", "$": "USD", "£": "GBP", "R$": "BRL", "eur": "EUR", "usd": "USD", "gbp": "GBP"}
_MARKS = str.maketrans(
    dict.fromkeys("’‘′´", "'") | dict.fromkeys("”“″", '"') | dict.fromkeys("−–‑", "-") | dict.fromkeys("·⋅", "*")
)

_FRACTION = r"(?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<below>\d+)"
_EXPONENT = r"(?:(?:[eE]| ?[x×*] ?10\^)(?P<exponent>[+-]?\d{1,3}))?"
_DECIMAL = rf"(?P<digits>[1-9]\d{{0,2}}(?: \d{{3}})+(?:[.,]\d+)?(?!\d)|[.,]?\d[\d.,]*){_EXPONENT}"
_NUMBER = re.compile(rf"(?P<sign>[+-]?)(?:{_FRACTION}|{_DECIMAL})", re.ASCII)
_DENOMINATORS = (2, 3, 4, 5, 6, 8, 10, 16, 32, 64)
_GROUP_AFTER_POINT = re.compile(r"[+-]?([1-9]\d{0,2})\.(\d{3})(?![\d.,]|[eE][+-]?\d)", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(?ai)(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d.*?) ?(?:\"|in\.?|inch|inches)")
_TERM = re.compile(r"(?ai)([*/.\- ]*)(kgco2e|R\$|[A-Za-z]+|[%'\"€$£](?![-^\d]))(?:\^?(-?[1-9]))?")


def read_measure(raw: Any) -> Reading:
    """A finite number and its unit, from text, a bare number or a Pint quantity. Raises ValueError with the remedy."""
    if isinstance(raw, str):
        reading = _from_text(raw)
    elif isinstance(raw, Reading | Constant):
        reading = Reading(raw.magnitude, raw.unit, getattr(raw, "currency", None))
    elif hasattr(raw, "to_base_units"):
        reading = _from_pint(raw)
    elif isinstance(raw, Real) and not isinstance(raw, bool):
        reading = Reading(math.inf if isinstance(raw, int) and raw.bit_length() > 1000 else float(raw), one)
    else:
        raise ValueError(f"{quoted(raw)} is not a number.")
    if not math.isfinite(reading.magnitude):
        raise ValueError(f"{quoted(raw)} is not a finite number.")
    return reading


def refuse_point_for_thousands(raw: Any, typed: Reading, usual: tuple[float, float] | None = None) -> None:
    """Much of the world writes 1200 mm as "1.200 mm". `usual` bounds the likely magnitudes, in the typed unit.

    Three decimals stand if they alone give a likely value, or else if they do not end in a needless zero.
    """
    match = _GROUP_AFTER_POINT.match(tidy(raw)) if isinstance(raw, str) and typed.unit.system != "US" else None
    if match and (usual or typed.unit.system or typed.currency):
        small, large = (bool(usual and usual[0] <= abs(typed.magnitude) * k <= usual[1]) for k in (1, 1000))
        if large if small != large else match[2].endswith("0"):
            decimal = Reading(abs(typed.magnitude), one).text
            raise ValueError(
                f"The point in {match[0]} could mark decimals or thousands. Write {match[1]}{match[2]} or {decimal}."
            )


def tidy(text: str) -> str:
    """`text` with plain signs for typographic ones, and single spaces."""
    text = re.sub(r"[¼-¾⅐-⅞]", lambda fraction: " " + fraction[0], text.translate(_MARKS).replace("CO₂", "CO2"))
    text = re.sub(r"⁻?[⁰¹²³⁴-⁹]+", lambda power: "^" + power[0], text)
    if odd := re.search(r"[₀-₉①-⓿]", text):
        raise ValueError(f"{quoted(odd[0])} is not a digit.")
    text = unicodedata.normalize("NFKC", text).translate(_MARKS).replace("⁄", "/")
    return " ".join(re.sub("[\u200b\u200e\u200f\ufeff]", "", text).replace("''", '"').replace("**", "^").split())


def _from_text(raw: str) -> Reading:
    if len(raw) > MAX_LENGTH:
        raise ValueError(f"A value has at most {MAX_LENGTH} characters.")
    text = re.sub(r"^(R\$|[€$£]|EUR|USD|GBP) ?([\d.,]+)", r"\2 \1", tidy(raw))
    if match := _FEET_AND_INCHES.fullmatch(text):
        inches, rest = _number(match[2])
        if rest or inches > 12:
            raise ValueError(f"{quoted(raw)} is not feet and inches. Write it as 40 ft 6 in.")
        feet = int(match[1])
        return Reading(12 * feet + inches, inch) if inches % 12 else Reading(feet + inches / 12, ft)
    magnitude, rest = _number(text)
    return Reading(magnitude, *read_unit(rest))


def _from_pint(quantity: Any) -> Reading:
    """In its own units if they are ours too. Pint's K, T and M are not the kip, tonne and metre that people mean."""
    if isinstance(getattr(quantity, "magnitude", None), Real):
        for each in (quantity, quantity.to_base_units()):
            unit = f"{each.units:~C}".replace("**", "^")
            if all(word in ATOMS for word in re.findall(r"[^\d*/^]+", unit)):
                return Reading(float(each.magnitude), read_unit(unit)[0])
    raise ValueError(f"{quoted(quantity)} is not one number in mechanical units.")


def _number(text: str) -> tuple[float, str]:
    """The number that `text` starts with, and the rest."""
    match = _NUMBER.match(text)
    if not match:
        raise ValueError(f"{quoted(text)} does not start with a number. Give a number and its unit, not a formula.")
    sign, rest = -1 if match["sign"] == "-" else 1, text[match.end() :].strip()
    if match["digits"]:
        digits = _decimal(match["digits"])
        number = float(f"{digits}e{match['exponent'] or 0}")
        if float(digits) and not number:
            raise ValueError(f"{quoted(text)} is out of all proportion. Check its exponent.")
        return sign * number, rest
    above, below = int(match["above"]), int(match["below"])
    if not 0 < above < below or (rest and below not in _DENOMINATORS):
        raise ValueError(f"{quoted(text)} is no usual fraction. Write one number, as 1 1/2 or as 1.5.")
    return sign * (int(match["whole"] or 0) + above / below), rest


def _decimal(digits: str) -> str:
    """`digits` with a decimal point and no thousands separators."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        decimal = Reading(float(digits.replace(",", ".")), one).text
        raise ValueError(
            f"The comma in {digits} could mark decimals or thousands. Write {digits.replace(',', '')} or {decimal}."
        )
    if re.fullmatch(r"[\d ]*(\.\d*|,\d+)?", digits):
        return digits.replace(" ", "").replace(",", ".")
    for thousands, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}([{thousands}]\d{{3}})+([{point}]\d+)?", digits):
            return digits.replace(thousands, "").replace(point, ".")
    raise ValueError(f"{quoted(digits)} is not a number. Write it as 1234.5.")


def is_unit(text: str) -> bool:
    try:
        read_unit(text)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=512)
def read_unit(typed: str) -> tuple[Unit, str | None]:
    """A product or quotient of units, and the currency among them if there is one."""
    text = re.sub(r"(?i)kg ?co2(?:eq|e)?", "kgCO2e", re.sub(r"(?i)\bper ", "/", typed))
    text = re.sub(r"(?i)\b(sq|cu)\.? ?", r"\1", text)
    text = re.sub(r"(?<=/m)['1]$|(?<=[A-Za-z])\.(?=/|$)|^1(?=/)", "", text)  # running metres, "in." and "1/s"
    powers: list[tuple[str, float]] = []
    currency, position, divided = None, 0, False
    while position < len(text):
        term = _TERM.match(text, position)
        joint = term[1].strip() if term else ""
        if not term or len(joint) > 1 or term[3] == "1" or len(powers) > 8 or (not position and joint.strip("/")):
            raise ValueError(f"Cannot read the unit {quoted(typed)}. Write one number and its unit, as in 4 kN/m2.")
        if divided and joint != "/":
            raise ValueError(f"The unit {quoted(typed)} could be read two ways. Put a / before each divisor.")
        divided, position, word = joint == "/", term.end(), term[2]
        power = int(term[3] or 1) * (-1 if divided else 1)
        if not powers and _is_currency(word) and ("/" in text or position == len(text)):
            currency, word = _SIGNS.get(word, word), "money"
        powers += [(atom, own * power) for atom, own in _atoms(word)]
    atoms = {atom for atom, _ in powers}
    if atoms & {"t", "tf"} and atoms & {"in", "ft", "yd"}:
        raise ValueError(f"In {quoted(typed)} a ton may be 1000 kg, 2000 lb or 2240 lb. Write kip or lb.")
    return Unit(powers), currency


def _is_currency(word: str) -> bool:
    known = word.lower() in _SPELLINGS or word.lower() in _COMPOUNDS or word == "TON"
    return word in _SIGNS or (len(word) == 3 and word.isupper() and not known)


def _atoms(word: str) -> tuple[tuple[str, float], ...]:
    lower = word.lower()
    if word in _MILLI_OR_MEGA:
        raise ValueError(f"The m of {word} could be milli or mega. Write {_MILLI_OR_MEGA[word]} if you mean that.")
    if lower in _SPELLINGS:
        return ((_SPELLINGS[lower], 1),)
    if lower in _COMPOUNDS:
        return read_unit(_COMPOUNDS[lower])[0].powers
    if lower in ("ton", "tons"):
        raise ValueError("A ton may be 1000 kg, 2000 lb or 2240 lb. Write t, kg or lb.")
    if len(word) > 3 and (atom := _spelled_out(lower)):
        return ((atom, 1),)
    raise ValueError(f"Unknown unit {quoted(word)}. Use units such as mm, m, in, ft, kN, kip, kPa, psf, MPa or ksi.")


def _spelled_out(word: str) -> str | None:
    """Our name for a unit that is written in full, such as millimetres. Pint knows the spellings."""
    registry = _pint()
    bases = {"meter": m, "kilogram": kg, "second": second}
    for prefix, name, _ in registry.parse_unit_name(word)[:1]:
        powers = dict(registry.Quantity(1, registry.get_base_units(name)[1]).unit_items()) if name.isalpha() else {}
        # To Pint, "mtonne" is a thousandth of a tonne.
        if powers and powers.keys() <= bases.keys() and word.startswith(prefix):
            dimension = Unit((bases[key].label(), power) for key, power in powers.items()).dimension
            scale = registry.get_base_units(prefix + name)[0]
            for atom, known in ATOMS.items():
                if known.dimension == dimension and math.isclose(known.scale, scale):
                    return atom
    return {"percent": "%"}.get(word)


@cache
def _pint() -> Any:
    import pint  # half a second, so only for a spelling that the tables lack

    return pint.UnitRegistry()

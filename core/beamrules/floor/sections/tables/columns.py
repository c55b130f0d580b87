"""Which column holds which number. Letters mean different things in different countries, so the values decide."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median_low

from beamrules.errors import quoted
from beamrules.floor.sections.properties import COLUMNS, DIMENSIONS, NEEDED, agrees, computed
from beamrules.floor.sections.tables.headings import LETTER_PAIRS, SPELLINGS, Heading
from beamrules.floor.sections.tables.sheets import Line, is_number
from beamrules.rules import Amount, Unit, cm, kg, m, mm
from beamrules.rules.dimension import LENGTH
from beamrules.rules.reading import Reading, read_measure, refuse_point_for_thousands

UNITS_KEY = "beam.section_units"
BLANK = ("", "-", "–", "—", "--", "n/a", "N/A")

_SAMPLE = 40
"""Rows that decide what a column holds."""
_POWERS = {"A": 2, "W_el": 3, "W_pl": 3, "I_y": 4, "I_z": 4, "I_t": 4, "I_w": 6}
_AXIS = "x|y|z|xx|yy|zz|major|minor|strong|weak"
_AXES = {"major": "x", "strong": "x", "minor": "z", "weak": "z"}
_MODULI = ("W_el", "W_pl")
_INERTIA = re.compile(rf"i({_AXIS})")
_MODULUS = re.compile(rf"([wsz])(el|pl|e|p)?({_AXIS})?(el|pl)?")
_PLAIN = re.compile(r"[1-9]\d{0,14}(\.\d{1,2})?|0\.\d{0,8}[1-9]")
_OWN_UNIT = re.compile(r"(?i)(m|in\.?|inch(es)?|met\w+|[\"”″])$")
_KINDS = {name: Amount(unit, zero=name == "r") for name, (unit, _) in COLUMNS.items()} | {"mass": Amount(kg / m)}


class UnitsError(ValueError):
    """The unit of the dimensions is missing, or cannot be right."""


@dataclass(frozen=True, eq=False)
class Column:
    heading: Heading
    unit: Reading | None
    mark: str | None
    """The table's decimal mark, if its numbers show one."""

    def typed(self, line: Line) -> Reading:
        cell = line.cell(self.heading.place)
        if self.mark and (group := re.match(r"([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])", cell)):
            decimal = f"{group[1]}.{group[3]}0{cell[group.end() :]}"
            cell = decimal if group[2] == self.mark else cell.replace(group[2], "", 1)
        typed = read_measure(cell)
        if self.unit and not typed.unit.powers:
            typed = Reading(typed.magnitude * self.unit.magnitude, self.unit.unit)
        refuse_point_for_thousands(cell, typed)
        return typed

    def number(self, name: str, line: Line) -> float:
        """In SI base units. Raises ValueError, which quotes the heading and the cell."""
        if not (cell := line.cell(self.heading.place)):
            raise ValueError(f"the cell under {quoted(self.heading.text)} is empty.")
        try:
            if self.unit and _PLAIN.fullmatch(cell):
                return float(cell) * self.unit.magnitude * self.unit.unit.scale
            return _KINDS[name].measure(self.typed(line)).number
        except ValueError as error:
            raise ValueError(f"{self.quote(line)}: {error}") from None

    def quote(self, line: Line) -> str:
        return f"{quoted(line.cell(self.heading.place))} under {quoted(self.heading.text)}"


def given_in(line: Line, columns: Mapping[str, Column]) -> dict[str, float]:
    return {
        name: column.number(name, line)
        for name, column in columns.items()
        if name in NEEDED or line.cell(column.heading.place) not in BLANK
    }


class Columns:
    """Finds the columns of numbers from `lines`, which are I sections. `units` is for dimensions that state none."""

    def __init__(self, headings: Sequence[Heading], lines: Sequence[Line], units: Unit | None) -> None:
        self.lines = lines[:: math.ceil(len(lines) / _SAMPLE)]
        self.units = None if units is None else Reading(1.0, units)
        self.headings = headings
        self.numeric = [each for each in headings if any(is_number(line.cell(each.place)) for line in lines)]
        known = [each for each in self.numeric if each.unit or any(map(each.says, COLUMNS.keys() & SPELLINGS.keys()))]
        self.mark = _decimal_mark(line.cell(each.place) for each in known for line in lines)

    def find(self) -> dict[str, Column]:
        """By the names of COLUMNS, and "mass". Raises ValueError with the remedy."""
        found = self.dimensions | self._inertias() | self._moduli()
        for name in ("A", "I_t", "I_w"):
            columns = (self._scaled(name, each) for each in self._ranked(SPELLINGS[name]))
            if fitting := [column for column in columns if self._may_hold(name, column)]:
                found[name] = next((column for column in fitting if self._fits(name, column)), fitting[0])
        masses = [each for each in self._ranked(SPELLINGS["mass"]) if _measures(each, kg / m)]
        ordered = {name: found[name] for name in COLUMNS if name in found}
        return ordered | ({"mass": Column(masses[0], masses[0].unit, self.mark)} if masses else {})

    def _ranked(self, spellings: Sequence[str], among: Sequence[Heading] | None = None) -> list[Heading]:
        ranks = {each: rank for each in (self.numeric if among is None else among) if (rank := each.rank(spellings))}
        return sorted(ranks, key=ranks.__getitem__)

    def _size(self, heading: Heading) -> float:
        """A typical value, to compare columns of one kind."""
        sizes = []
        for line in self.lines:
            with suppress(ValueError):
                typed = Column(heading, heading.unit, self.mark or ".").typed(line)
                sizes.append(typed.magnitude * typed.unit.scale)
        return median_low(sizes or [0.0])

    @cached_property
    def dimensions(self) -> dict[str, Column]:
        lengths = [each for each in self.numeric if not each.unit or each.unit.unit.dimension == LENGTH]
        found: dict[str, Heading] = self._lettered(lengths)
        for name in (each for each in DIMENSIONS if each not in found):
            free = [each for each in lengths if each not in found.values()]
            if ranked := self._ranked(SPELLINGS[name], free):
                found[name] = self._depth(ranked) if name == "h" else self._only(name, ranked)
            elif name in NEEDED:
                named = self._ranked(SPELLINGS[name], self.headings)
                fault = f"the column {quoted(named[0].text)} holds no lengths" if named else f"no heading names {name}"
                raise ValueError(f"{fault}. Give {name} under a heading such as {name} [mm].")
        columns = {name: Column(each, self._unit(each), self.mark) for name, each in found.items()}
        if not found["h"].unit:
            self._refuse_unlikely_depth(columns["h"])
        return columns

    def _lettered(self, lengths: list[Heading]) -> dict[str, Heading]:
        """Single letters stand for web and flange only where nothing clearer does, and where the web is thinner."""
        if all(self._ranked(SPELLINGS[name], lengths) for name in ("t_w", "t_f")):
            return {}
        for pair in LETTER_PAIRS:
            web, flange = (next((each for each in lengths if letter in each.words), None) for letter in pair)
            if web and flange and self._size(web) <= self._size(flange):
                return {"t_w": web, "t_f": flange}
        return {}

    def _depth(self, ranked: list[Heading]) -> Heading:
        """Of h, d and D, one is the depth of the section, and another may be that of its web."""
        letters = [each for each in ranked if each.rank(("h", "d"))]
        if ranked[0] not in letters:
            return self._only("h", ranked)
        deepest = max((each for each in letters if bool(each.unit) == bool(ranked[0].unit)), key=self._size)
        first = deepest if self._size(deepest) > 1.01 * self._size(ranked[0]) else ranked[0]
        return self._only("h", [first, *(each for each in ranked if each is not first and each.words == first.words)])

    def _only(self, name: str, ranked: list[Heading]) -> Heading:
        """A column may be repeated in other units."""
        first = ranked[0]
        for other in (each for each in ranked[1:] if each.rank(SPELLINGS[name]) == first.rank(SPELLINGS[name])):
            if not math.isclose(self._size(other), self._size(first), rel_tol=0.02):
                both = f"{quoted(first.text)} and {quoted(other.text)}"
                raise ValueError(f"two columns could hold {name}: {both}. Remove or rename one.")
        return first

    def _is_bare(self, heading: Heading) -> bool:
        cells = (line.cell(heading.place) for line in self.lines)
        return not any(is_number(cell) and _OWN_UNIT.search(cell) for cell in cells)

    def _unit(self, heading: Heading) -> Reading | None:
        unit = heading.unit or heading.default or self.units
        if not unit and self._is_bare(heading):
            raise UnitsError(
                f'the column {quoted(heading.text)} needs a unit. Set {UNITS_KEY} = "mm" or "in", '
                f"or write the unit in the heading, as in {quoted(heading.text + ' [mm]')}."
            )
        return unit

    def _refuse_unlikely_depth(self, column: Column) -> None:
        if column.unit and self._is_bare(column.heading):
            depth = self._size(column.heading._replace(unit=column.unit))
            if depth and not 0.05 <= depth <= 2:
                unit, text = quoted(column.unit.unit.label()), quoted(column.heading.text)
                raise UnitsError(
                    f"with the unit {unit}, the column {text} makes the sections about {depth * 1000:.0f} mm deep. "
                    f"Check {UNITS_KEY}, or write the unit in each heading."
                )

    @cached_property
    def _expected(self) -> list[tuple[Line, dict[str, float]]]:
        expected = []
        for line in self.lines:
            with suppress(ValueError):
                expected.append((line, computed(given_in(line, self.dimensions))))
        return expected

    def _ratio(self, name: str, column: Column) -> float | None:
        """Of the column's values to those that the dimensions give for `name`."""
        ratios = []
        for line, numbers in self._expected:
            with suppress(ValueError):
                ratios.append(column.number(name, line) / numbers[name])
        return median_low(ratios) if ratios else None

    def _misfit(self, name: str, column: Column) -> float:
        ratio = self._ratio(name, column)
        return abs(math.log(ratio)) if ratio else math.inf

    def _fits(self, name: str, column: Column) -> bool:
        return agrees(name, self._ratio(name, column) or 0)

    def _may_hold(self, name: str, column: Column) -> bool:
        """A column that disagrees with the dimensions is kept, and fails its rows, unless its unit says otherwise."""
        return not column.heading.unit or _measures(column.heading, COLUMNS[name][0]) or self._fits(name, column)

    def _scaled(self, name: str, heading: Heading) -> Column:
        """Without a unit of its own, a property has the usual unit or power of ten that agrees with the dimensions."""
        if _measures(heading, COLUMNS[name][0]):
            return Column(heading, heading.unit, self.mark)
        power, depth = _POWERS[name], self.dimensions["h"].unit
        base = depth.unit if depth else mm
        units = [Reading(1.0, base**power)]
        if base.system == "SI":
            exponents = {2: (0, 3, 6), 3: (0, 3, 6, 9), 4: (0, 3, 6, 9, 12), 6: (0, 9, 12, 15, 18)}[power]
            units += [Reading(1.0, cm**power), *(Reading(10.0**each, mm**power) for each in exponents)]
        column = Column(heading, units[0], self.mark)
        return min((replace(column, unit=unit) for unit in units), key=lambda each: round(self._misfit(name, each), 9))

    def _matching(self, pattern: re.Pattern[str]) -> Iterator[tuple[Heading, re.Match[str]]]:
        for heading in self.numeric:
            matches = [match for word in heading.words if (match := pattern.fullmatch(word.lower()))]
            if matches:
                yield heading, max(matches, key=lambda match: len(match[0]))

    @cached_property
    def _axes(self) -> dict[str, Heading]:
        """The second moments of area by the letter of their axis, the strong one first."""
        found: dict[str, Heading] = {}
        # A small i is a radius of gyration if it stands beside a capital, or is a length.
        for heading, match in sorted(self._matching(_INERTIA), key=lambda pair: pair[1][0] in pair[0].words):
            if not (_measures(heading, mm) and match[0] in heading.words):
                found.setdefault(_axis(match[1]), heading)
        letters = [letter for letter in "xyz" if letter in found][-2:]  # beside Iy and Iz, Ix is the torsion constant
        if len(letters) == 2:
            strong, weak = (found[letter] for letter in letters)
            if self._fits("I_y", self._scaled("I_y", weak)) and not self._fits("I_y", self._scaled("I_y", strong)):
                letters.reverse()
        return {letter: found[letter] for letter in letters}

    def _inertias(self) -> dict[str, Column]:
        names = ["I_y", "I_z"]
        if len(self._axes) == 1:
            ((letter, heading),) = self._axes.items()
            strong, weak = (self._fits(name, self._scaled(name, heading)) for name in names)
            names = ["I_y" if strong or (letter != "z" and not weak) else "I_z"]
        return {name: self._scaled(name, each) for name, each in zip(names, self._axes.values(), strict=False)}

    def _moduli(self) -> dict[str, Column]:
        """Z is plastic in America and elastic in Australia, and S is the other way round."""
        matches = [
            (heading, match)
            for heading, match in self._matching(_MODULUS)
            if _measures(heading, mm**3) or (len(match[0]) > 1 and not heading.unit)
        ]
        if any(match[1] == "s" for _, match in matches):  # Ze is then the effective modulus of AS 4100
            matches = [(heading, match) for heading, match in matches if match.group(1, 2) != ("z", "e")]
        strong = next(iter(self._axes), min((_axis(match[3]) for _, match in matches if match[3]), default=""))
        fitting, odd = [], []
        for heading, match in matches:
            column = self._scaled("W_el", heading)
            said = {"e": "W_el", "p": "W_pl"}.get((match[2] or match[4] or " ")[0])
            if any(self._fits(name, column) for name in _MODULI):
                fitting.append((said, column))
            elif _axis(match[3]) in ("", strong):
                odd.append((said, column))
        found = self._elastic_and_plastic(fitting) if fitting else {}
        for said, column in odd:  # to fail their rows, with the cell quoted
            free = [name for name in _MODULI if name not in found]
            if free and (said is None or said in free):
                found[said or free[0]] = column
        return found

    def _elastic_and_plastic(self, fitting: list[tuple[str | None, Column]]) -> dict[str, Column]:
        ratios = {column: self._ratio("W_el", column) or 0 for _, column in fitting}
        least, greatest = min(ratios, key=ratios.__getitem__), max(ratios, key=ratios.__getitem__)
        if ratios[greatest] > 1.04 * ratios[least]:
            return {"W_el": least, "W_pl": greatest}
        said, column = fitting[0]
        nearest = min(_MODULI, key=lambda name: self._misfit(name, column))
        return {"W_el" if said == "W_el" and self._fits("W_el", column) else nearest: column}


def _axis(word: str | None) -> str:
    return _AXES.get(word, word[0]) if word else ""


def _measures(heading: Heading, unit: Unit) -> bool:
    return heading.unit is not None and heading.unit.unit.dimension == unit.dimension


def _decimal_mark(cells: Iterable[str]) -> str | None:
    """The mark that the table's numbers show to be its decimal one, if they show just one."""
    marks = {match[1] for cell in cells if (match := re.match(r"[\d.,]*?([.,])(\d{1,2}|\d{4,})(?![\d.,])", cell[:40]))}
    return marks.pop() if len(marks) == 1 else None

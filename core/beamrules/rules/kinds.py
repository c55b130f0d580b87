"""Kinds of input: how a value is read from a problem, and what a formula sees of it."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar, cast

from beamrules.errors import quoted
from beamrules.rules.dimension import ACCELERATION, LENGTH, NUMBER
from beamrules.rules.expression import Q
from beamrules.rules.reading import MAX_LENGTH, Reading, read_measure, refuse_point_for_thousands
from beamrules.rules.units import STANDARD_GRAVITY, Constant, Unit, one

T = TypeVar("T", covariant=True)

SymbolOf = Callable[[str, Unit, str], Q]
"""Gives the symbol for one number of an input, from its column ("" if it has one number), unit and description."""


@dataclass(frozen=True, eq=False)
class Value:
    """One value of an input."""

    text: Any
    """As a problem file writes it."""
    numbers: Mapping[str, float] = field(default_factory=dict)
    """In SI base units, by column. These enter formulas as symbols."""
    unit: Unit = one
    data: Hashable = None
    """Whatever shapes the model and is no number: a word, a flag, a curve."""
    named: bool = False
    """Whether results show `text` (S355, IPE 400) in place of the number."""
    typed: Reading | None = None
    label: str = ""
    """A shorter name than `text`, for results."""
    note: str = ""
    """What reading left out, such as the faulty rows of a table."""

    @property
    def number(self) -> float:
        return self.numbers[""]

    @property
    def form(self) -> Hashable:
        """Values of one form fit the same formulas."""
        return self.unit.dimension, self.data


class Kind(ABC, Generic[T]):
    """How to read an input, which formulas then see as a `T`."""

    takes_list: ClassVar[bool] = False
    """Whether a list is one value of this kind, not a list of choices."""
    whole = False
    """Whether a range holds whole numbers only."""

    @abstractmethod
    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        """The value, or the members of a family. Raises ValueError with the remedy. `folder` holds the problem."""

    def within(self, given: Mapping[str, Any]) -> Kind[T]:
        """The kind for a problem with these raw values, by lower-case key. Another key may say how to read this one."""
        return self

    def joined(self, entries: list[Any]) -> Any:
        """The one value that a list in a problem stands for, or else the list, which then offers choices."""
        return entries

    def bind(self, value: Value, symbol: SymbolOf) -> T:
        """What a formula sees."""
        return cast(T, symbol("", value.unit, "") if value.numbers else value.data)

    def doubt(self, value: Value) -> str | None:
        """A warning about a value that is possible but unlikely."""
        return None


def name_key(name: str) -> str:
    """A name without the differences that typing makes: case, spaces, and the sign for times."""
    return re.sub(r"[\s_‑–-]", "", name).upper().replace("×", "X").replace("*", "X")


class Amount(Kind[Q]):
    """A number with a unit of the dimension of one of `units`, or one of `names`. Mass stands for its weight."""

    def __init__(
        self,
        *units: Unit,
        zero: bool = False,
        signed: bool = False,
        usual: Sequence[tuple[Constant, Constant]] = (),
        names: Mapping[str, Constant] | None = None,
        families: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        self.units = units or (one,)
        self.zero = zero
        self.signed = signed
        self.usual = usual
        self.names = names or {}
        self._groups = {name_key(name): [name] for name in self.names}
        self._groups |= {name_key(family): list(members) for family, members in (families or {}).items()}

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if isinstance(raw, str) and self.names and len(raw) <= MAX_LENGTH:
            if group := self._groups.get(name_key(raw)):
                return [Value(name, {"": self.names[name].si}, self.units[0], named=True) for name in group]
            if raw.strip()[:1].isalpha():
                raise ValueError(f"Unknown name {quoted(raw)}. {self.instead(raw)}")
        return [self.measure(raw)]

    def instead(self, name: str) -> str:
        """What to give for an unknown name. One that is spelt alike may stand for quite another value."""
        return f"Give a value in {self.units[0].label() or 'figures'}, or one of: {', '.join(self.names)}."

    def measure(self, raw: Any) -> Value:
        typed = read_measure(raw)
        if self.zero and not (typed.magnitude or typed.unit.powers):  # zero is the same in any unit
            typed = Reading(0.0, self.units[0])
        number, unit = self._converted(typed, raw)
        if typed.magnitude and not 1e-30 < abs(number) < 1e30:
            raise ValueError(f"{quoted(raw)} is out of all proportion. Check its exponent.")
        if number:
            usual, scale = self._usual(unit), number / typed.magnitude
            refuse_point_for_thousands(raw, typed, usual and (usual[0].si / scale, usual[1].si / scale))
        if not self.signed and (number < 0 or (number == 0 and not self.zero)):
            raise ValueError(f"{quoted(raw)} must be {'zero or more' if self.zero else 'positive'}.")
        text = raw if type(raw) in (str, int, float) else typed.text
        return Value(text, {"": number}, unit, typed=typed)

    def _converted(self, typed: Reading, raw: Any) -> tuple[float, Unit]:
        number, dimension = typed.magnitude * typed.unit.scale, typed.unit.dimension
        for wanted, factor in ((dimension, 1.0), (dimension * ACCELERATION, STANDARD_GRAVITY)):
            for unit in self.units:
                # mm2/m is a length to dimensional analysis, but nobody who types "8 mm" means 8000 mm2/m.
                mistaken = wanted == LENGTH and _is_ratio(unit) != _is_ratio(typed.unit)
                if unit.dimension == wanted and not mistaken:
                    return number * factor, unit
        unit = self.units[0]
        example = f"{typed.magnitude:g} {unit.label('EUR')}".strip()
        if dimension == NUMBER:
            raise ValueError(f'{quoted(raw)} needs a unit, as in "{example}".')
        needed = " or ".join(map(_described, self.units))
        raise ValueError(f'{quoted(raw)} is {_described(typed.unit)}, but {needed} is needed, as in "{example}".')

    def _usual(self, unit: Unit) -> tuple[Constant, Constant] | None:
        return next((ends for ends in self.usual if ends[0].dimension == unit.dimension), None)

    def doubt(self, value: Value) -> str | None:
        if value.number and (usual := self._usual(value.unit)):
            low, high = usual
            if not low.si * (1 - 1e-9) <= value.number <= high.si * (1 + 1e-9):
                return f"{value.text} is outside the usual {low.text} to {high.text}. Check the number and its unit."
        return None


def _is_ratio(unit: Unit) -> bool:
    return unit.dimension == LENGTH and [power for _, power in unit.powers] == [2, -1]


def _described(unit: Unit) -> str:
    return "an area per width" if _is_ratio(unit) else str(unit.dimension)


class Count(Amount):
    """A whole number from 1 up, or with `zero` from 0."""

    whole = True

    def measure(self, raw: Any) -> Value:
        value = super().measure(raw)
        if value.number % 1 or (value.typed and value.typed.unit.powers):
            raise ValueError(f"{quoted(raw)} must be a whole number, without a unit.")
        return Value(int(value.number), value.numbers, typed=value.typed)


class Word(Kind[str]):
    """One of a few words."""

    def __init__(self, *words: str) -> None:
        self.words = words

    def match(self, raw: Any) -> str | None:
        return next((word for word in self.words if name_key(word) == name_key(str(raw))), None)

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if (word := self.match(raw)) is None:
            raise ValueError(f"{quoted(raw)} is not one of: {', '.join(self.words)}.")
        return [Value(word, data=word, named=True)]


class Flag(Kind[bool]):
    """true or false."""

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        flag = {"true": True, "yes": True, "false": False, "no": False}.get(str(raw).strip().lower())
        if flag is None:
            raise ValueError(f"{quoted(raw)} is neither true nor false.")
        return [Value(flag, data=flag, named=True)]


class Text(Kind[str]):
    """Any short text, kept as it is."""

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if len(text := str(raw)) > 200:
            raise ValueError("This is too long. Keep it within 200 characters.")
        return [Value(text, data=text, named=True)]


class Currency(Kind[str]):
    """A three-letter currency code."""

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        if not isinstance(raw, str) or not re.fullmatch("[A-Za-z]{3}", raw := raw.strip()):
            raise ValueError(f"{quoted(raw)} is not a currency. Write three letters, such as EUR or USD.")
        return [Value(raw.upper(), data=raw.upper(), named=True)]


class AmountOr(Kind[Q | str]):
    """An amount, or a word such as "auto" that leaves it to the code."""

    def __init__(self, amount: Amount, *words: str) -> None:
        self.amount = amount
        self.word = Word(*words)
        self.whole = amount.whole

    def read(self, raw: Any, folder: Path) -> Sequence[Value]:
        try:
            return (self.word if self.word.match(raw) else self.amount).read(raw, folder)
        except ValueError as error:
            raise ValueError(f'{error} Or write "{self.word.words[0]}".') from None

    def doubt(self, value: Value) -> str | None:
        return self.amount.doubt(value) if value.numbers else None


@dataclass(frozen=True)
class Offer:
    """What a problem says of one input: one value, several to choose from, or the two ends of a range."""

    values: tuple[Value, ...]
    continuous: bool = False

    @property
    def free(self) -> bool:
        return len(self.values) > 1

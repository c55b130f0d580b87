"""Expressions for MAiNGO, kept as sums of products of powers so that like factors and terms cancel.

A product of positive factors is written as the exponential of a sum of logarithms, which is convex where those are
the variables. MAiNGO cannot divide by an interval that holds zero, so divisors and the bases of powers are kept away
from it. That is exact except where they are under 1e-9 of their usual size.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import maingopy

from beamrules.solve.tape.intervals import ANYTHING, Interval, enclose

NEGLIGIBLE = 1e-9


def exactly(number: float) -> Any:
    """MAiNGO's operators would cut a Python float to single precision."""
    if not math.isfinite(number):
        raise ArithmeticError("A constant is not finite.")
    return maingopy.FFVar(float(number))


def within(value: Any, bounds: Interval) -> Any:
    """Tell MAiNGO of bounds that are known to hold."""
    low, high = bounds
    if not math.isfinite(high - low):
        return value
    return maingopy.squash_node(value, low - 1e-9 * abs(low) - 1e-300, high + 1e-9 * abs(high) + 1e-300)


@dataclass(eq=False)
class Atom:
    """What is not taken apart. It has a logarithm if it is positive."""

    value: Any
    log: Any = None


Product = tuple[tuple[Atom, float], ...]


@dataclass(eq=False)
class Sum:
    terms: dict[frozenset[tuple[Atom, float]], tuple[float, Product]]
    """The coefficient and the factors of each term. The factors' order is kept, so that every run is the same."""
    bounds: Interval = ANYTHING

    @classmethod
    def of(cls, terms: list[tuple[float, Product]], bounds: Interval) -> Sum:
        merged: dict[Any, tuple[float, Product]] = {}
        for coefficient, factors in terms:
            before = merged.pop(frozenset(factors), (0.0,))[0]
            if abs(before + coefficient) > 1e-14 * abs(before):
                merged[frozenset(factors)] = before + coefficient, factors
        return cls(merged, bounds)

    @property
    def parts(self) -> list[tuple[float, Product]]:
        return list(self.terms.values())

    @property
    def number(self) -> float | None:
        return None if any(self.terms) else sum(coefficient for coefficient, _ in self.parts)

    @property
    def positive(self) -> bool:
        return self.bounds[0] > 0

    @cached_property
    def value(self) -> Any:
        total = reduce(lambda a, b: a + b, [_term(*part) for part in self.parts] or [exactly(0)])
        return total if self.number is not None else within(total, self.bounds)

    @cached_property
    def single(self) -> tuple[float, Product]:
        """As one term. If the sum is positive, so is each factor."""
        if len(self.terms) == 1 and all(atom.log is not None for atom, _ in self.parts[0][1]):
            return self.parts[0]
        return 1.0, ((Atom(self.value, maingopy.log(self.value) if self.positive else None), 1.0),)

    @property
    def log(self) -> Any:
        return _logarithm(*self.single)


def constant(number: float) -> Sum:
    return Sum.of([(number, ())], (number, number))


def opaque(value: Any, bounds: Interval, log: Any = None) -> Sum:
    value = within(value, bounds)
    log = maingopy.log(value) if log is None and bounds[0] > 0 else log
    return Sum.of([(1.0, ((Atom(value, log), 1.0),))], bounds)


def _logarithm(coefficient: float, factors: Product) -> Any:
    return sum((exactly(power) * atom.log for atom, power in factors), exactly(math.log(coefficient)))


def _term(coefficient: float, factors: Product) -> Any:
    if not factors:
        return exactly(coefficient)
    if len(factors) == 1 and factors[0][1] == 1:
        return exactly(coefficient) * factors[0][0].value
    size = maingopy.exp(_logarithm(abs(coefficient), factors))
    return size if coefficient > 0 else -size


def _times(a: Product, b: Product) -> Product:
    powers = dict(a)
    for atom, power in b:
        powers[atom] = powers.get(atom, 0.0) + power
    return tuple((atom, power) for atom, power in powers.items() if power)


def add(a: Sum, b: Sum, bounds: Interval, sign: float = 1.0) -> Sum:
    return Sum.of(a.parts + [(sign * coefficient, factors) for coefficient, factors in b.parts], bounds)


def multiply(a: Sum, b: Sum, bounds: Interval) -> Sum:
    """A positive sum is multiplied out. A difference is not, since its terms would be relaxed apart."""
    if a.number is not None or (b.number is None and len(a.terms) < len(b.terms)):
        a, b = b, a
    if b.number is not None:
        return Sum.of([(coefficient * b.number, factors) for coefficient, factors in a.parts], bounds)
    if not (a.positive and b.positive):
        return opaque(a.value * b.value, bounds)
    if len(b.terms) > 1 and all(a.single[1][0][0] in dict(factors) for _, factors in b.parts):
        a, b = b, a
    plain = all(
        coefficient > 0 and all(atom.log is not None for atom, _ in factors) for coefficient, factors in a.parts
    )
    scale, others = b.single
    return Sum.of(
        [(scale * each, _times(factors, others)) for each, factors in (a.parts if plain else [a.single])], bounds
    )


def power(a: Sum, exponent: float, tiny: float, bounds: Interval = ANYTHING) -> Sum:
    if not a.positive and exponent % 1 == 0 and (exponent > 0 or a.bounds[0] < 0):
        base = a if exponent > 0 else _reciprocal(a, tiny)
        bounds = shared(bounds, enclose("pow", [base.bounds, (abs(exponent), abs(exponent))]))
        return base if abs(exponent) == 1 else opaque(maingopy.pow(base.value, int(abs(exponent))), bounds)
    a = above(a, tiny)
    coefficient, factors = a.single
    raised = tuple((atom, each * exponent) for atom, each in factors)
    return Sum.of([(coefficient**exponent, raised)], shared(bounds, enclose("pow", [a.bounds, (exponent, exponent)])))


def above(a: Sum, tiny: float) -> Sum:
    if a.positive:
        return a
    return constant(tiny) if a.bounds[1] <= tiny else opaque(maingopy.max(a.value, exactly(tiny)), (tiny, a.bounds[1]))


def _reciprocal(a: Sum, tiny: float) -> Sum:
    if a.bounds[1] < 0:
        return opaque(maingopy.inv(a.value), (1 / a.bounds[1], 1 / a.bounds[0]))
    return opaque(a.value / maingopy.max(maingopy.sqr(a.value), exactly(tiny**2)), (-1 / tiny, 1 / tiny))


def shared(first: Interval, second: Interval) -> Interval:
    """Where two intervals overlap, or else the second."""
    low, high = max(first[0], second[0]), min(first[1], second[1])
    return (low, high) if low <= high else second

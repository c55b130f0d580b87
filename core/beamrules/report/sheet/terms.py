"""Names for the parts of a long formula, such as a load combination that it holds a dozen times."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import sympy

from beamrules.report.notation import divisor, negated
from beamrules.report.values import Values
from beamrules.rules import MPa, kN, kNm, m
from beamrules.rules.dimension import NUMBER, Dimension
from beamrules.rules.functions import Cases, Greatest, Least, Numerical
from beamrules.rules.units import Unit, UnitSymbol, usual_unit

_SHORT, _LONG = 16, 30
"""Symbols and numbers in a formula. Beyond the first, repeated parts get names; beyond the second, any part may."""
_SMALLEST = 4
_LETTERS = {
    unit.dimension: letter for unit, letter in ((kN / m, "w"), (kN, "F"), (kNm, "M"), (m, "l"), (m**2, "A"), (MPa, "f"))
}


class Term(NamedTuple):
    expr: sympy.Basic
    label: str
    unit: Unit


@dataclass
class Terms:
    values: Values
    named: dict[sympy.Basic, Term] = field(default_factory=dict)
    _sizes: dict[sympy.Basic, int] = field(default_factory=dict)

    def shorten(self, formula: sympy.Basic) -> Iterator[Term]:
        """Name parts of `formula` until it can be read. Each new term comes after those that it holds."""
        while (size := self._size(formula)) > _SHORT:
            counts = Counter(part for part in self._parts(formula) if self._size(part) <= _SHORT)
            ranked = sorted(counts, key=lambda part: (-counts[part], -self._size(part)))
            best = next(filter(self._can_name, ranked), None)
            if best is None or (counts[best] == 1 and size <= _LONG):
                return
            unit = self._unit(best)
            self.named[best] = Term(best, f"{_LETTERS.get(unit.dimension, 'u')}_({len(self.named) + 1})", unit)
            self._sizes.clear()
            yield self.named[best]

    def _children(self, expr: sympy.Basic) -> tuple[sympy.Basic, ...]:
        if expr in self.named or isinstance(expr, Numerical):
            return ()
        if isinstance(expr, Cases):
            branch, reasons = self.values.case(expr)
            return branch, *(reason.comparison for reason in reasons)
        return expr.args

    def _parts(self, expr: sympy.Basic) -> Iterator[sympy.Basic]:
        """Those that are large enough to be worth a name."""
        if self._size(expr) >= _SMALLEST:
            yield expr
            for child in self._children(expr):
                yield from self._parts(child)

    def _size(self, expr: sympy.Basic) -> int:
        if expr not in self._sizes:
            self._sizes[expr] = sum(map(self._size, self._children(expr))) or int(expr is not sympy.S.NegativeOne)
        return self._sizes[expr]

    def _can_name(self, expr: sympy.Basic) -> bool:
        plain = expr.is_Add or expr.is_Mul or expr.is_Pow or isinstance(expr, Least | Greatest)
        if not plain or negated(expr) is not None or divisor(expr) is not None or expr.has(Numerical):
            return False
        return not {"kg", "s"} <= {atom for atom, _ in self._unit(expr).powers}  # nobody reads m4*kg/s2

    def _unit(self, expr: sympy.Basic) -> Unit:
        """That of a quantity in it which has the same dimension, else the usual one."""
        dimension, nodes = self._dimension(expr), self.values.graph.nodes
        units = (nodes[part.name].unit for part in sympy.preorder_traversal(expr) if type(part) is sympy.Symbol)
        return next((unit for unit in units if unit.dimension == dimension), usual_unit(dimension))

    def _dimension(self, expr: sympy.Basic) -> Dimension:
        args = expr.args
        if isinstance(expr, sympy.Symbol):
            return (expr.unit if isinstance(expr, UnitSymbol) else self.values.graph.nodes[expr.name].unit).dimension
        if expr.is_Mul:
            return self._dimension(args[0]) * self._dimension(args[1])
        if expr.is_Pow and args[1].is_Number:
            return self._dimension(args[0]) ** float(args[1])
        if isinstance(expr, Cases):
            args = (*args[1::2], args[-1])
        elif not (expr.is_Add or isinstance(expr, Least | Greatest | sympy.Abs)):
            return NUMBER
        return next((each for each in map(self._dimension, args) if each != NUMBER), NUMBER)

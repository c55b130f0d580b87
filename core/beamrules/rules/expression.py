"""`Q` and `Condition`: SymPy expressions that know their dimension.

Every expression is built unevaluated, so that it prints as its author wrote it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NoReturn

import sympy

from beamrules.rules.dimension import NUMBER, Dimension


class FormulaError(Exception):
    """A mistake inside one formula. The rule that is being read adds where it stands."""


def _undecided() -> NoReturn:
    raise FormulaError(
        "Python's `if`, `and`, `or`, min() and max() need a value, and a quantity has none yet. "
        "Write cases((condition, value), otherwise=value), least(a, b) or greatest(a, b); join conditions with & and |."
    )


class Q:
    """A physical quantity: the SymPy expression `expr`, in SI base units, and its dimension."""

    def __init__(self, expr: sympy.Expr, dimension: Dimension = NUMBER) -> None:
        self.expr = expr
        self.dimension = dimension

    def __add__(self, other: Q | float) -> Q:
        return _sum(self, as_q(other))

    def __radd__(self, other: float) -> Q:
        return _sum(as_q(other), self)

    def __sub__(self, other: Q | float) -> Q:
        return _sum(self, -as_q(other))

    def __rsub__(self, other: float) -> Q:
        return _sum(as_q(other), -self)

    def __neg__(self) -> Q:
        return self if self.is_zero else _product(as_q(-1), self)

    def __mul__(self, other: Q | float) -> Q:
        # Anything else, such as a Loading, gets the chance to scale itself.
        return _product(self, as_q(other)) if isinstance(other, Q | int | float) else NotImplemented

    def __rmul__(self, other: float) -> Q:
        return _product(as_q(other), self)

    def __truediv__(self, other: Q | float) -> Q:
        return _product(self, _power(as_q(other), -1))

    def __rtruediv__(self, other: float) -> Q:
        return _product(as_q(other), _power(self, -1))

    def __pow__(self, power: Q | float) -> Q:
        return _power(self, power)

    def __rpow__(self, base: float) -> Q:
        return _power(as_q(base), self)

    def __abs__(self) -> Q:
        return Q(sympy.Abs(self.expr, evaluate=False), self.dimension)

    def __le__(self, other: Q | float) -> Condition:
        return _compare(sympy.Le, self, as_q(other))

    def __ge__(self, other: Q | float) -> Condition:
        return _compare(sympy.Le, as_q(other), self)

    def __lt__(self, other: Q | float) -> Condition:
        return _compare(sympy.Lt, self, as_q(other))

    def __gt__(self, other: Q | float) -> Condition:
        return _compare(sympy.Lt, as_q(other), self)

    def __eq__(self, other: object) -> bool:
        if other is not self and isinstance(other, Q | int | float):
            raise FormulaError("Quantities cannot be compared with == or !=. Use <=, <, >= or >, inside cases().")
        return other is self

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        _undecided()

    def __float__(self) -> float:
        raise FormulaError("The math module needs a value. Use sqrt, exp, log and the like from beamrules.rules.")

    def __repr__(self) -> str:
        return f"Q({self.expr}, {self.dimension})"

    @property
    def is_zero(self) -> bool:
        """Whether this is the literal 0, which fits any dimension."""
        return self.expr is sympy.S.Zero


@dataclass(frozen=True, eq=False)
class Condition:
    """A comparison of quantities. As a check, its smaller side is the demand and its larger side the capacity."""

    expr: sympy.Basic
    dimension: Dimension = NUMBER
    location: str | None = None
    stage: str | None = None
    clause: str | None = None
    applies: Condition | None = None
    """As a check or an advice: the designs that it is made for. None for all."""

    def at(self, location: str | None = None, *, stage: str | None = None, clause: str | None = None) -> Condition:
        """The same condition, with the place, stage or clause under which a check reports it."""
        return replace(
            self, location=location or self.location, stage=stage or self.stage, clause=clause or self.clause
        )

    @property
    def demand(self) -> Q:
        """The smaller side of one comparison."""
        return Q(self.expr.args[0], self.dimension)

    @property
    def capacity(self) -> Q:
        return Q(self.expr.args[1], self.dimension)

    def when(self, applies: Condition | bool) -> Condition:
        """The same check, made only for designs that meet `applies`. Results show it only for those."""
        if applies is True:
            return self
        applies = applies if isinstance(applies, Condition) else as_q(1) <= 0
        return replace(self, applies=applies if self.applies is None else self.applies & applies)

    def unless(self, waiver: Condition) -> Condition:
        """The same check, which a design that meets `waiver` need not pass. Results show it unless it is waived."""
        return self.when(self | ~waiver)

    def __invert__(self) -> Condition:
        return Condition(_negated(self.expr), self.dimension)

    def __and__(self, other: Condition) -> Condition:
        return Condition(Both(self.expr, other.expr))

    def __or__(self, other: Condition) -> Condition:
        return Condition(Either(self.expr, other.expr))

    def __bool__(self) -> bool:
        _undecided()


class Verbatim(sympy.Function):
    """A function that keeps its arguments as written. SymPy's own Min, And and Piecewise sort and simplify theirs."""

    def __new__(cls, *args: sympy.Basic, **options: object) -> Verbatim:
        made: Verbatim = sympy.Expr.__new__(cls, *args)
        return made


class Both(Verbatim):
    """Logical and."""


class Either(Verbatim):
    """Logical or."""


def _negated(test: sympy.Basic) -> sympy.Basic:
    if isinstance(test, Both | Either):
        return (Either if isinstance(test, Both) else Both)(*map(_negated, test.args))
    return (sympy.Lt if isinstance(test, sympy.Le) else sympy.Le)(*test.args[::-1], evaluate=False)


def as_q(value: Q | float) -> Q:
    if isinstance(value, Q):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise FormulaError(f"A formula needs a quantity or a number here, not {value!r}.")
    return Q(sympy.Integer(int(value)) if value % 1 == 0 and abs(value) < 1e15 else sympy.Float(value))


def common_dimension(action: str, *terms: Q) -> Dimension:
    """The one dimension of `terms`, which `action` needs them to share."""
    dimensions = list(dict.fromkeys(term.dimension for term in terms if not term.is_zero))
    if len(dimensions) > 1:
        raise FormulaError(
            f"Cannot {action} {dimensions[0]} and {dimensions[1]}. "
            "Look for a missing term, or give a bare number its unit, as in 20 * mm."
        )
    return dimensions[0] if dimensions else terms[0].dimension


@lru_cache(maxsize=1 << 14, typed=True)
def _written(operation: Any, *operands: sympy.Expr) -> sympy.Expr:
    """As SymPy builds it with evaluate=False, at a fifth of the time. Equal terms are one object, worked out once."""
    return operation._from_args(operands, is_commutative=True)


def _sum(a: Q, b: Q) -> Q:
    dimension = common_dimension("add or subtract", a, b)
    if a.is_zero or b.is_zero:
        return Q((b if a.is_zero else a).expr, dimension)
    terms = a.expr.args if a.expr.is_Add else (a.expr,)
    return Q(_written(sympy.Add, *terms, b.expr), dimension)


def _product(a: Q, b: Q) -> Q:
    expr = sympy.S.Zero if a.is_zero or b.is_zero else _written(sympy.Mul, a.expr, b.expr)
    return Q(expr, a.dimension * b.dimension)


def _power(base: Q, power: Q | float) -> Q:
    if isinstance(power, Q) and (base.dimension, power.dimension) != (NUMBER, NUMBER):
        raise FormulaError("A power with a variable exponent takes plain numbers. Divide the base by its unit first.")
    dimension = NUMBER if isinstance(power, Q) else base.dimension**power
    return Q(sympy.Pow(base.expr, as_q(power).expr, evaluate=False), dimension)


def _compare(relation: type[sympy.Rel], small: Q, large: Q) -> Condition:
    return Condition(relation(small.expr, large.expr, evaluate=False), common_dimension("compare", small, large))

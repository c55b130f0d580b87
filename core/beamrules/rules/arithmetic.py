"""What the operations in a formula mean. `Arithmetic` walks an expression; `Exact` does it in floating point."""

from __future__ import annotations

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any

import numpy as np
import sympy

from beamrules.errors import AnalysisError, PluginError
from beamrules.rules import functions
from beamrules.rules.expression import Both, Either
from beamrules.rules.functions import Routine
from beamrules.rules.units import UnitSymbol

TOLERANCE = 1e-9
"""Relative. A value this close to a limit is on it, so that no verdict depends on the units that were typed."""

_ELEMENTARY = (sympy.exp, sympy.log, sympy.sin, sympy.cos, sympy.atan, sympy.Abs)
_as_float = lru_cache(maxsize=1024, typed=True)(float)


class Arithmetic(ABC):
    """Turns formulas into values of some kind, given the value of each symbol by name."""

    def __init__(self, symbols: Mapping[str, Any]) -> None:
        self.symbols = symbols
        self._seen: dict[int, tuple[sympy.Basic, Any]] = {}

    def __call__(self, expr: sympy.Basic) -> Any:
        if known := self._seen.get(id(expr)):
            return known[1]
        if isinstance(expr, sympy.Symbol) and not isinstance(expr, UnitSymbol):
            return self.symbols[expr.name]
        self._seen[id(expr)] = known = expr, self._convert(expr)
        return known[1]

    def _convert(self, expr: sympy.Basic) -> Any:
        if expr.is_Atom:
            return self.number(expr.unit.scale if isinstance(expr, UnitSymbol) else _as_float(expr))
        if expr.is_Mul:
            return reduce(self._times, expr.args[1:], self(expr.args[0]))
        if isinstance(expr, functions.Least | functions.Greatest):
            return _by_halves(self._pairwise(type(expr)), [self(arg) for arg in expr.args])
        if type(expr) in _PAIRWISE:
            return reduce(self._pairwise(type(expr)), map(self, expr.args))
        if isinstance(expr, functions.Numerical):
            return self.numerical(expr.args[0].name, expr.args[0].routine, [self(arg) for arg in expr.args[1:]])
        values = [self(arg) for arg in expr.args]
        if isinstance(expr, functions.Cases):
            result = values.pop()
            while values:
                then, condition = values.pop(), values.pop()
                result = self.choose(condition, then, result)
            return result
        if isinstance(expr, _ELEMENTARY):
            return self.elementary(type(expr).__name__.lower(), *values)
        if isinstance(expr, functions.Ceiling):
            return self.elementary("ceil", values[0] - TOLERANCE)
        if isinstance(expr, functions.Floor):
            return self.elementary("floor", values[0] + TOLERANCE)
        raise PluginError(f"SymPy's {type(expr).__name__} is not supported. Use the functions of beamrules.rules.")

    def _times(self, product: Any, factor: sympy.Basic) -> Any:
        divides = factor.is_Pow and factor.args[1] is sympy.S.NegativeOne
        return self.divide(product, self(factor.args[0])) if divides else product * self(factor)

    def divide(self, a: Any, b: Any) -> Any:
        return a / b

    def power(self, a: Any, b: Any) -> Any:
        return a**b

    def _pairwise(self, operation: type) -> Callable[[Any, Any], Any]:
        found = _PAIRWISE[operation]
        return getattr(self, found) if isinstance(found, str) else found

    @abstractmethod
    def number(self, value: float) -> Any: ...
    @abstractmethod
    def least(self, a: Any, b: Any) -> Any: ...
    @abstractmethod
    def greatest(self, a: Any, b: Any) -> Any: ...
    @abstractmethod
    def at_most(self, a: Any, b: Any) -> Any: ...
    @abstractmethod
    def below(self, a: Any, b: Any) -> Any: ...
    @abstractmethod
    def both(self, a: Any, b: Any) -> Any: ...
    @abstractmethod
    def either(self, a: Any, b: Any) -> Any: ...
    @abstractmethod
    def choose(self, condition: Any, then: Any, otherwise: Any) -> Any: ...
    @abstractmethod
    def elementary(self, name: str, value: Any) -> Any: ...
    @abstractmethod
    def numerical(self, name: str, routine: Routine, arguments: list[Any]) -> Any: ...


def _by_halves(pairwise: Callable[[Any, Any], Any], values: list[Any]) -> Any:
    """In Pyomo, a minimum holds each operand twice. A chain of twenty would take a million steps to walk."""
    if len(values) == 1:
        return values[0]
    half = (len(values) + 1) // 2
    return pairwise(_by_halves(pairwise, values[:half]), _by_halves(pairwise, values[half:]))


_PAIRWISE: dict[type, str | Callable[[Any, Any], Any]] = {
    sympy.Add: operator.add,
    sympy.Pow: "power",
    sympy.Le: "at_most",
    sympy.Lt: "below",
    functions.Least: "least",
    functions.Greatest: "greatest",
    Both: "both",
    Either: "either",
}


class Exact(Arithmetic):
    """Unsmoothed evaluation, on NumPy scalars or arrays.

    A condition is 1, 0 or NaN. NaN spreads through every operation, so a formula without a value never picks a case.
    Only a case that is not taken, or a condition that an earlier one has made idle, may have no value.
    """

    def __init__(self, symbols: Mapping[str, Any]) -> None:
        super().__init__(symbols)
        self.failures: dict[Routine, str] = {}

    def number(self, value: float) -> Any:
        return np.float64(value)

    def divide(self, a: Any, b: Any) -> Any:
        return a / (b + 0.0)  # a zero has no sign

    def power(self, a: Any, b: Any) -> Any:
        return np.where(a == -np.inf, np.nan, a + 0.0)[()] ** b

    def least(self, a: Any, b: Any) -> Any:
        return np.minimum(a, b)

    def greatest(self, a: Any, b: Any) -> Any:
        return np.maximum(a, b)

    def at_most(self, a: Any, b: Any) -> Any:
        slack = TOLERANCE * np.minimum(abs(a), abs(b))
        return ((a <= b) | (a <= b + slack)) + 0 * np.minimum(slack, 0)  # NaN if a side is

    def below(self, a: Any, b: Any) -> Any:
        return 1 - self.at_most(b, a)

    def both(self, a: Any, b: Any) -> Any:
        return self.choose(a, b, 0.0)

    def either(self, a: Any, b: Any) -> Any:
        return self.choose(a, 1.0, b)

    def choose(self, condition: Any, then: Any, otherwise: Any) -> Any:
        if type(condition) is type(then) is type(otherwise) is np.float64:  # a tenth of the time of np.where
            return (then if condition == 1 else otherwise) + 0 * condition
        return np.where(condition == 1, then, otherwise) + 0 * condition

    def elementary(self, name: str, value: Any) -> Any:
        return getattr(np, "arctan" if name == "atan" else name)(value)

    def numerical(self, name: str, routine: Routine, arguments: list[Any]) -> Any:
        def attempt(*values: float) -> float:
            try:
                return routine.value(*map(float, values))
            except AnalysisError as error:
                self.failures[routine] = str(error)
                return np.nan

        return np.vectorize(attempt, otypes=[float])(*arguments)[()]

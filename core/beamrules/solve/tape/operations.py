"""The operations of a tape: each on floats, on arrays, and its derivatives."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

TOLERANCE = 1e-9
"""Relative. The same as in the exact check, so that a value on a limit picks the same case in both."""

Partials = tuple[Any, Any, Any, Any, Any]
"""d/da, d/db, d2/da2, d2/da db, d2/db2."""


class Operation(NamedTuple):
    scalar: Callable[..., Any]
    array: Callable[..., Any]
    partials: Callable[[Any, Any, Any], Partials] | None = None
    """From the operands a and b and the result."""


def _unary(name: str, array: Callable[..., Any], slopes: Callable[[Any, Any], tuple[Any, Any]]) -> Operation:
    def partials(a: Any, b: Any, v: Any) -> Partials:
        first, second = slopes(a, v)
        return first, 0, second, 0, 0

    return Operation(getattr(math, name), array, partials)


def at_most(a: Any, b: Any) -> Any:
    return a <= b + TOLERANCE * abs(b)


def _compared(a: Any, b: Any) -> Any:
    """1 or 0, and NaN where a side has no value, as in the exact check."""
    slack = TOLERANCE * np.minimum(abs(a), abs(b))
    return np.where(np.isnan(a) | np.isnan(b), np.nan, (a <= b) | (a <= b + slack))[()]


def _divided(a: Any, b: Any) -> Any:
    """Adding zero drops the sign of a zero, which depends on how a formula happens to be written."""
    return np.divide(a, b + 0.0)


def _raised(a: Any, b: Any) -> Any:
    """NumPy gives a root of minus infinity a value for some operands only. Here it has none."""
    return np.power(np.where(a == -np.inf, np.nan, a + 0.0), b)


def _power(a: Any, b: Any, v: Any) -> Partials:
    """For a constant exponent."""
    return b * a ** (b - 1), 0, b * (b - 1) * a ** (b - 2), 0, 0


def _where(condition: Any, a: Any, b: Any) -> Any:
    return a if condition else b


OPERATIONS = {
    "add": Operation(operator.add, np.add, lambda a, b, v: (1, 1, 0, 0, 0)),
    "sub": Operation(operator.sub, np.subtract, lambda a, b, v: (1, -1, 0, 0, 0)),
    "mul": Operation(operator.mul, np.multiply, lambda a, b, v: (b, a, 0, 1, 0)),
    "div": Operation(operator.truediv, _divided, lambda a, b, v: (1 / b, -v / b, 0, -1 / b**2, 2 * v / b**2)),
    "pow": Operation(math.pow, _raised, _power),
    "exp": _unary("exp", np.exp, lambda a, v: (v, v)),
    "log": _unary("log", np.log, lambda a, v: (1 / a, -1 / a**2)),
    "sin": _unary("sin", np.sin, lambda a, v: (np.cos(a), -v)),
    "cos": _unary("cos", np.cos, lambda a, v: (-np.sin(a), -v)),
    "tan": _unary("tan", np.tan, lambda a, v: (1 + v**2, 2 * v * (1 + v**2))),
    "atan": _unary("atan", np.arctan, lambda a, v: (1 / (1 + a**2), -2 * a / (1 + a**2) ** 2)),
    "tanh": _unary("tanh", np.tanh, lambda a, v: (1 - v**2, -2 * v * (1 - v**2))),
    # The rest are not smooth. A local solver holds them to one side: see local.py.
    "ceil": Operation(lambda a: float(math.ceil(a)), np.ceil),
    "le": Operation(at_most, _compared),
    "where": Operation(_where, lambda condition, a, b: np.where(condition, a, b) + 0 * condition),
    "min": Operation(_where, lambda condition, a, b: np.minimum(a, b)),
    "max": Operation(_where, lambda condition, a, b: np.maximum(a, b)),
}
SELECTIONS = ("where", "min", "max")
"""Operands: a condition, the value if it holds, and the value if not."""

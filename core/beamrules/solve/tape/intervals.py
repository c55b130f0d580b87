"""Bounds on the result of an operation, from bounds on its operands. They hold wherever it has a value."""

from __future__ import annotations

import math
from collections.abc import Iterable

from beamrules.solve.tape.operations import OPERATIONS

Interval = tuple[float, float]
ANYTHING = (-math.inf, math.inf)
_RISING = ("exp", "log", "atan", "tanh", "ceil")


def enclose(operation: str, operands: list[Interval]) -> Interval:
    if operation == "call":
        return ANYTHING
    (a, A), (b, B) = operands[-2:][0], operands[-1]
    match operation:
        case "add":
            return _around((a + b, A + B))
        case "sub":
            return _around((a - B, A - b))
        case "mul":
            return _around((a * b, a * B, A * b, A * B))
        case "div":
            return _around((a / b, a / B, A / b, A / B)) if b > 0 or B < 0 else ANYTHING
        case "pow":
            return _power(a, A, b)
        case "min":
            return min(a, b), min(A, B)
        case "max":
            return max(a, b), max(A, B)
        case "where":
            return min(a, b), max(A, B)
        case "le":
            return 0.0, 1.0
        case "sin" | "cos":
            return -1.0, 1.0
    if operation not in _RISING:
        return ANYTHING
    return _attempt(operation, -math.inf, a), _attempt(operation, math.inf, A)


def defined(operation: str, operands: list[Interval]) -> bool:
    """Whether an operation has a finite value for all finite operands within these bounds."""
    low, high = operands[0]
    match operation:
        case "div":
            return operands[1][0] > 0 or operands[1][1] < 0
        case "pow":
            exponent = operands[1][0]
            return low > 0 or (exponent >= 0 and (low == 0 or not exponent % 1)) or (high < 0 and not exponent % 1)
        case "log":
            return low > 0
    return operation != "call"


def _around(ends: Iterable[float]) -> Interval:
    ends = list(ends)
    return ANYTHING if any(map(math.isnan, ends)) else (min(ends), max(ends))


def _power(low: float, high: float, exponent: float) -> Interval:
    if exponent % 1:
        low = max(low, 0.0)
    if exponent < 0 and low <= 0 <= high:
        return (0.0, math.inf) if low == 0 else ANYTHING
    return _around([_attempt("pow", math.nan, end, exponent) for end in (low, high)] + [0.0] * (low < 0 < high))


def _attempt(operation: str, otherwise: float, *operands: float) -> float:
    try:
        return OPERATIONS[operation].scalar(*operands)
    except (ValueError, OverflowError):
        return otherwise

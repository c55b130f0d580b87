"""Bounds on every operation of a tape, for many boxes at once. They hold wherever the operation has a value.

Beside its interval, a value of certain sign has a plane that follows the logarithm of its size across the box.
Products, quotients and powers are exact in that form, and a sum errs with the square of the box's width. This is
affine arithmetic (de Figueiredo and Stolfi 2004) carried out on logarithms.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from beamrules.solve.tape.operations import OPERATIONS, TOLERANCE, at_most

UNKNOWN = 1e30
"""The error of a value that has no plane. It is finite so that a weight of zero removes it."""
_ROUNDING = 1e-12
"""Planes are widened by this. Intervals need no widening: they round as the evaluation at a point does."""
_FLAT = np.zeros((1, 1))


class Enclosure(NamedTuple):
    """low <= v <= high, and log|v| is within `error` of centre + slopes . e, where e runs from -1 to 1 on each axis."""

    low: Any
    high: Any
    centre: Any
    slopes: Any
    """A row for each axis, and a column for each box."""
    error: Any

    @property
    def sign(self) -> Any:
        """1 or -1 where there is a plane, else 0."""
        return np.where(self.error < UNKNOWN, np.sign(self.low), 0.0)


def between(low: Any, high: Any) -> Enclosure:
    return tightened(np.atleast_1d(low), np.atleast_1d(high), 0.0, _FLAT, UNKNOWN)


def tightened(low: Any, high: Any, centre: Any, slopes: Any, error: Any) -> Enclosure:
    """Cut the interval down to the plane's reach, and level a plane that says less than the interval."""
    reach = abs(slopes).sum(axis=0) + error + _ROUNDING
    least, most = np.exp(centre - reach), np.exp(centre + reach)
    if (low > 0).all():
        low, high = np.fmax(low, least), np.fmin(high, most)
        first, last = np.log(low), np.log(high)
    else:
        positive, negative = low > 0, high < 0
        low = np.fmax(low, np.where(positive, least, np.where(negative, -most, -np.inf)))
        high = np.fmin(high, np.where(negative, -least, np.where(positive, most, np.inf)))
        first, last = np.log(np.where(positive | negative, abs(low), 0.0)), np.log(abs(high))
    half = abs(last - first) / 2 + _ROUNDING
    known = half < UNKNOWN
    kept = known & (error <= half)
    if not kept.all():
        centre = np.where(kept, centre, np.where(known, (first + last) / 2, 0.0))
        slopes, error = np.where(kept, slopes, 0.0), np.where(kept, error, np.where(known, half, UNKNOWN))
    return Enclosure(low, high, centre, slopes, error)


def scaled(a: Enclosure, factor: float, divide: bool = False) -> Enclosure:
    """Times, or over, a finite constant other than zero."""
    low, high = (a.low, a.high) if factor > 0 else (a.high, a.low)
    if divide:
        return Enclosure(low / factor, high / factor, a.centre - np.log(abs(factor)), a.slopes, a.error)
    return Enclosure(low * factor, high * factor, a.centre + np.log(abs(factor)), a.slopes, a.error)


def _spanned(*values: Any) -> tuple[Any, Any]:
    return reduce(np.fmin, values), reduce(np.fmax, values)


def _product(a: Any, A: Any, b: Any, B: Any) -> tuple[Any, Any]:
    return (a * b, A * B) if (a > 0).all() and (b > 0).all() else _spanned(a * b, a * B, A * b, A * B)


def _quotient(a: Any, A: Any, b: Any, B: Any) -> tuple[Any, Any]:
    if (a > 0).all() and (b > 0).all():
        return a / B, A / b
    low, high = _spanned(a / (b + 0.0), a / B, A / (b + 0.0), A / B)  # adding 0.0 turns -0.0 into 0.0
    apart = ((b >= 0) & (B > 0)) | (B < 0)
    return np.where(apart, low, -np.inf), np.where(apart, high, np.inf)


def _multiply(a: Enclosure, b: Enclosure) -> Enclosure:
    low, high = _product(a.low, a.high, b.low, b.high)
    return tightened(low, high, a.centre + b.centre, a.slopes + b.slopes, a.error + b.error)


def _divide(a: Enclosure, b: Enclosure) -> Enclosure:
    low, high = _quotient(a.low, a.high, b.low, b.high)
    return tightened(low, high, a.centre - b.centre, a.slopes - b.slopes, a.error + b.error)


def _power(a: Enclosure, b: Enclosure) -> Enclosure:
    exponent = float(b.low[0])
    first, last = (np.maximum(a.low, 0.0), np.maximum(a.high, 0.0)) if exponent % 1 else (a.low, a.high)
    if exponent % 2 == 0:
        first, last = np.maximum(np.maximum(first, -last), 0.0), np.maximum(-first, last)
    low, high = _spanned((first + 0.0) ** exponent, last**exponent)
    pole = (first < 0) & (last >= 0) & (exponent < 0)
    low, high = np.where(pole, -np.inf, low), np.where(pole, np.inf, high)
    error = np.where(a.error < UNKNOWN, abs(exponent) * a.error, UNKNOWN)
    return tightened(low, high, exponent * a.centre, exponent * a.slopes, error)


def _either(first: Any, a: Enclosure, b: Enclosure) -> Enclosure:
    return Enclosure(*(np.where(first, x, y) for x, y in zip(a, b, strict=True)))


def _blend(low: Any, high: Any, a: Enclosure, b: Enclosure, share: Any, least: Any, most: Any) -> Enclosure:
    """A value whose logarithm exceeds (1 - share) log|a| + share log|b| by something from `least` to `most`."""
    rest = 1 - share
    centre = rest * a.centre + share * b.centre + (least + most) / 2
    error = abs(rest) * a.error + abs(share) * b.error + (most - least) / 2 + _ROUNDING * (abs(rest) + abs(share))
    return tightened(low, high, centre, rest * a.slopes + share * b.slopes, error)


def _add(a: Enclosure, b: Enclosure) -> Enclosure:
    """a (1 + q), where log|1 + q| bends one way against log|q|, and so stays on one side of its tangent."""
    if (a.error >= UNKNOWN).any():
        first = a.error < UNKNOWN
        a, b = _either(first, a, b), _either(first, b, a)
    q = _divide(b, a)
    low, high = a.low + b.low, a.high + b.high
    least, most = 1 + q.low - _ROUNDING, 1 + q.high + _ROUNDING
    lower, upper = _product(a.low, a.high, least, most)
    planar = a.error < UNKNOWN
    low, high = np.fmax(low, np.where(planar, lower, np.nan)), np.fmin(high, np.where(planar, upper, np.nan))

    sloped = (q.error < UNKNOWN) & (b.error < UNKNOWN) & (least * most > 0)
    first, last = np.where(sloped, np.log(abs(q.low)), 0.0), np.where(sloped, np.log(abs(q.high)), 0.0)
    middle = np.where(sloped, np.sign(q.low) * np.sqrt(q.low * q.high), 0.0)
    share = middle / (1 + middle)
    ends = np.log(abs(least)) - share * first, np.log(abs(most)) - share * last
    touch = np.where(sloped, np.log(abs(1 + middle)) - share * (first + last) / 2, ends[0])
    above = np.where(planar & (least * most > 0), np.maximum(np.maximum(*ends), touch), np.inf)
    return _blend(low, high, a, b, share, np.minimum(np.minimum(*ends), touch), above)


def _subtract(a: Enclosure, b: Enclosure) -> Enclosure:
    return _add(a, scaled(b, -1))


def _greatest(a: Enclosure, b: Enclosure) -> Enclosure:
    """a max(1, q) or, for negative values, a min(1, q): in logarithms, a kink that is replaced by its chord."""
    q, sign = _divide(b, a), a.sign
    alike = (sign * b.sign > 0) & (q.error < UNKNOWN)
    first, last = np.log(np.where(alike, q.low, 1.0)), np.log(np.where(alike, q.high, 1.0))
    kinked = (first < 0) & (last > 0)
    rising = np.where(kinked, last / (last - first), last > 0)
    share = np.where(alike, np.where(sign > 0, rising, 1 - rising), b.low >= a.high)
    gap = np.where(kinked, -sign * rising * first, 0.0)
    above = np.where(alike | (b.low >= a.high) | (a.low >= b.high), np.maximum(gap, 0.0), np.inf)
    return _blend(np.maximum(a.low, b.low), np.maximum(a.high, b.high), a, b, share, np.minimum(gap, 0.0), above)


def _least(a: Enclosure, b: Enclosure) -> Enclosure:
    return scaled(_greatest(scaled(a, -1), scaled(b, -1)), -1)


def _at_most(a: Enclosure, b: Enclosure) -> Enclosure:
    excess = _subtract(a, b)
    smallest, largest = np.maximum(np.maximum(b.low, -b.high), 0.0), np.maximum(-b.low, b.high)
    always = at_most(a.high, b.low) | (excess.high <= TOLERANCE * smallest)
    never = (a.low > b.high + TOLERANCE * abs(b.high)) | (excess.low > TOLERANCE * largest)
    return between(1.0 * (always & ~never), 1.0 * (always | ~never))


def _where(condition: Enclosure, a: Enclosure, b: Enclosure) -> Enclosure:
    always, never = (condition.low > 0) | (condition.high < 0), (condition.low == 0) & (condition.high == 0)
    a, b = _either(never, b, a), _either(always, a, b)
    spread = (abs(a.centre - b.centre) + abs(a.slopes - b.slopes).sum(axis=0)) / 2 + np.maximum(a.error, b.error)
    low, high = np.minimum(a.low, b.low), np.maximum(a.high, b.high)
    return tightened(low, high, (a.centre + b.centre) / 2, (a.slopes + b.slopes) / 2, spread)


def _ceiling(a: Enclosure) -> Enclosure:
    half = np.where(a.low > 0, np.log1p(1 / a.low) / 2, np.inf)
    return tightened(np.ceil(a.low), np.ceil(a.high), a.centre + half, a.slopes, a.error + half)


def _rising(name: str, a: Enclosure) -> Enclosure:
    function = OPERATIONS[name].array
    return between(function(a.low), function(a.high))


def _wave(name: str, a: Enclosure) -> Enclosure:
    """Neither sine nor cosine is steeper than 1."""
    middle, half = OPERATIONS[name].array((a.low + a.high) / 2), (a.high - a.low) / 2
    return between(np.fmax(middle - half, -1.0), np.fmin(middle + half, 1.0))


RULES: dict[str, Callable[..., Enclosure]] = {
    "add": _add,
    "sub": _subtract,
    "mul": _multiply,
    "div": _divide,
    "pow": _power,
    "min": _least,
    "max": _greatest,
    "le": _at_most,
    "where": _where,
    "ceil": _ceiling,
    "tan": lambda a: _divide(_wave("sin", a), _wave("cos", a)),
    **{name: partial(_wave, name) for name in ("sin", "cos")},
    **{name: partial(_rising, name) for name in ("exp", "log", "atan", "tanh")},
}
"""min and max take their two values, without the tape's condition."""

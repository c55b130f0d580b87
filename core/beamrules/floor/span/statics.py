"""Forces and deflection of a simply supported span under downward loads."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from beamrules.rules import N, Q, Rules, Unit, greatest, kN, kNm, least, m, total

_TINY = 1e-6 * N / m  # keeps a quotient defined where a load is zero


@dataclass(frozen=True, eq=False)
class Loading:
    """A uniform load `w` and point loads. Loadings of one member combine: `1.35 * dead + 1.5 * live`."""

    span: Q
    w: Q
    points: tuple[tuple[Q, Q], ...] = ()
    """Place and force of each point load, from left to right."""
    _name: Callable[[str, Q, Unit, str], Q] = lambda name, formula, unit, doc: formula

    def named(self, rules: Rules, tag: str, what: str, clause: str = "statics") -> Loading:
        """The same loading, as quantities of `rules` with the subscript `tag`. `what` is such as "design load".

        Under point loads its reactions and other terms get names too, which keeps a calculation sheet short.
        """

        def load(name: str, formula: Q, unit: Unit, doc: str) -> Q:
            return formula if formula.expr.is_Symbol else rules.define(name, formula, unit, clause, doc)

        def term(name: str, formula: Q, unit: Unit, doc: str) -> Q:
            return rules.define(f"{name}_{tag}", formula, unit, "statics", f"{doc}, under the {what}.")

        w = load(f"w_{tag}", self.w, kN / m, f"Uniform {what}.")
        points = tuple(
            (a, load(f"F_{tag}_{i}", P, kN, f"Concentrated {what}, {i} from the left."))
            for i, (a, P) in enumerate(self.points, 1)
        )
        return Loading(self.span, w, points, term) if points else Loading(self.span, w)

    def __add__(self, other: Loading) -> Loading:
        pairs = zip(self.points, other.points, strict=True)
        return Loading(self.span, self.w + other.w, tuple((a, P + more) for (a, P), (_, more) in pairs))

    def __mul__(self, factor: Q | float) -> Loading:
        return Loading(self.span, factor * self.w, tuple((a, factor * P) for a, P in self.points))

    __rmul__ = __mul__

    @cached_property
    def left_reaction(self) -> Q:
        R = self.w * self.span / 2 + total([P * (self.span - a) / self.span for a, P in self.points])
        return self._name("R_A", R, kN, "Left reaction")

    @cached_property
    def right_reaction(self) -> Q:
        R = self.w * self.span / 2 + total([P * a / self.span for a, P in self.points])
        return self._name("R_B", R, kN, "Right reaction")

    @cached_property
    def max_shear(self) -> Q:
        return greatest(self.left_reaction, self.right_reaction) if self.points else self.left_reaction

    def shear(self, x: Q, passed: int = 0) -> Q:
        """The shear at `x`, which lies to the right of the first `passed` point loads."""
        return self.left_reaction - self.w * x - total([P for _, P in self.points[:passed]])

    def moment(self, x: Q) -> Q:
        L = self.span
        return self.w * x * (L - x) / 2 + total([P * least(x * (L - a), a * (L - x)) / L for a, P in self.points])

    @cached_property
    def peak(self) -> Q:
        """The place of the greatest moment, where the shear changes sign."""
        if not self.points:
            return self.span / 2
        ends = [a for a, _ in self.points] + [self.span]
        x = greatest(*(least(end, self.shear(0 * m, i) / (self.w + _TINY)) for i, end in enumerate(ends)))
        return self._name("x_0", x, m, "Place where the shear changes sign")

    @cached_property
    def max_moment(self) -> Q:
        return self.moment(self.peak) if self.points else self.w * self.span**2 / 8

    def deflection(self, EI: Q) -> Q:
        """The greatest deflection. Off midspan it follows from the slope and curvature there, at most 0.2 % high."""
        uniform = 5 * self.w * self.span**4 / (384 * EI)
        return uniform + self._from_points / EI if self.points else uniform

    @cached_property
    def _from_points(self) -> Q:
        """What the point loads add to the greatest deflection, times E I."""
        L = self.span
        near = [(a, least(a, L - a), P) for a, P in self.points]
        middle = total([P * c * (3 * L**2 - 4 * c**2) for _, c, P in near]) / 48
        slope = total([P * c * (a - L / 2) * (L / 2 + c) for a, c, P in near]) / (6 * L)
        middle = self._name("K_delta", middle, kN * m**3, "E I times the deflection at midspan from point loads")
        slope = self._name("K_theta", slope, kN * m**2, "E I times the slope at midspan")
        M = self._name("M_mid", self.moment(L / 2), kNm, "Moment at midspan")
        return middle + slope**2 / (2 * (M + _TINY * L**2))

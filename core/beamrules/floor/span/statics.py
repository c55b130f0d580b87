"""Forces and deflection of a simply supported span under downward loads.

Take the moment `A` of the loads left of a place about the left support, and the moment `B` of the others about the
right support. The shear there is (B - A) / L, and the bending moment (A (L - x) + B x) / L. `A` and `B` are running
sums, so a formula at one place is as short under fifty loads as under one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from beamrules.errors import Fault, InputError
from beamrules.floor.span.arms import Arm, Arms
from beamrules.floor.span.lines import Line
from beamrules.floor.span.places import Place, Segment
from beamrules.rules import N, Q, Rules, Unit, clamp, greatest, kN, kNm, least, m, sqrt, total
from beamrules.rules.base import Analysis

_TRACE = 1e-3 * N / m
"""A uniform load of no effect. It puts the peak in the middle of a stretch of constant moment."""


class Loading:
    """A uniform load `w`, point loads and line loads. Loadings of one member combine: `1.35 * dead + 1.5 * live`."""

    def __init__(
        self,
        span: Q,
        w: Q,
        points: Sequence[tuple[Q, Q]] = (),
        *,
        lines: Sequence[Line] = (),
        marks: Sequence[Place] = (),
        free: Sequence[tuple[Q | float, Loading]] = (),
        arms: Arms | None = None,
    ) -> None:
        """`points` are places and forces from left to right. `marks` are the supports, the point loads and the ends
        of the lines, in order. `free` are the live loads in it with their factors: any piece of them may be absent."""
        self.span, self.uniform, self.forces, self.lines = span, w, tuple(points), tuple(lines)
        self.arms = arms or {}
        """The loads on any overhangs. Their live load is absent unless a pattern says otherwise, since it relieves
        the span."""
        self._marks, self._free = marks, free
        self._names: tuple[Rules, Rules, str, str] | None = None

    @property
    def w(self) -> Q:
        """The uniform load, for a formula that knows of no line loads."""
        return self._without_lines().uniform

    @property
    def points(self) -> tuple[tuple[Q, Q], ...]:
        """Place and force of each point load, likewise."""
        return self._without_lines().forces

    def _without_lines(self) -> Loading:
        if self.lines:
            remedy = "Give it as point loads or as a uniform load, or choose another code."
            raise InputError(Fault("loads.line", f"One of these codes cannot take a line load. {remedy}"))
        if self.arms:
            key = f"beam.overhang_{next(iter(self.arms))}"
            raise InputError(Fault(key, "One of these codes cannot take an overhang. Choose another code."))
        return self

    @property
    def is_uniform(self) -> bool:
        return not (self.forces or self.lines or self.arms)

    # Combining

    def __add__(self, other: Loading) -> Loading:
        forces = self.forces or other.forces
        if self.forces and other.forces:
            forces = tuple((a, P + more) for (a, P), (_, more) in zip(self.forces, other.forces, strict=True))
        return Loading(
            self.span,
            self.uniform + other.uniform,
            forces,
            lines=self.lines + other.lines,
            marks=self._marks or other._marks,
            free=(*self._free, *other._free),
            arms={**self.arms, **other.arms}
            | {side: arm + other.arms[side] for side, arm in self.arms.items() if side in other.arms},
        )

    def __mul__(self, factor: Q | float) -> Loading:
        return Loading(
            self.span,
            factor * self.uniform,
            [(a, factor * P) for a, P in self.forces],
            lines=[line.scaled(factor) for line in self.lines],
            marks=self._marks,
            free=[(factor * earlier, live) for earlier, live in self._free],
            arms={side: arm * factor for side, arm in self.arms.items()},
        )

    __rmul__ = __mul__

    def with_uniform(self, w: Q) -> Loading:
        """The same point loads and line loads, with another uniform load."""
        arms = {side: arm + Arm.under(arm.length, w - self.uniform) for side, arm in self.arms.items()}
        return Loading(self.span, w, self.forces, lines=self.lines, marks=self._marks, arms=arms)

    def with_arms(self, arms: Arms) -> Loading:
        """The same loads on the span, with others on the overhangs."""
        return Loading(
            self.span, self.uniform, self.forces, lines=self.lines, marks=self._marks, free=self._free, arms=arms
        )

    def as_free_action(self) -> Loading:
        """Marks this as a live load, of which the uniform part, any point, line or overhang may be absent."""
        self._free = [(1, self)]
        self.arms = {side: arm.with_acting(0 * kNm) for side, arm in self.arms.items()}
        return self

    def fully_loaded(self) -> Loading:
        """The pattern with live load everywhere."""
        return self.with_arms({side: arm.with_acting(arm.moment) for side, arm in self.arms.items()})

    def on_overhangs(self) -> Loading:
        """The pattern with live load on the overhangs alone."""
        loading = sum((live * -factor for factor, live in self._free), self)
        return loading.with_arms(self.fully_loaded().arms)

    def named(self, rules: Rules, tag: str, what: str, clause: str = "statics") -> Loading:
        """The same loading, as quantities of `rules` with the subscript `tag`. `what` is such as "design load".

        Unless it is uniform, its reactions and other terms get names too, which keeps a calculation sheet short.
        """

        def load(name: str, formula: Q, unit: Unit, doc: str) -> Q:
            return formula if formula.expr.is_Symbol else rules.define(name, formula, unit, clause, doc)

        def line(i: int, start: Q, end: Q, first: Q, last: Q) -> Line:
            named = load(f"w_{tag}_{i}", first, kN / m, f"Line {i} of the {what}, at its start.")
            at_end = named if last is first else load(f"w_{tag}_{i}e", last, kN / m, "Likewise at its end.")
            return Line(start, end, named, at_end)

        w = load(f"w_{tag}", self.uniform, kN / m, f"Uniform {what}.")
        forces = [
            (a, load(f"F_{tag}_{i}", P, kN, f"Concentrated {what}, {i} from the left."))
            for i, (a, P) in enumerate(self.forces, 1)
        ]
        lines = [line(i, *each) for i, each in enumerate(self.lines, 1)]
        arms = {
            side: replace(
                arm,
                force=load(f"V_{tag}_{side}", arm.force, kN, f"The {what} on the {side} overhang."),
                moment=load(f"M_{tag}_{side}", arm.moment, kNm, f"Hogging moment at the {side} support under it."),
            )
            for side, arm in self.arms.items()
        }
        made = Loading(self.span, w, forces, lines=lines, marks=self._marks, free=self._free, arms=arms)
        made._names = None if self.is_uniform else (rules, rules.include(Analysis()), tag, what)
        return made

    def _name(self, name: str, formula: Q, unit: Unit, doc: str, *, analysis: bool = False) -> Q:
        if self._names is None:
            return formula
        working, quiet, tag, what = self._names
        return (quiet if analysis else working).define(
            f"{name}_{tag}", formula, unit, "statics", f"{doc}, under the {what}."
        )

    # Shear and moment

    @cached_property
    def _sums(self) -> list[tuple[Q, Q]]:
        """A and B of the point loads, for each number of them that may lie to the left."""
        A = self._running("A", [P * a for a, P in self.forces], "first {} point loads about the left support")
        arms = [P * (self.span - a) for a, P in reversed(self.forces)]
        return list(
            zip(A, reversed(self._running("B", arms, "last {} point loads about the right support")), strict=True)
        )

    def _running(self, name: str, terms: Iterable[Q], of: str) -> list[Q]:
        sums: list[Q] = [0 * kNm]
        for i, term in enumerate(terms, 1):
            doc = f"Moment of the {of.format(i)}"
            sums.append(self._name(f"S{name}{i}", sums[-1] + term, kNm, doc, analysis=True) if i > 1 else term)
        return sums

    @property
    def _ends(self) -> list[Q]:
        """The hogging moments at the two supports."""
        return [self.arms[side].acting if side in self.arms else 0 * kNm for side in ("left", "right")]

    def _spread_shears(self, x: Q) -> list[Q]:
        """From the uniform load, and from each line."""
        lines = (line.about_supports(x, self.span) for line in self.lines)
        return [self.uniform * (self.span / 2 - x), *((B - A) / self.span for A, B in lines)]

    def shear(self, x: Q, passed: int = 0) -> Q:
        """The shear at `x`, which lies to the right of the first `passed` point loads."""
        A, B = self._sums[passed]
        return total(self._spread_shears(x)) + (B - A + self._ends[0] - self._ends[1]) / self.span

    @cached_property
    def left_reaction(self) -> Q:
        return self._name("R_A", self.shear(0 * m), kN, "Left reaction")

    @cached_property
    def right_reaction(self) -> Q:
        A = total([self._sums[-1][0], *(line.about_supports(self.span, self.span)[0] for line in self.lines)])
        return self._name(
            "R_B", self.uniform * self.span / 2 + (A + self._ends[1] - self._ends[0]) / self.span, kN, "Right reaction"
        )

    @cached_property
    def max_shear(self) -> Q:
        if self.arms:
            return greatest(self.shear_at_support("left"), self.shear_at_support("right"))
        return self.left_reaction if self.is_uniform else greatest(self.left_reaction, self.right_reaction)

    @property
    def reactions(self) -> dict[str, Q]:
        """By side, with live load everywhere. `left_reaction` and `right_reaction` are only the span's part."""
        whole = self.fully_loaded() if self.arms else self
        spans = {"left": whole.left_reaction, "right": whole.right_reaction}
        return spans | {side: spans[side] + arm.force for side, arm in self.arms.items()}

    def _from_span(self, side: str) -> Q:
        """The greatest shear beside a support, on the side of the span."""
        shear = self.left_reaction if side == "left" else self.right_reaction
        return shear + (self.arms[side].moment - self.arms[side].acting) / self.span if side in self.arms else shear

    def shear_at_support(self, side: str) -> Q:
        """On the worse face, under any pattern of live load."""
        far = [arm.moment / self.span for other, arm in self.arms.items() if other != side]  # it may lift this end
        return greatest(self._from_span(side), *far, *[arm.force for own, arm in self.arms.items() if own == side])

    def greatest_reaction(self, side: str) -> Q:
        return self._from_span(side) + (self.arms[side].force if side in self.arms else 0)

    def _envelope(self, x: Q, passed: int, sign: int) -> Q:
        """The greatest shear of one sign, as a magnitude: without the pieces of live load that relieve it."""
        shear = self.shear(x, passed)
        if arm := self.arms.get("left" if sign > 0 else "right"):
            shear += sign * (arm.moment - arm.acting) / self.span
        for factor, live in self._free:
            relief = [greatest(-each if sign > 0 else each, 0) for each in live._spread_shears(x)]
            shear += sign * factor * (total(relief) + live._sums[passed][sign < 0] / self.span)
        return shear if sign > 0 else -shear

    def shear_at(self, place: Place) -> Q:
        """The greatest magnitude of the shear on either face of a fixed place, under any pattern of live load."""
        if self.is_uniform:
            return abs(self.shear(place.x))
        return greatest(self._envelope(place.x, place.left, 1), self._envelope(place.x, place.right, -1))

    def shear_in(self, segment: Segment) -> Q:
        """Likewise anywhere in a segment. The shear only falls along the span, so it is greatest at an end."""
        start, end = segment.start, segment.end
        if segment.name is None:
            return self.max_shear
        return greatest(self._envelope(start.x, start.right, 1), self._envelope(end.x, end.left, -1))

    def moment(self, x: Q | Place) -> Q:
        """The bending moment at a place, or at a distance from the left support. Every load on the span adds to it."""
        L = self.span
        left, right = (x.right if x.at_load else x.left, x.right) if isinstance(x, Place) else (0, len(self.forces))
        x = x.x if isinstance(x, Place) else x
        sums = [(self._sums[left][0], self._sums[right][1]), *(line.about_supports(x, L) for line in self.lines)]
        A, B = (total(terms) - end for terms, end in zip(zip(*sums, strict=True), self._ends, strict=True))
        either_side = [P * least(x * (L - a), a * (L - x)) / L for a, P in self.forces[left:right]]
        return self.uniform * x * (L - x) / 2 + (A * (L - x) + B * x) / L + total(either_side)

    @cached_property
    def peak(self) -> Q:
        """The place of the greatest moment. It is as far from the left support as the shear stays positive."""
        if self.is_uniform:
            return self.span / 2
        return self._name(
            "x_0", total(list(self._positive_lengths())), m, "Place where the shear changes sign", analysis=True
        )

    def _positive_lengths(self) -> Iterator[Q]:
        """Of the shear, in each stretch over which it is a straight line or, under a line load, a parabola."""
        marks = [(each.x, each.right) for each in self._marks] if self.lines else []
        marks = marks or [(x, i) for i, x in enumerate([0 * m, *(a for a, _ in self.forces), self.span])]
        for (start, passed), (end, _) in pairwise(marks):
            places = (start, (start + end) / 2, end)
            first, middle, last = (self.shear(x, passed) + _TRACE * (self.span / 2 - x) for x in places)
            if not self.lines:
                yield clamp(first / (self.uniform + _TRACE), 0, end - start)
                continue
            slope, bend = 3 * first - 4 * middle + last, 2 * (2 * middle - first - last)
            root = sqrt(greatest(slope**2 + 4 * bend * first, (1e-9 * N) ** 2))
            yield (end - start) * clamp(2 * first / (abs(slope) + root), 0, 1)

    @cached_property
    def max_moment(self) -> Q:
        return self.uniform * self.span**2 / 8 if self.is_uniform else self.moment(self.peak)

    def moment_in(self, segment: Segment) -> Q:
        """The greatest bending moment in a segment."""
        if segment.name is None:
            return self.max_moment
        return self.moment(segment.holding(clamp(self.peak, segment.start.x, segment.end.x)))

    def weighted(self, weight: Callable[[Q], Q], segment: Segment) -> Q:
        """The sum of the point loads and line loads inside a segment, each times a smooth function of its place."""
        lines = [point for line in self.lines for point in line.as_points(segment.start.x, segment.end.x)]
        return total([P * weight(a) for a, P in (*self.forces[segment.start.right : segment.end.left], *lines)])

    # Deflection

    def _as_points(self, cut: Q) -> list[tuple[Q, Q]]:
        """The point loads, and forces that stand for the lines on each side of `cut`."""
        sides = (0 * m, cut), (cut, self.span)
        return [*self.forces, *(point for line in self.lines for side in sides for point in line.as_points(*side))]

    def _from_points(self, x: Q) -> Q:
        """E I times the deflection at `x` from the point loads and line loads."""
        L, terms = self.span, []
        for a, P in self._as_points(x):
            near, far = least(x, a), L - greatest(x, a)
            terms.append(P * near * far * (L**2 - near**2 - far**2))
        return total(terms) / (6 * L)

    def deflection_at(self, x: Q, EI: Q | float) -> Q:
        L = self.span
        lift = (self._ends[0] * (2 * L - x) + self._ends[1] * (L + x)) * x * (L - x) / (6 * L)
        return (self.uniform * x * (L**3 - 2 * L * x**2 + x**3) / 24 + self._from_points(x) - lift) / EI

    def end_slope(self, side: str) -> Q:
        """E I times the rotation at a support, from the loads on the span alone."""
        L = self.span
        far = [(L - a if side == "left" else a, P) for a, P in self._as_points(L / 2)]
        return self.uniform * L**3 / 24 + total([P * b * (L**2 - b**2) for b, P in far]) / (6 * L)

    def deflection(self, EI: Q) -> Q:
        """The greatest deflection. Off midspan it follows from the slope and curvature there, at most 0.2 % high."""
        if self.arms:  # the curvature at midspan may vanish
            return self._sampled / EI
        uniform = 5 * self.uniform * self.span**4 / (384 * EI)
        return uniform if self.is_uniform else uniform + self._beyond_uniform / EI

    @cached_property
    def _sampled(self) -> Q:
        sags = (self.deflection_at(step * self.span / 32, 1) for step in range(5, 28))
        return self._name("K_delta", greatest(*sags, 0), kN * m**3, "E I times the greatest sag", analysis=True)

    @cached_property
    def _beyond_uniform(self) -> Q:
        L = self.span
        near = [(a, least(a, L - a), P) for a, P in self._as_points(L / 2)]
        slope = total([P * c * (a - L / 2) * (L / 2 + c) for a, c, P in near]) / (6 * L)
        doc = "E I times the deflection at midspan from point and line loads"
        middle = self._name("K_delta", self._from_points(L / 2), kN * m**3, doc, analysis=True)
        slope = self._name("K_theta", slope, kN * m**2, "E I times the slope at midspan", analysis=True)
        M = self._name("M_mid", self.moment(L / 2), kNm, "Moment at midspan", analysis=True)
        return middle + slope**2 / (2 * (M + 1e-3 * _TRACE * L**2))

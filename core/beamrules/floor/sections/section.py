"""Steel I sections. Depths are measured down from the top of the steel."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

from beamrules.rules import Condition, Q, Rules, cases, m, mm, quantity, total


class Layer(NamedTuple):
    """A rectangle of the section."""

    top: Q
    width: Q
    depth: Q

    @property
    def area(self) -> Q:
        return self.width * self.depth

    @property
    def middle(self) -> Q:
        return self.top + self.depth / 2


class ISection(Rules):
    """What every I section offers. Subscripts t and b mark the top and the bottom flange."""

    rolled: bool
    symmetric: bool
    h: Q
    b_t: Q
    t_t: Q
    b_b: Q
    t_b: Q
    t_w: Q
    r: Q
    """Root radius; 0 for plates."""

    # Each of these reads as a Q: a catalogue's column or a named formula.
    A: Any
    z_a: Any
    I_y: Any
    W_top: Any
    W_bottom: Any
    W_pl: Any
    I_z: Any
    I_t: Any
    I_w: Any
    u: Any

    @cached_property
    def layers(self) -> list[Layer]:
        """The section as rectangles, from the top down."""
        raise NotImplementedError

    @quantity(mm)
    def h_w(self) -> Q:
        """Depth of the web between the flanges."""
        return self.h - self.t_t - self.t_b

    @quantity(mm)
    def c_w(self) -> Q:
        """Depth of the flat part of the web."""
        return self.h_w - 2 * self.r

    def depth_of(self, area: Q) -> Q:
        """The depth above which the section has `area`, which is at most half of it."""
        return self._by_layer(area, lambda layer, rest, above: layer.top + rest / layer.width)

    def moment_of(self, area: Q) -> Q:
        """First moment, about the top of the steel, of the section's topmost `area`, at most half of it."""

        def moment(layer: Layer, rest: Q, above: list[Layer]) -> Q:
            return total([each.area * each.middle for each in above]) + rest * (layer.top + rest / (2 * layer.width))

        return self._by_layer(area, moment)

    def _by_layer(self, area: Q, formula: Callable[[Layer, Q, list[Layer]], Q]) -> Q:
        """`formula` for the layer in which `area` ends, given what is left of it there and the layers above."""
        layers = self.layers[: (len(self.layers) + 1) // 2] if self.symmetric else self.layers
        sums = list(accumulate((layer.area for layer in layers), initial=0 * area))
        values = [formula(layer, area - sums[i], layers[:i]) for i, layer in enumerate(layers)]
        branches: list[tuple[Condition, Q]] = [(area <= sums[i + 1], values[i]) for i in range(len(layers) - 1)]
        return cases(*branches, otherwise=values[-1])


def _column(name: str) -> Any:
    return property(lambda section: section.column(name))


@dataclass(eq=False)
class RolledSection(ISection):
    """A row of a catalogue."""

    column: Callable[[str], Q]

    rolled = True
    symmetric = True

    h, t_w, r, A, u = map(_column, ("h", "t_w", "r", "A", "u"))
    I_y, I_z, I_t, I_w, W_pl = map(_column, ("I_y", "I_z", "I_t", "I_w", "W_pl"))
    b_t = b_b = _column("b")
    t_t = t_b = _column("t_f")
    W_top = W_bottom = _column("W_el")

    @quantity(mm)
    def z_a(self) -> Q:
        """Depth of the centroid of the steel."""
        return self.h / 2

    @quantity(mm)
    def b_r(self) -> Q:
        """Width of the layer that stands for the root fillets and the web between them."""
        return self.t_w + (self.A - 2 * self.b_t * self.t_t - self.h_w * self.t_w) / (2 * self.column("h_r"))

    @cached_property
    def layers(self) -> list[Layer]:
        t_f, h_r = self.t_t, self.column("h_r")
        return [
            Layer(0 * t_f, self.b_t, t_f),
            Layer(t_f, self.b_r, h_r),
            Layer(t_f + h_r, self.t_w, self.h_w - 2 * h_r),
            Layer(self.h - t_f - h_r, self.b_r, h_r),
            Layer(self.h - t_f, self.b_b, t_f),
        ]


@dataclass(eq=False)
class PlateSection(ISection):
    """Three plates. The welds add nothing to its properties."""

    h: Q
    t_w: Q
    b_t: Q
    t_t: Q
    b_b: Q
    t_b: Q

    rolled = False

    def __post_init__(self) -> None:
        self.symmetric = self.b_t is self.b_b and self.t_t is self.t_b
        self.r = 0 * self.h

    @cached_property
    def layers(self) -> list[Layer]:
        top, bottom = Layer(0 * self.h, self.b_t, self.t_t), Layer(self.h - self.t_b, self.b_b, self.t_b)
        return [top, Layer(self.t_t, self.t_w, self.h_w), bottom]

    @quantity(mm**2)
    def A(self) -> Q:
        """Area of the steel section."""
        return total([layer.area for layer in self.layers])

    @quantity(mm)
    def z_a(self) -> Q:
        """Depth of the centroid of the steel."""
        return self.h / 2 if self.symmetric else total([layer.area * layer.middle for layer in self.layers]) / self.A

    @quantity(mm**4)
    def I_y(self) -> Q:
        """Second moment of area, strong axis."""
        return total([layer.area * (layer.depth**2 / 12 + (layer.middle - self.z_a) ** 2) for layer in self.layers])

    @quantity(mm**3)
    def W_top(self) -> Q:
        """Elastic section modulus at the top fibre."""
        return self.I_y / self.z_a

    @quantity(mm**3)
    def W_bottom(self) -> Q:
        """Elastic section modulus at the bottom fibre."""
        return self.I_y / (self.h - self.z_a)

    @quantity(mm**3)
    def W_pl(self) -> Q:
        """Plastic section modulus, strong axis."""
        return self.A * self.z_a - 2 * self.moment_of(self.A / 2)

    @quantity(mm**4)
    def I_z(self) -> Q:
        """Second moment of area, weak axis."""
        return total([layer.depth * layer.width**3 for layer in self.layers]) / 12

    @quantity(mm**4)
    def I_t(self) -> Q:
        """Torsion constant."""
        return (self.b_t * self.t_t**3 + self.h_w * self.t_w**3 + self.b_b * self.t_b**3) / 3

    @quantity(mm**6)
    def I_w(self) -> Q:
        """Warping constant."""
        top, bottom = self.t_t * self.b_t**3 / 12, self.t_b * self.b_b**3 / 12
        return (self.h - (self.t_t + self.t_b) / 2) ** 2 * top * bottom / (top + bottom)

    @quantity(m)
    def u(self) -> Q:
        """Perimeter of the section."""
        return 2 * (self.h + self.b_t + self.b_b - self.t_w)

"""Slenderness of a web, to EN 1993-1-1 Table 5.2 and EN 1993-1-5 section 5."""

from __future__ import annotations

from beamrules.floor import ISection
from beamrules.rules import Condition, Q, cases, clamp, least, mm, quantity, sqrt, total

ALL = 0.9999
"""The most of the web's strength that shear takes. A trace is left, to divide by."""


def compressed_share(section: ISection, depth: Q) -> Q:
    """The part of the flat web that lies within `depth` of the top of the steel."""
    return clamp((depth - section.t_t - section.r) / section.c_w, 0, 0.999)  # the limits have a root of 1 - alpha


def class_2_web(section: ISection, alpha: Q, epsilon: Q) -> Condition:
    """A web whose fraction `alpha` is in plastic compression. Both sides are times alpha, which may be zero."""
    limit = cases((alpha <= 0.5, 41.5 * epsilon), otherwise=456 * epsilon * alpha / (13 * alpha - 1), jump=True)
    return alpha * section.c_w / section.t_w <= limit


def class_3_web(section: ISection, alpha: Q, epsilon: Q) -> Condition:
    """A web whose fraction `alpha` is in elastic compression, so that psi = 1 - 1 / alpha. Likewise times alpha."""
    mostly_tension = 62 * epsilon * sqrt((1 - alpha) / least(alpha + 1e-6, 0.5))
    limit = cases((alpha <= 0.5, mostly_tension), otherwise=42 * epsilon * alpha**2 / (alpha - 0.33), jump=True)
    return alpha * section.c_w / section.t_w <= limit


def shear_slenderness(section: ISection, epsilon: Q) -> Q:
    """Of a web with stiffeners at the supports only, EN 1993-1-5 Eq. 5.5."""
    return section.h_w / (86.4 * section.t_w * epsilon)


def shear_buckling_factor(slenderness: Q, most: Q | float) -> Q:
    """For a non-rigid end post, EN 1993-1-5 Table 5.1."""
    return least(most, 0.83 / slenderness)


def shear_interaction(V_Ed: Q, V_Rd: Q) -> Q:
    """The share rho of the web's strength that shear takes from bending."""
    return clamp(2 * V_Ed / V_Rd - 1, 0, ALL) ** 2


class ShearedSection(ISection):
    """What is left for bending when the shear area works at (1 - rho) f_yd, 6.2.2.4(2)."""

    def __init__(self, whole: ISection, rho: Q) -> None:
        self.symmetric, self.h = whole.symmetric, whole.h
        top, *inner, bottom = whole.layers
        # The shear area of a rolled section reaches into each flange.
        lost = rho * (whole.t_w / 2 + whole.r) if whole.rolled else 0
        self.layers = [
            top._replace(width=top.width - lost),
            *(layer._replace(width=(1 - rho) * layer.width) for layer in inner),
            bottom._replace(width=bottom.width - lost),
        ]

    @quantity(mm**2)
    def A(self) -> Q:
        """Area of steel that is left for bending."""
        return total([layer.area for layer in self.layers])

    @quantity(mm)
    def z_a(self) -> Q:
        """Depth of its centroid."""
        return self.h / 2 if self.symmetric else total([layer.area * layer.middle for layer in self.layers]) / self.A

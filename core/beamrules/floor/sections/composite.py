"""A steel section and its slab acting together. Depths are measured down from the top of the slab."""

from __future__ import annotations

from dataclasses import dataclass

from beamrules.floor.sections.section import ISection
from beamrules.rules import Q, Rules, cases, kN, kNm, mm, quantity, sqrt


@dataclass(eq=False)
class PlasticSection(Rules):
    """Rectangular stress blocks in sagging, with the neutral axis anywhere.

    `N_c` is the force in the slab. The caller keeps it within what the studs, the slab and the steel can each carry.
    """

    steel: ISection
    f_y: Q
    h_slab: Q
    b_eff: Q
    f_c: Q
    """The stress of the concrete block."""
    N_c: Q

    @quantity(kN)
    def N_a(self) -> Q:
        """Plastic resistance of the steel section in tension."""
        return self.steel.A * self.f_y

    @quantity(mm)
    def x_c(self) -> Q:
        """Depth of the concrete stress block."""
        return self.N_c / (self.f_c * self.b_eff)

    @quantity(mm**2)
    def A_ac(self) -> Q:
        """Area of steel in compression."""
        return (self.N_a - self.N_c) / (2 * self.f_y)

    @quantity(mm)
    def x_a(self) -> Q:
        """Depth of steel in compression."""
        return self.steel.depth_of(self.A_ac)

    @quantity(mm)
    def x_pna(self) -> Q:
        """Depth of the plastic neutral axis below the top of the slab. With partial connection, that in the steel."""
        return cases((self.N_c < self.N_a, self.member.slab.h + self.x_a), otherwise=self.x_c, jump=True)

    @quantity(mm**3)
    def S_ac(self) -> Q:
        """First moment of the compressed steel about the top of the steel."""
        return self.steel.moment_of(self.A_ac)

    @quantity(kNm)
    def M_pl(self) -> Q:
        """Plastic moment of the composite section."""
        return self.N_a * self.steel.z_a + self.N_c * (self.h_slab - self.x_c / 2) - 2 * self.f_y * self.S_ac


@dataclass(eq=False)
class ElasticSection(Rules):
    """The section transformed to steel, with full interaction. Concrete counts over the top `h_c` of the slab."""

    steel: ISection
    h_slab: Q
    h_c: Q
    b_eff: Q
    n: Q
    """The modular ratio."""
    cracks: bool = True
    """Whether concrete in tension is left out."""

    @quantity(mm)
    def z_s(self) -> Q:
        """Depth of the centroid of the steel below the top of the slab."""
        return self.h_slab + self.steel.z_a

    @quantity(mm)
    def b_tr(self) -> Q:
        """Width of the slab, transformed to steel."""
        return self.b_eff / self.n

    @quantity(mm)
    def x_u(self) -> Q:
        """Depth of the centroid with the whole slab acting."""
        A, A_c = self.steel.A, self.b_tr * self.h_c
        return (A_c * self.h_c / 2 + A * self.z_s) / (A_c + A)

    @quantity(mm)
    def x_el(self) -> Q:
        """Depth of the elastic neutral axis."""
        if not self.cracks:
            return self.x_u
        A = self.steel.A
        in_slab = (sqrt(A**2 + 2 * self.b_tr * A * self.z_s) - A) / self.b_tr
        return cases((self.x_u < self.h_c, in_slab), otherwise=self.x_u)

    @quantity(mm**4)
    def I_tr(self) -> Q:
        """Second moment of area of the transformed section."""
        x, h_c = self.x_el, self.h_c
        slab = self.b_tr * h_c * (h_c**2 / 12 + (x - h_c / 2) ** 2)
        if self.cracks:
            slab = cases((self.x_u < h_c, self.b_tr * x**3 / 3), otherwise=slab)
        return slab + self.steel.I_y + self.steel.A * (self.z_s - x) ** 2

    @quantity(mm**3)
    def S_slab(self) -> Q:
        """First moment of the slab about the neutral axis. The shear flow is V S / I."""
        return self.steel.A * (self.z_s - self.x_el)

    @quantity(mm**3)
    def W_a(self) -> Q:
        """Section modulus at the bottom of the steel."""
        return self.I_tr / (self.h_slab + self.steel.h - self.x_el)

    @quantity(mm**3)
    def W_c(self) -> Q:
        """Section modulus for the concrete stress at the top of the slab."""
        return self.n * self.I_tr / self.x_el

    def shrinkage_curvature(self, strain: Q) -> Q:
        """The curvature from restraining the slab's free shrinkage `strain`."""
        return strain * self.b_tr * self.h_c * (self.x_u - self.h_c / 2) / self.I_tr

    def stress(self, moment: Q, depth: Q) -> Q:
        """The stress in the steel at `depth` below its top. Tension is positive."""
        return moment * (self.h_slab + depth - self.x_el) / self.I_tr

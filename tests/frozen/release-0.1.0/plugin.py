"""Codes as a user wrote them for release 0.1.0."""

from beamrules.floor import Beam, Loading, PlasticSection, StudLayout
from beamrules.rules import DesignCode, Factor, check, component, kN, kNm, least, m, mm, one, quantity, sqrt, total
from beamrules_eurocode4.ec4.plastic import Eurocode4Plastic
from beamrules_lrfd.basis import Combination
from beamrules_lrfd.lrfd import AiscLrfd


class Office(DesignCode[Beam], id="old-office"):
    """A small plastic code."""

    P = Factor(80 * kN, "1", "Resistance of a stud.")

    @component()
    def layout(self, beam):
        return StudLayout(self.load, 0.9 * m, 0.1 * m)

    @property
    def load(self):
        if "_load" not in vars(self):
            loads = self.member.loads
            factored = 1.4 * loads.permanent + loads.live * 1.6 + 0 * loads.construction
            self._load = Loading(factored.span, factored.w + 1 * kN / m, factored.points).named(self, "u", "load", "2")
        return self._load

    @quantity(kN, "3")
    def N_f(self, beam):
        """Force in the slab with full connection."""
        return least(beam.section.A * beam.f_y, 0.6 * beam.slab.f_ck * beam.span / 4 * beam.slab.h_c)

    @quantity(one, "3")
    def n_full(self):
        """Studs for full connection."""
        return self.layout.count_for(self.N_f / self.P)

    @quantity(kNm, "3")
    def M_u(self):
        """Greatest moment."""
        return self.load.max_moment

    @check("4")
    def bending(self, beam):
        """At the peak and at each load."""
        for i, x in enumerate([self.load.peak, *beam.loads.positions.values()]):
            force = least(self.layout.studs_to(x) * self.P, self.N_f)
            blocks = PlasticSection(beam.section, beam.f_y, beam.slab.h, beam.span / 4, 0.6 * beam.slab.f_ck, force)
            yield (self.load.moment(x) if i else self.M_u) <= self.include(blocks, f"x{i}").M_pl

    @check("5")
    def shear(self, beam):
        """At the supports, and beyond the last load."""
        V_n = 0.6 * beam.f_y * beam.section.h * beam.section.t_w
        yield self.load.max_shear <= V_n
        yield -self.load.shear(beam.span, len(self.load.points)) <= V_n
        yield self.load.left_reaction + self.load.right_reaction - total([P for _, P in self.load.points]) <= 2 * V_n

    @check("6", "detailing")
    def widest(self):
        """Spacing of the studs."""
        return [spacing <= 900 * mm for spacing in self.layout.spacings]

    @check("6", "detailing")
    def placed(self, beam):
        """All studs have a segment."""
        return total(self.layout.counts) <= beam.studs.count

    @check("7", "service")
    def sag(self, beam):
        """Of the steel alone."""
        return beam.loads.live.deflection(200e3 * kN / m**2 * 1000 * beam.section.I_y) <= beam.limits.delta_live

    @check("7", "service")
    def total_sag(self, beam):
        """Likewise."""
        loads = beam.loads.permanent + beam.loads.live
        return loads.deflection(200e3 * kN / m**2 * 1000 * beam.section.I_y) <= beam.limits.delta_total


class OldAnnex(Eurocode4Plastic, id="old-annex"):
    """Other factors, and another buckling curve."""

    def ultimate(self, floor):
        return 1.25 * floor.loads.permanent + 1.5 * floor.loads.live

    @quantity(one, "NA")
    def chi_LT(self):
        """Reduction for lateral-torsional buckling."""
        return 1 / sqrt(1 + self.lambda_LT**4)


class OldLrfd(AiscLrfd, id="old-lrfd"):
    """One more combination, and a margin during construction."""

    def combinations(self):
        return [*super().combinations(), Combination(1.3, 1.5)]

    @quantity(kNm, "F1")
    def M_c_con(self):
        """Available strength during construction."""
        return 0.85 * self.M_n_con

"""Flexure and shear connection of the composite beam, I3.2."""

from __future__ import annotations

from beamrules.floor import Beam
from beamrules.rules import (
    Condition,
    Factor,
    Q,
    advice,
    cases,
    check,
    component,
    ft,
    greatest,
    kip,
    least,
    one,
    quantity,
)
from beamrules_lrfd.anchors import Anchors
from beamrules_lrfd.sections import CriticalSection


class Composite(Anchors):
    eta_least = Factor(0.25, "practice", "Least degree of composite action of any beam.", zero=True)
    eta_ductile = Factor(
        0.5, "Commentary I3.2d.1", "Degree of composite action that is ductile on any span.", zero=True
    )
    concrete_stress = Factor(0.70, "I1.2c, I3.4b", "Greatest elastic stress in the concrete, over f'c.")

    @component(clause="I3.2a")
    def sections(self, beam: Beam) -> dict[str, CriticalSection]:
        """The greatest moment of each combination, and each point load (I8.2c). The first has the tag ""."""
        places = {"": ("midspan", beam.span / 2)}
        if beam.loads.positions:
            for i, loading in enumerate(self.composite_loads, 1):
                x = self.define(f"x_M{i}", loading.peak, ft, "I8.2c", f"Place of the peak moment of combination {i}.")
                places[f"M{i}" if i > 1 else ""] = f"peak of combination {i}" if i > 1 else "peak moment", x
            places |= {name.replace("point load ", "P"): (name, x) for name, x in beam.loads.positions.items()}
        return {tag: CriticalSection(self, self.layout.studs_to(x), x, name) for tag, (name, x) in places.items()}

    @property
    def peak(self) -> CriticalSection:
        return self.sections[""]

    @check("I3.2a")
    def bending(self) -> list[Condition]:
        """Flexure of the composite beam."""
        self.report(self.peak.sum_Q_n, self.peak.eta, self.peak.M_n)
        return [(section.M_r <= section.M_c).at(section.location) for section in self.sections.values()]

    @quantity(one, "Commentary I3.2d.1")
    def eta_min(self, beam: Beam) -> Q:
        """Least degree of composite action. A span over 30 ft needs 50 %, or studs of 16 kip/ft, to be ductile."""
        ductile = least(self.eta_ductile, 16 * kip / ft * greatest(self.peak.x, beam.span - self.peak.x) / self.C_f)
        return cases((beam.span <= 30 * ft, self.eta_least), otherwise=greatest(self.eta_least, ductile), jump=True)

    @check("I3.2d.1")
    def shear_connection(self) -> Condition:
        """There are enough studs for their slip capacity."""
        return self.eta_min <= self.peak.eta

    @advice("I8.2c")
    def full_action(self, beam: Beam) -> Condition | None:
        """The studs for full composite action do not fit on one side of the greatest moment, so the action is
        partial. Raise studs.per_rib."""
        return self.C_f <= self.peak.sum_Q_n if beam.studs.full else None

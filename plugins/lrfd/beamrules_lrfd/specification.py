"""AISC 360-22 for a simply supported composite beam, short of a design method."""

from __future__ import annotations

from beamrules.floor import Beam
from beamrules_lrfd.bearing import WebBearing
from beamrules_lrfd.overhangs import Overhangs
from beamrules_lrfd.welds import Welds


class Aisc360(Overhangs, Welds, WebBearing):
    """Every nominal strength and every check. LRFD and ASD add their combinations and factors."""

    covers_bare_steel = covers_overhangs = True
    not_checked = [
        "the slab: its span between beams, and splitting along the studs",
        "creep and shrinkage, and any yield of the steel in service",
        "the distance from the last stud to a free edge at the end of the beam (I8.2d(c))",
        "the steel while it is lifted, and until the deck or the braces are fastened",
        "loads other than dead and live",
        "vibration, fatigue and fire",
    ]

    def prepare(self, beam: Beam) -> None:
        if beam.bearings.cover_every_force:
            self.omit("holes, the end connections, and the restraint of the ends against twisting (J10.7)")
        else:
            given = " that have no bearing length" * bool(beam.bearings.all)
            self.omit(f"the web under reactions and point loads{given} (J10), holes, and the end connections")
        if beam.overhangs.lengths:
            self.omit("cracking of the slab over a support, what keeps the beam from twisting there, and a tip's lift")
        if beam.shored:
            self.omit("the construction stage: the shores must carry it until the concrete has 75 % of f'c (I3.1b)")
        else:
            self.omit("the braces of the top flange (Appendix 6), and the added weight of ponded concrete")
        if beam.studs.absent and beam.restraints.are_given:
            self.omit("that the braces of the top flange stay in the finished floor, since no studs take their place")
        if beam.deck:
            self.omit("the fastening of the deck at 18 in (450 mm) or less (I3.2c.1(d))")
        if beam.edge_distance is not None:
            self.omit("torsion of the edge beam")

"""What the plastic and the elastic code share."""

from __future__ import annotations

from beamrules.floor import Girder
from beamrules_eurocode4.ec4.bearing import WebBearing
from beamrules_eurocode4.ec4.longitudinal import LongitudinalShear
from beamrules_eurocode4.ec4.overhangs import Overhangs


class Eurocode4(Overhangs, WebBearing, LongitudinalShear):
    edition = "EN 1994-1-1:2004, recommended values"
    covers_bare_steel = covers_overhangs = True
    not_checked = [
        "the slab or deck between the beams, and crack control",
        "anchorage of the transverse bars, and on a deck their level below the heads of the studs",
        "vibration, fire and fatigue",
    ]

    def prepare(self, beam: Girder) -> None:
        if not self.gives("slab.reinforcement") and not beam.studs.absent:
            self.refuse(
                "slab.reinforcement",
                f"{self.id} checks longitudinal shear in the slab (6.6.6), which needs the bars across the beam. "
                'Add them, as in reinforcement = "A252" or "335 mm2/m".',
            )
        if beam.bearings.cover_every_force:
            self.omit("stiffeners and the end connections")
        else:
            given = " that have no bearing length" * bool(beam.bearings.all)
            self.omit(f"the web under point loads and reactions{given}, stiffeners and the end connections")
        if beam.overhangs.lengths:
            self.omit("cracking of the slab over a support, what keeps the beam from twisting there, and a tip's lift")
        if beam.shored:
            self.omit("the props, and the steel between them")
        elif beam.L_b is None:
            self.omit("buckling of the steel before the deck is fixed to it")
        if beam.studs.absent and beam.restraints.are_given:
            self.omit("that the braces of the top flange stay in the finished floor, since no studs take their place")
        if beam.edge_distance is not None:
            self.omit("torsion of the edge beam")

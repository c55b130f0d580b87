"""What the plastic and the elastic code share."""

from __future__ import annotations

from beamrules.floor import Girder
from beamrules_eurocode4.ec4.deflection import Deflection
from beamrules_eurocode4.ec4.longitudinal import LongitudinalShear


class Eurocode4(Deflection, LongitudinalShear):
    edition = "EN 1994-1-1:2004, recommended values"
    covers_bare_steel = True
    not_checked = [
        "the slab or deck between the beams, and crack control",
        "anchorage of the transverse bars, and on a deck their level below the heads of the studs",
        "the web under point loads and reactions, stiffeners and the end connections",
        "vibration, fire and fatigue",
    ]

    def prepare(self, beam: Girder) -> None:
        if not self.gives("slab.reinforcement") and not beam.studs.absent:
            self.refuse(
                "slab.reinforcement",
                f"{self.id} checks longitudinal shear in the slab (6.6.6), which needs the bars across the beam. "
                'Add them, as in reinforcement = "A252" or "335 mm2/m".',
            )
        if beam.shored:
            self.omit("the props, and the steel between them")
        elif beam.L_b is None:
            self.omit("buckling of the steel before the deck is fixed to it")
        if beam.studs.absent and beam.restraints.are_given:
            self.omit("that the braces of the top flange stay in the finished floor, since no studs take their place")
        if beam.edge_distance is not None:
            self.omit("torsion of the edge beam")

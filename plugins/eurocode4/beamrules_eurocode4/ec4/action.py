"""Whether the beam is composite. One whose steel needs no studs is a steel beam if it has too few."""

from __future__ import annotations

from functools import cached_property

from beamrules.floor import Girder, Loading, SteelAlone, composite
from beamrules.rules import Condition, Q, check, only
from beamrules_eurocode4.ec4.connection import Connection
from beamrules_eurocode4.ec4.construction import Construction


class Action(Construction, Connection):
    def connected(self) -> Condition:
        """Whether there are enough studs to count on them."""
        raise NotImplementedError

    def _on_steel(self, beam: Girder, load: Loading) -> Q:
        return beam.deflection(load, {tag: self.E_a * each.steel.I_y for tag, each in self.sections.items()})

    @cached_property
    def steel_alone(self) -> SteelAlone:
        studs, loads, load = self.member.studs, self.member.loads, self.design_load
        lengths = {} if studs.full else self.between_braces(load, self.M_Ed, "bare")
        return self.include(
            SteelAlone(
                held=list(self.steel_sections(load, self.M_Ed)),
                free=[each for length in lengths.values() for each in length.resists()],
                layout=None if studs.absent else self.layout,
                sags=(self._on_steel(self.member, loads.permanent), self._on_steel(self.member, loads.live)),
                enough=self.connected,
                classes=self.steel_classes["flange"] + self.steel_classes["web"],
            ),
            clause="EN 1993-1-1 6.2",
        )

    def bare_class(self, plate: str) -> list[Condition]:
        """Of the "flange" or the "web", for the designs that are not composite, and for all with an overhang."""
        limits = self.steel_classes[plate]
        return limits if self.member.overhangs.lengths else self.steel_alone.only_alone(limits)

    @only(composite)
    @check("6.6.5.5(3)", "detailing")
    def maximum_stud_spacing(self) -> list[Condition]:
        """Widest spacing of the studs along the beam."""
        return self.layout.not_too_far()

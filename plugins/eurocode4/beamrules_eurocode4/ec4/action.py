"""Whether the beam is composite. One whose steel needs no studs is a steel beam if it has too few."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from beamrules.floor import Girder, Loading, SteelAlone
from beamrules.rules import Condition, Q, cases, check, only
from beamrules_eurocode4.ec4.connection import Connection
from beamrules_eurocode4.ec4.construction import Construction


def composite(code: Action) -> Condition | bool:
    """For `only`: whether the resistance is that of a composite beam."""
    studs = code.member.studs
    return not studs.absent and (studs.full or code.slab_acts)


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
                classes=self.steel_classes["flange"] + self.steel_classes["web"],
            ),
            clause="EN 1993-1-1 6.2",
        )

    @cached_property
    def slab_acts(self) -> Condition:
        return self.steel_alone.slab_acts(self.connected())

    def if_composite(self, value: Callable[[], Q], otherwise: Q) -> Q:
        """`value` where the slab acts with the steel."""
        return (
            otherwise if self.member.studs.absent else cases((self.slab_acts, value()), otherwise=otherwise, jump=True)
        )

    def bare_class(self, plate: str) -> list[Condition]:
        """Of the "flange" or the "web", for the designs that are not composite, and for all with an overhang."""
        acts = False if self.member.overhangs.lengths else composite(self)
        return (
            [] if acts is True else [each.when(True if acts is False else ~acts) for each in self.steel_classes[plate]]
        )

    def neutral_axis(self, beam: Girder, with_slab: Callable[[], Q]) -> Q:
        return self.if_composite(with_slab, beam.slab.h + beam.section.depth_of(beam.section.A / 2))

    @only(composite)
    @check("6.6.5.5(3)", "detailing")
    def maximum_stud_spacing(self) -> list[Condition]:
        """Widest spacing of the studs along the beam."""
        return self.layout.not_too_far()

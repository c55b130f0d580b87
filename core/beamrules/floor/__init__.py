"""Floors, their members and the mechanics that codes share. With beamrules.rules, all that a plugin imports."""

from beamrules.floor.members.base import Beam, Floor, Girder, Station
from beamrules.floor.members.beams import Rolled, Welded
from beamrules.floor.members.bearings import Bearing
from beamrules.floor.members.bracing import Brace
from beamrules.floor.members.studs import Studs
from beamrules.floor.members.takeoff import Piece, Plate, Steelwork, TakeOff, Weld
from beamrules.floor.members.tapered import Tapered
from beamrules.floor.members.truss import Truss
from beamrules.floor.sections.catalogue import Sections
from beamrules.floor.sections.composite import ElasticSection, PlasticSection
from beamrules.floor.sections.materials import STEEL_DENSITY
from beamrules.floor.sections.section import ISection, Layer, PlateSection, RolledSection
from beamrules.floor.span.action import Interaction, SteelAlone, composite, with_studs
from beamrules.floor.span.braces import Unbraced
from beamrules.floor.span.layout import StudLayout
from beamrules.floor.span.places import Place, Segment
from beamrules.floor.span.statics import Loading

__all__ = [
    "STEEL_DENSITY",
    "Beam",
    "Bearing",
    "Brace",
    "ElasticSection",
    "Floor",
    "Girder",
    "ISection",
    "Interaction",
    "Layer",
    "Loading",
    "Piece",
    "Place",
    "PlasticSection",
    "Plate",
    "PlateSection",
    "Rolled",
    "RolledSection",
    "Sections",
    "Segment",
    "Station",
    "SteelAlone",
    "Steelwork",
    "StudLayout",
    "Studs",
    "TakeOff",
    "Tapered",
    "Truss",
    "Unbraced",
    "Weld",
    "Welded",
    "composite",
    "with_studs",
]

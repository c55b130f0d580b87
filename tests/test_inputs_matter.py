"""No input is accepted and then ignored in silence."""

import random

import pytest

import beamrules
from beamrules.jobs.api import checked
from beamrules.model.model import build
from beamrules.problem.definition import define

GIRDER = {
    "beam.type": "welded",
    "beam.section": None,
    "beam.depth": "600 mm",
    "beam.web_thickness": "9 mm",
    "beam.top_flange_width": "200 mm",
    "beam.bottom_flange_width": "260 mm",
    "beam.flange_thickness": "15 mm",
    "beam.weld_throat": "5 mm",
    "beam.unbraced_length": "3 m",
    "beam.edge_distance": "0.4 m",
    "deck.ribs": "parallel",
    "loads.point": [
        {"at": "4 m", "self_weight": "20 kN", "superimposed": "6 kN", "live": "30 kN", "construction": "5 kN"}
    ],
    "limits.construction_deflection": "30 mm",
    "limits.overall_depth": "800 mm",
}
BEAM = {
    "beam.section": "IPE 400",
    "beam.steel": "355 MPa",
    "beam.camber": "12 mm",
    "slab.depth": "140 mm",
    "slab.concrete": "30 MPa",
    "slab.density": "23 kN/m3",
    "slab.cover": "30 mm",
    "slab.reinforcement": "335 mm2/m",
    "deck.welding": "through",
    "studs.count": 40,
    "studs.per_rib": 1,
    "studs.strength": "420 MPa",
    "limits.live_deflection": "30 mm",
    "limits.total_deflection": "45 mm",
}
OTHERS = {"beam.section": "IPE 450", "studs.count": 44, "studs.per_rib": 2, "deck.welding": "holed"}


def numbers(result):
    sides = [(check.name, check.demand, check.capacity) for check in result.checks]
    return sides, [each.value for each in result.quantities], result.objective


@pytest.mark.parametrize("shape", [{}, GIRDER, {"beam.shored": True, "deck": None}], ids=["beam", "girder", "shored"])
@pytest.mark.parametrize("code", ["ec4-plastic", "ec4-elastic", "aisc-lrfd", "aisc-asd"])
def test_every_input_changes_some_result_or_is_reported_as_unused(code, shape):
    rng = random.Random(code)
    problem = beamrules.example("office").replace(BEAM | {"code": code}).replace(shape)
    result = beamrules.check(problem)
    unused = " ".join(warning for warning in result.warnings if "unused" in warning)
    for key, offer in define(problem).offers.items():
        (value,) = offer.values
        if key in OTHERS or not value.numbers:
            flipped = {True: False, False: True, "transverse": "parallel", "parallel": "transverse"}
            others = [OTHERS[key] if key in OTHERS else flipped[value.text]]
        else:
            # A value may be capped where it is, so it gets the chance to matter in both directions.
            factors = (rng.uniform(0.9, 0.98), rng.uniform(1.02, 1.1), 0.6, 1.6)
            others = [f"{value.number * factor / value.unit.scale:.6g} {value.unit.label()}" for factor in factors]
        changed = any(_changes(problem.replace({key: other}), result) for other in others)
        assert changed or key in unused, key


def _changes(problem, result):
    try:
        return numbers(checked(build(define(problem), result._verdict.model.formulation))) != numbers(result)
    except beamrules.InputError:
        return False

"""Seeded properties of both codes, and their searches."""

import random

import numpy as np
import pytest
from pytest import approx

import beamrules
from plugins.lrfd.aisc_beams import CODES, beam, checked, value

INCH, KIP = 25.4, 4.4482216152605
SI = {"in": (INCH, "mm"), "ksi": (KIP / INCH**2 * 1e3, "MPa"), "kip": (KIP, "kN")}
SI |= {"psf": (KIP / 304.8**2 * 1e3, "kPa"), "pcf": (KIP / 304.8**3 * 1e6, "kN/m3")}


def random_floor(seed):
    """Keys and values, each measure a pair of number and US unit. The seed's bits choose the kind of floor."""
    between = random.Random(seed).uniform
    span = between(300, 560)
    floor = {
        "code": CODES[seed % 2],
        "beam.span": (span, "in"),
        "beam.spacing": (between(80, 150), "in"),
        "beam.steel": (between(36, 65), "ksi"),
        "beam.camber": (between(0, 1), "in"),
        "beam.shored": seed % 5 == 0,
        "beam.unbraced_length": (between(0, 250), "in"),
        "slab.depth": (between(5.5, 8), "in"),
        "slab.concrete": (between(3, 6), "ksi"),
        "slab.density": (between(100, 155), "pcf"),
        "studs.diameter": (0.75, "in"),
        "studs.height": (4.5, "in"),
        "studs.count": int(between(20, 60)),
        "limits.construction_deflection": (1, "in"),
    }
    floor |= {f"loads.{load}": (between(10, 100), "psf") for load in ("superimposed", "live", "construction")}
    if seed & 2:
        sizes = {"depth": (20, 40), "web_thickness": (0.25, 0.4), "flange_thickness": (0.5, 1)}
        sizes |= {"top_flange_width": (7, 9), "bottom_flange_width": (9, 12)}
        floor |= {"beam.type": "welded"} | {f"beam.{key}": (between(*ends), "in") for key, ends in sizes.items()}
    else:
        floor |= {"beam.type": "rolled", "beam.section": ("W21X48", "IPE 500", "W27X84")[seed % 3]}
    if seed % 3:
        floor |= {"deck.ribs": ("transverse", "parallel")[seed % 3 - 1], "deck.height": (3, "in")}
        floor |= {"deck.rib_width": (4.5, "in"), "deck.rib_pitch": (12, "in")}
    if seed & 4:
        floor |= {"loads.point.1.at": (between(0.1, 0.9) * span, "in"), "loads.point.1.live": (between(1, 30), "kip")}
    return floor


def check(floor, metric=False):
    def typed(given):
        if not isinstance(given, tuple):
            return given
        factor, unit = SI[given[1]] if metric else (1, given[1])
        return f"{given[0] * factor!r} {unit}"

    return beamrules.check(beamrules.Problem().replace({key: typed(given) for key, given in floor.items()}))


@pytest.mark.parametrize("seed", range(8))
def test_si_and_us_input_agree(seed):
    us, si = (check(random_floor(seed), metric) for metric in (False, True))
    assert [each.utilization for each in si.checks] == approx([each.utilization for each in us.checks], rel=1e-9)


@pytest.mark.parametrize("seed", range(8, 16))
def test_more_load_never_lowers_a_demand(seed):
    floor = random_floor(seed)
    before = check(floor)
    for key in random.Random(seed).sample([key for key in floor if key.startswith("loads.") and "at" not in key], 2):
        after = check(floor | {key: (1.3 * floor[key][0], floor[key][1])})
        for old, new in zip(before.checks, after.checks, strict=True):
            assert old.stage == "detailing" or old.name == "shear_connection" or new.demand.value >= old.demand.value, (
                key,
                old.name,
            )


def test_plastic_strength_is_continuous_as_the_axis_moves():
    """The slope of M_n over C is the arm between the edge of the concrete block and the axis, so it falls steadily.

    The steps of force take the axis from the middle of the web through fillets and flange to the slab.
    """
    forces, d, slab = np.linspace(20, 735, 27), 20.8, 7.5
    results = [checked(studs__count=40, studs__resistance=f"{C / 20} kip") for C in forces]
    slopes = np.diff([value(result, "M_n", "kip*in") for result in results]) / np.diff(forces)
    assert np.all(np.diff(slopes) < 0)
    assert slab + 0.4 * d < slopes[0] < slab + d / 2
    assert slopes[-1] == approx(slab - 735 / (0.85 * 4 * 120), rel=0.015)


@pytest.mark.parametrize("code", CODES)
def test_the_office_beam_has_a_proved_optimum(code):
    result = beamrules.optimize(beam("office", code=code))
    assert result.status == "optimal" and 0.9 < result.governing.utilization <= 1
    assert result.design["beam.section"] in ("IPE 330", "IPE 360", "IPE 400")  # a span of 26 to 32 depths
    assert not beamrules.check(result.problem.replace({"studs.count": result.design["studs.count"] - 2})).passed


@pytest.mark.parametrize("code", CODES)
def test_a_welded_beam_with_free_plates_is_optimized(code):
    found = beamrules.optimize(beam("aisc-welded", code=code))
    grid = {
        "beam__depth": {"min": "18 in", "max": "48 in", "step": "1 in"},
        "beam__web_thickness": ["1/4 in", "5/16 in"],
        "beam__top_flange_width": ["6 in", "8 in"],
        "beam__top_flange_thickness": ["3/8 in", "1/2 in"],
        "beam__bottom_flange_width": {"min": "6 in", "max": "16 in", "step": "1 in"},
        "beam__bottom_flange_thickness": ["3/8 in", "1/2 in", "3/4 in", "1 in"],
    }
    proved = beamrules.optimize(beam("aisc-welded", code=code, driver="enumerate", **grid))
    assert found.passed and proved.status == "optimal"
    assert 0.98 * proved.objective.value < found.objective.value < 1.002 * proved.objective.value

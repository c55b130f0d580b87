"""Scope, properties that hold for any beam, and searches."""

import random

import pytest

import beamrules
from beamrules.errors import InputError
from support import checks

CODES = ["ec4-plastic", "ec4-elastic"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"slab__reinforcement": None}, r"slab\.reinforcement.*6\.6\.6.*A252"),
        ({"slab__concrete": "C16/20"}, r"3\.1\(2\)"),
        ({"slab__concrete": "C70/85"}, r"3\.1\(2\)"),
        ({"slab__density": "1700 kg/m3"}, r"6\.6\.3\.1"),
        ({"beam__steel": "500 MPa"}, r"3\.3\(2\)"),
        ({"beam__section": "W14X730"}, "80 mm"),
        ({"studs__diameter": "13 mm"}, r"6\.6\.3\.1"),
        ({"studs__height": "50 mm"}, r"6\.6\.5\.7"),
        ({"studs__diameter": "22 mm", "deck__welding": "through"}, r"6\.6\.4\.2\(3\)"),
        ({"studs__per_rib": 3}, r"6\.6\.4\.2\(1\)"),
        ({"deck__rib_width": "55 mm"}, r"6\.6\.4\.2\(3\)"),
        ({"deck__height": "90 mm", "deck__rib_width": "120 mm"}, r"6\.6\.4\.2\(3\)"),
        ({"settings.ec4-plastic.cot_theta_max": 2.5}, r"6\.2\.4\(4\)"),
    ],
)
def test_input_beyond_the_scope_is_refused(a3, changes, message):
    with pytest.raises(InputError, match=message):
        a3(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"beam__web_thickness": "3 mm"}, "4 mm"),
        ({"beam__weld_throat": "2 mm"}, "3 mm"),
        ({"beam__type": "tapered"}, "tapered"),
    ],
)
def test_welded_beams_beyond_the_scope(welded, changes, message):
    with pytest.raises(InputError, match=message):
        welded(**changes)


def random_floor(seed, us=False, more=None):
    """Values for example A.3, typed in SI or US units, with the load `more` raised."""
    draw = random.Random(seed)

    def typed(low, high, si, other, size, key=None):
        value = draw.uniform(low, high) * (1.3 if key and key == more else 1)
        return f"{value / size!r} {other}" if us else f"{value!r} {si}"

    def length(low, high):
        return typed(low, high, "mm", "in", 25.4)

    kip = 4.4482216152605
    values = {
        "beam.span": length(6000, 14000),
        "beam.section": draw.choice(["IPE 400", "HEA 300", "W21X44"]),
        "beam.steel": typed(235, 355, "MPa", "ksi", kip / 0.64516),
        "beam.shored": seed % 3 == 0,
        "beam.camber": length(0, 30),
        "beam.edge_distance": draw.choice([None, length(150, 600)]),
        "slab.depth": length(120, 180),
        "slab.density": typed(1800, 2500, "kg/m3", "lb/ft3", 0.45359237 / 0.3048**3),
        "deck.ribs": draw.choice(["transverse", "parallel"]),
        "studs.count": draw.randint(20, 60),
    }
    for key in ("slab_weight", "superimposed", "live", "construction"):
        values[f"loads.{key}"] = typed(2, 12, "kN/m", "kip/ft", kip / 0.3048, key)
    if seed % 2:
        values["loads.point"] = [{"at": length(1000, 5000), "live": typed(20, 150, "kN", "kip", kip, "point")}]
    return values


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", range(6))
def test_si_and_us_input_agree(a3, code, seed):
    si, us = (checks(a3(code=code, **random_floor(seed, us))) for us in (False, True))
    assert {name: each.utilization for name, each in us.items()} == pytest.approx(
        {name: each.utilization for name, each in si.items()}, rel=1e-9
    )


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", [0, 2, 4, 8])
def test_more_uniform_load_never_lowers_a_demand(a3, code, seed):
    before = checks(a3(code=code, **random_floor(seed)))
    for load in ("slab_weight", "superimposed", "live", "construction"):
        after = checks(a3(code=code, **random_floor(seed, more=load)))
        if set(after) != set(before):  # It became a composite beam, whose checks are others.
            continue
        assert [name for name in before if after[name].demand.value < before[name].demand.value] == []
        assert [name for name in before if after[name].utilization < before[name].utilization] == []


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", [1, 3, 5])
def test_a_greater_point_load_raises_bending_and_shear(a3, code, seed):
    before, after = (checks(a3(code=code, **random_floor(seed, more=more))) for more in (None, "point"))
    for name in ("bending", "shear", "live_deflection", "total_deflection"):
        assert after[name].utilization > before[name].utilization


def test_the_office_has_a_proved_optimum_and_plastic_design_is_the_cheaper():
    plastic, elastic = (beamrules.optimize(beamrules.example("office").replace({"code": code})) for code in CODES)
    assert (plastic.status, elastic.status) == ("optimal", "optimal")
    assert plastic.objective.value < elastic.objective.value
    for result in (plastic, elastic):
        assert result.design["beam.section"] in ("IPE 330", "IPE 360", "IPE 400")  # span over 20 to 25, overall
        assert result.design["studs.count"] <= result.design["studs.per_rib"] * (10500 // 207)


@pytest.mark.parametrize("code", CODES)
def test_a_welded_beam_with_free_plates_beats_a_coarse_grid(welded_problem, code):
    ranges = {
        "beam__depth": (300, 800, 50),
        "beam__web_thickness": (4, 10, 1),
        "beam__top_flange_width": (100, 260, 40),
        "beam__top_flange_thickness": (6, 18, 3),
        "beam__bottom_flange_width": (100, 260, 40),
        "beam__bottom_flange_thickness": (6, 18, 3),
    }

    def best(driver, keys):
        free = {
            key: {name: f"{each} mm" for name, each in zip(keys, ends, strict=False)} for key, ends in ranges.items()
        }
        return beamrules.optimize(welded_problem(code=code, cost="mass", driver=driver, studs__count="full", **free))

    free, grid = best("oa-er", ("min", "max")), best("enumerate", ("min", "max", "step"))
    assert (free.status, grid.status) == ("feasible", "optimal")
    assert free.objective.value <= grid.objective.value

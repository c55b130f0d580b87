"""The tapered member against numerical integration along the span. Newtons and millimetres."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

import beamrules
from beamrules.floor import Girder
from beamrules.rules import DesignCode, GPa, MPa, check, mm
from beamrules.rules import quantity as named
from support import checks, in_unit, quantity

W, E = 10.0, 200e3
PLATES = {
    "span": 9000,
    "web_depth": 600,
    "web_thickness": 6,
    "top_flange_width": 160,
    "top_flange_thickness": 12,
    "bottom_flange_width": 240,
    "bottom_flange_thickness": 20,
    "end_depth": 250,
    "end_top_flange_width": 100,
    "end_top_flange_thickness": 8,
    "end_bottom_flange_width": 120,
    "end_bottom_flange_thickness": 14,
}


class Probe(DesignCode[Girder], id="probe"):
    """Uses the stations as a code does, on the bare steel."""

    @named(mm, report=True)
    def bent(self, beam):
        stiffness = {tag: 200 * GPa * station.section.I_y for tag, station in beam.stations.items()}
        return beam.deflection(beam.loads.live, stiffness)

    @named(mm, report=True)
    def curved(self, beam):
        return beam.deflection_from({tag: 1e-3 / station.section.h for tag, station in beam.stations.items()})

    @check()
    def stress(self, beam):
        for station in beam.stations.values():
            for modulus in (station.section.W_top, station.section.W_bottom):
                yield (beam.loads.live.moment(station.x) / modulus <= 1000 * MPa).at(station.name)


def run(plates, **more):
    values = {f"beam.{key}": f"{value!r} mm" for key, value in plates.items()} | more
    data = {"code": Probe, "cost": "mass", "beam": {"type": "tapered"}, "loads": {"live": f"{W} kN/m"}}
    return beamrules.check(beamrules.Problem(**data).replace(values))


def rectangles(p, x):
    """Width and height of the top flange, the web and the bottom flange."""
    top, bottom = p["top_flange_width"], p["bottom_flange_width"]
    if x > p["span"] / 4:
        return (
            (top, p["top_flange_thickness"]),
            (p["web_thickness"], p["web_depth"]),
            (bottom, p["bottom_flange_thickness"]),
        )
    t_t, t_b = p["end_top_flange_thickness"], p["end_bottom_flange_thickness"]
    ends = np.array([p["end_top_flange_width"], p["end_depth"] - t_t - t_b, p["end_bottom_flange_width"]])
    b_t, h_w, b_b = ends + (np.array([top, p["web_depth"], bottom]) - ends) * 4 * x / p["span"]
    return (b_t, t_t), (p["web_thickness"], h_w), (b_b, t_b)


def properties(p, x):
    """Area, depth, second moment of area, and the distance to the farthest fibre."""
    widths, heights = np.array(rectangles(p, x)).T
    edges = np.concatenate([[0], np.cumsum(heights)])
    A, S, J = (widths @ np.diff(edges**k) / k for k in (1, 2, 3))
    return A, edges[-1], J - S**2 / A, max(S / A, edges[-1] - S / A)


def moment(p, x):
    return W * x * (p["span"] - x) / 2


def over_half(p, function):
    return quad(function, 0, p["span"] / 2, points=[p["span"] / 4])[0]


def deflection(p):
    return over_half(p, lambda x: moment(p, x) * x / (E * properties(p, x)[2]))


def worst_stress(p):
    places = [*np.linspace(0, p["span"] / 4, 300), p["span"] / 2]
    return max(moment(p, x) * far / I for x in places for _, _, I, far in [properties(p, x)])


def test_the_mass_is_that_of_the_plates_with_the_bottom_flange_along_its_slope():
    in_plan = 2 * over_half(PLATES, lambda x: properties(PLATES, x)[0])
    slope = 2 * (np.hypot(2250, 600 - 228) - 2250) * 180 * 14
    assert in_unit(run(PLATES).objective, "kg") == pytest.approx(7.85e-6 * (in_plan + slope))


def test_deflection_under_load_and_from_a_curvature():
    result = run(PLATES)
    assert quantity(result, "probe.bent", "mm") == pytest.approx(deflection(PLATES), rel=1e-4)
    curved = over_half(PLATES, lambda x: 1e-3 * x / properties(PLATES, x)[1])
    assert quantity(result, "probe.curved", "mm") == pytest.approx(curved, rel=1e-5)


def test_without_a_taper_it_is_the_welded_beam():
    middle = {key: value for key, value in PLATES.items() if not key.startswith("end")}
    tapered, welded = run(middle | {"end_depth": 632}), run(middle, **{"beam.type": "welded"})
    assert tapered.objective.value == pytest.approx(welded.objective.value)
    for name in ("probe.bent", "probe.curved"):
        assert quantity(tapered, name, "mm") == pytest.approx(quantity(welded, name, "mm"))


def test_the_web_halves_unless_the_end_depth_is_given():
    plates = {key: value for key, value in PLATES.items() if key != "end_depth"}
    assert quantity(run(plates), "member.h_end", "mm") == pytest.approx(300 + 8 + 14)


def test_the_depth_limit_sees_thicker_plates_in_the_quarters():
    result = run(PLATES | {"end_bottom_flange_thickness": 40}, **{"limits.beam_depth": "640 mm"})
    assert in_unit(checks(result)["beam_depth"].demand, "mm") == pytest.approx(8 + 600 + 40)
    assert not result.passed


def assert_the_stations_are_close_enough(plates):
    result, worst = run(plates), worst_stress(plates)
    assert 0.992 * worst <= in_unit(checks(result)["stress"].demand, "MPa") <= 1.0001 * worst
    assert quantity(result, "probe.bent", "mm") == pytest.approx(deflection(plates), rel=1e-3)


def test_the_strongest_taper_in_scope():
    assert_the_stations_are_close_enough(
        PLATES | {"end_depth": 172, "end_top_flange_width": 40, "end_bottom_flange_width": 60}
    )


@settings(max_examples=12, derandomize=True, deadline=None)
@given(*[st.floats(0.26, 1)] * 3, st.floats(300, 750), st.floats(6, 20))
def test_the_stations_find_the_worst_stress_of_any_taper(depth, top, bottom, web_depth, thickness):
    ends = {"end_depth": depth * web_depth + 8 + thickness, "end_bottom_flange_thickness": thickness}
    widths = {"end_top_flange_width": 160 * top, "end_bottom_flange_width": 240 * bottom}
    assert_the_stations_are_close_enough(PLATES | ends | widths | {"web_depth": web_depth})


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("end_depth", 700, "between a quarter and the whole"),
        ("end_depth", 20, "between a quarter and the whole"),
        ("span", 5000, "15 degrees"),
        ("end_top_flange_width", 39, "top flange at the supports"),
        ("end_top_flange_width", 161, "top flange at the supports"),
        ("end_bottom_flange_width", 59, "bottom flange at the supports"),
        ("web_thickness", 110, "wide at the supports"),
    ],
)
def test_a_taper_beyond_the_scope_is_refused(key, value, message):
    with pytest.raises(beamrules.InputError, match=message):
        run(PLATES | {key: value})


def test_point_loads_are_refused():
    with pytest.raises(beamrules.InputError, match="uniform loads only"):
        run(PLATES, **{"loads.point": [{"at": "3 m", "live": "10 kN"}]})

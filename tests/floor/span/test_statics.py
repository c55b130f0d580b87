"""Forces and deflections against numerical integration along the span."""

import random

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

import beamrules
from beamrules.floor import Beam
from beamrules.rules import DesignCode, component, kN, kNm, m
from support import checks, quantity, welded_floor


class Statics(DesignCode[Beam], id="statics"):
    kind = "supplement"

    @component()
    def shown(self, beam):
        load = 2 * beam.loads.live + beam.loads.superimposed
        values = {
            "M": (load.max_moment, kNm),
            "V": (load.max_shear, kN),
            "delta": (load.deflection(1e5 * kN * m**2), m),
        }
        self.report(*(self.define(name, *value) for name, value in values.items()))


@pytest.mark.parametrize("seed", range(12))
def test_random_point_loads(seed):
    rng = random.Random(seed)
    w = rng.choice([0, rng.uniform(1, 30)])
    points = [(rng.randrange(1, 100) / 10, rng.uniform(5, 200)) for _ in range(rng.randint(1, 4))]
    loads = {"live": f"{w!r} kN/m", "point": [{"at": f"{a} m", "superimposed": f"{P!r} kN"} for a, P in points]}
    result = beamrules.check(beamrules.Problem(code=Statics, beam={"type": "rolled", "span": "10 m"}, loads=loads))

    x = np.linspace(0, 10, 20001)
    left = w * 10 + sum(P * (10 - a) / 10 for a, P in points)
    moment = left * x - w * x**2 - sum(P * np.maximum(x - a, 0) for a, P in points)
    sag = -cumulative_trapezoid(cumulative_trapezoid(moment / 1e5, x, initial=0), x, initial=0)
    deflection = (sag - sag[-1] * x / 10).max()
    assert quantity(result, "statics.M", "kN*m") == pytest.approx(moment.max(), rel=1e-6)
    assert quantity(result, "statics.V", "kN") == pytest.approx(max(left, 20 * w + sum(P for _, P in points) - left))
    assert 1 - 1e-6 <= quantity(result, "statics.delta", "m") / deflection <= 1.002


def test_self_weight_is_that_of_the_design_itself():
    # 2 x 200 x 12 + 1226 x 8 = 14608 mm2 of steel, and 4.5 m of a 180 mm slab.
    moment = (1.35 * (14608e-6 * 7850 * 9.80665e-3 + 4.5 * 0.18 * 25) + 1.5 * 4 * 4.5) * 20**2 / 8
    assert checks(beamrules.check(welded_floor()))["bending"].demand.value == pytest.approx(moment)


def test_a_load_per_length_equals_the_same_load_per_area():
    per_area, per_length = (checks(beamrules.check(welded_floor(loads__live=load))) for load in ("4 kPa", "18 kN/m"))
    for name, check in per_area.items():
        assert per_length[name].utilization == pytest.approx(check.utilization)


def test_a_named_loading_shows_its_terms():
    class Named(DesignCode[Beam], id="named"):
        kind = "supplement"

        @component()
        def shown(self, beam):
            load = (2 * beam.loads.live).named(self, "d", "design load")
            self.report(self.define("M", load.max_moment, kNm), self.define("V", load.max_shear, kN))

    loads = {"live": "5 kN/m", "point": [{"at": "2 m", "live": "25 kN"}]}
    result = beamrules.check(beamrules.Problem(code=Named, beam={"type": "rolled", "span": "10 m"}, loads=loads))
    # 50 + 0.8 x 50 = 90 kN on the left, spent at (90 - 50) / 10 = 4 m, where M = 90 x 4 - 10 x 8 - 50 x 2.
    expected = {"w_d": 10, "F_d_1": 50, "R_A_d": 90, "R_B_d": 60, "x_0_d": 4, "M": 180, "V": 90}
    found = {each.symbol: each.value.value for each in result.quantities if each.name.startswith("named.")}
    assert found == pytest.approx(expected)

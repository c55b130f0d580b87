"""Section mechanics against strip integration, which shares no formula with them."""

import random
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import brentq

import beamrules
from beamrules.floor import Beam, ElasticSection, PlasticSection
from beamrules.rules import DesignCode, Factor, MPa, component, kN, mm
from support import quantity


class Mechanics(DesignCode[Beam], id="mechanics"):
    kind = "supplement"

    N_c = Factor(0 * kN)
    n = Factor(7)
    h_c = Factor(100 * mm)

    @component("pl")
    def plastic(self, beam):
        return PlasticSection(beam.section, beam.f_y, beam.slab.h, beam.spacing, 20 * MPa, self.N_c)

    @component("el")
    def elastic(self, beam):
        return ElasticSection(beam.section, beam.slab.h, self.h_c, beam.spacing, self.n)

    @component()
    def shown(self, beam):
        steel, elastic = beam.section, self.elastic
        self.report(self.plastic.M_pl, self.plastic.x_a, elastic.I_tr, elastic.W_a, elastic.W_c, elastic.S_slab)
        self.report(steel.A, steel.I_y, steel.W_pl, steel.I_z)


def strips(width, breaks, count=4000):
    """Depths and areas of thin strips. `breaks` are the depths at which the width or the stress steps."""
    breaks = np.unique(breaks)
    edges = np.concatenate([np.linspace(a, b, count, endpoint=False) for a, b in pairwise(breaks)] + [breaks[-1:]])
    depths = (edges[1:] + edges[:-1]) / 2
    return depths, width(depths) * np.diff(edges)


def plastic_by_strips(width, breaks, f_y, force, slab, b_eff):
    def steel(axis):
        z, area = strips(width, [*breaks, axis])
        return z, area * f_y * np.sign(z - axis)

    axis = (
        brentq(lambda axis: steel(axis)[1].sum() - force, 0, breaks[-1], xtol=1e-11)
        if steel(0)[1].sum() > force * (1 + 1e-9)
        else 0
    )
    z, forces = steel(axis)
    return axis, forces @ z + force * (slab - force / (20 * b_eff) / 2)


def elastic_by_strips(width, breaks, slab, h_c, b_tr):
    z_a, steel = strips(width, breaks)

    def section(axis):
        z_c, concrete = strips(lambda z: b_tr + 0 * z, [0, min(axis, h_c)])
        return np.r_[z_c, z_a + slab] - axis, np.r_[concrete, steel]

    axis = brentq(lambda axis: np.dot(*section(axis)), 1e-6, slab + breaks[-1], xtol=1e-11)
    arm, area = section(axis)
    return axis, area @ arm**2


def analysed(beam, slab, b_eff, **settings):
    return beamrules.check(
        beamrules.Problem(
            code=Mechanics,
            beam={"span": "10 m", "spacing": f"{b_eff!r} mm", "steel": "355 MPa"} | beam,
            slab={"depth": f"{slab!r} mm"},
            settings={"mechanics": settings},
        )
    )


def test_random_plate_sections_with_the_axis_in_every_position():
    rng, plastic_places, elastic_places = random.Random(2016), set(), set()
    for case in range(60):
        h, t_w = rng.uniform(200, 1500), rng.uniform(5, 20)
        b_t, b_b, t_t, t_b = rng.uniform(60, 400), rng.uniform(60, 700), rng.uniform(8, 60), rng.uniform(8, 70)
        slab, b_eff, n = rng.uniform(80, 260), rng.uniform(500, 5000), rng.uniform(6, 25)
        h_c = slab * rng.choice([1, 0.6])

        def width(z):
            return np.where(z < t_t, b_t, np.where(z > h - t_b, b_b, t_w))  # noqa: B023

        breaks = [0, t_t, h - t_b, h]
        area = b_t * t_t + b_b * t_b + (h - t_t - t_b) * t_w
        force = 355 * area * [1, rng.uniform(0.6, 1), rng.uniform(0, 0.6), 0][case % 4]
        sizes = {
            "depth": h,
            "web_thickness": t_w,
            "top_flange_width": b_t,
            "top_flange_thickness": t_t,
            "bottom_flange_width": b_b,
            "bottom_flange_thickness": t_b,
        }
        beam = {"type": "welded"} | {key: f"{size!r} mm" for key, size in sizes.items()}
        result = analysed(beam, slab, b_eff, N_c=f"{force!r} N", n=n, h_c=f"{h_c!r} mm")

        axis, moment = plastic_by_strips(width, breaks, 355, force, slab, b_eff)
        plastic_places.add(np.searchsorted(breaks, axis))
        assert quantity(result, "mechanics.M_pl_pl", "N*mm") == pytest.approx(moment, rel=1e-6)
        assert quantity(result, "mechanics.x_a_pl", "mm") == pytest.approx(axis, rel=1e-6, abs=1e-6)
        bare = plastic_by_strips(width, breaks, 1, 0, slab, b_eff)[1]
        assert quantity(result, "member.W_pl", "mm**3") == pytest.approx(bare, rel=1e-6)

        axis, inertia = elastic_by_strips(width, breaks, slab, h_c, b_eff / n)
        elastic_places.add(np.searchsorted([h_c, slab + 1e-9, slab + t_t], axis))
        assert quantity(result, "mechanics.x_el_el", "mm") == pytest.approx(axis, rel=1e-6)
        assert quantity(result, "mechanics.I_tr_el", "mm**4") == pytest.approx(inertia, rel=1e-6)
        assert quantity(result, "mechanics.W_a_el", "mm**3") == pytest.approx(inertia / (slab + h - axis), rel=1e-6)
        assert quantity(result, "mechanics.W_c_el", "mm**3") == pytest.approx(n * inertia / axis, rel=1e-6)
    assert plastic_places == {0, 1, 2, 3}  # slab, top flange, web, bottom flange
    assert elastic_places == {0, 1, 2, 3}  # slab, ribs, top flange, web


@pytest.mark.parametrize(
    ("name", "h", "b", "t_w", "t_f", "r"), [("IPE 400", 400, 180, 8.6, 13.5, 21), ("HEA 300", 290, 300, 8.5, 14, 27)]
)
def test_rolled_sections_with_their_true_fillets(name, h, b, t_w, t_f, r):
    def width(z):
        z = np.minimum(z, h - z) - t_f
        return np.where(z < 0, b, t_w + 2 * (r - np.sqrt(r**2 - (r - np.clip(z, 0, r)) ** 2)))

    breaks = [0, t_f, t_f + r, h - t_f - r, h - t_f, h]
    area, places = strips(width, breaks)[1].sum(), set()
    for share in (0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.95):
        force = float(355 * area * share)
        result = analysed({"type": "rolled", "section": name}, 150, 3000, N_c=f"{force!r} N")
        axis, moment = plastic_by_strips(width, breaks, 355, force, 150, 3000)
        places.add(np.searchsorted(breaks, axis))
        # One rectangle stands for the fillets, so it is exact unless the axis cuts them.
        tolerance = 5e-4 if t_f < axis < t_f + r else 1e-6
        assert quantity(result, "mechanics.M_pl_pl", "N*mm") == pytest.approx(moment, rel=tolerance)
    assert places == {1, 2, 3}
    assert quantity(result, "mechanics.I_tr_el", "mm**4") == pytest.approx(
        elastic_by_strips(width, breaks, 150, 100, 3000 / 7)[1], rel=1e-6
    )

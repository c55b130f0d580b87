"""The reference figures come from a separate NumPy and SciPy program, written from the paper."""

import pytest

import beamrules
from support import checks, quantity, welded_floor

REFERENCE_OPTIMA = {
    "welded-plastic": 72.62,
    "ipe-plastic": 175.13,
    "hea-plastic": 126.71,
    "welded-elastic": 81.04,
    "ipe-elastic": 176.28,
    "hea-elastic": 132.27,
}


def test_a_fixed_design():
    result = beamrules.check(welded_floor())
    found = checks(result)
    # The reference weighs steel at 78.5 kN/m3 and we at 77.0, which moves the fourth digit.
    for name, utilization in {"bending": 0.7145, "shear": 0.7302, "total_deflection": 0.7284}.items():
        assert found[name].utilization == pytest.approx(utilization, abs=5e-4)
    for name, utilization in {"live_deflection": 0.2676, "slab_bending": 0.6978, "slab_deflection": 0.6123}.items():
        assert found[name].utilization == pytest.approx(utilization, abs=5e-5)
    assert found["bending"].capacity.value == pytest.approx(3910.9, abs=0.05)
    assert result.design["studs.count"] == 160
    assert result.objective.value == pytest.approx(89.18, abs=0.005)
    assert any("paper's model" in warning for warning in result.warnings)


@pytest.mark.parametrize("name", REFERENCE_OPTIMA)
def test_reference_optimum_and_its_saved_design(name, tmp_path):
    result = beamrules.optimize(beamrules.example(f"zula-{name}"))
    assert result.bound.value <= result.objective.value
    assert result.objective.value == pytest.approx(REFERENCE_OPTIMA[name], rel=0.01)
    result.save(tmp_path / "design.toml")
    again = beamrules.check(beamrules.load(tmp_path / "design.toml"))
    assert again.status == "pass"
    assert (again.design, again.objective, again.checks) == (result.design, result.objective, result.checks)


@pytest.mark.parametrize(
    ("member", "axis", "reference"),
    [
        ("welded", "flange", 80.54),
        ("welded", "web", 81.74),
        ("ipe", "slab", 196.41),
        ("ipe", "web", 177.03),
        ("hea", "flange", 134.27),
        ("hea", "web", 160.35),
    ],
)
def test_the_neutral_axis_held_in_place(member, axis, reference):
    problem = beamrules.example(f"zula-{member}-plastic").replace({"settings.zula-2016-plastic.neutral_axis": axis})
    assert beamrules.optimize(problem).objective.value == pytest.approx(reference, rel=0.01)


@pytest.mark.parametrize(("centroid", "status"), [("steel", "pass"), ("slab", "fail")])
def test_the_centroid_held_in_place(centroid, status):
    # Slab 4500 x 180 / 7.009 = 115567 mm2 at 90, steel 14608 mm2 at 805: the centroid lies at 170 mm, in the slab.
    # With a 150 mm slab it is 96306 mm2 at 75 and steel at 775: 167 mm, in the steel.
    problem = welded_floor(slab__depth="150 mm", slab__reinforcement="2xR335")
    result = beamrules.check(problem.replace({"settings.zula-2016-plastic.centroid": centroid}))
    assert quantity(result, "zula-2016-plastic.x_u_0", "mm") == pytest.approx(167.2, abs=0.05)
    assert checks(result)["centroid_position"].passed == (status == "pass")


def test_plastic_moment_with_the_axis_in_the_web_is_equation_a8():
    h, d, b_f, t_f, t_w, f_y, b_e = 1250, 60, 200, 12, 8, 355, 500
    area = 2 * b_f * t_f + (h - 2 * t_f) * t_w
    x_p = d + t_f + area / (2 * t_w) - 0.85 * 20 * b_e * d / (t_w * f_y * 1.5) - t_f * b_f / t_w
    moment = (area * (h + d) / 2 - t_f * b_f * (d + t_f) - t_w * (x_p - t_f - d) * (x_p + t_f)) * f_y
    found = checks(beamrules.check(welded_floor(slab__depth="60 mm", beam__spacing="1 m")))
    assert found["bending"].capacity.value == pytest.approx(moment / 1e6)
    assert found["web_class"].utilization == pytest.approx((x_p - d - t_f) / t_w / (41.5 * (235 / 355) ** 0.5))


def test_a_span_too_long_for_any_ipe_names_what_the_nearest_design_fails(cli):
    ran = cli("optimize", "zula-ipe-plastic", "--set", "beam.span=35 m", "--set", "loads.live=10 kPa")
    assert ran.status == 1
    assert "INFEASIBLE" in ran.out
    assert "The nearest design fails total_deflection by" in ran.out


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"beam__shored": False}, "beam.shored"),
        ({"beam__edge_distance": "0.3 m"}, "beam.edge_distance"),
        ({"beam__top_flange_width": "100 mm"}, "beam"),
    ],
)
def test_what_the_paper_does_not_cover_is_refused(change, key):
    with pytest.raises(beamrules.InputError) as error:
        beamrules.check(welded_floor(**change))
    assert [fault.key for fault in error.value.faults] == [key]


def test_the_papers_floor_under_a_full_code_costs_more():
    result = beamrules.optimize(beamrules.example("zula-aisc"))
    assert result.passed
    assert {"stud_cover", "slab_bending", "slab_shear"} <= checks(result).keys()
    assert result.objective.value > REFERENCE_OPTIMA["welded-plastic"]
    assert not beamrules.check(result.problem.replace({"slab.depth": "100 mm"})).passed

"""Beams that reach beyond their supports, or have unequal spacings."""

import itertools
import random

import numpy as np
import pytest
from pytest import approx

import beamrules
from plain.beam import rolled
from plain.overhang_buckling import critical_moment
from support import checks, in_unit, quantity

FULL = ("ec4-plastic", "ec4-elastic", "aisc-lrfd", "aisc-asd")
C05 = beamrules.Problem(
    code="ec4-plastic",
    beam={
        "type": "rolled",
        "span": "10 m",
        "overhang_right": "3 m",
        "spacing": "2.5 m",
        "section": "IPE 360",
        "steel": "S355",
    },
    slab={"depth": "130 mm", "concrete": "C35/45", "reinforcement": "A393"},
    deck={"ribs": "transverse", "height": "58 mm", "rib_width": "82 mm", "rib_pitch": "207 mm"},
    studs={"diameter": "19 mm", "height": "100 mm", "count": 80, "per_rib": 2},
    loads={"slab_weight": "6.584 kN/m", "beam_weight": "0 kN/m", "superimposed": "5 kN/m", "live": "40 kN/m"},
)
"""Validation case C05 of CTICM's program ABC/PMX."""
FLOOR = C05.replace(
    {
        "beam.overhang_right": "1.5 m",
        "beam.span": "8 m",
        "studs.count": 60,
        "loads": {"superimposed": "1 kPa", "live": "3 kPa"},
    }
)


def checked(problem=FLOOR, **values):
    return beamrules.check(problem.replace({key.replace("__", "."): value for key, value in values.items()}))


def demands(result, name):
    return {
        each.requirement.location: each.demand for each in result._verdict.findings if each.requirement.name == name
    }


@pytest.mark.parametrize("side", ["left", "right"])
def test_the_statics_of_case_c05(side):
    result = checked(C05, **{"beam__overhang_right": None, f"beam__overhang_{side}": "3 m"})
    found = [
        quantity(result, f"ec4-plastic.{name}", unit)
        for name, unit in (("M_Ed", "kN*m"), ("V_Ed", "kN"), ("b_eff", "mm"))
    ]
    assert found == approx([910.29, 412.23, 2125], rel=5e-4)
    assert in_unit(checks(result)["hogging"].demand, "kN*m") == approx(340.37, rel=1e-4)
    factors = {"self_weight": 1.35, "superimposed": 1.35, "live": 1.5}
    near, far = (
        sum(factors.get(each.case, 0) * each.value.value for each in result.reactions if (each.support == side) == own)
        for own in (True, False)
    )
    assert (near, far) == approx((412.23 + 226.91, 344.15), rel=2e-4)


class Numerical:
    """A beam on supports at 0 and `span`, as forces at the middles of many cells."""

    def __init__(self, x, span, forces):
        self.x, self.span = x, span
        right = sum(P * a for a, P in forces) / span
        self.reactions = sum(P for _, P in forces) - right, right
        at, P = np.array([*forces, (0, -self.reactions[0]), (span, -right)]).T
        self.M = -np.clip(x[:, None] - at, 0, None) @ P
        slopes = np.r_[0, np.cumsum(np.diff(x) * (self.M[1:] + self.M[:-1]) / 2)]
        bent = -np.r_[0, np.cumsum(np.diff(x) * (slopes[1:] + slopes[:-1]) / 2)]
        start, end = np.interp([0, span], x, bent)
        self.sag = bent - start - (end - start) * x / span


@pytest.mark.parametrize("seed", range(12))
def test_random_overhangs_against_every_pattern(seed):
    rng = random.Random(seed)
    span, left, right = rng.choice((6, 8, 10)), *rng.choice(((0, 2), (1.5, 0), (1, 2.5), (2, 2)))
    points = [
        (x, rng.uniform(2, 20), rng.uniform(5, 30))
        for x in (-left, span * rng.choice((0.3, 0.55)), span + right / 2)
        if x not in (0, span)
    ]
    start, end, w = rng.choice((-left, 1)), rng.choice((span - 2, span + right)), rng.uniform(2, 9)
    loads = {"slab_weight": "5 kN/m", "beam_weight": "0 kN/m", "live": "4 kN/m"}
    loads["point"] = [{"at": f"{x} m", "superimposed": f"{G} kN", "live": f"{Q} kN"} for x, G, Q in points]
    loads["line"] = [{"from": f"{start} m", "to": f"{end} m", "live": f"{w} kN/m to 1 kN/m"}]
    result = checked(
        code="aisc-asd",
        beam__span=f"{span} m",
        beam__overhang_left=f"{left} m",
        beam__overhang_right=f"{right} m",
        loads=loads,
        studs={"count": 0},
    )

    x = np.linspace(-left, span + right, round((span + left + right) * 80) + 1)
    cells = (x[1:] + x[:-1]) / 2
    dead = [(a, 5 / 80) for a in cells] + [(a, G) for a, G, _ in points]
    live = [(a, (4 + (start < a < end) * (w + (1 - w) * (a - start) / (end - start))) / 80) for a in cells] + [
        (a, Q) for a, _, Q in points
    ]
    patterns = [
        [(a, P * on[int(a > 0) + int(a > span)]) for a, P in live] for on in itertools.product((0, 1), repeat=3)
    ]
    beams, alone = (
        [Numerical(x, span, dead + each) for each in patterns],
        [Numerical(x, span, each) for each in patterns],
    )
    EI, inside, found = 29000 * 6894.757 * 16270e-8, (x >= 0) & (x <= span), checks(result)

    assert in_unit(found["bending"].demand, "kN*m") == approx(max(each.M.max() for each in beams), rel=1e-3)
    assert max(demands(result, "hogging").values()) / 1e3 == approx(-min(each.M.min() for each in beams), rel=1e-3)
    assert in_unit(found["shear"].demand, "kN") == approx(
        max(abs(np.diff(each.M)).max() * 80 for each in beams), rel=5e-3
    )
    assert in_unit(found["live_deflection"].demand, "m") == approx(
        max(each.sag[inside].max() for each in alone) / EI, rel=3e-3
    )
    for side, tip, length in (("left", 0, left), ("right", -1, right)):
        if length:
            assert demands(result, "tip_live_deflection")[f"{side} tip"] == approx(
                max(each.sag[tip] for each in alone) / EI, rel=3e-3
            )
            drop = max(beams[0].sag[tip], 0) + max(each.sag[tip] for each in alone)
            assert demands(result, "tip_total_deflection")[f"{side} tip"] == approx(drop / EI, rel=3e-3)
    assert [each.value.value for each in result.reactions if each.case == "live"] == approx(
        alone[-1].reactions, rel=1e-4
    )


def test_wet_concrete_may_be_cast_on_the_span_or_on_the_overhang_alone():
    loads = {"slab_weight": "6 kN/m", "beam_weight": "1 kN/m", "construction": "2 kN/m", "live": "5 kN/m"}
    found = checks(checked(code="aisc-asd", loads=loads))
    R = 9 * 4 - 1.5**2 / 2 / 8
    assert (found["construction_bending"].demand.value, found["construction_hogging"].demand.value) == approx(
        (R**2 / 18, 9 * 1.5**2 / 2)
    )


def test_the_bottom_flange_buckles_over_the_whole_span():
    """With no load on the span, the moment falls along a straight line: C_b = 5/3, on the strength for 8 m."""
    loads = {"slab_weight": "0 kN/m", "beam_weight": "0 kN/m", "point": [{"at": "9.5 m", "live": "30 kN"}]}
    findings = checked(code="aisc-lrfd", loads=loads)._verdict.findings
    (span,) = (
        each
        for each in findings
        if (each.requirement.name, each.requirement.location) == ("hogging", "span, bottom flange")
    )
    unbraced = {"beam.overhang_right": None, "deck": None, "settings.aisc-lrfd.C_b": 1}
    uniform = checks(beamrules.check(FLOOR.replace(unbraced | {"code": "aisc-lrfd"})))["construction_bending"]
    assert span.capacity / 1e3 == approx(5 / 3 * uniform.capacity.value)


@pytest.mark.parametrize(("span", "overhang"), [(6, 0.5), (6, 1.5), (6, 3), (5, 3), (4, 4), (10, 2)])
@pytest.mark.parametrize("section", ["W24X55", "IPE 300"])
@pytest.mark.parametrize("held", [(), ("span", "overhang")])
def test_an_overhang_never_gets_more_than_its_elastic_critical_moment(span, overhang, section, held):
    loads = {
        "slab_weight": "0 kN/m",
        "beam_weight": "0 kN/m",
        "point": [{"at": f"{span + overhang} m", "live": "30 kN"}],
    }
    beam = {
        "beam.span": f"{span} m",
        "beam.overhang_right": f"{overhang} m",
        "beam.section": section,
        "beam.shored": True,
    }
    problem = FLOOR.replace(beam | {"loads": loads, "studs": {"count": 0}} | ({} if held else {"deck": None}))
    M_cr = critical_moment(rolled(section), span, overhang, 1.0, 0.0, 0.0, held)
    assert in_unit(checks(checked(problem, code="aisc-lrfd"))["hogging"].capacity, "N*m") <= 0.9 * M_cr
    assert in_unit(checks(checked(problem))["hogging"].capacity, "N*m") <= M_cr


@pytest.mark.parametrize("code", ["ec4-plastic", "aisc-lrfd"])
def test_a_span_that_does_not_sag_has_finite_results(code):
    plates = {
        "type": "welded",
        "depth": "600 mm",
        "web_thickness": "10 mm",
        "flange_width": "250 mm",
        "flange_thickness": "20 mm",
    }
    result = checked(
        code=code,
        beam=plates | {"span": "4 m", "overhang_right": "5.5 m", "spacing": "2 m", "steel": "S355"},
        studs__count=20,
    )
    assert checks(result)["flange_welds"].passed and all(np.isfinite(each.value.value) for each in result.quantities)


def test_studs_where_the_moment_hogs_do_not_count():
    result = checked(C05)
    zero, peak = 2 * 344.15 / 75.64, quantity(result, "ec4-plastic.x_max", "m")
    acting = sum(row.count for row in result.studs if peak <= row.x.value <= zero)
    assert acting - 2 <= quantity(result, "ec4-plastic.n_span", "") <= acting < 40


@pytest.mark.parametrize(("live", "lifts"), [("30 kN", False), ("300 kN", True)])
def test_uplift_is_warned_of(live, lifts):
    result = checked(beam__shored=True, loads__point=[{"at": "9.5 m", "live": live}])
    assert any("lift the far end" in warning for warning in result.warnings) == lifts


@pytest.mark.parametrize("code", FULL)
@pytest.mark.parametrize("deck", [{}, {"deck": None, "beam.braces": "2 m, 4 m, 6 m"}])
def test_an_optimum_with_an_overhang_is_priced_drawn_and_checked_again(code, deck, tmp_path):
    problem = FLOOR.replace(
        deck
        | {
            "code": code,
            "beam.section": "IPE",
            "studs.count": "auto",
            "cost": "mass",
            "cost_basis": "member",
            "beam.bearing": "100 mm",
        }
    )
    found = beamrules.optimize(problem)
    assert found.status == "optimal" and beamrules.check(found.problem).passed
    assert found.objective.value == approx(7850 * 9.5 * quantity(found, "beam.section.A", "m**2"))
    found.save_report(tmp_path / "sheet.html")
    assert "Hogging" in (tmp_path / "sheet.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"code": "ec4-plastic + frequency"}, "frequency cannot check an overhang"),
        ({"loads.point": [{"at": "9.6 m", "live": "1 kN"}]}, "between the supports, or on an overhang"),
        ({"loads.point": [{"at": "-1 m", "live": "1 kN"}]}, "between the supports, or on an overhang"),
        ({"loads.point": [{"at": "8 m", "live": "1 kN"}]}, "stands on a support"),
        ({"beam.spacing_left": "2 m", "beam.spacing_right": "2 m", "beam.edge_distance": "1 m"}, "one neighbour"),
        ({"deck.ribs": "skewed"}, "A skewed deck is not covered"),
        ({"beam.web_opening": "200 mm"}, "Openings in the web are not covered"),
        ({"beam.cover_plate.width": "200 mm"}, "Cover plates are not covered"),
        ({"slab.precast": True}, "Precast planks are not covered"),
    ],
)
def test_what_is_not_covered_is_refused_by_name(changes, message):
    with pytest.raises(beamrules.InputError, match=message):
        beamrules.check(FLOOR.replace(changes))


@pytest.mark.parametrize("code", FULL)
def test_unequal_spacings_give_the_load_and_each_side_of_the_width(code):
    beam = FLOOR.replace({"code": code, "beam.overhang_right": None, "beam.span": "30 ft", "beam.spacing": None})
    result = checked(beam, beam__spacing_left="4 ft", beam__spacing_right="12 ft", deck__max_span="10 ft")
    assert quantity(result, f"{code}.b_eff", "in") == approx(24 + 45)
    assert result.reactions == checked(beam, beam__spacing="8 ft").reactions
    assert checked(beam, beam__spacing="12 ft", beam__spacing_left="4 ft").reactions == result.reactions
    assert checks(result)["deck_span"].utilization == approx(1.2)


def test_a_model_for_equal_spacings_refuses_unequal_ones():
    unequal = {"beam.spacing": None, "beam.spacing_left": "2 m", "beam.spacing_right": "4 m"}
    with pytest.raises(beamrules.InputError, match="needs equal spacings"):
        beamrules.optimize(beamrules.example("zula-welded-plastic").replace(unequal))

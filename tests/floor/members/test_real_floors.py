"""Sums of loads, line loads, partitions, braces, bare steel and given layouts, as a problem gives them."""

import itertools

import pytest
from pytest import approx

import beamrules
from beamrules import rules
from beamrules_eurocode4.ec4.plastic import Eurocode4Plastic
from support import checks, in_unit, quantity

FULL = ("ec4-plastic", "ec4-elastic", "aisc-lrfd", "aisc-asd")
BEAM = beamrules.Problem(
    code="aisc-lrfd",
    beam={"type": "rolled", "span": "30 ft", "spacing": "10 ft", "section": "W18X50", "steel": "A992"},
    slab={"depth": "6 in", "concrete": "4 ksi", "reinforcement": "A393"},
    deck={"ribs": "transverse", "height": "2 in", "rib_width": "6 in", "rib_pitch": "12 in"},
    studs={"diameter": "3/4 in", "height": "4 in", "count": 28},
    loads={"superimposed": "15 psf", "live": "50 psf"},
)
THIRDS = [{"at": at, "live": "12 kip"} for at in ("10 ft", "20 ft")]
GIRDER = BEAM.replace({"deck.ribs": "parallel", "beam.braces": "at loads", "loads.point": THIRDS, "studs.count": 45})


def checked(problem=BEAM, **values):
    return beamrules.check(problem.replace({key.replace("__", "."): value for key, value in values.items()}))


def utilizations(result):
    return {each.name: each.utilization for each in result.checks}


def reaction(result, case, support="left"):
    return next(in_unit(each.value, "kip") for each in result.reactions if (each.case, each.support) == (case, support))


# Loads


@pytest.mark.parametrize(
    "given", ["15 psf + 400 plf", ["15 psf", "400 plf"], "10 psf+5 psf + 0.4 kip/ft", "5.5e+2 plf"]
)
def test_spread_loads_add(given):
    assert reaction(checked(loads__superimposed=given), "superimposed") == approx(0.550 * 15)


def test_a_sum_follows_the_spacing_and_is_saved_as_written(tmp_path):
    result = checked(loads__superimposed="15 psf + 400 plf", beam__spacing="8 ft")
    assert reaction(result, "superimposed") == approx(0.520 * 15)
    result.save(tmp_path / "a.toml")
    assert beamrules.load(tmp_path / "a.toml").to_dict()["loads"]["superimposed"] == "15 psf + 400 plf"


@pytest.mark.parametrize("code", FULL)
def test_a_line_along_the_whole_span_is_a_uniform_load(code):
    line = utilizations(checked(code=code, loads__live=None, loads__line=[{"live": "50 psf"}]))
    uniform = utilizations(checked(code=code))
    assert [line[name] for name in ("bending", "shear", "total_deflection")] == approx(
        [uniform[name] for name in ("bending", "shear", "total_deflection")]
    )


def test_a_triangle_on_part_of_the_span():
    """9 kip, whose centre lies at 24 ft."""
    result = checked(loads__line=[{"from": "12 ft", "superimposed": "0 plf to 100 psf"}], loads__superimposed=None)
    assert [reaction(result, "superimposed", side) for side in ("left", "right")] == approx([1.8, 7.2])


def test_partitions_are_live_load_that_is_not_reduced():
    """k = 0.25 + 15 / sqrt(2 x 300)."""
    reduced = {"settings.aisc-lrfd.live_load_reduction": True}
    result = beamrules.check(BEAM.replace(reduced | {"loads.partitions": "15 psf"}))
    same = checked(loads__live=f"{50 * (0.25 + 15 / 600**0.5) + 15} psf")
    assert utilizations(result) == approx(utilizations(same))
    assert (reaction(result, "live"), reaction(result, "partitions")) == approx((7.5, 2.25))


@pytest.mark.parametrize("example", ["zula-welded-plastic", "bhatti-1", "klansek-truss", "silva-symmetric"])
def test_a_model_that_cannot_take_a_line_load_refuses_it(example):
    problem = beamrules.example(example).replace({"loads.line": [{"to": "2 m", "live": "5 kN/m"}]})
    with pytest.raises(beamrules.InputError, match="loads.line"):
        beamrules.optimize(problem)


# Braces and bare steel


def test_the_moment_gradient_of_design_example_f_1_2():
    """A W18X50 of 35 ft, braced at its third points: C_b is 1.01 in the middle, and phi M_n is 305 kip-ft."""
    loads = {"slab_weight": "0.45 kip/ft", "beam_weight": "0 plf", "live": "0.75 kip/ft", "construction": "0 plf"}
    result = checked(
        beam__span="35 ft", deck=None, studs={"count": 0}, loads=loads, beam__braces="11.667 ft, 23.333 ft"
    )
    bending = checks(result)["bending"]
    assert [quantity(result, f"aisc-lrfd.C_b_bare_{tag}", "") for tag in ("bareu1", "bare")] == approx(
        [1.46, 1.01], abs=0.005
    )
    as_printed = bending.capacity.value * 1.01 / quantity(result, "aisc-lrfd.C_b_bare_bare", "")  # it rounds C_b
    assert (bending.demand.value, as_printed) == approx((266, 305), rel=0.003)
    assert bending.location == "unbraced segment 2"


@pytest.mark.parametrize("code", FULL)
def test_bare_steel_needs_no_other_key_and_buckles_where_nothing_holds_it(code):
    held = checked(code=code, studs={"count": 0}, slab__reinforcement=None)
    assert held.passed and held.studs == [] and held.label == "W18X50"
    E = 29000 if "aisc" in code else 210000 / 6.894757
    assert in_unit(checks(held)["live_deflection"].demand, "in") == approx(
        5 * 0.5 / 12 * 360**4 / (384 * E * 800), rel=1e-4
    )
    free = checked(code=code, studs={"count": 0}, deck=None, beam__shored=True)
    assert not checks(free)["bending"].passed
    assert checked(code=code, studs={"count": 0}, deck=None, beam__braces="continuous").passed


@pytest.mark.parametrize("code", FULL)
def test_a_search_among_counts_treats_none_as_check_does(code):
    found = beamrules.optimize(BEAM.replace({"code": code, "studs.count": "auto", "cost": "relative"}))
    assert found.design["studs.count"] == 0
    assert utilizations(found) == approx(utilizations(checked(code=code, studs__count=0)))


@pytest.mark.parametrize("code", FULL)
@pytest.mark.parametrize("count", [1, 2, 6])
def test_a_beam_whose_steel_passes_does_not_fail_for_too_few_studs(code, count):
    assert checked(code=code, studs__count=count).passed
    assert not checked(code=code, studs__count=count, beam__section="W16X26").passed


def test_studs_that_are_far_apart_do_not_hold_the_flange():
    unbraced = BEAM.replace({"deck": None, "beam.shored": True})
    assert checked(unbraced, studs__count=10).passed and not checked(unbraced, studs__count=9).passed


def test_a_code_that_does_not_cover_bare_steel_refuses_it():
    with pytest.raises(beamrules.InputError, match="do not cover a beam without studs"):
        beamrules.optimize(beamrules.example("zula-welded-plastic").replace({"studs.count": 0}))


# Given layouts


@pytest.mark.parametrize("given", ["20, 5, 18", "20,5,18", [20, 5, 18]])
def test_segments_are_checked_as_given(given):
    result = checked(GIRDER, studs__count=None, studs__segments=given)
    assert (result.label, result.design["studs.count"]) == ("W18X50 [20, 5, 18]", 43)
    assert quantity(result, "aisc-lrfd.sum_Q_n_P2", "N") == approx(18 * quantity(result, "aisc-lrfd.Q_n", "N"))


def test_a_spacing_places_rows_throughout():
    result = checked(GIRDER, studs__count=None, studs__spacing="8 in", studs__per_rib=2)
    assert [(row.x.value, row.count) for row in result.studs] == [(approx((4 + 8 * i) / 12), 2) for i in range(45)]
    assert result.label == "W18X50 [30, 30, 30]"


def test_a_saved_design_records_its_layout_for_every_code(tmp_path):
    found = beamrules.optimize(GIRDER.replace({"beam.section": "W18", "studs.count": "auto", "cost": "relative"}))
    found.save(tmp_path / "design.toml")
    saved = beamrules.load(tmp_path / "design.toml")
    assert f"[{saved.to_dict()['studs']['segments']}]" in found.label
    assert beamrules.check(saved).studs == found.studs
    assert {checked(saved, code=code).label for code in FULL} == {found.label}
    assert sum(row.count for row in checked(saved, studs__count=60).studs) == 60


def test_codes_share_one_layout():
    assert len({result.label for result in beamrules.compare(GIRDER, FULL).results}) == 1
    both = checked(GIRDER, code="aisc-lrfd + ec4-elastic")
    assert [quantity(both, f"aisc-lrfd.n_{i}", "") for i in (1, 2, 3)] == [
        quantity(both, f"ec4-elastic.n_{i}", "") for i in (1, 2, 3)
    ]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"studs.segments": "20, 20", "studs.count": None}, "studs.segments: Give 3 numbers"),
        ({"studs.segments": "20, 5, 21"}, "studs.count differs"),
        ({"studs.segments": "20, 2.5, 20"}, "whole number"),
        ({"studs.spacing": "8 in"}, "studs.spacing sets the count"),
        ({"studs.spacing": "18 in", "studs.count": None, "deck.ribs": "transverse"}, "whole number of deck.rib_pitch"),
        ({"beam.braces": "10 ft, 40 ft"}, "A brace must stand between the supports"),
        ({"beam.braces": "thirds"}, 'or "at loads"'),
        ({"beam.unbraced_length": "10 ft"}, "not both"),
        ({"loads.line": [{"from": "20 ft", "to": "10 ft", "live": "1 kN/m"}]}, "must start before it ends"),
        ({"loads.line": [{"to": "31 ft", "live": "1 kN/m"}]}, "must end between the supports"),
        ({"loads.line": [{"to": "10 ft"}]}, "carries nothing"),
        ({"loads.line": [{"live": "5 kN"}]}, "loads.line.1.live"),
        ({"loads.live": "50 psf +"}, "lacks a load"),
        ({"loads.live": ["50 psf", "80 psf"]}, "takes one value"),
    ],
)
def test_bad_input_names_its_remedy(changes, message):
    with pytest.raises(beamrules.InputError, match=message):
        beamrules.check(GIRDER.replace(changes))


# Results


@pytest.mark.parametrize(
    ("changes", "label"),
    [
        ({"beam.camber": "0.75 in"}, 'W18X50 [28] c=3/4"'),
        ({"beam.camber": "1.5 in"}, 'W18X50 [28] c=1-1/2"'),
        ({"beam.camber": "20 mm", "units": "SI"}, "W18X50 [28] c=20mm"),
    ],
)
def test_the_label(changes, label):
    assert beamrules.check(BEAM.replace(changes)).label == label


@pytest.mark.parametrize("code", FULL)
def test_the_plastic_neutral_axis(code):
    """Bare, it halves the steel. Fully connected, the block of 14.7 in2 at 50 ksi lies in 90 in of slab."""
    assert quantity(checked(code=code, studs__count=0), f"{code}.x_pl", "in") == approx(6 + 9, rel=1e-6)
    full = checked(code=code, deck=None, studs__count="full", beam__shored=True)
    assert quantity(full, f"{code}.x_pl", "in") == approx(
        735 / (0.85 * 4 * 90) * (1.5 if "ec4" in code else 1), rel=1e-3
    )


def test_the_text_of_a_project_stays_text(tmp_path):
    project = {"name": "stock.csv", "number": "007", "revision": "1 m"}
    result = checked(project=project)
    result.save(tmp_path / "a.toml")
    assert beamrules.load(tmp_path / "a.toml").to_dict()["project"] == project
    assert not any("project" in warning for warning in result.warnings)


# Where the optimizer and unusual input found gaps


@pytest.mark.parametrize("code", FULL)
def test_two_close_loads_do_not_draw_their_rows_together(code):
    points = [{"at": at, "live": "12 kip"} for at in ("14.97 ft", "15.03 ft")]
    result = checked(GIRDER, code=code, loads__point=points, studs__count=None, studs__segments="22, 0, 22")
    assert min(b.x.value - a.x.value for a, b in itertools.pairwise(result.studs)) == approx(14.97 / 22)


def test_the_studs_of_a_short_segment_are_no_denser_than_the_ribs():
    point = [{"at": "2.5 ft", "live": "50 kip"}]
    result = checked(code="ec4-elastic", loads__point=point, studs__count=None, studs__segments="3, 25")
    assert quantity(result, "ec4-elastic.v_sc_1", "N/m") == approx(quantity(result, "ec4-elastic.P_Rd", "N") / 0.3048)


def test_end_pairs_never_put_three_studs_in_a_rib():
    result = beamrules.check(BEAM.replace({"settings.aisc-lrfd.end_pairs": True, "studs.count": 59}))
    assert sorted(row.count for row in result.studs) == [1] + [2] * 29


def test_a_central_load_halves_an_odd_number_of_pairs():
    result = checked(GIRDER, loads__point=[{"at": "15 ft", "live": "20 kip"}], studs__per_rib=2, studs__count=26)
    assert result.label == "W18X50 [13, 13]"


def test_a_wall_on_part_of_a_bay_is_not_left_out_of_its_vibration():
    with pytest.raises(beamrules.InputError, match="loads.line: dg11-walking"):
        beamrules.optimize(beamrules.example("office-walking").replace({"loads.line": [{"superimposed": "9 kN/m"}]}))


def test_a_replaced_moment_reaches_every_length_between_braces():
    class Heavier(Eurocode4Plastic, id="heavier"):
        @rules.quantity(rules.kNm, "NA")
        def M_wet(self):
            return 1.3 * super().M_wet

    usual, heavier = (checks(checked(GIRDER, code=code))["construction_bending"] for code in ("ec4-plastic", Heavier))
    assert (heavier.clause, heavier.utilization) == ("EN 1993-1-1 6.3.2", approx(1.3 * usual.utilization))


def test_no_studs_is_not_called_an_unused_input():
    assert not any("studs.count" in warning for warning in checked(studs={"count": 0}).warnings)


def test_an_annex_with_its_own_bending_is_not_taken_to_cover_bare_steel():
    class Own(Eurocode4Plastic, id="own"):
        @rules.check("NA")
        def bending(self):
            return self.M_Ed <= self.critical[0].M_Rd

    with pytest.raises(beamrules.InputError, match="do not cover a beam without studs"):
        checked(code=Own, studs__count=0, deck=None, beam__shored=True)

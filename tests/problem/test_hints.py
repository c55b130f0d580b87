"""Hints that lead to the input that was meant."""

import pytest

import beamrules


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("loads.imposed", r"loads.live\?$"),
        ("loads.Imposd", r"loads.live\?$"),
        ("loads.imposed_load", r"loads.live\?$"),
        ("loads.point.1.imposed", r"loads.point.1.live\?$"),
        ("loads.dead", r"loads.superimposed\? The weights of slab and steel are added"),
        ("loads.super_imposed", r"loads.superimposed\?$"),
    ],
)
def test_a_load_under_another_name(typed, meant):
    with pytest.raises(beamrules.InputError, match=f"Did you mean {meant}"):
        beamrules.check(beamrules.example("ec4-a4").replace({typed: "3 kPa"}))


@pytest.mark.parametrize("slab_weight", [None, "0 kN/m"])
def test_a_girder_is_warned_of_a_slab_that_may_count_twice(slab_weight):
    result = beamrules.check(beamrules.example("aisc-i2").replace({"loads.slab_weight": slab_weight}))
    assert any("besides the point loads" in each for each in result.warnings) == (slab_weight is None)


@pytest.mark.parametrize("count", [None, 100])
def test_full_connection_that_does_not_fit_points_to_partial_connection(count):
    # 45 ribs, and A F_y / Q_n = 735 / 17.2 = 43 studs on each side.
    result = beamrules.check(beamrules.example("aisc-i1").replace({"studs.count": count}))
    assert not result.passed
    assert any("allow partial connection" in each for each in result.warnings) == (count is None)


def test_a_comparison_hears_every_code_before_it_searches_and_names_each_in_its_progress():
    steps, problem = [], beamrules.example("aisc-i1").replace({"beam.section": ["W21X50", "W21X55"]})
    with pytest.raises(beamrules.InputError, match="slab.reinforcement: ec4-plastic checks"):
        beamrules.compare(problem, ["aisc-lrfd", "ec4-plastic"], progress=steps.append)
    assert steps == []
    beamrules.compare(problem, ["aisc-lrfd", "aisc-asd"], progress=steps.append)
    assert [step.note.split()[-1] for step in steps] == ["(aisc-lrfd)", "(aisc-asd)"]


@pytest.mark.parametrize(
    ("key", "typed", "hint"),
    [
        ("beam.section", "W410X61", "Did you mean W410X60"),
        ("beam.section", "UB 305x165x41", "Did you mean UB 305x165x40"),
        ("beam.section", "W21X51", "Did you mean W21X50"),
        ("beam.section", "W14X17.2", r"17.2'\. Give .* CSV file"),
        ("beam.section", "IPE 1000", r"1000'\. Give .* CSV file"),
        ("beam.section", "HE 400 AA", r"AA'\. Give .* CSV file"),
        ("beam.steel", "A9", "'A9'. Give the yield stress"),
        ("beam.steel", "S335", "'S335'. Give the yield stress"),
        ("beam.steel", "360W", "'360W'. Give the yield stress"),
        ("slab.concrete", "C18/40", "'C18/40'. Give the cylinder strength"),
        ("slab.reinforcement", "A98", "'A98'. Give a value in mm2/m"),
    ],
)
def test_only_what_is_physically_near_is_suggested(key, typed, hint):
    with pytest.raises(beamrules.InputError, match=hint):
        beamrules.check(beamrules.example("aisc-i1").replace({key: typed}))


@pytest.mark.parametrize(
    ("key", "typed", "same"),
    [
        ("beam.section", "W460x52", "W18X35"),
        ("beam.span", "44 ft 12 in", "45 ft"),
        ("beam.camber", 0, "0 mm"),
        ("loads.superimposed", "0", "0 psf"),
        ("slab.concrete", "C28/35", "28 MPa"),
        ("slab.concrete", "C32/40", "32 MPa"),
        ("deck.ribs", "perpendicular", "transverse"),
    ],
)
def test_the_words_of_other_standards(key, typed, same):
    one, other = (beamrules.check(beamrules.example("aisc-i1").replace({key: each})) for each in (typed, same))
    assert one.checks == other.checks

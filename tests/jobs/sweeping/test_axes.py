import pytest

import beamrules
from beamrules.jobs.sweeping.plan import MAX_CASES, make_plan

OFFICE = beamrules.example("office")


def axis(key, values):
    made = make_plan(OFFICE, [(key, values)], None).axes[-1]
    return made.column.header, [entry.cell for entry in made.entries]


@pytest.mark.parametrize(
    "typed",
    [
        '["6 m", "8 m", "10 m"]',
        "[6 m, 8 m, 10 m]",
        '{ min = "6 m", max = "10 m", step = "2 m" }',
        "{min=6 m, max=10 m, step=2 m}",
        "6 m..10 m step 2 m",
        "6m..10m:2m",
        "6..10 m step 2",
        "6 m to 11 m by 200 cm",
        "6 m,8 m,10 m",
        "6, 8, 10 m",
        "6,8,10 m",
        "6,0 m; 8,0 m; 10 m",
        "6 m, 8000 mm, 10 m, 600 cm",
        ["6 m", "8 m", "10 m"],
        {"min": "6 m", "max": "10 m", "step": "2 m"},
    ],
)
def test_ways_to_write_three_spans(typed):
    assert axis("beam.span", typed) == ("beam.span [m]", [6, 8, 10])


@pytest.mark.parametrize(
    ("key", "typed", "header", "cells"),
    [
        ("loads.live", "2,5 kPa, 3,5 kPa", "loads.live [kPa]", [2.5, 3.5]),
        ("loads.live", "2.5,3.5 kPa", "loads.live [kPa]", [2.5, 3.5]),
        ("loads.live", "0..0.3 kPa step 0.1", "loads.live [kPa]", [0, 0.1, 0.2, 0.3]),
        ("loads.live", "2 kPa, 6 kN/m", "loads.live", ["2 kPa", "6 kN/m"]),
        ("beam.span", "30 ft, 40 ft 6 in", "beam.span [ft]", [30, 40.5]),
        ("studs.count", "20,30", "studs.count", [20, 30]),
        ("studs.count", "20..22", "studs.count", [20, 21, 22]),
        ("studs.count", "full, 30", "studs.count", ["full", "30"]),
        ("beam.propped", "true,false", "beam.shored", ["true", "false"]),
        ("beam.steel", "s275,S355", "beam.steel", ["S275", "S355"]),
        ("beam.section", "IPE,HEA", "beam.section", ["IPE", "HEA"]),
        ("beam.section", "[IPE 300, IPE 330]; [HEA]", "beam.section", ["[IPE 300, IPE 330]", "[HEA]"]),
        ("beam.section", "W4", "beam.section", ["W4X13"]),
        ("limits.live_deflection", "L/300..L/400 step 50", "limits.live_deflection", ["L/300", "L/350", "L/400"]),
        ("settings.ec4-plastic.gamma_c", "1.4,1.5", "settings.ec4-plastic.gamma_C", [1.4, 1.5]),
        ("settings.oa-er.patience", "1..3 step 1", "settings.oa-er.patience", ["1", "2", "3"]),
        ("code", "aisc-lrfd+frequency, aisc-asd", "code", ["aisc-lrfd + frequency", "aisc-asd"]),
    ],
)
def test_other_kinds_of_key(key, typed, header, cells):
    assert axis(key, typed) == (header, cells)


@pytest.mark.parametrize(
    ("key", "typed", "says"),
    [
        ("beam.span", "6,8 m", "could mark decimals"),
        ("loads.live", "1,5,2,0,2,5 kPa", "could mark decimals"),
        ("beam.span", "6:1:12 m", "several ways"),
        ("beam.span", "6-12 m", "several ways"),
        ("beam.span", "6 m..12 m", "needs a step"),
        ("beam.span", "6, 8", "needs a unit"),
        ("beam.span", "6 m, 8 kN", "length"),
        ("beam.span", "", "No values"),
        ("beam.span", [], "empty"),
        ("beam.span", "1 m..100 m step 1e-9 m", "over 10000"),
        ("beam.spam", "6 m", "Did you mean beam.span"),
        ("code", "ec4-plastic, ec5", "No code is called"),
        ("units", "SI, US", "changes no design"),
        ("settings.aisc-lrfd.phi_b", "1, 2", "No code or cost of this sweep"),
    ],
)
def test_refusals_name_the_key(key, typed, says):
    with pytest.raises(beamrules.InputError, match=says) as caught:
        axis(key, typed)
    assert caught.value.faults[0].key == key


def test_size_is_limited():
    vary = {"beam.span": "1..1001 cm step 1", "beam.spacing": "1..1000 cm step 1"}
    with pytest.raises(beamrules.InputError, match=f"at most {MAX_CASES} cases"):
        beamrules.sweep(OFFICE, vary)

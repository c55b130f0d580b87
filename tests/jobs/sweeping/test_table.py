import csv
from pathlib import Path

import pytest

import beamrules
from beamrules.jobs.sweeping import solver
from beamrules.jobs.sweeping.columns import line


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_rows_are_the_optima_of_separate_searches_and_models_are_built_once(small, monkeypatch):
    built, formulate = [], solver.formulate
    monkeypatch.setattr(solver, "formulate", lambda definition: built.append(1) or formulate(definition))
    vary = {"beam.span": "7 m, 10 m", "beam.shored": [True, False], "code": ["ec4-plastic", "aisc-lrfd"]}
    records = beamrules.sweep(small, vary).to_records()
    assert len(records) == 8
    assert len(built) == 4
    for record in records[2::2]:
        case = {"code": record["code"], "beam.span": f"{record['beam.span [m]']} m"}
        alone = beamrules.optimize(small.replace(case | {"beam.shored": record["beam.shored"]}))
        assert record["objective [EUR/m2]"] == pytest.approx(alone.objective.value, rel=1e-7)
        assert record["beam.section"] == alone.design["beam.section"]
        assert record["studs.count"] == alone.design["studs.count"]
        assert record["beam.camber [mm]"] == pytest.approx(alone.design["beam.camber"].value)


def test_a_row_does_not_depend_on_the_cases_before_it():
    fixed = {"beam.section": "HEA 900", "beam.steel": "S355", "slab.concrete": "C25/30", "slab.reinforcement": "R524"}
    problem = beamrules.example("zula-hea-plastic").replace(fixed | {"slab.depth": {"min": "8 cm", "max": "30 cm"}})
    forward, backward = (
        beamrules.sweep(problem, {"beam.span": each}).to_records() for each in ("16, 20 m", "20, 16 m")
    )
    assert forward[0]["status"] == "feasible"
    for first, second in zip(forward, backward[::-1], strict=True):
        assert first | {"case": 0, "sweep_id": 0} == second | {"case": 0, "sweep_id": 0}


def test_format_1(cli, file):
    ran = cli("sweep", file, "--vary", "beam.span=9 m, 40 m", "--vary", "studs.diameter=19, 40 mm", "--out", "t.csv")
    assert Path("t.csv").read_text().partition("\n")[0] == (
        "case,code,beam.span [m],studs.diameter [mm],status,objective [EUR/m2],beam.section,studs.count,"
        "beam.camber [mm],governing,utilization,reason,warnings,version,format,sweep_id"
    )
    good, refused, missed, _ = rows("t.csv")
    assert (good["status"], good["format"], good["reason"]) == ("optimal", "1", "")
    assert refused["status"] == "refused"
    assert "studs." in refused["reason"]
    assert (missed["status"], missed["beam.section"], missed["objective [EUR/m2]"]) == ("infeasible", "", "")
    assert "nearest miss fails" in missed["reason"]
    assert ran.status == 1
    assert "4/4 cases" in ran.err


def test_fixed_designs_are_checked():
    """AISC Design Example I.1 carries 100 psf."""
    table = beamrules.sweep(beamrules.example("aisc-i1"), {"loads.live": "100, 200 psf"})
    assert [record["status"] for record in table.to_records()] == ["pass", "fail"]
    assert not table.passed


def test_each_unit_of_cost_has_a_column_and_a_family_is_chosen_from(small):
    vary = {"cost": "materials, carbon", "beam.section": "IPE, HEA"}
    money, _, _, carbon = beamrules.sweep(small.replace({"beam.span": "7 m"}), vary).to_records()
    assert money["objective [EUR/m2]"] and not money["objective [kgCO2e/m2]"]
    assert carbon["objective [kgCO2e/m2]"] and not carbon["objective [EUR/m2]"]
    assert carbon["chosen beam.section"].startswith("HEA ")


def test_units_do_not_follow_the_span(small):
    metres, feet = beamrules.sweep(small, {"beam.span": "9 m, 30 ft"}).to_records()
    assert feet["beam.span [m]"] == 9.144
    assert feet["objective [EUR/m2]"] == pytest.approx(metres["objective [EUR/m2]"], rel=0.1)


def test_text_is_never_a_formula_and_a_row_is_one_line():
    written = line(["=1+1", " @x", "-2", "+a", "a;=b", "two\nlines\x1b", -2.5, None])
    assert written == b"'=1+1,'@x,'-2,'+a,a;'=b,two lines?,-2.5,\n"


def test_a_plugin_that_fails_gives_a_row(cli, file, plugin, monkeypatch):
    monkeypatch.setenv("MOOD", "raise")
    ran = cli("sweep", file, "--plugin", plugin, "--driver", "moody", "--vary", "beam.span=8, 9 m", "--out", "t.csv")
    assert [row["status"] for row in rows("t.csv")] == ["error", "optimal"]
    assert "in a mood" in rows("t.csv")[0]["reason"]
    assert ran.status == 3


def test_a_time_limit_is_for_each_case_and_is_recorded():
    problem = beamrules.example("zula-hea-plastic")
    for record in beamrules.sweep(problem, {"beam.span": "18, 20 m"}, time_limit=1e-9).to_records():
        assert "stopped by the time limit" in record["warnings"]


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ([], "Name a key"),
        (["--vary", "beam.span"], "KEY=VALUES"),
        (["--vary", "beam.span=8 m", "--vary", "Beam.Span=9 m"], "varied twice"),
        (["--vary", "beam.span=8 m", "--set", "slab.depth="], "slab.depth: Missing"),
        (["--vary", "beam.span=8 m", "--driver", "nope"], "No driver"),
        (["--vary", "beam.span=8 m", "--jobs", "0"], "jobs"),
        (["--vary", "beam.span=8 m", "--time-limit", "0"], "positive"),
        (["--vary", "beam.span=8 m", "--chart", "c.pdf"], ".png"),
    ],
)
def test_bad_input_makes_no_table(cli, file, arguments, says):
    ran = cli("sweep", file, "--out", "t.csv", *arguments)
    assert ran.status == 2
    assert says in ran.err
    assert not Path("t.csv").exists()


def test_json_and_chart(cli, file):
    vary = ["--vary", "beam.span=8, 9 m", "--vary", "loads.live=2, 3 kPa"]
    ran = cli("sweep", file, *vary, "--out", "t.csv", "--json", "--chart", "c.svg")
    assert (ran.status, ran.json["cases"], ran.json["statuses"]) == (0, 4, {"optimal": 4})
    assert all(label in Path("c.svg").read_text("utf-8") for label in ("beam.span (m)", "3 kPa", "EUR/m"))

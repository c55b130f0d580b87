import dataclasses
import subprocess
import sys

import pytest

import beamrules
from beamrules.problem.examples import example_file
from support import in_unit


@pytest.fixture
def office(tmp_path):
    path = tmp_path / "office.toml"
    path.write_bytes(example_file("office").read_bytes())
    return path


def test_optimize_saves_a_design_that_check_passes(cli, office, tmp_path):
    found = cli("optimise", office, "--set", "beam.span=9 m", "--save", tmp_path / "beam.toml", "--json")
    checked = cli("check", tmp_path / "beam.toml", "--json")
    assert (found.status, found.json["status"], checked.status, checked.json["status"]) == (0, "optimal", 0, "pass")
    assert checked.json["design"] == found.json["design"]
    assert checked.json["design"]["beam.span"] == {"value": 9, "unit": "m"}
    assert cli("check", tmp_path / "beam.toml", "--set", "loads.live=12 kPa").status == 1


def test_tables_go_to_standard_output_and_progress_to_standard_error(cli):
    ran = cli("optimize", "zula-ipe-plastic")
    assert ran.err.startswith("1. NLP: ")
    for heading in (
        "Governing check: total_deflection",
        "Design",
        "Checks",
        "Cost of one member",
        "1. MILP",
        "Not checked",
    ):
        assert heading in ran.out


@pytest.mark.parametrize("name", ["aisc-i1", "ec4-a3", "klansek-table6"])
def test_pint_reads_every_unit_but_the_currency(name):
    result = beamrules.check(beamrules.example(name))
    for measure in [each.value for each in result.quantities] + [each.demand for each in result.checks]:
        plain = dataclasses.replace(measure, unit=measure.unit.replace("EUR", "1"))
        assert in_unit(plain, plain.unit) == measure.value


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "beam.spam=9 m"], "beam.spam: Unknown key. Did you mean beam.span?"),
        (["--set", "beam.span=9"], "needs a unit"),
        (["--code", "ec4-plastik"], "Did you mean ec4-plastic?"),
        (["--set", 'loads.live=["2 kPa", "3 kPa"]'], "sweep"),
        (["--driver", "nlp"], "driver: nlp cannot"),
        (["--time-limit", "0"], "positive"),
    ],
)
def test_bad_input_gets_one_message_and_harms_no_output(cli, office, tmp_path, arguments, message):
    saved = tmp_path / "beam.toml"
    saved.write_text("earlier")
    ran = cli("optimize", office, "--save", saved, *arguments)
    assert (ran.status, ran.out, saved.read_text()) == (2, "", "earlier")
    assert message in ran.err
    assert len(ran.err.splitlines()) == 1


def test_no_design_leaves_the_saved_file_alone(cli, office, tmp_path):
    saved = tmp_path / "beam.toml"
    saved.write_text("earlier")
    ran = cli("optimize", office, "--save", saved, "--set", "limits.beam_depth=150 mm")
    assert (ran.status, saved.read_text()) == (1, "earlier")
    assert "INFEASIBLE" in ran.out


def test_check_names_the_free_inputs_with_their_lines(cli, office):
    ran = cli("check", office)
    line = office.read_text().splitlines().index('section = ["IPE", "HEA"]') + 1
    assert ran.status == 2
    assert f"{office}:{line}: beam.section: `check` needs one value" in ran.err


def test_a_fault_of_a_plugin_is_status_3(cli, office, tmp_path):
    (tmp_path / "faulty.py").write_text("1 / 0")
    ran = cli("check", office, "--plugin", tmp_path / "faulty.py")
    assert ran.status == 3
    assert "faulty.py:1: ZeroDivisionError" in ran.err


@pytest.mark.parametrize(
    ("arguments", "spared"), [(["--help"], "sympy"), (["check", "aisc-i1"], "pyomo"), (["optimize", "office"], "scipy")]
)
def test_a_command_does_not_import_what_it_does_not_need(arguments, spared):
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "beamrules", *arguments], capture_output=True, text=True
    )
    assert ran.returncode == 0
    assert "typer" in ran.stderr
    assert f" {spared}\n" not in ran.stderr

"""Files that users stored with a release open whole in every later one. Never edit tests/frozen/format-*: add to it."""

import csv
import json
import re
import shutil
from pathlib import Path

import pytest

import beamrules
from beamrules.registry import Registry

FORMAT_1 = Path(__file__).parent / "frozen" / "format-1"
FIXED = {"aisc-i1", "aisc-i2", "ec4-a3", "saved-design"}


@pytest.mark.parametrize("path", sorted(FORMAT_1.glob("*.toml")), ids=lambda path: path.stem)
def test_a_problem_file_runs_and_saves_without_loss(path, tmp_path):
    shutil.copytree(FORMAT_1, tmp_path, dirs_exist_ok=True)
    problem = beamrules.load(tmp_path / path.name)
    assert (beamrules.check if path.stem in FIXED else beamrules.optimize)(problem).passed
    problem.save(tmp_path / "again.toml")
    assert beamrules.load(tmp_path / "again.toml") == problem


def test_an_unfinished_sweep_table_resumes(cli, tmp_path):
    *kept, last = (FORMAT_1 / "sweep.csv").read_bytes().splitlines(keepends=True)
    table = tmp_path / "sweep.csv"
    table.write_bytes(b"".join(kept) + last[:10])
    cli("sweep", FORMAT_1 / "aisc-i1.toml", "--vary", "loads.live=80 psf, 100 psf, 150 psf", "--out", table)
    assert table.read_bytes().startswith(b"".join(kept))
    assert [row["status"] for row in csv.DictReader(table.read_text("utf-8").splitlines())] == ["pass", "pass", "fail"]


RELEASE = Path(__file__).parent / "frozen" / "release-0.1.0"
MENDED = {
    "aisc-lrfd-unequal": "total_deflection",  # I_LB counted studs that do not act.
    "ec4-elastic-thirds": "shear_connection",  # No pattern of live load was tried.
    "ec4-elastic-unequal": "shear_connection",
    "ec4-plastic-unequal": "shear_connection",  # The least connection was skipped at a point load.
}
RETIRED = re.compile(r".*\.(n_(spread|fitted|min|max|to)_.*|k_(left|studs)_\d|dM_.*|.*_studs(_\d)?|.*_(mid|mean))")
"""Steps of the algorithm that laid out the studs, and the two sections by which AISC counted studs that do not act."""
CORRECTED = {"old-annex": {"flange_class", "web_class", "intermediate_bending"}, "old-lrfd": {"construction_bending"}}
"""The built-in codes no longer check the class at quarter span, count whole rows there, and compute C_b."""


@pytest.mark.parametrize("path", sorted(RELEASE.glob("*.toml")), ids=lambda path: path.stem)
def test_a_saved_optimum_still_passes_unless_a_mended_fault_let_it(path):
    failed = [each.name for each in beamrules.check(beamrules.load(path)).checks if not each.passed]
    assert failed == ([MENDED[path.stem]] if path.stem in MENDED else [])


@pytest.mark.parametrize(
    "line", (RELEASE / "quantities.txt").read_text().splitlines(), ids=lambda line: line.split()[0]
)
def test_released_quantities_keep_their_names(line):
    name, *released = line.split()
    problem = (
        beamrules.load(RELEASE / f"{name}.toml") if (RELEASE / f"{name}.toml").exists() else beamrules.example(name)
    )
    today = {each.name for each in beamrules.check(problem).quantities}
    assert [each for each in released if each not in today and not RETIRED.fullmatch(each)] == []


@pytest.mark.parametrize(("case", "released"), json.loads((RELEASE / "utilizations.json").read_text()).items())
def test_a_released_plugin_gives_the_same_results(case, released):
    code, design = case.split()
    plugins = Registry()
    plugins.load_file(RELEASE / "plugin.py")
    changes = {"code": plugins.find("code", code, ""), "studs.count": 55, "beam.camber": None}
    today = beamrules.check(beamrules.load(RELEASE / f"{design}.toml").replace(changes))
    released = {name: value for name, value in released.items() if name not in CORRECTED.get(code, ())}
    same = {each.name: each.utilization for each in today.checks if each.name in released}
    assert same == pytest.approx(released, rel=1e-6)

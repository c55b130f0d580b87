"""Plugins in single files, and what their authors are told about the usual mistakes."""

import re
import sys
from pathlib import Path

import pytest

import beamrules
from beamrules.registry import PluginWarning, Registry, installed
from plugin_support import working_in

SOURCE = """\
import math
from beamrules.floor import Beam, Floor
from beamrules.rules import Condition, Cost, DesignCode, Factor, check, item, kg, kNm, quantity

class Base(DesignCode[Beam], id="base"):
    gamma = Factor(1.5, "1")

    @quantity(kNm, "2")
    def M_Rd(self, beam):
        return beam.section.W_pl * beam.f_y / self.gamma

    @check("3")
    def bending(self, beam) -> Condition:
        return (beam.loads.permanent + beam.loads.live).max_moment <= self.M_Rd

class Annex(Base, id="annex"):
    gamma = Factor(1.1, "A1")

    @quantity(kNm, "A2")
    def M_Rd(self):
        return 2 * super().M_Rd

    @check("A3")
    def bending(self):
        return super().bending

class Weight(Cost[Floor], id="weight"):
    unit = kg

    @item("material")
    def steel(self, floor):
        return floor.takeoff.steel_mass
"""

RESISTANCE = "beam.section.W_pl * beam.f_y / self.gamma"
MISTAKES = {
    "wrong unit": ('kNm, "A2"', 'kg, "A2"', 19, "gives a moment, but its unit kg is for a mass. Correct the formula"),
    "wrong comparison": ("max_moment", "max_shear", 14, "Cannot compare a force and a moment"),
    "if": (RESISTANCE, f"{RESISTANCE} if self.gamma > 1 else 0", 10, "Write cases("),
    "min": (RESISTANCE, f"min({RESISTANCE}, 9 * kNm)", 10, "least(a, b)"),
    "math": ("/ self.gamma", "/ math.sqrt(self.gamma)", 10, "Use sqrt"),
    "caret": ("/ self.gamma", "/ self.gamma ^ 2", 10, "Write a power with **"),
    "misspelt use": ("self.gamma", "self.gama * self.gamma", 10, "Did you mean gamma?"),
    "misspelt factor": ("gamma = Factor(1.1", "gama = Factor(1.1", 17, "nothing reads gama. Did you mean gamma?"),
    "misspelt number": ('gamma = Factor(1.1, "A1")', "Gamma = 1.1", 17, "Did you mean gamma?"),
    "misspelt quantity": ("M_Rd(self):", "M_rd(self):", 20, "Did you mean M_Rd?"),
    "misspelt check": ("bending(self):", "bendign(self):", 24, "replaces nothing. Did you mean bending?"),
    "misspelt list": ('gamma = Factor(1.1, "A1")', "not_cheked = []", 17, "Did you mean not_checked?"),
    "bare override": ('@check("A3")', "", 24, "would remove the formula that it replaces. Add @check"),
    "bare check": ('@check("A3")\n    def bending(self):', "\n    def shear(self) -> Condition:", 24, "Add @check"),
    "bare quantity": ('@quantity(kNm, "2")', "", 21, "Add @quantity"),
    "bare item": ('@item("material")', "", 31, "Add @item"),
    "no brackets": ('@item("material")', "@item", 30, 'as in @item("material")'),
    "called": ("super().M_Rd", "super().M_Rd()", 21, "without brackets"),
    "no return": (f"return {RESISTANCE}", RESISTANCE, 21, "lacks its `return`"),
    "no member": ("M_Rd(self, beam)", "M_Rd(self)", 10, "Add it to the formula's arguments"),
    "no self": ("/ self.gamma", "/ gamma / self.gamma", 10, "read as self.gamma"),
    "member's input": ("beam.f_y", "self.f_y", 10, "write beam.f_y"),
    "no import": ("Factor(1.1,", "Factor(1.1 * one,", 17, "Import it from beamrules.rules"),
    "no id": (', id="annex"', "", 16, 'Annex has no id. Write class Annex(..., id="my-code")'),
    "bad id": ('id="annex"', 'id="a+b"', 16, "only letters, digits"),
    "no type argument": ("DesignCode[Beam]", "DesignCode", 16, "DesignCode[Beam]"),
    "syntax": ("unit = kg", "unit = = kg", 28, "SyntaxError"),
}


@pytest.fixture(autouse=True)
def folder(tmp_path):
    with working_in(tmp_path):
        yield tmp_path


def run(cli, source):
    Path("mine.py").write_text(source)
    return cli("check", "aisc-i1", "--plugin", "mine.py", "--code", "annex", "--cost", "weight", "--json")


def test_a_file_offers_each_of_its_parts(cli, folder):
    result = run(cli, SOURCE).json
    assert [(each["code"], each["clause"]) for each in result["checks"]] == [("annex", "A3")]
    assert result["checks"][0]["capacity"]["value"] == pytest.approx(2 * 110 * 50 / 1.1 / 12)  # W21X50: Z = 110 in3
    assert [path.name for path in folder.iterdir()] == ["mine.py"]


@pytest.mark.parametrize(("old", "new", "line", "remedy"), MISTAKES.values(), ids=MISTAKES)
def test_a_mistake_is_told_with_its_line_and_remedy(cli, old, new, line, remedy):
    ran = run(cli, SOURCE.replace(old, new, 1))
    assert ran.status == 3
    assert f"mine.py:{line}: " in ran.err and remedy in ran.err


@pytest.mark.parametrize("name", ["bending_2", "bending_y", "end_bending"])
def test_a_further_check_of_a_like_name_is_no_mistake(cli, name):
    ran = run(cli, SOURCE.replace("bending(self):", f"{name}(self):"))
    assert {each["name"] for each in ran.json["checks"]} == {"bending", name}


def test_an_annex_removes_a_check_with_none(cli):
    source = SOURCE.replace("bending(self):", "other(self):").replace(
        '    @check("A3")', '    bending = None\n    @check("A3")'
    )
    assert [each["name"] for each in run(cli, source).json["checks"]] == ["other"]


@pytest.mark.parametrize("name", ["missing.py", "notes.txt", "."])
def test_what_is_no_python_file_is_bad_input(cli, name):
    Path("notes.txt").write_text("")
    assert cli("list", "--plugin", name).status == 2


def test_files_of_like_names_load_once_each():
    registry = Registry()
    for name in ("a-b", "a_b"):
        Path(f"{name}.py").write_text(re.sub('id="', f'id="{name}', SOURCE))
        registry.load_file(Path(f"{name}.py"))
        registry.load_file(Path(f"{name}.py").resolve())
    assert [part.id for part in registry.parts("cost")] == ["a-bweight", "a_bweight"]


def test_a_file_that_failed_can_be_mended_and_loaded_again():
    Path("mine.py").write_text("x = 1")
    with pytest.raises(beamrules.PluginError, match="defines no part"):
        installed().load_file(Path("mine.py"))
    Path("mine.py").write_text(SOURCE)
    installed().load_file(Path("mine.py"))
    assert installed().find("code", "annex", "code").__name__ == "Annex"


def test_a_file_cannot_take_the_place_of_an_installed_code(cli):
    Path("mine.py").write_text(SOURCE.replace('"annex"', '"aisc-lrfd"'))
    ran = cli("check", "aisc-i1", "--plugin", "mine.py")
    assert ran.status == 3 and "provided by both" in ran.err


def test_a_package_that_fails_on_import_is_skipped_with_its_line(folder):
    Path("faulty.py").write_text(SOURCE.replace("Factor(1.1,", "Factor(1.1 * one,"))
    Path("faulty-1.dist-info").mkdir()
    Path("faulty-1.dist-info/METADATA").write_text("Name: faulty\nVersion: 1\n")
    Path("faulty-1.dist-info/entry_points.txt").write_text("[beamrules]\nfaulty = faulty\n")
    sys.path.insert(0, str(folder))
    with pytest.warns(PluginWarning, match=r"Import it from beamrules.rules. \(at .*faulty.py:17\)"):
        Registry().load_entry_points()


def test_python_passes_classes_that_no_registry_knows():
    space = {"__name__": "__main__"}
    exec(SOURCE, space)
    problem = beamrules.example("aisc-i1").replace({"code": space["Annex"], "cost": space["Weight"]})
    assert beamrules.check(problem.replace({"settings.annex.gamma": 1})).checks[0].capacity.value == pytest.approx(
        2 * 110 * 50 / 12
    )
    assert beamrules.compare(problem, [space["Base"], "aisc-asd"]).codes == ["base", "aisc-asd"]
    assert "annex" not in installed().providers("code")
    with pytest.raises(beamrules.PluginError, match="is not a code"):
        beamrules.check(problem.replace({"code": space["Weight"]}))


@pytest.mark.parametrize("key", ["code", "cost", "driver", "beam.type", "beam.section", "plugin", "plugins", "rules"])
def test_a_problem_file_never_loads_code(cli, folder, key):
    Path("mine.py").write_text("open('ran', 'w')\n" + SOURCE)
    sys.path.insert(0, str(folder))
    for value in ("mine.py", str(folder / "mine.py"), "mine", "mine:Annex", "mine.Annex", "__import__('mine')"):
        entry = [{"name": "rule", "require": f"{value} <= 1"}] if key == "rules" else value
        beamrules.example("aisc-i1").replace({key: entry}).save("floor.toml")
        assert cli("optimize", "floor.toml").status == 2
    assert not Path("ran").exists() and "mine" not in sys.modules

import sys
from pathlib import Path

import pytest

import beamrules
from beamrules.registry import installed
from plugin_support import install, restart, working_in
from support import checks, in_unit, quantity


@pytest.fixture(autouse=True)
def folder(tmp_path):
    with working_in(tmp_path):
        yield tmp_path


@pytest.fixture
def code(cli):
    cli("new-plugin", "acme")
    installed().load_file(Path("acme/beamrules_acme/code.py"))
    return installed().find("code", "acme", "code")


@pytest.mark.parametrize("name", ["sia-264", "my_code", "design", "q"])
def test_the_package_installs_and_is_listed(cli, folder, name):
    assert cli("new-plugin", name).status == 0
    (source,) = Path(name).glob("*/code.py")
    assert len(source.read_text().splitlines()) < 60
    install(folder / name, folder / "site")
    restart(folder)
    assert name in [each["id"] for each in cli("list", "--json").json["codes"]]
    assert cli("check", "aisc-i1", "--code", name, "--json").json["codes"][0]["id"] == name
    assert sys.modules[installed().find("code", name, "code").__module__].__file__.startswith(str(folder / "site"))


@pytest.mark.parametrize(
    "name", ["", "..", "../up", "a/b", "My Code", "ACME", "3d", "a--b", "a.b", "a+b", "é", "a" * 41]
)
def test_a_bad_name_is_refused(cli, folder, name):
    ran = cli("new-plugin", name)
    assert ran.status == 2 and "as in my-code" in ran.err
    assert not list(folder.iterdir())


@pytest.mark.parametrize("name", ["ec4-plastic", "mass", "rolled", "auto", "slab", "costs"])
def test_a_taken_name_is_refused(cli, folder, name):
    ran = cli("new-plugin", name)
    assert ran.status == 2 and "Choose another name" in ran.err
    assert not list(folder.iterdir())


def test_what_exists_is_left_alone(cli):
    Path("mine").mkdir()
    Path("mine/README.md").write_text("notes")
    Path("file").write_text("text")
    assert [cli("new-plugin", name).status for name in ("mine", "file")] == [2, 2]
    assert [(path.name, path.read_text()) for path in Path("mine").iterdir()] == [("README.md", "notes")]
    assert Path("file").read_text() == "text"


def test_a_failed_write_leaves_nothing(cli, folder, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_text", full)
    ran = cli("new-plugin", "acme")
    assert ran.status == 2 and "No space left" in ran.err
    assert not list(folder.iterdir())


def test_the_code_against_a_hand_calculation(code):
    plates = {"depth": "400 mm", "web_thickness": "10 mm", "flange_width": "200 mm", "flange_thickness": "10 mm"}
    problem = beamrules.Problem(
        code=code,
        beam={"type": "welded", "span": "6 m", "spacing": "3 m", "steel": "334 MPa", **plates},
        slab={"depth": "100 mm", "concrete": "C30/37"},
        studs={"diameter": "20 mm", "count": 30},
        loads={"slab_weight": "8 kN/m", "beam_weight": "2 kN/m", "live": "10 kN/m", "construction": "2 kN/m"},
    )
    A, I_a, A_c = 7800, (200 * 400**3 - 190 * 380**3) / 12, 1500 / 15 * 100
    x = (A_c * 50 + A * 300) / (A + A_c)
    I = I_a + A * (300 - x) ** 2 + A_c * (100**2 / 12 + (x - 50) ** 2)
    result = beamrules.check(problem)
    found = checks(result)
    assert found["bending"].utilization == pytest.approx(90e6 / min(200 * I / (500 - x), 9 * 15 * I / x))
    assert found["construction_bending"].utilization == pytest.approx(54e6 / (I_a / 200 * 200))
    sag = 5 * 10 * 6000**4 / (384 * 200e3)
    assert in_unit(found["total_deflection"].demand, "mm") == pytest.approx(sag / I_a + sag / I)
    assert quantity(result, "acme.n_full") == 2 * (90e6 * A * (300 - x) / I // (0.2 * 450 * 314.16) + 1)
    assert "Not for real designs" in result.codes[0].edition and "acme: lateral buckling" in result.not_checked


@pytest.mark.parametrize("example", ["zula-hea-plastic", "aisc-welded"])
def test_the_code_sizes_other_floors(code, example):
    assert beamrules.optimize(beamrules.example(example).replace({"code": code})).passed

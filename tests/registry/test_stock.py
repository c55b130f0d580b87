"""Sections, grades and meshes from plugins."""

import csv
import subprocess
import sys
import types

import pytest

from beamrules import PluginError
from beamrules.registry import PluginWarning, Registry, installed
from beamrules.rules import hookimpl

ROW = {"name": "XB 400", "h": "400 mm", "b": "180 mm", "t_w": "8.6 mm", "t_f": "13.5 mm", "r": "21 mm"}
PLUGIN = f"""
def beamrules_sections():
    yield [{ROW}]

def beamrules_grades():
    return {{"E355": "355 MPa"}}

def beamrules_meshes():
    return {{"SL": {{"SL92": "290 mm2/m", "SL82": "227 mm2/m"}}}}
"""


def supplying(**plugins):
    registry = Registry()
    for name, (goods, supplied) in plugins.items():
        hook = hookimpl((lambda given: lambda: given)(supplied))
        registry.register(types.SimpleNamespace(**{f"beamrules_{goods}": hook}), name)
    return registry


@pytest.mark.parametrize("goods", ["sections", "grades", "meshes"])
def test_the_bundled_ones_arrive_through_the_hooks(goods):
    assert not Registry().shelf(goods).items
    assert "beamrules.builtin (beamrules)" in installed().shelf(goods).items.values()


def test_a_table_gives_families_and_aliases(tmp_path):
    table = tmp_path / "mill.csv"
    table.write_text("name,h [mm],b [mm],tw [mm],tf [mm],family,aliases\nN 30,300,150,7,11,Narrow,N12 N300")
    shelf = supplying(mill=("sections", [table, [ROW]])).shelf("sections")
    assert [[each.name for each in shelf.find(name)] for name in ("narrow", "n300", "XB")] == [["N 30"]] * 2 + [
        ["XB 400"]
    ]


def test_no_plugin_can_change_the_numbers_of_another():
    shelf = supplying(one=("sections", [[ROW]]), two=("sections", [[ROW | {"t_w": "10 mm"}]])).shelf("sections")
    for name in ("XB 400", "XB"):
        with pytest.raises(PluginError, match="XB 400 is provided by both one and two"):
            shelf.find(name)
    assert len(supplying(one=("sections", [[ROW]]), two=("sections", [[ROW]])).shelf("sections").find("XB")) == 1


@pytest.mark.parametrize(
    ("goods", "supplied", "reason"),
    [
        ("sections", [[ROW | {"t_f": "200 mm"}]], "XB 400: its flanges"),
        ("sections", [ROW], "list of tables"),
        ("sections", ["missing.csv"], "no file"),
        ("grades", {"E250": 250}, "E250: 250 needs a unit"),
        ("grades", ["E250"], "a dict by name"),
        ("meshes", {"SL82": "227 mm2/m"}, "a dict for each family"),
    ],
)
def test_a_faulty_supply_is_reported_and_skipped(goods, supplied, reason):
    with pytest.warns(PluginWarning, match=f"Skipped the plugin broken: .*{reason}"):
        assert not supplying(broken=(goods, supplied)).shelf(goods).items


def test_a_faulty_plugin_file_is_an_error(tmp_path):
    (tmp_path / "mine.py").write_text("def beamrules_grades():\n    return 1 / 0")
    with pytest.raises(PluginError, match="mine.py:2: beamrules_grades"):
        Registry().load_file(tmp_path / "mine.py")


def test_the_workers_of_a_sweep_get_a_plugin_file(tmp_path):
    (tmp_path / "mine.py").write_text(PLUGIN)
    options = ["--set", "beam.steel=E355", "--set", "slab.reinforcement=SL82", "--vary", "beam.section=XB 400, IPE 400"]
    command = [sys.executable, "-m", "beamrules", "sweep", "ec4-a3", "--plugin", "mine.py", "-j", "2"]
    subprocess.run([*command, *options, "--out", "table.csv"], cwd=tmp_path, check=True)
    own, bundled = csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines())
    assert (own["status"], own["beam.section"], own["utilization"]) == ("pass", "XB 400", bundled["utilization"])

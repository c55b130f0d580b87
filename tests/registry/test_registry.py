import subprocess
import sys
import types

import pytest

from beamrules import InputError, PluginError
from beamrules.floor import Beam
from beamrules.registry import PluginWarning, Registry
from beamrules.rules import DesignCode, hookimpl


def plugin(codes):
    return types.SimpleNamespace(beamrules_codes=hookimpl(codes))


def code(id):
    return type("Code", (DesignCode,), {"member_types": (Beam,)}, id=id)


def test_a_clash_names_both_providers():
    registry = Registry()
    registry.register(plugin(lambda: [code("same"), code("other")]), "first")
    registry.register(plugin(lambda: [code("same")]), "second")
    with pytest.raises(PluginError, match="same is provided by both first and second"):
        registry.find("code", "same", "code")
    assert registry.find("code", "other", "code").id == "other"


@pytest.mark.parametrize("codes", [lambda: 1 / 0, lambda: ["text"], lambda: [code("")]])
def test_a_broken_hook_is_reported_and_skipped(codes):
    registry = Registry()
    registry.register(plugin(codes), "broken")
    registry.register(plugin(lambda: [code("sound")]), "sound")
    with pytest.warns(PluginWarning, match="Skipped the plugin broken"):
        assert list(registry.providers("code")) == ["sound"]


def test_an_unknown_id_gets_a_suggestion():
    registry = Registry()
    registry.register(plugin(lambda: [code("ec4-plastic")]), "one")
    with pytest.raises(InputError, match="Did you mean ec4-plastic"):
        registry.find("code", "ec4-plastik", "code")


def test_an_entry_point_that_cannot_be_imported_takes_nothing_down(tmp_path):
    (tmp_path / "faulty.py").write_text("raise RuntimeError('no licence')")
    info = tmp_path / "faulty-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: faulty\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[beamrules]\nfaulty = faulty\n")
    ran = subprocess.run([sys.executable, "-m", "beamrules", "list"], cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0
    assert "Skipped the plugin faulty (faulty): RuntimeError: no licence" in ran.stderr
    assert "zula-2016-plastic" in ran.stdout

import sys

import pytest

import beamrules
from beamrules.registry import installed

PLUGIN = '''
import contextlib, os, signal
from dataclasses import dataclass

from beamrules.floor import Beam
from beamrules.rules import DesignCode, Factor, check, mm
from beamrules.solve.discrete.enumeration import Enumerate


class Shallow(DesignCode[Beam], id="shallow"):
    """A limit on depth."""

    kind = "supplement"
    most = Factor(400 * mm)

    @check("1")
    def shallow(self, beam):
        return beam.depth <= self.most


@dataclass
class Moody(Enumerate, id="moody"):
    """Enumerates, but at a span of 8 m does what MOOD says."""

    def solve(self, model, run):
        mood = os.environ.get("MOOD") if model.given["beam.span"].value == 8 else None
        if mood:
            print("noise on standard output")
        if mood == "kill":
            os.kill(os.getpid(), signal.SIGKILL)
        if mood == "raise":
            raise ZeroDivisionError("in a mood")
        if mood == "interrupt":
            with contextlib.suppress(KeyboardInterrupt):
                signal.raise_signal(signal.SIGINT)
        return super().solve(model, run)
'''


@pytest.fixture
def small():
    """The office beam with few choices."""
    few = {"beam.section": "IPE", "beam.steel": "S275", "slab.depth": "140 mm", "slab.reinforcement": "R335"}
    return beamrules.example("office").replace(few | {"studs.per_rib": 1})


@pytest.fixture
def file(small, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small.save("floor.toml")
    return "floor.toml"


@pytest.fixture
def plugin(tmp_path):
    (path := tmp_path / "mine.py").write_text(PLUGIN)
    yield path
    for name in [name for name in sys.modules if name.startswith("beamrules_file_")]:
        del sys.modules[name]
    installed.cache_clear()

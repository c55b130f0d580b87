import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import beamrules
from beamrules.jobs.sweeping.plan import make_plan
from beamrules.jobs.sweeping.store import stored

SPANS = ["--vary", "beam.span=6..10 m step 1"]
FIXED, LOADS = beamrules.example("aisc-i1"), {"loads.live": "50, 100, 200 psf"}


@pytest.fixture
def table(tmp_path):
    beamrules.sweep(FIXED, LOADS, path := tmp_path / "t.csv")
    return path


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_after_a_kill(cli, file, plugin):
    command = ["sweep", file, "--plugin", str(plugin), "--driver", "moody", *SPANS, "--json", "--out"]
    killed = subprocess.run(
        [sys.executable, "-m", "beamrules", *command, "t.csv"], env=os.environ | {"MOOD": "kill"}, capture_output=True
    )
    assert killed.returncode == -signal.SIGKILL
    with open("t.csv", "ab") as half_written:
        half_written.write(b"3,ec4-plastic,8,opti")
    assert cli(*command, "t.csv").json["resumed"] == 2
    cli(*command, "whole.csv")
    assert Path("t.csv").read_bytes() == Path("whole.csv").read_bytes()


def test_a_table_cut_anywhere_keeps_its_whole_lines(table):
    whole, plan = table.read_bytes(), make_plan(FIXED, list(LOADS.items()), None)
    lines = whole.splitlines(keepends=True)
    ends = [at + 1 for at, byte in enumerate(whole) if byte == ord("\n")]
    for cut in {*range(0, len(whole), 7), *ends, *(end - 1 for end in ends), *(end + 1 for end in ends[:-1])}:
        table.write_bytes(whole[:cut])
        with stored(plan, table) as store:
            assert store.done == max(whole[:cut].count(b"\n") - 1, 0)
        assert table.read_bytes() == b"".join(lines[: store.done + 1])


def test_an_interrupted_case_is_not_recorded_even_if_the_solver_carries_on(cli, file, plugin, monkeypatch):
    command = ["sweep", file, "--plugin", plugin, "--driver", "moody", *SPANS, "--json", "--out", "t.csv"]
    monkeypatch.setenv("MOOD", "interrupt")
    assert cli(*command).status == 130
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    monkeypatch.delenv("MOOD")
    summary = cli(*command).json
    assert (summary["resumed"], summary["statuses"]) == (2, {"optimal": 5})


@pytest.mark.parametrize(
    ("problem", "vary", "options"),
    [
        (FIXED.replace({"beam.span": "44 ft"}), LOADS, {}),
        (FIXED.replace({"code": "aisc-asd"}), LOADS, {}),
        (FIXED, {"loads.live": "50, 100, 201 psf"}, {}),
        (FIXED, {"beam.span": "40 ft"}, {}),
        (FIXED, LOADS, {"time_limit": 5}),
    ],
)
def test_another_problem_is_refused(table, problem, vary, options):
    table.write_bytes(before := table.read_bytes()[:-30])
    with pytest.raises(beamrules.InputError, match="another problem"):
        beamrules.sweep(problem, vary, table, **options)
    assert table.read_bytes() == before


def test_a_new_title_is_the_same_problem(table):
    assert beamrules.sweep(FIXED.replace({"title": "Level 2"}), LOADS, table).resumed == 3


@pytest.mark.parametrize(
    ("edit", "says"),
    [
        (lambda lines: [b"my notes"], "not a table"),
        (lambda lines: [b"a,b\n", b"1,2\n"], "not a table"),
        (lambda lines: [b"\0\xff" * 10**5], "not a table"),
        (lambda lines: lines[:1] + lines[2:], "edited"),
        (lambda lines: lines + lines[-1:], "edited"),
        (lambda lines: [*lines[:2], b"my note"], "edited"),
        (lambda lines: [lines[0], lines[1].replace(b",1,s", b",2,s")], "format 2"),
    ],
)
def test_other_files_are_left_alone(table, edit, says):
    table.write_bytes(before := b"".join(edit(table.read_bytes().splitlines(keepends=True))))
    with pytest.raises(beamrules.InputError, match=says):
        beamrules.sweep(FIXED, LOADS, table)
    assert table.read_bytes() == before


def test_two_sweeps_cannot_write_one_table(tmp_path):
    with pytest.raises(beamrules.InputError, match="Another sweep"):
        beamrules.sweep(FIXED, LOADS, out := tmp_path / "t.csv", progress=lambda *_: beamrules.sweep(FIXED, LOADS, out))

"""Tables and outputs that other programs save, move or protect, and workers on other machines."""

import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import beamrules
from beamrules.jobs.sweeping import executors
from beamrules.jobs.sweeping.plan import make_plan

STOCK = "name,h [mm],b [mm],t_w [mm],t_f [mm],r [mm]\nTräger,400,180,8.6,13.5,21\n_B2,360,170,8,12.7,18\n"


@pytest.fixture
def sweep(cli, file):
    Path("s.csv").write_text(STOCK, "utf-8")
    command = "sweep", file, "--vary", "beam.span=8, 9 m", "--vary", "beam.section=s.csv", "--out", "t.csv"
    return lambda *more: cli(*command, *more)


@pytest.mark.parametrize("saving", ["by renaming", "in place"])
@pytest.mark.parametrize("after", [2, 4])
def test_a_table_that_is_saved_during_the_sweep_loses_no_row(small, file, saving, after):
    def save(done, total):
        if done == after and saving == "in place":
            Path("t.csv").write_bytes(b"".join(Path("t.csv").read_bytes().splitlines(True)[:-1]))
        elif done == after:
            os.replace(shutil.copy("t.csv", "t.tmp"), "t.csv")

    with pytest.raises(beamrules.InputError, match="changed or removed while the sweep ran.*resumes"):
        beamrules.sweep(small, {"beam.span": "6..9 m step 1"}, "t.csv", progress=save)
    assert len(beamrules.sweep(small, {"beam.span": "6..9 m step 1"}, "t.csv").to_records()) == 4


def test_a_table_in_a_spreadsheets_encoding_is_charted_with_every_name(sweep):
    sweep()
    Path("t.csv").write_bytes(Path("t.csv").read_text("utf-8").replace("\n", "\r\n").encode("cp1252"))
    assert sweep("--chart", "c.svg").status in (0, 1)
    assert all(f"<!-- {name} " in Path("c.svg").read_text("utf-8") for name in ("Träger", "_B2"))


@pytest.mark.parametrize(("old", "new", "message"), [(",8,", ",8 m,", "was edited: line 2"), (",", ";", "semicolons")])
def test_an_edited_table_is_refused_with_the_cause(sweep, old, new, message):
    sweep()
    Path("t.csv").write_text(edited := Path("t.csv").read_text("utf-8").replace(old, new), "utf-8")
    ran = sweep("--chart", "c.svg")
    assert (ran.status, message in ran.err, Path("t.csv").read_text("utf-8")) == (2, True, edited)


def test_a_comma_in_the_folder_of_a_section_table(cli, tmp_path, monkeypatch):
    (folder := tmp_path / "Smith, Jones").mkdir()
    (folder / "s.csv").write_text(STOCK, "utf-8")
    for here, path in ((folder, "s.csv"), (tmp_path, "Smith, Jones/s.csv")):
        monkeypatch.chdir(here)
        assert "has 2 rows" in cli("sweep", "ec4-a3", "--vary", f"beam.section={path}", "--out", "t.csv").out


@pytest.mark.parametrize("option", [("--save", "issued.toml"), ("--report", "issued.html")])
def test_a_read_only_file_is_refused_before_the_search(cli, file, option):
    (path := Path(option[1])).write_text("issued")
    path.chmod(0o444)
    ran = cli("optimize", file, *option)
    assert (ran.status, "is read-only" in ran.err, ran.out, path.read_text()) == (2, True, "", "issued")
    with pytest.raises(beamrules.InputError, match="is read-only"):
        beamrules.load(file).save(path)


def test_what_is_sent_to_a_cluster_loads_without_beamrules(small, monkeypatch):
    """A scheduler or worker that cannot load a task dies or drops it, and the sweep would wait for ever."""
    distributed, sent = pytest.importorskip("distributed"), []

    class Client:
        status, nthreads, close = "closed", lambda self: {"worker": 1}, lambda self: None

        def submit(self, function, *arguments, **options):
            sent.append(distributed.protocol.pickle.dumps((function, arguments)))

    monkeypatch.setattr(distributed, "Client", lambda *_, **__: Client())
    with executors.on_cluster(make_plan(small, [("beam.span", "9 m")], None), "nowhere") as executor:
        executor.submit(0)
    bare = "import pickle, sys; sys.modules['beamrules'] = None; f, a = pickle.load(sys.stdin.buffer)"
    bare += "; print('loaded'); f(*a)"
    ran = subprocess.run([sys.executable, "-c", bare], input=sent[-1], capture_output=True)
    assert b"loaded" in ran.stdout and b"ModuleNotFoundError" in ran.stderr


def test_a_worker_loads_its_libraries_before_a_thread_waits_on_its_pipe(small, tmp_path):
    """On Windows the two would block each other."""
    code = """import sys, threading
def hook(event, args):
    if event == "import" and args[0] in ("numpy", "scipy", "cyipopt", "highspy") and threading.active_count() > 1:
        print("late:", args[0], file=sys.stderr)
sys.addaudithook(hook)
from beamrules.jobs.sweeping.worker import serve; serve(sys.argv[1])"""
    plan = make_plan(beamrules.example("zula-ipe-plastic").replace({"driver": "oa-er"}), [("beam.span", "9 m")], None)
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", code, tmp_path / "scratch"], **pipes) as worker:
        for request in ((beamrules.__version__, pickle.dumps(plan)), 0):
            worker.stdin.write(pickle.dumps(request))
            worker.stdin.flush()
            answer = pickle.load(worker.stdout)
        assert b",feasible," in answer and b"late:" not in worker.communicate()[1]

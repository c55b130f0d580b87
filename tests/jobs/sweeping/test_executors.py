import csv
import sys
from pathlib import Path

import pytest

import beamrules
from beamrules.jobs.sweeping.executors import Executor, in_processes
from beamrules.jobs.sweeping.plan import make_plan

STOCK = """name,h [mm],b [mm],t_w [mm],t_f [mm],r [mm]
=B1,300,150,7.1,10.7,15
B2,400,180,8.6,13.5,21
B3,500,200,10.2,16,21
"""


@pytest.fixture
def command(file, plugin):
    Path("stock.csv").write_text(STOCK)
    own = ["--plugin", plugin, "--code", "ec4-plastic + shallow", "--set", "beam.section=stock.csv"]
    return ["sweep", file, *own, "--vary", "beam.span=6..15 m step 3", "--vary", "studs.diameter=19, 40 mm", "--out"]


def test_jobs_give_the_same_bytes(cli, command):
    cli(*command, "one.csv")
    cli(*command, "two.csv", "--jobs", 2)
    assert Path("two.csv").read_bytes() == Path("one.csv").read_bytes()
    assert all(text in Path("two.csv").read_text() for text in (",'=B1,", ",B2,", ",infeasible,", ",refused,"))


def test_a_cluster_gives_the_same_bytes(cli, command):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None, "processes": False}
    web = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}  # the scheduler serves /health all the same
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, scheduler_kwargs=web, **local) as cluster:
        assert cli(*command, "far.csv", "--scheduler", cluster.scheduler_address).status == 1
    cli(*command, "one.csv")
    assert Path("far.csv").read_bytes() == Path("one.csv").read_bytes()


def test_workers_need_none_of_the_files(command, plugin, small):
    beamrules.registry.installed().load_file(plugin)
    problem = beamrules.load("floor.toml").replace({"beam.section": "stock.csv", "code": "ec4-plastic + shallow"})
    plan = make_plan(problem, [("beam.span", "9 m")], None)
    plugin.unlink()
    Path("stock.csv").unlink()
    with in_processes(plan, 2) as executor:
        (row,) = executor.rows(plan, 0)
    assert b",optimal," in row


@pytest.mark.parametrize("changed", ["stock.csv", "mine.py"])
def test_a_changed_file_is_another_problem(cli, command, changed):
    cli(*command, "t.csv")
    Path(changed).write_text(Path(changed).read_text().replace("400", "410"))
    assert "another problem" in cli(*command, "t.csv").err


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
def test_a_case_that_crashes_its_process_is_a_row(cli, file, plugin, monkeypatch):
    monkeypatch.setenv("MOOD", "kill")
    cli("sweep", file, "--plugin", plugin, "--driver", "moody", "--vary", "beam.span=8, 9 m", "-j", 2, "--out", "t.csv")
    crashed, solved = csv.DictReader(Path("t.csv").read_text().splitlines())
    assert (crashed["status"], solved["status"]) == ("error", "optimal")
    assert "crashed" in crashed["reason"]


def test_few_cases_are_in_flight(small):
    plan, submitted = make_plan(small, [("beam.span", "6..12 m step 0.1")], None), []
    executor = Executor(lambda index: submitted.append(index) or (lambda: b"%d" % index), 4)
    for index, row in enumerate(executor.rows(plan, 5), 5):
        assert row == b"%d" % index
        assert submitted[-1] < index + 4
    assert submitted == list(range(5, 61))


def test_without_dask_it_says_how_to_install_it(small, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(beamrules.InputError, match=r"beamrules\[cluster\]"):
        beamrules.sweep(small, {"beam.span": "9 m"}, scheduler="tcp://127.0.0.1:8786")


def test_a_class_that_workers_cannot_import_is_refused(small):
    from beamrules_eurocode4.ec4.plastic import Eurocode4Plastic

    class Annex(Eurocode4Plastic, id="annex"):
        """A local class."""

    assert beamrules.sweep(small, {"code": [Annex]}).passed
    with pytest.raises(beamrules.InputError, match="cannot import the class Annex"):
        beamrules.sweep(small, {"code": [Annex]}, jobs=2)

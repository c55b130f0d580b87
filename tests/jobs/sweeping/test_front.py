import csv
from itertools import pairwise
from pathlib import Path

import pytest

import beamrules

CHOICES = {
    "beam.section": ["IPE 330", "IPE 360", "IPE 400"],
    "slab.depth": ["130 mm", "160 mm", "200 mm", "250 mm"],
    "studs.count": [34, 50],
}
# With cheap steel, a thicker slab saves steel and costs money.
FIXED = {
    "beam.shored": True,
    "slab.reinforcement": "R524",
    "cost_basis": "area",
    "settings.materials.c_steel": "0.1 EUR/kg",
}


def test_the_front_is_that_of_brute_force(small):
    problem = small.replace(FIXED)
    checked = beamrules.sweep(problem, {"cost": ["materials", "mass"]} | CHOICES).to_records()
    half = len(checked) // 2
    costs = {
        (money["objective [EUR/m2]"], steel["objective [kg/m2]"])
        for money, steel in zip(checked[:half], checked[half:], strict=True)
        if money["status"] == "pass"
    }
    best = sorted(a for a in costs if not any(b != a and b[0] <= a[0] and b[1] <= a[1] for b in costs))
    assert len(best) > 2

    front = beamrules.pareto(problem.replace(CHOICES), ["materials", "mass"])
    assert front.complete
    found = [each.value for point in front.points for each in point.objectives]
    assert found == pytest.approx([cost for pair in best for cost in pair], rel=1e-7)
    assert beamrules.check(front.points[1].result.problem).passed

    ends = beamrules.pareto(problem.replace(CHOICES), ["materials", "mass"], points=2)
    assert [point.objectives for point in ends.points] == [front.points[at].objectives for at in (0, -1)]
    assert not ends.complete


def test_a_continuous_front():
    fixed = {"beam.section": "HEA 900", "beam.steel": "S355", "slab.concrete": "C25/30", "slab.reinforcement": "R524"}
    free = {"slab.depth": {"min": "8 cm", "max": "30 cm"}, "cost_basis": "area"}
    problem = beamrules.example("zula-hea-plastic").replace(fixed | free)
    front = beamrules.pareto(problem, ["manufacturing", "carbon"], points=3)
    assert len(front.points) == 3
    assert not front.complete
    assert front.points[0].objectives[0].value == pytest.approx(beamrules.optimize(problem).objective.value, rel=1e-4)
    for (a, _), (b, result) in pairwise(front.points):
        assert a[0].value < b[0].value and a[1].value > b[1].value
        assert result.status == "pass"


def test_the_command(cli, small, file):
    small.replace(FIXED | CHOICES).save("free.toml")
    ran = cli("pareto", "free.toml", "--cost", "mass", "--points", 3, "--out", "f.csv", "--chart", "f.png")
    rows = list(csv.DictReader(Path("f.csv").read_text().splitlines()))
    assert (ran.status, len(rows)) == (0, 3)
    assert list(rows[0])[:3] == ["point", "materials [EUR/m2]", "mass [kg/m2]"]
    assert all(row["beam.section"] in ran.out for row in rows)
    assert Path("f.png").read_bytes().startswith(b"\x89PNG")


def test_no_design(cli, file):
    ran = cli("pareto", file, "--cost", "carbon", "--set", "beam.span=40 m", "--json")
    assert (ran.status, ran.json["points"]) == (1, [])


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["--cost", "materials"], "both sides"),
        (["--cost", "mass"] * 3, "two costs"),
        (["--cost", "carbon", "--points", "1"], "from 2"),
        (["--cost", "carbon", "--set", "beam.section=IPE 400", "--set", "studs.count=40"], "one design"),
        (["--cost", "carbon", "--out", "mine.csv"], "not a Pareto front"),
    ],
)
def test_bad_input(cli, file, arguments, says):
    Path("mine.csv").write_text("a,b\n")
    ran = cli("pareto", file, *arguments)
    assert ran.status == 2
    assert says in ran.err

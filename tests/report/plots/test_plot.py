from xml.etree import ElementTree

import numpy as np
import pytest

import beamrules
from beamrules.floor import Beam
from beamrules.jobs.space import design_space
from beamrules.report.plots.space import draw_space
from beamrules.rules import DesignCode, check, kN, m, mm, scope
from support import welded_floor

TITLE = r"$\frac{$ <script>x</script> & 梁"


class Shallow(DesignCode[Beam], id="shallow"):
    """A twentieth of the span, up to 24 m."""

    def prepare(self, beam):
        self.curve(
            "load and deflection", ("deflection", mm), ("load", kN), lambda L: ([0, L / 1e3], [0, 5e3]), beam.span
        )

    @check("1")
    def depth(self, beam):
        """Deep enough."""
        return beam.span / 20 <= beam.section.h

    @scope("beam.span")
    def short(self, beam):
        """Spans end at 24 m."""
        return beam.span <= 24 * m


def shallow(**values):
    beam = {"type": "rolled", "span": "20 m", "section": "HEA 1000"}
    return beamrules.Problem(title=TITLE, code=Shallow, beam=beam | values)


def space_of(result, *keys):
    return design_space(result, keys)


def labels(path):
    """Matplotlib draws letters as paths, and keeps each text in a comment."""
    parser = ElementTree.XMLParser(target=ElementTree.TreeBuilder(insert_comments=True))
    root = ElementTree.parse(path, parser).getroot()
    assert not [each for each in root.iter() if "script" in str(each.tag)]
    return [each.text.strip() for each in root.iter(ElementTree.Comment)]


def test_the_feasible_region_is_the_one_worked_out_by_hand():
    result = beamrules.optimize(shallow(span="20 m", section=["HEA 600", "HEA 800", "HEA 1000"]))
    space = space_of(result, "beam.span", "beam.section")
    span, depth = space.x.places[None, :], np.array([0.59, 0.79, 0.99])[np.round(space.y.places).astype(int), None]
    assert (span.min(), span.max()) == (10, 30)
    assert (space.in_scope == (span <= 24)).all()
    assert (space.passes == (span / 20 <= depth)).all()
    assert space.utilizations["depth"] == pytest.approx(span / 20 / depth)
    assert space.y.offered == {0: "HEA 600", 1: "HEA 800", 2: "HEA 1000"}


def test_points_of_the_plot_agree_with_check():
    space = space_of(beamrules.check(welded_floor(units="US")), "beam.depth", "slab.depth")
    verdicts = set()
    for row, column in [(0, 0), (120, 150), (130, 239), (239, 60)]:
        depth, slab = f"{space.x.places[column]:.9f} in", f"{space.y.places[row]:.9f} in"
        result = beamrules.check(welded_floor(units="US", beam__depth=depth, slab__depth=slab))
        verdicts.add(result.passed)
        assert space.passes[row, column] == result.passed
        assert space.objective[row, column] == pytest.approx(result.objective.value)
        for each in result.checks:
            assert space.utilizations[each.name][row, column] == pytest.approx(each.utilization)
    assert verdicts == {True, False}


def test_bhattis_graphical_solution(cli, tmp_path):
    ran = cli("plot", "bhatti-1", "beam.area", "beam.depth", "--out", tmp_path / "a.svg")
    assert ran.status == 0
    shown = labels(tmp_path / "a.svg")
    assert {"beam.area (in²)", "beam.depth (in)", "feasible region", "objective (lb)", "vibration"} <= set(shown)
    assert any(label.startswith("best design found: ") for label in shown)


def test_a_users_text_stays_text_and_an_empty_region_is_named(tmp_path):
    result = beamrules.optimize(shallow(section=["IPE 100", "IPE 120"]))
    draw_space(result, space_of(result, "beam.section", "beam.span"), tmp_path / "a.svg")
    shown = labels(tmp_path / "a.svg")
    assert r"$\frac{$ &lt;script&gt;x&lt;/script&gt; &amp; 梁 (shallow)" in shown
    assert {"feasible region (none here)", "depth fails throughout", "outside the scope of the rules"} <= set(shown)


def test_the_image_is_named_after_the_problem(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = cli("plot", "ec4-a3", "loads.live", "beam.span", "--set", "beam.section=IPE 200")
    assert ran.status == 1 and "The design fails" in ran.err
    assert (tmp_path / "ec4-a3.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["beam.span"], "Name two inputs"),
        (["beam.span", "Beam.Span"], "Named twice"),
        (["beam.spam", "slab.depth"], "Did you mean beam.span?"),
        (["beam.shored", "slab.depth"], "Use `sweep`"),
        (["loads.point.1.at", "slab.depth"], "Use `sweep`"),
        (["beam.section", "slab.depth"], "Offer several"),
        (["loads.slab_weight", "slab.depth"], "which is zero"),
        (["beam.edge_distance", "slab.depth"], "no value for this"),
        (["beam.camber", "slab.depth", "--set", "beam.camber=auto"], "leaves this to the code"),
        (["beam.span", "slab.depth", "--out", "a.jpg"], ".png or .svg"),
        (["beam.span", "slab.depth", "--curves"], "not both"),
        (["--curves"], "gives no curves"),
    ],
)
def test_what_cannot_be_plotted_is_refused_with_a_remedy(cli, tmp_path, monkeypatch, arguments, reason):
    monkeypatch.chdir(tmp_path)
    ran = cli("plot", "aisc-i2", *arguments)
    assert ran.status == 2 and reason in ran.err
    assert not list(tmp_path.iterdir())


def test_curves_reach_an_image_the_page_and_records(tmp_path, page):
    result = beamrules.check(shallow())
    result.save_curves(tmp_path / "a.svg")
    assert {"Load and deflection", "Deflection (mm)", "Load (kN)"} <= set(labels(tmp_path / "a.svg"))
    assert 'aria-label="load and deflection"' in page(result)
    last = {"name": "load and deflection", "code": "shallow", "x": 20, "x_unit": "mm", "y": 5, "y_unit": "kN"}
    assert result.to_records("curves")[-1] == last

from xml.etree import ElementTree

import pytest

import beamrules
from beamrules.report.plots.svg import Trace, chart
from beamrules.report.sheet.sheet import Sheet
from beamrules.rules import Amount, DesignCode, Input, Member, check, kN
from support import welded_floor


def shapes(figure, style):
    """The corners of each shape of this class."""
    found = (each for each in ElementTree.fromstring(figure.svg) if each.get("class") == style)
    return [[tuple(map(float, pair.split(","))) for pair in each.get("points").split()] for each in found]


def box(points):
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def texts(figure):
    return [each.text for each in ElementTree.fromstring(figure.svg).iter("text")]


def test_the_section_is_to_scale_with_the_axis_where_the_forces_balance():
    # Steel: 14608 mm2 at 355 MPa is 5186 kN. Slab: 0.85 x 20 / 1.5 MPa over 4500 mm takes that in 101.7 mm.
    section, _ = Sheet(beamrules.check(welded_floor())).drawings
    left, top, right, bottom = box(*shapes(section, "steel"))
    scale, slab = (bottom - top) / 1250, box(*shapes(section, "concrete"))
    assert (right - left) / scale == pytest.approx(200, abs=1.5)
    assert (slab[3] - slab[1]) / scale == pytest.approx(180, abs=1.5)
    assert (box(*shapes(section, "axis plastic"))[1] - slab[1]) / scale == pytest.approx(101.7, abs=1.5)
    assert texts(section).count("5186 kN") == 2
    assert {"11.33 MPa", "355 MPa", "effective width 4500 mm", "neutral axis 101.7 mm down"} <= set(texts(section))


def test_a_girder_shows_the_forces_and_the_studs_of_aisc_example_i2(checked):
    # C = 560 kip of the steel's 1120 kip, which leaves 280 kip of compression and 840 kip of tension.
    section, elevation = Sheet(checked("aisc-i2")).drawings
    assert {"560 kip", "280 kip", "840 kip", "effective width 90 in"} <= set(texts(section))
    left, _, right, _ = box(*shapes(elevation, "concrete"))
    studs = [30 * (stud[0][0] - left) / (right - left) for stud in shapes(elevation, "shank")]
    assert len(studs) == 55
    assert [x for x in studs if 10.1 < x < 19.9] == pytest.approx([12.5, 15, 17.5], abs=0.02)
    arrows = [30 * (arrow[0][0] - left) / (right - left) for arrow in shapes(elevation, "load point")]
    assert arrows == pytest.approx([10, 20], abs=0.02)
    assert texts(elevation).count("live 45 kip") == 2


def test_the_slab_of_an_edge_beam_ends_at_the_edge():
    section, _ = Sheet(beamrules.check(beamrules.example("ec4-a3").replace({"beam.edge_distance": "150 mm"}))).drawings
    left, top, right, bottom = box(*shapes(section, "steel"))
    overhang = box(*shapes(section, "concrete"))[2] - (left + right) / 2
    assert overhang / (bottom - top) == pytest.approx(150 / 270, rel=0.01)


def test_a_truss_shows_every_bar(checked):
    section, elevation = Sheet(checked("klansek-table6")).drawings
    assert len(shapes(elevation, "strut")) == 2 + 10 + 11
    assert texts(section).count("UPE 330") == 2


def test_a_tapered_beam_rises_to_its_supports():
    plates = {"web_depth": "400 mm", "web_thickness": "5 mm", "flange_width": "100 mm", "flange_thickness": "10 mm"}
    beam = {
        "type": "tapered",
        "span": "6 m",
        "spacing": "2 m",
        "steel": "S235",
        "end_depth": "210 mm",
        "shored": True,
    } | plates
    problem = beamrules.example("ebid-shored").replace({"beam": None, "slab.depth": "100 mm"})
    _, elevation = Sheet(beamrules.check(problem.replace({"beam": beam}))).drawings
    (web,) = shapes(elevation, "web")
    left, top, right, bottom = box(web)
    assert (bottom - top) / (right - left) == pytest.approx(420 / 6000, rel=0.01)
    assert max(y for x, y in web if x == left) - top == pytest.approx((bottom - top) / 2, abs=0.2)


class Hanger(Member, id="hanger"):
    """A member that is no floor."""

    F = Input("loads.force", Amount(kN), "Tension.")


class Pull(DesignCode[Hanger], id="pull"):
    """Tension."""

    @check("1")
    def tension(self, hanger):
        """The rod holds."""
        return 50 * kN >= hanger.F


def test_an_unknown_member_gets_a_sheet_without_drawings(page):
    html = page(beamrules.check(beamrules.Problem(code=Pull, beam={"type": Hanger}, loads={"force": "40 kN"})))
    assert "<svg" not in html
    assert "0.800 OK" in html
    assert "pull from the user&#39;s own code" in html


@pytest.mark.parametrize("points", [[(0, 0)], [(1, 5), (2, 5)], [(1, -3e9), (2, float("nan")), (3, 1e-9)]])
def test_a_chart_holds_its_points_whatever_their_range(points):
    svg = ElementTree.fromstring(chart("title", "x", "y", [Trace("", points)]))
    (trace,) = (each for each in svg if each.get("class") == "trace c0")
    for pair in trace.get("points").split():
        x, y = map(float, pair.split(","))
        assert 0 < x < 370 and 0 < y < 250

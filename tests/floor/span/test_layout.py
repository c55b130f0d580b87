"""The layout of studs, alone in a code of its own."""

import random

import pytest
from pytest import approx

import beamrules
from beamrules.floor import Beam, StudLayout
from beamrules.model.formulation import formulate
from beamrules.problem.definition import define
from beamrules.rules import DesignCode, Q, component, m, one, quantity


class Spaced(DesignCode[Beam], id="spaced"):
    """Rows of studs at most 0.9 m apart, of which "full" asks for 20 on each side."""

    @component()
    def layout(self, beam: Beam) -> StudLayout:
        return StudLayout(beam.loads.live, 0.9 * m)

    @quantity(one)
    def n_full(self) -> Q:
        return self.layout.count_for(20 * one)


class Fitted(Spaced, id="fitted"):
    """The same, with rows at least 0.2 m apart."""

    @component()
    def layout(self, beam: Beam) -> StudLayout:
        return StudLayout(beam.loads.live, 0.9 * m, 0.2 * m)


class Laid:
    """The layout on a span in metres, under `w` in kN/m and `points`, each a place and a force in kN."""

    def __init__(self, count, points=(), w=0, code=Spaced, span=9, per_rib=1):
        problem = beamrules.Problem(
            code="aisc-lrfd",
            beam={"type": "rolled", "span": f"{span} m", "section": "IPE 400"},
            studs={"count": count, "per_rib": per_rib},
            loads={"live": f"{w} kN/m"}
            | ({"point": [{"at": f"{a} m", "live": f"{P} kN"} for a, P in points]} if points else {}),
        )
        definition = define(problem)
        definition.codes[:] = [code]
        self.graph = formulate(definition).graph
        self.layout = next(rules for rules in self.graph.rules if isinstance(rules, StudLayout))
        self.counts = [self.value(each) for each in self.layout.counts]
        self.spacings = [self.value(each) for each in self.layout.spacings]

    def value(self, quantity):
        design = {key: offer.values[0] for key, offer in self.graph.offers.items()}
        return float(self.graph.evaluate(design, self.graph.needed_by([quantity.expr]))(quantity.expr))

    def studs_to(self, x):
        return self.value(self.layout.studs_to(x * m))


def test_without_point_loads_the_studs_are_evenly_spaced():
    laid = Laid(45, w=10)
    assert laid.counts == [45] and laid.spacings == approx([0.2])
    assert [laid.studs_to(x) for x in (2, 4.5, 7)] == [10, 22, 10]


def test_a_row_holds_several_studs():
    assert Laid(35, w=10, per_rib=2).spacings == approx([0.5])


def test_a_segment_of_constant_moment_gets_only_what_the_spacing_needs():
    laid = Laid(55, [(3, 100), (6, 100)])
    assert laid.counts == [26, 3, 26] and laid.spacings == approx([3 / 26, 0.75, 3 / 26])
    assert [laid.studs_to(x) for x in (3, 4.5, 6)] == [26, 27, 26]


def test_studs_follow_the_change_of_moment():
    """The moment rises by 3/4 and then 1/4 of its peak."""
    assert Laid(80, [(2.25, 100), (4.5, 100), (6.75, 100)]).counts == [30, 10, 10, 30]


def test_each_side_of_a_load_off_centre_gets_half():
    assert Laid(40, [(2, 100)]).counts == [20, 20]


@pytest.mark.parametrize("place", [0.9, 2.7, 4.5, 7.2])
def test_a_trifling_point_load_leaves_the_spacing_even(place):
    assert Laid(60, [(place, 0.001)], w=10).spacings == approx([0.15, 0.15])


def test_the_order_of_the_loads_does_not_matter_and_loads_at_one_place_add():
    assert Laid(50, [(6, 30), (2, 50), (6, 40)]).counts == Laid(50, [(2, 50), (6, 70)]).counts


def test_without_load_the_studs_follow_the_lengths():
    assert Laid(30, [(1.8, 0)]).counts == [6, 24]


def test_too_few_studs_show_in_the_spacing():
    laid = Laid(6, [(3, 100), (6, 100)])
    assert sum(laid.counts) == 6 and max(laid.spacings) > 0.9


@pytest.mark.parametrize("code", [Spaced, Fitted])
def test_bare_segments_do_not_hide_a_wide_gap(code):
    """Loads every 0.6 m. Eight studs cannot be 0.9 m apart on 9 m, though no segment is that long."""
    joists = [(round(0.6 * i, 1), 10) for i in range(1, 15)]
    assert max(Laid(8, joists, code=code).spacings) > 0.9
    assert max(Laid(14, joists, code=code).spacings) == approx(0.6)


def test_every_rib_of_a_middle_segment_can_hold_a_row():
    laid = Laid(45, [(3, 100), (6, 100)], code=Fitted)
    assert laid.counts == [15, 15, 15] and laid.spacings == approx([0.2] * 3)


def test_studs_that_do_not_fit_move_to_segments_with_room():
    assert Laid(40, [(1, 100)]).counts == [20, 20]
    assert Laid(40, [(1, 100)], code=Fitted).counts == [5, 35]


def test_studs_that_fit_nowhere_show_in_the_spacing():
    laid = Laid(46, [(1, 100)], code=Fitted)
    assert sum(laid.counts) == 46 and min(laid.spacings) < 0.2


def test_a_segment_too_short_for_a_row_stays_empty():
    laid = Laid(30, [(0.1, 100)], w=10, code=Fitted)
    assert laid.counts == [0, 30] and laid.spacings == approx([0.1 + 8.9 / 60, 8.9 / 30])


def test_a_run_of_short_segments_is_not_left_bare():
    laid = Laid(30, [(3.5 + 0.14 * i, 10) for i in range(15)], code=Fitted)
    assert 0.2 <= min(laid.spacings) <= max(laid.spacings) <= 0.9


@pytest.mark.parametrize(("span", "count"), [(9, 40), (45, 50)])
def test_a_full_count_keeps_the_widest_spacing(span, count):
    assert Laid("full", w=10, span=span).counts == [count]


@pytest.mark.parametrize("seed", range(12))
def test_any_layout_keeps_its_promises(seed):
    draw = random.Random(seed)
    points = [(round(draw.uniform(0.3, 8.7), 2), draw.randint(1, 100)) for _ in range(draw.randint(1, 4))]
    w, per_rib = draw.choice([0, 5, 30]), draw.choice([1, 2])

    def moment(x):
        return w * x * (9 - x) / 2 + sum(P * min(x * (9 - a), a * (9 - x)) / 9 for a, P in points)

    peak = max((step / 100 for step in range(900)), key=moment)
    full = Laid("full", points, w, per_rib=per_rib)
    assert full.studs_to(peak) >= 20 and max(full.spacings) <= 0.9 + 1e-9

    assert Laid(2000, points, w).studs_to(peak) == approx(1000, abs=10)

    count = draw.randint(15, 39) * per_rib
    fitted = Laid(count, points, w, Fitted, per_rib=per_rib)
    assert sum(fitted.counts) == count and all(each >= 0 and each % 1 == 0 for each in fitted.counts)
    assert min(fitted.spacings) >= 0.2 - 1e-9 and max(fitted.spacings) <= 0.9 + 1e-9

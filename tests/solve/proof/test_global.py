"""The driver `global`. Its bound is a claim of proof, so each layer is held against exact evaluation."""

import math
import os
import signal
from dataclasses import dataclass

import numpy as np
import pyomo.environ as pyo
import pytest

import beamrules
from beamrules.errors import InputError, UnsupportedError
from beamrules.solve import OaEr, Run
from beamrules.solve.discrete.enumeration import Enumerate
from beamrules.solve.oaer.scaling import Scaling
from beamrules.solve.oaer.subproblems import Subproblems
from beamrules.solve.proof import driver as proof
from beamrules.solve.proof.driver import Global
from beamrules.solve.proof.enclosures import UNKNOWN
from beamrules.solve.proof.screen import Boxes, Screen
from beamrules.solve.proof.simplex import dual_simplex
from beamrules.solve.tape.program import Program
from beamrules.solve.tape.tape import Batch
from brute_force import true_optimum
from solve import textbook

pytest.importorskip("maingopy")

SMALL_FLOOR = {"slab.depth": ["10 cm", "12 cm", "15 cm"], "slab.concrete": ["C20/25", "C35/45"], "beam.span": "12 m"}
POINT_LOAD = {"loads.point": [{"at": "3 m", "live": "40 kN"}]}
FREE_SPACING = {"beam.spacing": {"min": "1.5 m", "max": "4 m"}, "slab.depth": "140 mm", "beam.section": "IPE"}


def program_of(example, changes=None):
    return Program(beamrules.to_pyomo(beamrules.example(example).replace(changes or {})))


@dataclass
class FromTheDearest(Global):
    """Starts from the last row of every choice, in place of the design of oa-er."""

    def start(self, program, run):
        subproblems = Subproblems(program, OaEr().nlp_solver(), run)
        subproblems.solve(tuple(len(choice) - 1 for choice in program.choices), subproblems.scaling.samples[:, 0])
        return subproblems


def objective(program, outcome):
    found = program.assess(np.array([outcome.points[0][slot.variable] for slot in program.slots]))
    assert found.feasible
    return found.objective


def awkward():
    """Every operation, on values of both signs and through zero."""
    m = pyo.ConcreteModel()
    m.x, m.y = pyo.Var(bounds=(-2, 3)), pyo.Var(bounds=(0.1, 5))
    m.n, m.k = pyo.Var(bounds=(-3, 4), domain=pyo.Integers), pyo.Var(bounds=(1, 900), domain=pyo.Integers)
    x, y, n, k = m.x, m.y, m.n, m.k

    def either(a, b, then, otherwise):
        return pyo.Expr_if(a <= b, then, otherwise)

    m.cost = pyo.Objective(expr=(x - y) ** 2 - 4 * y + n * x + pyo.ceil(k / 10) / 20 + either(x, 1, 0, 2))
    sides = [
        *(x / (y - 1), (x - y) ** 3, (x + n) ** -2, (x - 1) ** -1, (y - x) ** 0.5, y**-1.5 - k / 100, n / y),
        *(pyo.exp(x) - y, pyo.log(y + x), pyo.sin(x * y), pyo.cos(x), pyo.tan(x / 3), pyo.atan(x), pyo.tanh(x - y)),
        *(abs(x * y - n), pyo.floor(x * y), either(-y, x - 3, -y, x - 3), either(-y, x - 3, x - 3, -y)),
        *(either(y, k / 200, y, k / 200), either(x * x, y, y + 1, -k), either(k / 10, 3, y, 2 * y) - y),
    ]
    m.rows = pyo.Constraint(range(len(sides)), rule=lambda _, i: sides[i] <= y + 6)
    return Program(m)


def random_boxes(screen, random, count):
    """Boxes from the whole space down to a thousandth of it on each axis, and a point in each."""
    first, last, _ = screen.whole()
    whole = np.array([axis.whole for axis in screen.axes])
    shape = count, len(screen.axes)
    points = random.uniform(first, last, shape)
    reach = (last - first) * 10 ** random.uniform(-3, 0, (count, 1))
    ends = (points - reach * random.random(shape), points + reach * random.random(shape), points)
    low, high, points = (np.where(whole, each.round(), each).clip(first, last) for each in ends)
    points = np.where(random.random(shape) < 0.2, np.where(random.random(shape) < 0.5, low, high), points)
    return Boxes(low, high, np.full(count, -np.inf)), points


def positions(screen, boxes, points):
    """From -1 to 1, by the axes' definition."""
    columns = []
    for axis, *places in zip(screen.axes, boxes.low.T, boxes.high.T, points.T, strict=True):
        low, high, at = axis.size[np.array(places, dtype=int)] if axis in screen.choices else np.log(places)
        columns.append(np.nan_to_num(2 * (at - low) / (high - low) - 1))
    return np.array(columns)


PROGRAMS = {
    "awkward": awkward,
    "paper": lambda: program_of("zula-welded-plastic"),
    "eurocode": lambda: program_of("office", FREE_SPACING | POINT_LOAD),
    "aisc": lambda: program_of("office", FREE_SPACING | POINT_LOAD | {"code": "aisc-lrfd", "beam.section": "W"}),
}


@pytest.fixture(scope="module", params=PROGRAMS)
def screen(request):
    return Screen(PROGRAMS[request.param]())


@np.errstate(all="ignore")
def test_every_node_lies_in_its_enclosure(screen):
    boxes, points = random_boxes(screen, np.random.default_rng(1), 2000)
    enclosures, at = screen.enclosures(boxes, keep=True), positions(screen, boxes, points)
    exact = Batch(screen.program.tape, list(enclosures))(screen.designs(points)[1])
    planar = []
    for (place, each), value in zip(enclosures.items(), exact, strict=True):
        value, node = np.asarray(value, dtype=float), screen.program.tape.nodes[place]
        slack, defined = 1e-14 * abs(value), np.isfinite(value)
        assert not (defined & ((value < each.low - slack) | (value > each.high + slack))).any(), node
        miss = abs(np.log(abs(value)) - each.centre - (each.slopes * at).sum(axis=0))
        assert not (defined & (each.error < UNKNOWN) & ~(miss <= each.error + 1e-10)).any(), node
        planar.append(np.mean(each.error < 0.01))
    assert np.mean(planar) > 0.25, "planes that say nothing would pass too"


def test_the_screen_keeps_every_feasible_point_under_the_cutoff(screen):
    boxes, points = random_boxes(screen, np.random.default_rng(2), 20_000)
    cost, feasible, _ = screen.program.assess(screen.designs(points)[1])
    cutoff = np.quantile(cost[feasible], 0.7)
    wanted = np.flatnonzero(feasible & (cost < cutoff))[:1500]
    left = screen(boxes.taken(wanted), cutoff).boxes
    assert len(left.bound) == len(wanted) > 30
    assert (left.bound <= cost[wanted]).all()
    assert ((left.low <= points[wanted]) & (points[wanted] <= left.high)).all()
    assert len(screen(boxes.taken(np.flatnonzero(~feasible)[:500]), cutoff).boxes.bound) < 400


def test_maingo_never_bounds_a_box_above_a_feasible_point_in_it(screen):
    from beamrules.solve.proof.maingo import Maingo

    boxes, points = random_boxes(screen, np.random.default_rng(3), 5000)
    cost, feasible, _ = screen.program.assess(screen.designs(points)[1])
    maingo, wanted = Maingo(screen, Scaling(screen.program).samples), np.flatnonzero(feasible)[:4]
    options = {"BAB_maxIterations": 5, "PRE_obbtMaxRounds": 0}
    gaps = [
        (cost[i] - maingo.solve(boxes.low[i], boxes.high[i], math.inf, **options).bound) / abs(cost[i]) for i in wanted
    ]
    assert -1e-6 <= min(gaps) < 0.02


@np.errstate(all="ignore")
def test_the_multipliers_give_the_optimum_of_each_linear_program():
    from scipy.optimize import linprog

    random = np.random.default_rng(4)
    cost, rows, constants = random.normal(size=(40, 4)), random.normal(size=(40, 6, 4)), random.normal(-0.3, 1, (40, 6))
    for c, a, b, multipliers in zip(cost, rows, constants, dual_simplex(cost, rows, constants)[1], strict=True):
        bound, truth = multipliers @ b - abs(c + multipliers @ a).sum(), linprog(c, a, -b, bounds=(-1, 1))
        assert bound == pytest.approx(truth.fun, abs=1e-6) if truth.success else bound > abs(c).sum()


@pytest.mark.parametrize(
    ("example", "changes"),
    [
        ("zula-hea-elastic", SMALL_FLOOR),
        (
            "office",
            FREE_SPACING
            | POINT_LOAD
            | {"slab.reinforcement": "R524", "studs.per_rib": 2, "studs.count": None, "studs.segments": "28, 36"},
        ),
    ],
)
def test_from_a_poor_start_it_reaches_and_bounds_the_optimum_of_brute_force(example, changes):
    program, run = program_of(example, changes), Run()
    truth = true_optimum(program)
    outcome = FromTheDearest().search(program, run)
    assert not run.steps[0].feasible or run.steps[0].objective > 1.1 * truth
    assert outcome.status == "optimal"
    assert outcome.bound <= truth
    assert objective(program, outcome) <= outcome.bound / 0.999 * (1 + 1e-12)


@pytest.mark.parametrize("code", ["ec4-elastic", "aisc-lrfd"])
def test_the_boxes_agree_with_enumeration(code, monkeypatch):
    program = program_of("office", POINT_LOAD | {"code": code})
    truth = Enumerate().search(program, Run()).bound
    monkeypatch.setattr(proof, "_MOST_ENUMERATED", 0)
    outcome = FromTheDearest(gap=1e-5).search(program, Run())
    assert outcome.status == "optimal"
    assert outcome.bound <= truth
    assert objective(program, outcome) == pytest.approx(truth, rel=1e-5)


@pytest.mark.parametrize(
    "build", [textbook.duran_grossmann_1, textbook.kocis_grossmann_planning, textbook.kocis_grossmann_nonconvex]
)
def test_published_optima_are_proved(build):
    model, published = build(), textbook.OPTIMA[build]
    for variable in model.x.values():
        variable.setub(variable.ub or 10)
    outcome = FromTheDearest().solve(model, Run())
    assert outcome.status == "optimal"
    assert 0 <= model.objective.sense * (published - outcome.bound) <= 1.001e-3 * published


def test_a_better_design_on_the_edge_of_a_jump_is_found():
    """By hand: 10 - x falls to 6 at x = 4, steps up by 3, and falls to 7 at x = 6."""
    m = pyo.ConcreteModel()
    m.x = pyo.Var(bounds=(1, 6), initialize=5.5)
    m.cost = pyo.Objective(expr=10 - m.x + pyo.Expr_if(m.x <= 4, 0, 3))
    outcome = FromTheDearest().solve(m, Run())
    assert outcome.status == "optimal"
    assert 5.99 < outcome.bound <= 6
    assert outcome.points[0][m.x] == pytest.approx(4, abs=0.007)


def floor(changes=None, example="zula-ipe-plastic"):
    return beamrules.example(example).replace(SMALL_FLOOR | {"driver": "global"} | (changes or {}))


def test_the_same_input_gives_the_same_proof():
    first, second = (beamrules.optimize(floor()) for _ in range(2))
    assert (first.status, first.driver) == ("optimal", "global")
    assert (first.design, first.bound, first.iterations) == (second.design, second.bound, second.iterations)


def test_an_impossible_floor_is_proved_infeasible():
    """An IPE 600 of S355 weighs 1.2 kN/m, so over 90 m it and the least slab alone exceed its resistance."""
    assert beamrules.optimize(floor({"beam.span": "90 m"})).status == "infeasible"


def test_a_small_discrete_problem_is_enumerated():
    result = beamrules.optimize(beamrules.example("office").replace({"driver": "global"}))
    assert (result.status, result.driver) == ("optimal", "enumerate")


def test_without_a_time_limit_it_stops_after_its_effort():
    result = beamrules.optimize(floor({"settings.global.effort": 0.01}))
    assert result.status == "feasible"
    assert "stopped with the gap open" in result.iterations[-1].note


def test_ctrl_c_returns_the_design_and_the_bound_so_far():
    def interrupt(iteration):
        if iteration.step == "bound" and iteration.number == 1:
            os.kill(os.getpid(), signal.SIGINT)

    result = beamrules.optimize(floor(example="zula-welded-plastic"), progress=interrupt)
    assert (result.status, result.passed) == ("feasible", True)
    assert result.bound is not None
    assert any("interrupt" in warning for warning in result.warnings)


def test_a_time_limit_that_has_passed_proves_nothing():
    outcome = Global().search(program_of("zula-ipe-plastic", SMALL_FLOOR), Run(time_limit=0))
    assert outcome.status in ("feasible", "unsolved")
    assert outcome.bound is None


def test_without_the_extra_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(proof, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install maingopy"):
        beamrules.optimize(floor())


def test_an_unbounded_variable_is_refused_by_name():
    with pytest.raises(UnsupportedError, match=r"both bounds of x\[2\]"):
        Global().solve(textbook.kocis_grossmann_relaxation(), Run())


def test_a_gap_of_zero_is_refused():
    with pytest.raises(InputError, match="gap is a share"):
        beamrules.optimize(floor({"settings.global.gap": 0}))


def test_a_step_in_the_proposed_layout_may_leave_a_gap_but_no_false_bound():
    """Where a row passes from one segment to the next, the bounds allow each check the layout that suits it."""
    changes = FREE_SPACING | POINT_LOAD | {"slab.reinforcement": "R524", "studs.per_rib": 2, "studs.count": [40, 64]}
    program = program_of("office", changes)
    outcome = FromTheDearest().search(program, Run())
    assert 0.99 * objective(program, outcome) <= outcome.bound <= true_optimum(program)

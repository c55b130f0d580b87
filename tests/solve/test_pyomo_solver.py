import math

import highspy
import pyomo.environ as pyo
import pytest
from pyomo.gdp import Disjunct

import beamrules
from beamrules.solve import OaEr, Run, UnsupportedError
from solve.textbook import OPTIMA, duran_grossmann_3


def solve(model, **options):
    return pyo.SolverFactory("beamrules.oaer").solve(model, options=options).solver.termination_condition


def worst_violation(model):
    return max(-min(each.lslack(), each.uslack()) for each in model.component_data_objects(pyo.Constraint))


@pytest.mark.parametrize("options", [{}, {"nlp": "slsqp"}, {"milp": "appsi_highs"}], ids=str)
@pytest.mark.parametrize("build", OPTIMA, ids=lambda build: build.__name__)
def test_published_optimum(build, options):
    model = build()
    assert solve(model, **options) == pyo.TerminationCondition.feasible
    assert pyo.value(model.objective) == pytest.approx(OPTIMA[build], rel=1e-5)
    assert worst_violation(model) < 1e-5


def test_masters_alone_solve_a_convex_problem_without_trying_every_combination():
    run = Run()
    outcome = OaEr(neighbours=0, patience=1).solve(duran_grossmann_3(), run)
    subproblems = [step.objective for step in run.steps if step.kind == "NLP" and step.feasible][1:]
    assert outcome.status == "feasible"
    assert min(subproblems) == pytest.approx(68.009741, rel=1e-6)
    assert len(subproblems) < 10  # of 24 that its logic allows


def test_unbounded_integers():
    # The nearest whole point to (1000.4, -3.7) with a + b >= 997.5 is (1001, -3): 0.6^2 + 0.7^2.
    model = pyo.ConcreteModel()
    model.a, model.b = pyo.Var(domain=pyo.Integers), pyo.Var(domain=pyo.Integers)
    model.objective = pyo.Objective(expr=(model.a - 1000.4) ** 2 + (model.b + 3.7) ** 2)
    model.limit = pyo.Constraint(expr=model.a + model.b >= 997.5)
    solve(model)
    assert (model.a.value, model.b.value) == (1001, -3)


def test_optimum_on_a_kink():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(-5, 5))
    model.objective = pyo.Objective(expr=abs(model.x - math.pi) + 0.1 * model.x**2)
    solve(model)
    assert model.x.value == pytest.approx(math.pi, abs=1e-5)


def test_no_solution_leaves_the_variables_alone():
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(bounds=(0, 1), initialize=0.25), pyo.Var(domain=pyo.Binary)
    model.objective = pyo.Objective(expr=model.x)
    model.limit = pyo.Constraint(expr=model.x**2 + model.y >= 3)
    assert solve(model) == pyo.TerminationCondition.noSolution
    assert model.x.value == 0.25


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("SOSConstraint", lambda m: pyo.SOSConstraint(var=m.x, sos=1)),
        ("Disjunct", lambda m: Disjunct()),
        ("asinh", lambda m: pyo.Constraint(expr=pyo.asinh(m.x[1]) <= 1)),
        ("2 active objectives", lambda m: pyo.Objective(expr=m.x[1])),
    ],
)
def test_an_unsupported_construct_is_refused_by_name(name, make):
    model = duran_grossmann_3()
    model.extra = make(model)
    with pytest.raises(UnsupportedError, match=name):
        solve(model)


def test_hooks_replace_the_parts():
    calls = []

    class Mine(OaEr, id="mine"):
        def nlp_solver(self):
            usual = super().nlp_solver()
            return lambda *arguments: calls.append("nlp") or usual(*arguments)

        def should_stop(self, rounds):
            return len(rounds) == 1

    run = Run()
    Mine(neighbours=0).solve(duran_grossmann_3(), run)
    assert [step.kind for step in run.steps] == ["NLP", "MILP", "NLP"]
    assert len(calls) >= 2


def test_a_missing_milp_solver_is_named():
    with pytest.raises(UnsupportedError, match="no-such-solver"):
        solve(duran_grossmann_3(), milp="no-such-solver")


def small(objective):
    model = pyo.ConcreteModel()
    model.x, model.n = pyo.Var(initialize=1), pyo.Var(domain=pyo.Binary)
    model.f = pyo.ExternalFunction(lambda a: a * a)
    model.objective = pyo.Objective(expr=objective(model))
    return model


@pytest.mark.parametrize(
    ("objective", "x", "n"),
    [
        (lambda m: m.x - pyo.log(m.x) + m.n, 1, 0),
        (lambda m: m.x**2 + pyo.Expr_if(m.n == 1, 0, 5), 0, 1),
        (lambda m: m.x**2 + pyo.Expr_if(pyo.inequality(0.5, m.n, 2), 0, 5), 0, 1),
    ],
    ids=["a master outside the domain", "an equality as a condition", "a range as a condition"],
)
def test_small_models(objective, x, n):
    model = small(objective)
    assert solve(model) == pyo.TerminationCondition.feasible
    assert (model.x.value, model.n.value) == pytest.approx((x, n), abs=1e-4)


def test_an_unbounded_model_and_a_function_without_a_gradient_are_named():
    assert solve(small(lambda m: m.x + m.n)) == pyo.TerminationCondition.unbounded
    with pytest.raises(UnsupportedError, match="f has no gradient"):
        solve(small(lambda m: m.f(m.x) + m.n))


def test_an_infinite_bound_is_no_limit():
    model = pyo.ConcreteModel()
    model.x, model.n = pyo.Var(bounds=(0, 4)), pyo.Var(domain=pyo.NonNegativeIntegers)
    model.objective = pyo.Objective(expr=pyo.exp(model.x) + 3 * model.n)
    model.limit = pyo.Constraint(expr=(3.5, model.x + model.n, math.inf))
    solve(model)
    assert pyo.value(model.objective) == pytest.approx(math.exp(1.5) + 6)


def test_pyomos_usual_options(tmp_path):
    model, solver = small(lambda m: (m.x - 3) ** 2 + m.n), pyo.SolverFactory("beamrules.oaer")
    results = solver.solve(model, load_solutions=False, keepfiles=True, logfile=tmp_path / "log")
    assert model.x.value == 1 and "MILP" in (tmp_path / "log").read_text()
    model.solutions.load_from(results)
    assert model.x.value == pytest.approx(3)
    with pytest.raises(ValueError, match="Did you mean patience"):
        solver.solve(model, patiense=2)


def test_the_users_own_highs_runs_before_and_after_ours():
    def own(threads):
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", threads)
        return highs.minimize(highs.addVariable(1, 4))

    highspy.Highs.resetGlobalScheduler(True)
    assert own(2) == highspy.HighsStatus.kOk
    run = Run()
    OaEr().solve(duran_grossmann_3(), run)
    assert any(step.kind == "MILP" for step in run.steps) and not run.failures
    assert own(2) == highspy.HighsStatus.kOk
    highspy.Highs.resetGlobalScheduler(True)


@pytest.mark.parametrize("driver", ["oa-er", "slp"])
def test_a_failure_of_highs_is_told_and_not_read_as_no_solution(driver, monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda self: highspy.HighsStatus.kError)
    result = beamrules.optimize(beamrules.example("zula-ipe-plastic").replace({"driver": driver}))
    assert any("HiGHS gave no solution" in warning for warning in result.warnings)

"""The tape's derivatives against central differences."""

import numpy as np
import pytest

import beamrules
from beamrules.solve.oaer.scaling import Scaling
from beamrules.solve.oaer.smooth import Smooth, Space
from beamrules.solve.tape.program import Program
from beamrules.solve.tape.tape import Batch
from solve.textbook import duran_grossmann_3


def differences(function, w, n, step=1e-6):
    return np.array([(function(w + move) - function(w - move)) / (2 * step) for move in step * np.eye(n, len(w))]).T


@pytest.mark.parametrize("name", ["zula-welded-elastic", "aisc-welded", "textbook"])
def test_jacobian_and_hessian(name):
    program = Program(duran_grossmann_3() if name == "textbook" else beamrules.to_pyomo(beamrules.example(name)))
    scaling, random = Scaling(program), np.random.default_rng(1)
    n = len(program.slots)
    for _ in range(3):
        x = scaling.x(scaling.low + random.uniform(0.2, 0.8, n) * (scaling.high - scaling.low))
        problem = Smooth(Space(scaling, range(n)), x, {}, 1.0, 1.0)
        w, multipliers = problem.start, random.random(len(problem.upper))
        assert problem.dense_jacobian(w)[:, :n] == pytest.approx(differences(problem.constraints, w, n), abs=1e-6)

        def lagrangian_gradient(w):
            return (0.5 * problem.gradient(w) + multipliers @ problem.dense_jacobian(w))[:n]  # noqa: B023

        expected = differences(lagrangian_gradient, w, n)[problem.hessianstructure()]
        assert problem.hessian(w, multipliers, 0.5) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("name", ["zula-welded-plastic", "office"])
def test_every_node_stays_within_its_interval(name):
    program = Program(beamrules.to_pyomo(beamrules.example(name)))
    places = program.tape.behind(program.batch.outputs)
    for place, values in zip(places, Batch(program.tape, places)(Scaling(program).samples), strict=True):
        low, high = program.tape.ranges[place]
        values = np.atleast_1d(values).astype(float)
        values = values[np.isfinite(values)]
        assert ((low - 1e-9 * abs(low) <= values) & (values <= high + 1e-9 * abs(high))).all()

"""Copy Pyomo expressions onto a tape."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

from pyomo.core import expr as pe
from pyomo.core import value as pyomo_value

from beamrules.errors import UnsupportedError
from beamrules.solve.tape.operations import OPERATIONS
from beamrules.solve.tape.tape import Call, Tape


class Reader:
    """`variable` gives the node of a Pyomo variable. Parameters are read as they stand now."""

    def __init__(self, tape: Tape, variable: Callable[[Any], int]) -> None:
        self.tape = tape
        self._variable = variable
        self._read: dict[int, tuple[Any, int]] = {}
        self._calls: dict[int, Call] = {}

    def __call__(self, root: Any) -> int:
        """The node of an expression. It keeps its own stack: named expressions nest deeper than Python may."""
        read, stack = self._read, [root]
        while stack:
            expr = stack[-1]
            if id(expr) not in read:
                operands = _operands(expr)
                if waiting := [operand for operand in operands if id(operand) not in read]:
                    stack.extend(waiting)
                    continue
                read[id(expr)] = expr, self._node(expr, [read[id(operand)][1] for operand in operands])
            stack.pop()
        return read[id(root)][1]

    def _node(self, expr: Any, operands: list[int]) -> int:
        tape = self.tape
        if not hasattr(expr, "is_expression_type"):
            return tape.constant(expr)
        if not expr.is_expression_type():
            return self._variable(expr) if expr.is_variable_type() else tape.constant(pyomo_value(expr))
        if expr.is_named_expression_type():
            return operands[0]
        if isinstance(expr, pe.SumExpression):
            return reduce(self._plus, operands, tape.constant(0))
        if isinstance(expr, pe.ProductExpression):
            return tape.apply("mul", *operands)
        if isinstance(expr, pe.DivisionExpression):
            return tape.apply("div", *operands)
        if isinstance(expr, pe.NegationExpression):
            return self._minus(operands[0])
        if isinstance(expr, pe.PowExpression):
            return self._power(*operands)
        if isinstance(expr, pe.UnaryFunctionExpression):
            return self._function(expr.getname(), operands[0])
        if isinstance(expr, pe.InequalityExpression):
            return self._less(*operands, strict=expr.strict)
        if isinstance(expr, pe.EqualityExpression):
            return self._both(self._less(*operands, strict=False), self._less(*operands[::-1], strict=False))
        if isinstance(expr, pe.RangedExpression):
            return self._both(*(self._less(*operands[i : i + 2], strict=expr.strict[i]) for i in (0, 1)))
        if isinstance(expr, pe.Expr_ifExpression):
            return self._choose(*operands)
        if isinstance(expr, pe.ExternalFunctionExpression):
            return tape.apply("call", *operands, call=self._call(expr))
        raise UnsupportedError(f"The model holds a {type(expr).__name__}, which is not supported.")

    def _less(self, a: int, b: int, *, strict: bool) -> int:
        tape = self.tape
        return (
            self._choose(tape.apply("le", b, a), tape.constant(0), tape.constant(1))
            if strict
            else tape.apply("le", a, b)
        )

    def _both(self, first: int, second: int) -> int:
        return self._choose(first, self._choose(second, *map(self.tape.constant, (1, 0))), self.tape.constant(0))

    def _plus(self, a: int, b: int) -> int:
        operation, operands, _ = self.tape.nodes[b]
        if operation == "mul" and self.tape.value(operands[0]) == -1:
            return self.tape.apply("sub", a, operands[1])
        return self.tape.apply("add", a, b)

    def _minus(self, a: int) -> int:
        return self.tape.apply("mul", self.tape.constant(-1), a)

    def _power(self, base: int, exponent: int) -> int:
        tape = self.tape
        if tape.value(exponent) is not None:
            return tape.apply("pow", base, exponent)
        return tape.apply("exp", tape.apply("mul", exponent, tape.apply("log", base)))

    def _function(self, name: str, a: int) -> int:
        tape = self.tape
        if name == "sqrt":
            return tape.apply("pow", a, tape.constant(0.5))
        if name == "log10":
            return tape.apply("div", tape.apply("log", a), tape.constant(math.log(10)))
        if name == "abs":
            return self._choose(tape.apply("le", self._minus(a), a), a, self._minus(a))
        if name == "floor":
            return self._minus(tape.apply("ceil", self._minus(a)))
        if name not in OPERATIONS:
            raise UnsupportedError(f"The model uses the function {name}, which is not supported.")
        return tape.apply(name, a)

    def _choose(self, condition: int, a: int, b: int) -> int:
        compared = self.tape.nodes[condition]
        extremes = {(a, b): "min", (b, a): "max"} if compared.operation == "le" else {}
        return self.tape.apply(extremes.get(compared.operands, "where"), condition, a, b)  # type: ignore[arg-type]

    def _call(self, expr: Any) -> Call:
        function = expr._fcn
        if not hasattr(function, "_fcn_id") and not hasattr(function, "_grad"):
            raise UnsupportedError(f"The external function {function.name} is compiled code, which is not supported.")
        if function._grad is None and function._fgh is None:
            raise UnsupportedError(f"The external function {function.name} has no gradient. Give it one: gradient=...")
        hidden = list(expr.args[len(_operands(expr)) :])
        return self._calls.setdefault(
            id(function),
            Call(
                lambda at: function.evaluate([*at, *hidden]),
                lambda at: function.evaluate_fgh([*at, *map(pyomo_value, hidden)], fgh=1)[1][: len(at)],
            ),
        )


def _operands(expr: Any) -> Any:
    if not (hasattr(expr, "is_expression_type") and expr.is_expression_type()):
        return ()
    # Pyomo passes a Python callback its own id as a last argument.
    return expr.args[:-1] if isinstance(expr, pe.ExternalFunctionExpression) else expr.args

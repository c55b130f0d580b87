"""Formulas as MathML, in symbols or in numbers, showing the case that applies.

Browsers do not break a line inside <math>. So a formula is a list of pieces, each its own element, and a fraction,
root or bracket that would be wider than the page is written along the line.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import takewhile
from typing import NamedTuple

import sympy
from markupsafe import Markup, escape

from beamrules.records.result import Measure
from beamrules.report.notation import ATOM, POWER, PRODUCT, SUM, Notation, divisor, negated
from beamrules.report.sheet.terms import Term
from beamrules.report.values import Reason, Values, typeset, typeset_unit
from beamrules.rules.functions import Cases
from beamrules.rules.graph import Node
from beamrules.rules.units import Unit, UnitSymbol

_WIDEST = 54
"""Characters in one piece."""

_LETTERS = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda').upper()}")
    for name in _LETTERS.split()
    for spelling, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
} | {"eps": "ε", "lam": "λ"}
_SPACE = "\N{NO-BREAK SPACE}"  # a browser would wrap a unit out of sight
_SIGNS = {"-": "−", "<=": "≤", ">=": "≥"}
_FENCES = {"ceil": "⌈⌉", "floor": "⌊⌋", "abs": "||"}


class Piece(NamedTuple):
    markup: Markup
    width: float


Line = list[Piece]


def as_markup(line: Line) -> Markup:
    return Markup("<wbr>").join(Markup('<math displaystyle="true">{}</math>').format(piece.markup) for piece in line)


@cache
def name(label: str) -> Piece:
    """gamma_M0 as a Greek letter with a subscript, and steel_mass as words."""
    base, *below = [_GREEK.get(part, part) for part in re.split("[_,]", label) if part] or [label]
    if len(base) > 2 and base.islower():
        words = list(takewhile(lambda part: part.islower() and (len(part) > 2 or not part.isascii()), below))
        letter, below = _upright(" ".join([base, *words])), below[len(words) :]
    else:
        letter = _token("mi", base)
    subscript = _token("mtext", ",".join(below))
    return _element("msub", [letter], [subscript], width=letter.width + 0.7 * subscript.width) if below else letter


def amount(measure: Measure, spec: str = "4") -> Piece:
    return _token("mn", typeset(measure, spec))


@cache
def sign(text: str) -> Piece:
    markup = Markup('<mo form="infix" stretchy="false" lspace="0.25em" rspace="0.25em">{}</mo>')
    return Piece(markup.format(_SIGNS.get(text, text)), len(text) + 1)


def relation(reason: Reason) -> str:
    """The sign of a comparison as it stands in fact: turned round if it does not hold."""
    strict = isinstance(reason.comparison, sympy.Lt)
    return ("<" if strict else "<=") if reason.holds else (">=" if strict else ">")


def joined(first: Line, rest: Sequence[tuple[str, Line]]) -> Line:
    """A line may break before each operator."""
    return [*first, *(piece for operator, line in rest for piece in _enclosed(sign(operator), line))]


class Symbolic(Notation[Line]):
    times = "·"

    def __init__(self, values: Values, terms: Mapping[sympy.Basic, Term] | None = None) -> None:
        self.values = values
        self.terms = {} if terms is None else terms
        self.reasons: list[Reason] = []
        """Why the cases that were written apply."""
        member = values.model.definition.member.id
        self._labels = Counter(node.label for node in values.model.formulation.used if node.owner == member)

    def spelt_out(self, expr: sympy.Basic) -> Line:
        """Even if it is a term with a name."""
        return super().form(expr)[0]

    def form(self, expr: sympy.Basic) -> tuple[Line, int]:
        if expr in self.terms:
            return self.term(self.terms[expr])
        factors = self._factors(expr)
        if (
            factors
            and isinstance(factors[1], UnitSymbol)
            and (inner := self._factors(factors[0]))
            and inner[1].is_Number
        ):
            return self.form(sympy.Mul(inner[0], sympy.Mul(inner[1], factors[1], evaluate=False), evaluate=False))
        return super().form(expr)

    def term(self, term: Term) -> tuple[Line, int]:
        return [name(term.label)], ATOM

    def label(self, node: Node) -> Piece:
        """Where the slab and the deck both have a weight, each gets the name of its table."""
        table = node.name.partition(".")[0]
        shared = self._labels[node.label] > 1 and table in ("slab", "deck", "studs", "takeoff")
        return name(f"{node.label}_{table}" if shared else node.label)

    def comparison(self, reason: Reason) -> Line:
        left, right = map(self.write, reason.comparison.args)
        return joined(left, [(relation(reason), right)])

    def unit(self, unit: Unit) -> Line:
        return [_upright(typeset_unit(unit.label(self.values.model.formulation.currency)))]

    def number(self, digits: str) -> Line:
        return [_token("mn", "…") if digits == "..." else amount(Measure(float(digits), ""), "6")]

    def symbol(self, atom: sympy.Basic) -> tuple[Line, int]:
        return [self.label(self.values.graph.nodes[atom.name]) if atom.is_Symbol else name(str(atom))], ATOM

    def bracketed(self, inner: Line, fences: str = "()") -> Line:
        if _width(inner) > _WIDEST - 2 or not any("<mfrac>" in piece.markup for piece in inner):
            left, right = (Piece(Markup('<mo stretchy="false">{}</mo>').format(each), 0.7) for each in fences)
            line = _enclosed(left, inner, right)
            return line if _width(line) > _WIDEST / 2 else [_row(line)]
        return [_row([_token("mo", fences[0]), *inner, _token("mo", fences[1])])]

    def negative(self, inner: Line) -> Line:
        return _enclosed(_token("mo", "−"), inner)

    def chain(self, first: Line, rest: Sequence[tuple[str, Line]]) -> Line:
        if rest[0][0] == "":
            return [_row([*first, Piece(Markup('<mspace width="0.25em"></mspace>'), 0.5), *rest[0][1]])]
        line = joined(first, [(self.times if operator == "*" else operator, each) for operator, each in rest])
        return line if _width(line) > _WIDEST / 2 else [_row(line)]

    def quotient(self, above: sympy.Basic, below: sympy.Basic) -> Line:
        """a / b / c and a / b * c / d each stand on one level, as they would by hand."""
        if factors := self._factors(above):
            left, right = factors
            if (first := divisor(right)) is not None:
                return self.quotient(left, sympy.Mul(first, below, evaluate=False))
            if self._divides(left):
                return joined(self.write(left, SUM), [(self.times, self.quotient(right, below))])
        (top, top_rank), (bottom, bottom_rank) = self.form(above), self.form(below)
        if (width := max(_width(top), _width(bottom))) <= _WIDEST:
            return [_element("mfrac", top, bottom, width=width)]
        top = self.bracketed(top) if top_rank <= SUM else top
        return joined(top, [("/", self.bracketed(bottom) if bottom_rank <= PRODUCT else bottom)])

    def _factors(self, expr: sympy.Basic) -> tuple[sympy.Basic, ...]:
        return expr.args if expr.is_Mul and expr not in self.terms and negated(expr) is None else ()

    def _divides(self, expr: sympy.Basic) -> bool:
        return divisor(expr) is not None or any(map(self._divides, self._factors(expr)))

    def power(self, base: sympy.Basic, exponent: sympy.Basic) -> Line:
        *before, last = self.write(base, POWER)
        raised = self.write(exponent)
        return [*before, _element("msup", [last], raised, width=last.width + 0.7 * _width(raised))]

    def call(self, name: str, arguments: Sequence[Line]) -> Line:
        if name == "sqrt" and _width(arguments[0]) <= _WIDEST - 2:
            return [_element("msqrt", arguments[0], width=_width(arguments[0]) + 2)]
        comma = Piece(Markup('<mo lspace="0" rspace="0.4em">;</mo>'), 1.5)
        listed = [piece for line in arguments[:-1] for piece in _enclosed(None, line, comma)] + arguments[-1]
        if name in _FENCES:
            return self.bracketed(listed, _FENCES[name])
        return _enclosed(_token("mtext", {"sqrt": "√", "log": "ln"}.get(name, name)), self.bracketed(listed))

    def cases(self, expr: Cases) -> tuple[Line, int]:
        branch, reasons = self.values.case(expr)
        self.reasons += reasons
        return self.form(branch)


class Numeric(Symbolic):
    """Each symbol as its value, in the problem's units."""

    times = "×"

    def symbol(self, atom: sympy.Basic) -> tuple[Line, int]:
        if not atom.is_Symbol:
            return super().symbol(atom)
        return self._ranked(self.values.node(self.values.graph.nodes[atom.name]))

    def term(self, term: Term) -> tuple[Line, int]:
        return self._ranked(self.values.measure(self.values.verdict.value(term.expr), term.unit))

    def _ranked(self, measure: Measure) -> tuple[Line, int]:
        bare = re.fullmatch(r"[\d.]+", typeset(measure))
        return [amount(measure)], SUM if measure.value < 0 else ATOM if bare else PRODUCT


def _tagged(tag: str, *content: Markup) -> Markup:
    return Markup(f"<{tag}>{''.join(content)}</{tag}>")


def _token(tag: str, text: str) -> Piece:
    return Piece(_tagged(tag, escape(text.replace(" ", _SPACE))), len(text))


def _upright(text: str) -> Piece:
    """Not as mtext, beside which an operator loses its spacing."""
    return Piece(Markup('<mi mathvariant="normal">{}</mi>').format(text.replace(" ", _SPACE)), len(text))


def _width(line: Line) -> float:
    return sum(piece.width for piece in line)


def _row(line: Line) -> Piece:
    if len(line) == 1:
        return line[0]
    return Piece(_tagged("mrow", *(piece.markup for piece in line)), _width(line))


def _element(tag: str, *children: Line, width: float) -> Piece:
    return Piece(_tagged(tag, *(_row(each).markup for each in children)), width)


def _enclosed(before: Piece | None, line: Line, after: Piece | None = None) -> Line:
    """`line`, with no break after `before` and none before `after`."""
    line = [_row([before, line[0]]), *line[1:]] if before else line
    return [*line[:-1], _row([line[-1], after])] if after else line

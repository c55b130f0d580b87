"""The sheet is read back as a checker would: each line's printed numbers must give its printed result."""

import math
import re
from xml.etree import ElementTree

import pytest

import beamrules
from beamrules.floor import Beam
from beamrules.records.result import Measure
from beamrules.report.notation import as_plain_text
from beamrules.report.sheet import mathml
from beamrules.report.sheet.calculation import Calculation
from beamrules.report.values import Values, typeset
from beamrules.rules import DesignCode, cases, check, m, mm, quantity, sqrt
from beamrules.rules.reading import read_unit
from support import welded_floor

SIGNS = {"−": "-", "×": "*", ";": ",", "≤": "<=", "≥": ">=", "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")"}
FUNCTIONS = {"min": min, "max": max, "ln": math.log, "exp": math.exp, "sqrt": math.sqrt, "atan": math.atan}
FUNCTIONS |= {"sin": math.sin, "cos": math.cos}
FUNCTIONS |= {"ceil": lambda x: math.ceil(x - 1e-7), "floor": lambda x: math.floor(x + 1e-7)}
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−·\N{NO-BREAK SPACE}", "0123456789--* ")


def python(element):
    """MathML in numbers as a Python expression, in SI base units."""
    inner, text = [python(child) for child in element], (element.text or "").translate(LOWERED)
    if element.tag == "mn":
        number, _, unit = text.partition(" ")
        return f"{number.replace('×10', 'e')}*{read_unit(unit)[0].scale}" if unit else number.replace("×10", "e")
    if element.tag == "mtext" or element.get("mathvariant"):
        return "sqrt" if text == "√" else text if text in FUNCTIONS else f"{read_unit(text)[0].scale}"
    if element.tag in ("mo", "mi"):
        return SIGNS.get(element.text, text.replace("π", str(math.pi)))
    form = {"mfrac": "(({})/({}))", "msup": "{}**({})", "msqrt": "sqrt({})", "mspace": "*"}.get(element.tag)
    return form.format(*inner) if form else "".join(inner)


def spans(markup):
    return list(ElementTree.fromstring(f"<div>{markup.replace('<wbr>', '')}</div>"))


def worked(span):
    return eval(re.sub(r"min(?!\()", "60", python(span).lstrip("=")), dict(FUNCTIONS))  # minutes, unless it is called


def steps(result):
    return [step for chapter in Calculation(Values(result._verdict)).chapters() for step in chapter.steps]


def words(markup):
    return re.sub(r"<[^>]+>|\s", "", markup)


@pytest.mark.parametrize("name", ["aisc-i2", "ec4-a3", "klansek-table6"])
def test_the_numbers_of_each_line_give_its_result(checked, monkeypatch, name):
    monkeypatch.setattr(mathml.amount, "__defaults__", ("13",))
    lines = steps(checked(name))
    sums = [stages for step in lines if not step.finding and len(stages := spans(step.formula)) == 3]
    assert len(sums) > 50
    for _, numbers, result in sums:
        assert worked(numbers) == pytest.approx(worked(result), rel=2e-5, abs=1e-9), python(numbers)
    reasons = [spans(reason)[1] for step in lines for reason in step.reasons]
    assert reasons
    for reason in reasons:
        left, relation, right = re.split("(<=|>=|<|>)", python(reason))
        left, right = eval(left, dict(FUNCTIONS)), eval(right, dict(FUNCTIONS))
        assert eval(f"{left}{relation}{right}") or ("=" in relation and math.isclose(left, right))


def test_every_quantity_and_every_place_of_a_check_appears_once(checked):
    result = checked("aisc-i2")
    lines = steps(result)
    named = [step for step in lines if not step.finding and step.description != "A part of what follows."]
    assert sorted((step.description, step.clause) for step in named) == sorted(
        (each.description, each.clause) for each in result.quantities
    )
    places = [step.finding.requirement.location for step in lines if step.finding]
    assert {"point load 1", "point load 2"} <= set(places)


def test_point_loads_do_not_fill_a_page_with_one_formula(checked):
    assert max(len(words(step.formula)) for step in steps(checked("aisc-i2"))) < 1200


class Stepped(DesignCode[Beam], id="stepped"):
    """A depth that depends on the span."""

    @quantity(mm, "1.1")
    def delta_lim(self, beam):
        """Needed depth."""
        short, middling = beam.span <= 10 * m, (beam.span < 20 * m) & (beam.span > 5 * m)
        return cases((short, beam.span / 20), (middling, beam.span / 25), otherwise=sqrt(beam.span * m) / 8, jump=True)

    @check("1.2")
    def depth(self, beam):
        """Deep enough."""
        return self.delta_lim <= beam.section.h


def stepped(span, **tables):
    beam = {"type": "rolled", "span": span, "section": "IPE 500"}
    return beamrules.check(beamrules.Problem(code=Stepped, beam=beam, **tables))


@pytest.mark.parametrize(
    ("span", "formula", "reasons"),
    [
        ("8 m", "δlim=L20=8m20=400mm", ["L≤10m,thatis8m≤10m"]),
        ("15 m", "δlim=L25=15m25=600mm", ["L>10m,thatis15m>10m", "L<20m,thatis15m<20m", "5m<L,thatis5m<15m"]),
        ("25 m", "δlim=L·m8=25m×m8=625mm", ["L>10m,thatis25m>10m", "L≥20m,thatis25m≥20m"]),
    ],
)
def test_only_the_case_that_applies_is_shown_with_its_reasons(span, formula, reasons):
    (step,) = (each for each in steps(stepped(span)) if each.clause == "1.1")
    assert words(step.formula) == formula
    assert [words(each).replace("&lt;", "<").replace("&gt;", ">") for each in step.reasons] == reasons


def test_a_failed_check_is_written_as_it_stands():
    (step,) = (each for each in steps(stepped("15 m")) if each.finding)
    assert words(step.formula) == "δlim=600mm&gt;h=500mm"


def test_numbers_are_in_the_units_of_the_problem():
    (step,) = (each for each in steps(stepped("30 ft")) if each.clause == "1.1")
    assert words(step.formula) == "δlim=L20=30ft20=18in"


def test_plain_text_keeps_the_order_and_the_brackets_of_the_author():
    graph = beamrules.check(welded_floor())._verdict.model.graph
    written = as_plain_text(graph.nodes["zula-2016-plastic.A_ac"].formula, lambda name: graph.nodes[name].label)
    assert written == "(N_a - V_l) / (2 * f_yd)"


@pytest.mark.parametrize(
    ("value", "unit", "printed"),
    [
        (920800000, "mm4", "9.208×10⁸ mm⁴"),
        (-1.5e-6, "kN*m", "−1.5×10⁻⁶ kN·m"),
        (-0.0, "", "0"),
        (12.5, "kgCO2e/m2", "12.5 kgCO2e/m²"),
        (math.nan, "kN", "no value"),
    ],
)
def test_typesetting(value, unit, printed):
    assert typeset(Measure(value, unit)) == printed

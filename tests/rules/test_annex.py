"""An annex replaces any quantity by its name, and one that would change nothing is refused."""

import pytest

import beamrules
from beamrules.floor import ElasticSection
from beamrules.model.model import build
from beamrules.problem.definition import define
from beamrules.problem.samples import samples
from beamrules.registry import installed
from beamrules.rules import Factor, MPa, check, kN, kNm, m, mm, quantity
from beamrules_eurocode4 import Eurocode4Plastic
from beamrules_lrfd import AiscLrfd
from beamrules_lrfd.specification import Aisc360
from support import checks
from support import quantity as value

CODES = [code for code in installed().parts("code") if code.__module__.startswith("beamrules_")]


def annex(base, units, factor=0.9, id="annex"):
    """A subclass that multiplies each of these quantities by `factor`."""

    def scaled(name, unit):
        return quantity(unit, "NA")(lambda self: factor * getattr(super(made, self), name))

    made = type("Annex", (base,), {name: scaled(name, unit) for name, unit in units.items()}, id=id)
    return made


def under(code, example="ec4-a4", **changes):
    problem = beamrules.example(example).replace({"code": code, "settings": None, "beam.shored": True} | changes)
    return beamrules.check(problem)


@pytest.mark.parametrize("code", CODES, ids=lambda code: code.id)
def test_every_quantity_of_the_reference_page_is_replaced_by_its_name(code):
    for sample, model in samples(code, build):
        nodes = [node for node in model.graph.nodes.values() if node.owner == code.id and node.formula is not None]
        used = [node for node in nodes if node in model.formulation.evaluated]
        made = annex(code, {node.name.partition(".")[2]: node.unit for node in used}, 1, code.id)
        others = [each for each in model.definition.codes if each is not code]
        again = build(define(model.definition.problem.replace({"code": [*others, made]})))
        assert [node.name for node in used if again.graph.nodes[node.name].clause != "NA"] == [], sample


@pytest.mark.parametrize(
    ("base", "example", "name", "unit", "check"),
    [
        (Eurocode4Plastic, "ec4-a4", "M_Rd", kNm, "bending"),
        (Eurocode4Plastic, "ec4-a4", "M_Rd", kNm, "intermediate_bending"),
        (Eurocode4Plastic, "ec4-a4", "v_Rd", MPa, "longitudinal_shear"),
        (Eurocode4Plastic, "ec4-a4", "v_Rd", MPa, "shear_around_studs"),
        (AiscLrfd, "aisc-i1", "M_n", kNm, "bending"),
    ],
)
def test_a_replaced_resistance_reaches_its_checks_at_every_station(base, example, name, unit, check):
    before, after = (checks(under(code, example))[check] for code in (base, annex(base, {name: unit}, 0.99)))
    assert after.utilization == pytest.approx(before.utilization / 0.99)


@pytest.mark.parametrize(("name", "unit", "check"), [("V_Ed", kN, "shear"), ("w_Ed", kN / m, "shear")])
def test_a_replaced_action_reaches_its_check(name, unit, check):
    before, after = (under(code, "ec4-a3") for code in (Eurocode4Plastic, annex(Eurocode4Plastic, {name: unit}, 2)))
    assert checks(after)[check].utilization == pytest.approx(2 * checks(before)[check].utilization)


def test_a_subscript_picks_one_station_and_annexes_stack():
    first = annex(Eurocode4Plastic, {"M_Rd": kNm}, 0.99, "first")
    plain, both = under(Eurocode4Plastic), under(annex(first, {"M_Rd": kNm, "M_Rd_F1": kNm}, 0.98))
    ratios = [
        value(both, f"annex.{name}", "J") / value(plain, f"ec4-plastic.{name}", "J") for name in ("M_Rd", "M_Rd_F1")
    ]
    assert ratios == pytest.approx([0.99 * 0.98, 0.99 * 0.98 * 0.98])


def test_a_replacement_reads_the_other_quantities_of_its_station():
    class Lever(Eurocode4Plastic, id="lever"):
        @quantity(kNm, "NA")
        def M_Rd(self, beam):
            return self.here.N_c * beam.depth

    result = under(Lever)
    for tag in ("", "_F1"):
        assert value(result, f"lever.M_Rd{tag}", "J") == pytest.approx(value(result, f"lever.N_c{tag}", "N") * 0.4)


def test_a_code_on_a_shared_base_of_another_package_replaces_too():
    class Method(Aisc360, id="method"):
        combinations, available = AiscLrfd.combinations, lambda self, nominal, limit_state: nominal
        gamma_D = gamma_L = gamma_D_alone = 1

        @quantity(kNm, "NA")
        def M_n(self):
            return 1 * kNm

    assert not checks(under(Method, "aisc-i1"))["bending"].passed


def test_a_quantity_that_the_annex_reads_itself_stays_its_own():
    class Own(Eurocode4Plastic, id="own"):
        @quantity(mm**4, "NA")
        def I_tr(self, beam):
            return self.include(ElasticSection(beam.section, beam.slab.h, beam.slab.h_c, self.b_eff, 1), "x").I_tr

        @check("NA")
        def stiff(self, beam):
            return beam.section.I_y <= self.I_tr

    assert value(under(Own), "own.I_tr_0", "m**4") == value(under(Eurocode4Plastic), "ec4-plastic.I_tr_0", "m**4")


def test_a_replacement_may_serve_other_problems_only():
    assert under(annex(Eurocode4Plastic, {"v_Rd_b": MPa}), "ec4-a3").checks  # transverse ribs have no surface b-b


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ({"M_Rdd": quantity(kNm)(lambda self: 1 * kNm)}, "nothing reads M_Rdd. Did you mean M_Rd?"),
        ({"f_ctm": quantity(MPa)(lambda self: 1 * MPa)}, "nothing reads f_ctm"),
        (
            {
                "M_Rd": quantity(kNm)(lambda self: 1 * kNm),
                **dict.fromkeys(("bending", "intermediate_bending", "web_bearing")),
            },
            "nothing reads",
        ),
        ({"M_Rd": quantity(kN)(lambda self: 1 * kN)}, "which is a moment"),
        ({"M_Rd": 1 * kNm}, "only a quantity can replace it"),
        ({"M_Rd": Factor(1 * kNm)}, "only a quantity can replace it"),
        ({"M_Rd": lambda self: 1 * kNm}, "only a quantity can replace it"),
    ],
)
def test_a_replacement_that_would_change_nothing_is_an_error(body, message):
    with pytest.raises(beamrules.PluginError, match=message):
        under(type("Annex", (Eurocode4Plastic,), body, id="annex"))

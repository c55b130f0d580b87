"""The warnings of a result. An optimizer exploits whatever is unchecked, so they say where it could have."""

from __future__ import annotations

from collections.abc import Iterator

from beamrules.model.model import Model
from beamrules.model.verdict import Verdict


def cautions(verdict: Verdict) -> Iterator[str]:
    model, codes = verdict.model, verdict.model.definition.codes
    for code in codes:
        if code.kind == "paper":
            yield f"{code.id} reproduces a paper's model. It is not a full design code, and leaves out checks."
    if all(code.kind == "supplement" for code in codes):
        yield "These rules only supplement a design code. Nothing has checked the strength of the beam."
    elif not any(check.owner in {code.id for code in codes} for check in model.formulation.requirements("check")):
        yield "These codes make no check of this member."
    yield from model.graph.warnings
    yield from model.warnings
    for advice in model.formulation.requirements("advice"):
        if verdict.applies(advice) and not verdict.holds(advice):
            yield f"{advice.doc} ({advice.owner} {advice.clause})" if advice.clause else advice.doc
    yield from _crowded_studs(verdict)
    yield from _doubts(verdict)
    yield from _bounds(verdict)
    if unused := _unused(model):
        yield f"These inputs are unused by any check or cost: {', '.join(unused)}."


def _crowded_studs(verdict: Verdict) -> Iterator[str]:
    """Full connection is the default, so its user may not know that there is a choice."""
    failed = {each.requirement.name for each in verdict.findings if not each.passed}
    if "minimum_stud_spacing" in failed and getattr(verdict.design.get("studs.count"), "data", None) == "full":
        yield (
            'studs.count is "full", and that many studs do not fit. Raise studs.per_rib, or allow partial '
            'connection with studs.count = "auto".'
        )


def _doubts(verdict: Verdict) -> Iterator[str]:
    for key, declared in verdict.model.definition.declared.items():
        if doubt := declared.kind.doubt(verdict.design[key]):
            yield f"{key}: {doubt}"


def _bounds(verdict: Verdict) -> Iterator[str]:
    resting = []
    for key, offer in verdict.model.definition.offers.items():
        value = verdict.design[key]
        if offer.free and any(value.numbers.values()):  # nothing lies below none
            column = "" if "" in value.numbers else next(iter(value.numbers))
            numbers = [each.numbers[column] for each in offer.values]
            if min(numbers) < max(numbers) and (
                end := {min(numbers): "least", max(numbers): "greatest"}.get(value.numbers[column])
            ):
                resting.append(f"{key} ({end})")
    if resting:
        yield f"These free inputs rest on a bound of what was offered: {', '.join(resting)}."


def _unused(model: Model) -> list[str]:
    read = {node.key for node in model.formulation.used} | model.graph.shaping
    given = model.definition.offers
    unread = [
        key for key, offer in given.items() if key not in (read if offer.values[0].numbers else model.graph.inputs)
    ]
    return unread + model.definition.foreign

"""What the reference page of a part holds."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass

from beamrules.registry import Role


@dataclass(frozen=True)
class Section:
    title: str
    columns: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Reference:
    id: str
    role: Role
    description: str
    edition: str
    sample: str
    """The example on which the formulas were written, since they depend on the problem."""
    sections: list[Section]
    """A title such as "Checks (shored)" holds the further formulas of a variant of the sample."""
    members: list[str] = dataclasses.field(default_factory=list)
    """The installed members of the class that a code or cost takes."""

    @property
    def preamble(self) -> list[str]:
        lines = [" ".join(paragraph.split()) for paragraph in self.description.split("\n\n")]
        lines += [f"Edition: {self.edition}"] * bool(self.edition)
        lines += [f"Members: {', '.join(self.members)}"] * bool(self.members)
        if self.sample:
            later = "Under a title with brackets stand the further formulas that such a problem brings."
            varies = any("(" in section.title for section in self.sections)
            first = f"Formulas are as they come out for the example {self.sample}"
            lines.append(
                f"{first}; one that recurs at many places is shown for the first few. {later * varies}".strip()
            )
        return [line for line in lines if line]

"""What `check` and `optimize` return: a record that can save and show itself."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from beamrules.errors import Fault, InputError
from beamrules.records import flat, result
from beamrules.records.member import fixed_problem, laid_out


class Result(result.Result):
    """A design and its checks. After a search that found nothing, the design is the nearest miss."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the design as a problem file for `check`."""
        if self.status in ("infeasible", "unsolved"):
            raise InputError(Fault("", "The search found no design to save. `problem` holds the nearest miss."))
        verdict = result.verdict_of(self)
        laid_out(fixed_problem(verdict), verdict).save(path)

    def to_records(self, table: str = "checks") -> list[dict[str, Any]]:
        """One flat dict for each row, as `pandas.DataFrame` takes them. A measure gives `name` and `name_unit`.

        `table` is the name of a list of this result, such as checks, quantities, reactions or studs.
        """
        return flat.records(self, table)

    def save_report(self, path: str | os.PathLike[str]) -> None:
        """Write the calculation sheet, as one HTML file."""
        from beamrules.report.sheet.page import save_report

        save_report(self, Path(path))

    def save_curves(self, path: str | os.PathLike[str]) -> None:
        """Draw `curves`, such as load against deflection, to a PNG or SVG file."""
        from beamrules.report.plots.charts import draw_curves

        draw_curves(self, Path(path))

    def _repr_html_(self) -> str:
        from beamrules.report.sheet.page import for_notebook

        return for_notebook(self)

    def __str__(self) -> str:
        from beamrules.report.terminal.result import as_text

        return as_text(self)

    def __rich__(self) -> Any:
        from beamrules.report.terminal.result import result_view

        return result_view(self)

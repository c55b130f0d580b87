"""Write the reference page of every built-in code and cost: python docs/reference/generate.py"""

from pathlib import Path

from beamrules.jobs.describe import describe
from beamrules.registry import installed
from beamrules.report.reference.markdown import as_markdown

FOLDER = Path(__file__).parent
INTRODUCTION = """\
# Reference

The keys, formulas and checks of each built-in code and cost, as `beamrules show ID` prints them. These pages are
generated from the rules: after changing one, run `python docs/reference/generate.py`.
"""


def pages() -> dict[str, str]:
    """The text of each page, by its file name."""
    texts, index = {}, [INTRODUCTION]
    for role in ("code", "cost"):
        index.append(f"\n| {role.title()} | Summary |\n| --- | --- |\n")
        for claims in installed().providers(role).values():
            for part in (part for part, plugin in claims.items() if plugin.endswith("(beamrules)")):
                texts[f"{part.id}.md"] = as_markdown(describe(part, role))
                index.append(f"| [{part.id}]({part.id}.md) | {part.summary()} |\n")
    return texts | {"README.md": "".join(index)}


if __name__ == "__main__":
    current = pages()
    for path in FOLDER.glob("*.md"):
        if path.name not in current:
            path.unlink()
    for name, text in current.items():
        (FOLDER / name).write_text(text, "utf-8", newline="\n")

import runpy
import tomllib
from pathlib import Path

import pytest

from beamrules.floor import Beam
from beamrules.jobs.describe import describe
from beamrules.problem.examples import example_files
from beamrules.registry import installed
from beamrules.report.reference.markdown import as_markdown
from beamrules.report.reference.text import as_lines
from beamrules.rules import Amount, DesignCode, Factor, Setting, Word, check, kN, mm, quantity

REFERENCE = Path(__file__).parents[2] / "docs" / "reference"


class Small(DesignCode[Beam], id="small"):
    """A code | with *marks*."""

    edition = "Test, 2000"
    auto_camber = 0 * mm
    gamma = Factor(1.5, "1", "Load factor.")
    welds = Setting(Word("fillet", "butt"), "fillet", "2", "Kind of weld.")

    def prepare(self, beam):
        if beam.shored:
            self.omit("the props")

    @quantity(kN, "3")
    def V(self, beam):
        """Shear force."""
        return self.gamma * (beam.loads.permanent + beam.loads.live).max_shear

    @check("4")
    def shear(self):
        return 100 * kN >= self.V

    @check("5")
    def particular(self, beam):
        flags = (not beam.shored, beam.deck is None, not beam.section.rolled, self.welds == "butt")
        return [(i + 1) * kN >= self.V for i, flag in enumerate(flags) if flag]


@pytest.fixture(scope="module")
def page():
    return describe(Small, "code")


def test_a_page_covers_the_variants_and_repeats_nothing(page):
    rows = {section.title: [row[:2] for row in section.rows] for section in page.sections}
    assert {title: each for title, each in rows.items() if title.startswith("Checks")} == {
        "Checks": [["shear", "V <= 100 kN"], ["particular", "V <= 1 kN"]],
        "Checks that fall away (shored)": [["particular"]],
        "Checks (solid slab)": [["particular", "V <= 2 kN"]],
        "Checks (welded)": [["particular", "V <= 3 kN"]],
        "Checks (welds = butt)": [["particular", "V <= 4 kN"]],
    }
    assert rows["Keys"] == [["settings.small.gamma", "1.5"], ["settings.small.welds", "fillet"]]
    assert rows["Not checked"] == [["the props (as for: shored)"]]
    assert ["L", "m"] in rows["Symbols from the member"]
    assert page.members == ["rolled", "welded"]


def test_markdown_keeps_text_as_text(page):
    text = as_markdown(page)
    assert r"A code \| with \*marks\*." in text
    assert "| `shear` | `V <= 100 kN` | 4 |  |" in text


def test_a_narrow_terminal_loses_nothing(page):
    narrow, wide = ([line.text for line in as_lines(page, width)] for width in (50, 1000))
    assert max(map(len, narrow)) <= 50
    assert " ".join(narrow).split() == " ".join(wide).split()


def test_a_code_that_fits_no_example_still_shows_its_keys():
    class Needy(Small, id="needy"):
        gamma = Setting(Amount(), None, "1", "Load factor.")

    needy = describe(Needy, "code")
    assert not needy.sample and needy.sections[0].rows[0][:2] == ["settings.needy.gamma", "required"]


@pytest.mark.parametrize(
    ("id", "expected"),
    [
        ("Zula-2016-plastic", "gamma_C = 1.5"),
        ("rolled", "beam.span (required)"),
        ("mass", "steel ="),
        ("slp", "driver"),
    ],
)
def test_show_fits_100_columns(cli, monkeypatch, id, expected):
    monkeypatch.setenv("COLUMNS", "200")
    ran = cli("show", id)
    assert ran.status == 0 and expected in ran.out
    assert max(map(len, ran.out.splitlines())) <= 100


def test_show_as_json_and_of_an_unknown_id(cli):
    assert cli("show", "auto", "--json").json["sections"][0]["rows"][0][0] == "settings.auto.most_combinations"
    ran = cli("show", "ec4-plastik")
    assert ran.status == 2 and "Did you mean ec4-plastic?" in ran.err


def test_list_describes_every_part(cli):
    listing = cli("list", "--json").json
    assert [each["id"] for each in listing["codes"]] == list(installed().providers("code"))
    assert all(each["summary"] for role in ("members", "codes", "costs", "drivers") for each in listing[role])
    assert "ec4-plastic" in cli("list").out


def test_list_sections_grades_and_meshes(cli):
    assert all(name in cli("list", "sections").out for name in ("UB 305x165x40", "W16X40 (W410X60)", "460UB67.1"))
    (shape,) = cli("list", "sections", "W460X52", "--units", "US", "--json").json["sections"]
    assert (shape["name"], shape["W_pl"]["value"]) == ("W18X35", 66.5)
    assert "350W" in cli("list", "grades").out and "A142" in cli("list", "meshes").out
    assert [cli("list", *words).status for words in (["bolts"], ["grades", "S355"], ["sections", "X9"])] == [2, 2, 2]


def test_list_shows_how_a_table_is_read(cli, tmp_path):
    table = tmp_path / "own.csv"
    table.write_text("name,d,bf,tw,tf\n[red]B1,16,7,0.3,0.5\nC15X50,15,3.72,0.716,0.65")
    assert "beam.section_units" in cli("list", "sections", table).err
    ran = cli("list", "sections", table, "--section-units", "inches")
    assert "[red]B1" in ran.out and "406.4" in ran.out and "'C15X50'" in ran.err


def test_example_lists_and_prints(cli):
    assert [line.split()[0] for line in cli("example").out.splitlines()] == list(example_files())
    assert tomllib.loads(cli("example", "office").out)["beam"]["span"] == "10.5 m"
    assert cli("example", "ofice").status == 2


def test_the_reference_pages_are_current():
    installed.cache_clear()  # other tests may have added members
    pages = runpy.run_path(str(REFERENCE / "generate.py"))["pages"]()
    committed = {path.name: path.read_text("utf-8") for path in REFERENCE.glob("*.md")}
    stale = [name for name in pages | committed if pages.get(name) != committed.get(name)]
    assert not stale, "Run python docs/reference/generate.py"
    assert "## Checks (solid slab)" in pages["ec4-plastic.md"]

import json
import re
import subprocess
import sys
from html.parser import HTMLParser

import pytest

import beamrules
from beamrules.floor import Beam
from beamrules.rules import DesignCode, check, mm, quantity, sqrt
from support import welded_floor

MARKUP = '</title></svg><script>a</script><img src="x"> {{7*7}} [red]$\\frac{$ &amp;'


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [value for key, value in self.attributes if key == name]


def headings(html):
    return [Parsed(each).text.split("\n")[0] for each in re.findall("(?s)<h2>(.*?)</h2>", html)]


def test_the_sheet_of_a_search_has_every_part_and_needs_no_network(cli, tmp_path):
    assert cli("optimize", "zula-ipe-plastic", "--report", tmp_path / "r.html").status == 0
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert html.index("OPTIMAL") < html.index("Governing check") < html.index("<h2>")
    assert headings(html) == [
        *("Inputs", "Checks", "Warnings", "Not checked", "Cost of one member", "Search by oa-er"),
        *("Symbols, factors and rates", "Calculation", "Versions"),
    ]
    parsed = Parsed(html)
    assert parsed.values("aria-label") == ["Cross-section", "Elevation", "Convergence"]
    assert not parsed.values("src") and "url(" not in html and "@import" not in html
    assert {link.removeprefix("#") for link in parsed.values("href")} <= set(parsed.values("id"))
    assert f"beamrules {beamrules.__version__}" in parsed.text
    assert re.search(r"studs.strength\s+default\s+450 MPa", parsed.text)
    assert re.search(r"beam.span\s+20 m", parsed.text)


def test_a_failed_design_says_so_first_and_still_gets_its_sheet(cli, tmp_path):
    assert cli("check", "ec4-a3", "--set", "loads.live=9 kPa", "--report", tmp_path / "r.html").status == 1
    top = Parsed((tmp_path / "r.html").read_text(encoding="utf-8").split("<main")[1].split("<h2>")[0]).text
    assert "FAIL" in top and "fails bending" in top and "PASS" not in top


def test_a_search_without_a_design_shows_the_nearest_miss(page):
    result = beamrules.optimize(welded_floor(beam__depth=["300 mm", "400 mm"]))
    html = page(result)
    assert "INFEASIBLE" in html and headings(html)[0] == "Inputs, with the nearest design"


class Rootless(DesignCode[Beam], id="rootless"):
    """A capacity without a value."""

    @quantity(mm)
    def root(self, beam):
        """The root of a negative number."""
        return sqrt((beam.section.h - beam.span) * mm)

    @check("1")
    def bending(self, beam):
        """Cannot hold."""
        return beam.section.h <= self.root


def test_a_formula_without_a_value_is_shown_as_such(page):
    beam = {"type": "rolled", "span": "9 m", "section": "IPE 400"}
    text = Parsed(page(beamrules.check(beamrules.Problem(code=Rootless, beam=beam)))).text
    assert "no capacity FAILS" in text and "no\N{NO-BREAK SPACE}value" in text and "nan" not in text.split()


def test_rules_without_a_check_do_not_claim_a_pass(checked, page):
    for shown in (page(checked("ebid-sizing")), str(checked("ebid-sizing"))):
        assert "NOTHING CHECKED" in shown and "PASS" not in shown


@pytest.fixture
def marked_up(tmp_path):
    name = MARKUP.replace('"', '""')
    (tmp_path / "own.csv").write_text(f'name,h [mm],b [mm],t_w [mm],t_f [mm]\n"{name}",300,150,7,11\n')
    return beamrules.example("ec4-a3").replace({"title": MARKUP + "\x1b[2J", "beam.section": str(tmp_path / "own.csv")})


def test_a_users_text_stays_text(marked_up, page):
    result, comparison = beamrules.check(marked_up), beamrules.compare(marked_up, ["ec4-plastic", "aisc-lrfd"])
    for outcome in (result, comparison):
        for html in (page(outcome), outcome._repr_html_()):
            parsed = Parsed(html)
            assert not parsed.tags & {"script", "img"}
            assert MARKUP + "?[2J" in parsed.text
        assert MARKUP + "?[2J" in str(outcome)
    assert Parsed(result._repr_html_()).text.count(MARKUP) == 2  # the title and the section


def test_a_notebook_gets_a_fragment_whose_styles_stay_inside(checked):
    html = checked("ec4-a3")._repr_html_()
    assert not Parsed(html).tags & {"html", "body", "head"}
    style = re.sub(r"(?s)/\*.*?\*/", "", re.search("(?s)<style>(.*)</style>", html)[1])
    assert all(selector.strip().startswith(".beamrules") for selector in re.findall(r"([^{}]+)\{", style))
    assert "PASS" in html and "Cross-section" in html


@pytest.mark.parametrize("command", [["check"], ["optimize"], ["compare", "--code", "aisc-lrfd", "--code", "aisc-asd"]])
@pytest.mark.parametrize(
    ("target", "reason"), [("beam.html", "is an input"), ("absent/r.html", "folder that exists"), ("r.pdf", ".html")]
)
def test_a_bad_path_is_refused_before_any_work(cli, tmp_path, command, target, reason):
    problem = tmp_path / "beam.html"
    beamrules.example("aisc-i1").save(problem)
    before = problem.read_bytes()
    ran = cli(*command, problem, "--report", tmp_path / target)
    assert (ran.status, ran.out) == (2, "") and reason in ran.err
    assert list(tmp_path.iterdir()) == [problem] and problem.read_bytes() == before


def test_python_never_writes_over_the_problem_either(tmp_path):
    welded_floor().save(tmp_path / "beam.html")
    with pytest.raises(beamrules.InputError, match="is an input"):
        beamrules.check(beamrules.load(tmp_path / "beam.html")).save_report(tmp_path / "beam.html")


def test_the_design_and_the_report_cannot_share_a_file(cli, tmp_path):
    assert cli("optimize", "office", "--save", tmp_path / "a.html", "--report", tmp_path / "a.html").status == 2


def test_help_and_check_import_nothing_that_they_do_not_need(tmp_path):
    script = """
import contextlib, json, sys
from beamrules.cli import main
loaded = []
for arguments in (["--help"], ["check", "ec4-a3"], ["check", "ec4-a3", "--report", sys.argv[1]]):
    with contextlib.suppress(SystemExit):
        main(arguments)
    loaded.append([name for name in ("sympy", "jinja2", "matplotlib", "pyomo") if name in sys.modules])
print(json.dumps(loaded), file=sys.stderr)
"""
    ran = subprocess.run([sys.executable, "-c", script, tmp_path / "r.html"], capture_output=True, check=True)
    assert json.loads(ran.stderr.splitlines()[-1]) == [[], ["sympy"], ["sympy", "jinja2"]]

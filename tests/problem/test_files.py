"""Problem files: how they are saved, what is wrong with them, and how we write them."""

import contextlib
import os
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beamrules
from beamrules.errors import InputError
from beamrules.problem import document
from beamrules.problem.definition import define
from beamrules.problem.files import write_atomically

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(floor, text, write, encoding, line_end):
    assert beamrules.load(write(text.replace("\n", line_end).encode(encoding), "other.toml")) == floor


def test_a_code_page_is_read_and_named(floor, text, write):
    with pytest.warns(UserWarning, match="Windows-1252. Line 1 has 'Träger'"):
        assert beamrules.load(write(text.encode("cp1252"), "other.toml")) == floor


def test_a_line_pasted_from_a_code_page(floor, text, write):
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert beamrules.load(write(text.encode() + "# geprüft".encode("cp1252"), "other.toml")) == floor


def test_letter_case(floor, text, write):
    shouted = beamrules.load(write(text.upper().replace("TRUE", "true"), "other.toml"))
    assert beamrules.check(shouted).checks == beamrules.check(floor).checks


@pytest.mark.parametrize(
    ("line", "remedy"),
    [
        ("superimposed = 1 kPa", "needs quotes"),
        ("superimposed = “1 kPa”", "curly quotes"),
        ('superimposed\u00a0= "1 kPa"', "no-break space"),
        ('superimposed = "C:\\xyz"', "backslash"),
        ('superimposed = "3/4""', "inch mark"),
        ('live = "1 kPa"', "given twice"),
        ('LIVE = "1 kPa"', "a second time"),
        ('cost = "mass"', "top of the file"),
        ('superimpossed = "1 kPa"', "Did you mean loads.superimposed?"),
        ('point.at = "1 m"', "[[loads.point]]"),
    ],
)
def test_a_faulty_line(text, write, refusal, line, remedy):
    (fault,) = refusal(write(f"{text}{line}\n")).faults
    assert remedy in fault.message
    assert fault.line == (21 if line.startswith("LIVE") else 22)


def test_all_faults_come_together_with_their_lines(text, write, refusal):
    text = text.replace('"3 m"', '"3"').replace('diameter = "19 mm"', "").replace('concrete = "C30/37"', 'colour = "x"')
    text += '[[loads.point]]\nat = "9 m"\n[[rules]]\nrequire = "beam.dept <= 1 m"\n'
    text = text.replace("zula-2016-plastic", "aisc-lrfd").replace("[studs]\n", '[studs]\nheight = "100 mm"')
    found = [(fault.line, fault.key) for fault in refusal(write(text)).faults]
    assert found == [
        (7, "beam.spacing"),
        (12, "slab.concrete"),
        (14, "slab.colour"),
        (17, "studs.diameter"),
        (23, "loads.point.1.at"),
        (25, "rules.1.require"),
    ]


def test_every_missing_key_is_named_at_once(refusal):
    keys = [fault.key for fault in refusal(beamrules.Problem(code="ec4-plastic", beam={"type": "rolled"})).faults]
    assert {"beam.span", "beam.section", "slab.depth", "slab.reinforcement", "studs.height", "loads.live"} <= set(keys)
    assert len(keys) == len(set(keys))


def test_strings_and_lists_over_several_lines_do_not_move_a_key():
    text = 'title = """\n[slab]\nspan = 1\n"""\n[beam] # [x]\nlist = [\n["a"]\n]\n"span" = 2\n'
    assert document.key_lines(text) == {"title": 1, "beam": 5, "beam.list": 6, "beam.span": 9}


WELDED = {"beam.type": "welded", "beam.section": None, "beam.depth": "400 mm", "beam.flange_width": "200 mm"}
WELDED |= {"beam.flange_thickness": "12 mm", "beam.web_thickness": "8 mm"}
DECK = {"deck": {"ribs": "transverse", "height": "58 mm", "rib_width": "82 mm", "rib_pitch": "207 mm"}}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (WELDED | {"beam.flange_thickness": "200 mm"}, "beam.depth"),
        (WELDED | {"beam.web_thickness": "210 mm"}, "beam.web_thickness"),
        (DECK | {"deck.height": "140 mm"}, "deck.height"),
        (DECK | {"deck.rib_width": "210 mm"}, "deck.rib_width"),
        ({"loads.point": [{"at": "8.5 m", "live": "5 kN"}]}, "loads.point.1.at"),
        ({"beam.spacing": {"min": "3 m", "max": "2 m"}}, "beam.spacing"),
    ],
)
def test_impossible_geometry(floor, refusal, changes, key):
    problem = floor.replace({"code": "aisc-lrfd", "studs.height": "100 mm"} | changes)
    assert key in [fault.key for fault in refusal(problem).faults]


@pytest.mark.parametrize(
    ("extra", "limit"),
    [
        ("#" * 250_000, "limit of 250000 bytes"),
        ("a = " + "[" * 100_000, "nest more than 10"),
        ("a = " + "{a=" * 50_000, "nest more than 10"),
        ("a." * 100_000 + "a = 1", "nest more than 10"),
        ("a." * 12 + "a = 1", "nest more than 10"),
        ("a = " + "9" * 10_000, "too long"),
        ('a = "' + '\\"' * 100_000, "Not valid TOML"),
        ("".join(f"a{i} = 1\n" for i in range(1000)), "at most 1000 keys"),
        ('[[loads.point]]\nat = "1 m"\n' * 51, "at most 50"),
        ("[deck]\nheight = [" + '"1 mm",' * 10_001 + "]", "over 10000 values"),
        ('[deck]\nheight = { min = "1 mm", max = "90 mm", step = "1e-9 mm" }', "over 10000 values"),
    ],
    ids=lambda text: text[:20],
)
def test_limits(cli, text, write, extra, limit):
    ran = cli("check", write(text + extra))
    assert ran.status == 2 and limit in ran.err and len(ran.err) < 2000


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04", b"\xff\xfe\x00", b"\xef\xbb\xbf\xff", bytes(range(256))])
@pytest.mark.filterwarnings("ignore:.*Windows-1252")
def test_what_is_no_problem_file(cli, write, content):
    assert cli("check", write(content)).status == 2


def test_the_manuals_example_has_a_design(write):
    manual = (Path(__file__).parents[2] / "docs" / "problem-file.md").read_text(encoding="utf-8")
    result = beamrules.optimize(beamrules.load(write(manual.split("```toml\n")[1].partition("```")[0])))
    assert result.passed and result.checks[-1].name == "room for ducts"


def test_what_is_no_file(cli, tmp_path):
    assert [cli("check", path).status for path in (tmp_path, tmp_path / "no.toml", "x" * 5000)] == [2, 2, 2]
    assert "Did you mean office?" in cli("check", "ofice").err


SCALARS = st.text(max_size=8) | st.sampled_from(["C:\\x64", "a\u00a0b", "\x7f\x00\"'"]) | st.booleans()
SCALARS |= st.integers(-(2**62), 2**62) | st.floats(allow_nan=False)
KEYS = st.text(max_size=4) | st.sampled_from(["min", "max", "a.b", "point"])
TREES = st.recursive(
    SCALARS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3), max_leaves=8
)


@seeded
@given(st.dictionaries(KEYS, TREES, max_size=3))
def test_what_we_write_reads_back(data):
    assert tomllib.loads(document.dumps(data)) == data


def test_any_value_under_any_key_gives_a_definition_or_our_error(floor):
    keys = ["format", "title", "units", "code", "cost", "cost_basis", "beam", "beam.type", "beam.section", "rules"]
    keys += ["beam.steel", "beam.shored", "beam.camber", "loads.point", "loads.point.2.at", "limits.live_deflection"]

    @seeded
    @given(st.sampled_from(keys) | st.text(max_size=6), TREES)
    def attempt(key, value):
        with contextlib.suppress(InputError):
            assert define(floor.replace({key: value})).codes

    attempt()


def test_a_saved_problem_is_the_same_problem(floor, tmp_path):
    problem = floor.replace(
        {
            "title": 'C:\\x64\u00a0"B1"\n\x1b.csv',
            "beam.spacing": {"min": "2 m", "max": "4 m"},
            "studs.per_rib": [1, "2"],
            "loads.point": [{"at": "2 m", "live": "5 kN"}, {"at": "4 m"}],
            "settings.zula-2016-plastic.gamma_C": 1e-5,
        }
    )
    problem.save(tmp_path / "saved.toml")
    assert beamrules.load(tmp_path / "saved.toml") == problem.replace({"format": 1})
    assert 'spacing = { min = "2 m", max = "4 m" }' in (tmp_path / "saved.toml").read_text(encoding="utf-8")


TABLE = "name,h [mm],b [mm],t_w [mm],t_f [mm]\nSmall: 1,100,55,4,6\nLarge: 2,400,180,9,14\n"


def test_a_chosen_row_survives_saving_into_another_folder(cli, text, write, tmp_path):
    write(TABLE, "stock.csv")
    (tmp_path / "out").mkdir()
    best = tmp_path / "out" / "best.toml"
    assert cli("optimize", write(text.replace("IPE 400", "stock.csv")), "--save", best).status == 0
    assert 'section = "../stock.csv: Large: 2"' in best.read_text(encoding="utf-8")
    assert cli("check", best, "--json").json["design"]["beam.section"] == "Large: 2"


def test_inputs_are_never_overwritten(cli, text, write, tmp_path):
    table, file = write(TABLE, "stock.csv"), write(text.replace("IPE 400", "stock.csv"))
    os.link(file, tmp_path / "link.toml")
    for target in (file, table, tmp_path / "link.toml"):
        before = target.read_bytes()
        ran = cli("optimize", file, "--save", target)
        assert ran.status == 2 and ran.err.endswith("is an input. Choose another name for the output.\n")
        with pytest.raises(InputError, match="is an input"):
            beamrules.load(file).save(target)
        assert target.read_bytes() == before


def test_a_failed_write_leaves_the_old_file(write, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    old = write("old", "out.txt")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(old, "new")
    assert old.read_text() == "old" and list(tmp_path.iterdir()) == [old]

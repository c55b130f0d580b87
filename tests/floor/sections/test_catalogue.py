from pathlib import Path

import pytest

from beamrules.floor.sections.catalogue import Sections

INCH = 0.0254
CM = {"A": 2, "I_y": 4, "W_el": 3, "W_pl": 3, "I_z": 4, "I_t": 4, "I_w": 6}


def section(name):
    (found,) = Sections().read(name, Path())
    return found.numbers


# The European mills' tables to EN 10365, in powers of cm, to the three or four digits that they print.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("IPE 200", (28.5, 1943, 194, 221, 142, 6.98, 13.0e3)),
        ("IPE 270", (45.9, 5790, 429, 484, 420, 15.9, 70.6e3)),
        ("IPE 400", (84.5, 23130, 1156, 1307, 1318, 51.1, 490e3)),
        ("IPE 600", (156, 92080, 3069, 3512, 3387, 165, 2846e3)),
        ("HEA 300", (112.5, 18260, 1260, 1383, 6310, 85.2, 1200e3)),
        ("HEB 200", (78.1, 5696, 570, 643, 2003, 59.3, 171e3)),
        ("HEM 300", (303.1, 59200, 3482, 4078, 19400, 1408, 4386e3)),
    ],
)
def test_computed_properties_match_the_mills(name, published):
    assert [section(name)[column] * 100**power for column, power in CM.items()] == pytest.approx(published, rel=3e-3)


# AISC Design Examples I.1 and I.2: A, I_x, S_x, Z_x.
@pytest.mark.parametrize(
    ("name", "published"), [("W21X50", (14.7, 984, 94.5, 110)), ("W24X76", (22.4, 2100, 176, 200))]
)
def test_american_shapes_are_as_tabulated(name, published):
    assert [section(name)[column] / INCH ** CM[column] for column in list(CM)[:4]] == pytest.approx(published)


@pytest.mark.parametrize(("family", "count"), [("IPE", 18), ("hea", 24), ("HE-B", 24), ("W", 289), ("W5", 2)])
def test_families(family, count):
    assert len(Sections().read(family, Path())) == count


@pytest.fixture
def own(tmp_path):
    def read(text, encoding="utf-8", reference="own.csv"):
        (tmp_path / "own.csv").write_bytes(text.encode(encoding))
        return Sections().read(reference, tmp_path)

    return read


HEAD = "name,h [mm],b [mm],t_w [mm],t_f [mm],r [mm]"
ROW = "B1,400,180,8.6,13.5,21"


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}\r\n{ROW}\r\n",
        f"Stock list; May,,\n\n{HEAD},,\n,,,\nHeavy,,\n{ROW},,\n{HEAD}\n{ROW}\nFrom the yard\n",
        "sep=;\nName;H (mm);B (mm);Tw (mm);Tf (mm);R (mm)\nB1;400;180;8,6;13,5;21",
        "Profile\th_mm\tb_mm\ttw_mm\ttf_mm\tr_mm\nB1\t400\t180\t8.6\t13.5\t21",
        'Section, Depth, Width, Web thickness, Flange thickness, Radius\nB1, 0.4 m, 18 cm, "8,6 mm", 13.5mm, 21 mm',
        ",h,b,tw,tf,r\n,mm,cm,[mm],mm,mm\nB1,400,18,8.6,13.5,21",
        "G [kg/m],Designation,h mm,d mm,b mm,tw mm,tf mm,r mm,A [cm²],iy [cm]\n66.3,B1,400,331,180,8.6,13.5,21,-,16.5",
        f"{HEAD},Iy [cm4],iy [cm]".replace(",", ";") + "\nB1;400;180;8,6;13,5;21;23.130;16,5",
        f'{HEAD},Ix [10^6 mm4],Iy [cm4],"Wpl,y [mm3 x10³]"\n{ROW},231.3,"1,318",1307',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tables_as_people_lay_them_out(own, text, encoding):
    (found,) = own(text, encoding)
    assert (found.label, found.text) == ("B1", "own.csv: B1")
    assert [found.numbers[each] * 1000 for each in ("h", "b", "t_w", "t_f")] == pytest.approx([400, 180, 8.6, 13.5])
    assert [found.numbers[each] * 1e8 for each in ("I_y", "I_z")] == pytest.approx([23130, 1318], rel=1e-3)


def test_american_headings(own):
    head = "Shape,h [in],d [in],bf [in],tw [in],tf [in],kdes [in],A [in2],Ix [in4],Sx [in3],Zx [in3],Iy [in4],J [in4]"
    (found,) = own(f"{head}\nMine,18.7,20.8,6.53,3/8,0.535,1.04,14.7,984,94.5,110,24.9,1.14")
    for column in ("h", "A", "I_y", "W_el", "W_pl", "I_z", "I_t"):
        assert found.numbers[column] == pytest.approx(section("W21X50")[column])


def test_one_row_by_name(own):
    text = f"{HEAD}\n{ROW}\nB 2,300,150,7,11,0"
    assert [each.label for each in own(text, reference=".\\own.csv : b2")] == ["B 2"]
    with pytest.raises(ValueError, match="no section 'B11'. Give a name as the file has it, such as: B1"):
        own(text, reference="own.csv: B11")


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("", "no heading"),
        (HEAD, "lists no section"),
        ("name,h [mm],b [mm],t_f [mm]\nB1,400,180,13.5", "no heading names t_w"),
        ("name,h,b,tw,tf\nB1,400,180,8.6,13.5", "h needs a unit"),
        (f"{HEAD},A [cm]\n{ROW},84.5", "A needs a unit"),
        (f"{HEAD},h [cm]\n{ROW},40", "two columns"),
        (f"{HEAD[5:]}\n{ROW[3:]}", "names"),
        (f"{HEAD}\n{ROW}\nb 1,400,180,9,13.5,21", "line 3: b 1: line 2 has this name too"),
        (f"{HEAD}\nB1,400,180,8,6,13,5,21", "line 2: it has more cells"),
        (f"{HEAD}\nB1,400,180,,13.5,21\nB2,400,180,07. Jan,13.5,21", "(?s)line 2: t_w.*line 3: t_w"),
        (f"{HEAD}\nB1,400,180,8.6,200,21", "do not fit"),
        (f"{HEAD}\nB1,1.000,300,19,36,30", "decimals or thousands"),
        (f"{HEAD},I_y [mm4]\n{ROW},23130", "I_y is far from"),
        (f"{HEAD},I_t [cm4]\n{ROW},511", "I_t is far from"),
        (f"{HEAD},Sx [cm3],Zx [cm3]\n{ROW},1307,1156", "W_el is far from"),
        (HEAD + f"\n{ROW}" * 2002, "at most 2000 rows"),
        (f'{HEAD}\n"' + "x" * 200_000, "stray quote"),
    ],
    ids=lambda text: text[-25:],
)
def test_faulty_tables(own, text, remedy):
    with pytest.raises(ValueError, match=remedy):
        own(text)


def test_a_table_in_the_wrong_unit_is_doubted(own):
    (found,) = own(f"{HEAD.replace('mm', 'cm')}\n{ROW}")
    assert "4000 mm deep" in Sections().doubt(found)
    assert not any(map(Sections().doubt, Sections().read("IPE", Path())))

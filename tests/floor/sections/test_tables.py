"""A user's own tables. Expected values are those of the tables, or of the mills."""

import csv
import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest

import beamrules
from beamrules.floor.sections.catalogue import Sections


def section(name):
    (found,) = Sections().read(name, Path())
    return found.numbers


def in_cm(value, *columns):
    powers = {"A": 2, "W_el": 3, "W_pl": 3, "I_y": 4, "I_z": 4, "I_t": 4, "I_w": 6}
    return [value.numbers[each] * 100 ** powers.get(each, 1) for each in columns]


@pytest.fixture
def own(tmp_path):
    def read(text, encoding="utf-8", reference="own.csv", units=None):
        (tmp_path / "own.csv").write_bytes(text.encode(encoding))
        return Sections(units).read(reference, tmp_path)

    return read


@pytest.fixture
def workbook(tmp_path):
    def read(sheets, units=None, hidden=()):
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            sheet.sheet_state = "hidden" if name in hidden else "visible"
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "own.xlsx")
        return Sections(units).read("own.xlsx", tmp_path)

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
        ("name,h,b,tw,tf\nB1,400,180,8.6,13.5", "'h' needs a unit. Set beam.section_units"),
        ("name,h [cm],b [cm],tw,tf\nB1,40,18,8.6,13.5", "'tw' needs a unit"),
        (f"{HEAD},h [cm]\n{ROW},45", r"two columns could hold h: 'h \[cm\]' and 'h \[mm\]'"),
        (f"{HEAD[5:]}\n{ROW[3:]}", "names"),
        (f"{HEAD}\n{ROW}\nb 1,400,180,9,13.5,21", "line 3: b 1: line 2 has this name too"),
        (f"{HEAD}\nB1,400,180,8,6,13,5,21", "line 2: B1: it has more cells"),
        (f"{HEAD}\nB1,400,180,,13.5,21\nB2,400,180,07. Jan,13.5,21", "(?s)line 2.*empty.*line 3: B2: '07. Jan' under"),
        (f"{HEAD}\nB1,400,180,8.6,200,21", "do not fit"),
        (f"{HEAD}\nB1,1.000,300,19,36,30", "decimals or thousands"),
        (f"{HEAD},Ixx [mm4]\n{ROW},23130", r"'23130' under 'Ixx \[mm4\]' is far from the 2.313e\+08"),
        (f"{HEAD},I_t [cm4]\n{ROW},511", "far from the 51.08"),
        (f"{HEAD},Zx [cm3]\n{ROW},1500", "'1500' under 'Zx"),
        (f"{HEAD},Iy [cm4],Iz [cm4]\n{ROW},23130,1600", "'1600' under 'Iz"),
        (f"{HEAD},G [kg/m]\nB1,400,180,16.8,13.5,21,66.3", "'66.3' under 'G"),
        ("name,h [mm],b [mm],s [mm],t [mm]\nB1,400,180,13.5,8.6", "no heading names t_w"),
        (HEAD + f"\n{ROW}" * 10_001, "at most 10000 rows"),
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


SIZES = "400,180,8.6,13.5,21"
MODULI = "name,h [mm],b [mm],tw [mm],tf [mm],r [mm],"


# Each table differs a little from what the dimensions give, to show that its own numbers are the ones used.
@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Section,D,B,t,T,r,d,Ixx,Iyy,Zxx,Zyy,Sxx,Syy,H", f"B1,{SIZES},331,23000,1300,1150,146,1300,229,0.49"),
        ("Profil,h,b,s,t,r,Iy,iy,Wy,Iz,iz,Wz,Sy,Wpl", f"B1,{SIZES},23000,16.5,1150,1300,3.95,146,654,1300"),
        ("Size,H,B,t1,t2,r,Ix,Iy,ix,iy,Zx,Zy,Zpx", f"B1,{SIZES},23000,1300,16.5,3.95,1150,146,1300"),
        ("Dsg,D,B,W,T,r,Ix,Sx,Zx,Iy,Sy,Zy", f"B1,{SIZES},230,1150,1300,13,115,229"),
        ("name,d,bf,tw,tf,r,Ix,Zex,Zx,Sx,Iy", f"B1,{SIZES},230e6,1250,1150e3,1300e3,13e6"),
        ("Designation,D,B,t,T,R1,Iz,Iy,Zzz,Zyy,Zpz,Zpy", f"B1,{SIZES},23000,1300,1150,146,1300,229"),
        ("No,Name,h,b,tw,tf,r,Ix,Iy,Iz,Wply,Wely", f"7,B1,{SIZES},51,23000,1300,1300,1150"),
        ("Shape,Label,d,bf,tw,tf,r,T_F,b,Ix,Iy,Iz,Zx,Sx", f"W,B1,{SIZES},F,,230,13,,1300,1150"),
    ],
    ids=["British", "German", "Japanese", "Canadian", "Australian", "Indian", "French", "American"],
)
def test_letters_are_told_apart_by_their_values(own, heading, row):
    other = row.replace("B1", "B2")
    found, _ = own(f"{heading}\n{row}\n{other}", units="mm")
    assert found.label == "B1"
    assert in_cm(found, "h", "b", "t_w", "t_f", "r") == pytest.approx([40, 18, 0.86, 1.35, 2.1])
    assert in_cm(found, "I_y", "I_z", "W_el", "W_pl") == pytest.approx([23000, 1300, 1150, 1300])


@pytest.mark.parametrize("heading", ["Zx", "Sx", "Wpl"])
@pytest.mark.parametrize(("cell", "moduli"), [(1150, [1150, 1307]), (1300, [1156, 1300])])
def test_a_lone_modulus_is_elastic_or_plastic_by_its_value(own, heading, cell, moduli):
    (found,) = own(f"{MODULI}{heading} [cm3]\n{ROW},{cell}")
    assert in_cm(found, "W_el", "W_pl") == pytest.approx(moduli, abs=0.6)


def test_the_weak_axis_is_not_scaled_into_a_plastic_modulus(own):
    (found,) = own(f"name,h,b,tw,tf,r,Wx,Wy\n{ROW},1150,135", units="mm")
    assert in_cm(found, "W_pl") == pytest.approx([1307], abs=0.6)


@pytest.mark.parametrize(("units", "depth"), [("in", "10160 mm"), ("cm", "4000 mm")])
def test_a_wrong_unit_from_the_key_is_refused(own, units, depth):
    with pytest.raises(ValueError, match=f"{depth} deep. Check beam.section_units"):
        own(f"name,h,b,tw,tf,r\n{ROW}", units=units)


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}\n{ROW}",
        f"All dimensions in mm\nname,h,b,tw,tf,r\n{ROW}",
        f",mm,mm,mm,mm,mm\nid,depth of section,width of section,web thickness,flange thickness,root radius\n{ROW}",
        f"name,Dimensions (mm),,,,\n,h,b,tw,tf,r\n{ROW}",
        f"name,Depth h (mm),Width (b) [mm],Web Thickness [tw] (mm),flange_mm,r_1 mm,\n{ROW},in stock",
        "name,h,h,b,b,tw,tw,tf,tf\n,mm,in,mm,in,mm,in,mm,in\nB1,400,15.7,180,7.09,8.6,0.339,13.5,0.531",
    ],
)
def test_units_that_a_table_states_come_before_the_key(own, text):
    (found,) = own(text, units="in")
    assert in_cm(found, "h", "b", "t_w", "t_f") == pytest.approx([40, 18, 0.86, 1.35])


# IS 808 gives ISMB 400 an I_z of 622 cm4. Parallel flanges would have 735.
@pytest.mark.parametrize(
    ("name", "more", "cell"), [("X1", ",Iz [cm4]", ",622"), ("ISMB 400", "", ""), ("X1", ",slope", ",98")]
)
def test_sloping_flanges(own, name, more, cell):
    (found,) = own(f"{HEAD}{more}\n{name},400,140,8.9,16,14{cell}")
    assert in_cm(found, "I_z", "I_w") == pytest.approx([622, 622 * 38.4**2 / 4], rel=0.01)


OTHERS = (
    "230PFC|UPN 200|UPE200|U 200|C15X50|MC12X31|ISMC 200|WT16_5X59|305BT62.5|1/2 IPE 400|L8X8X1|2L4X4X1/2|HSS8X4X1/2"
)


@pytest.mark.parametrize("name", [*OTHERS.split("|"), "200x100x8 RHS", "300 ASB 155", "Channel 3"])
def test_other_shapes_are_known_by_name(own, name):
    text = f"{HEAD}\n{ROW}\n{name},230,75,6.5,12,12"
    (found,) = own(text)
    assert found.label == "B1" and name in found.note
    with pytest.raises(ValueError, match="Only I sections"):
        own(text, reference=f"own.csv: {name}")


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD},Type\n{ROW},UB\nX,230,75,6.5,12,12,C",
        f"{HEAD}\n{ROW}\nParallel flange channels\nLight\nX,230,75,6.5,12,12",
        f"{HEAD}\n{ROW}\nTees cut from universal beams\nX,230,75,6.5,12,12",
        f"{HEAD}\n{ROW}\nChannel beams,May\nX,230,75,6.5,12,12",
        f"{HEAD},eo [mm]\n{ROW},\nX,230,75,6.5,12,12,24",
        f"{HEAD},Iz [cm4]\n{ROW},1318\nX,230,75,6.5,12,12,181",
        f"{HEAD}\n{ROW}\nname,h [mm],b [mm],t [mm],r [mm],A\nX,200,100,8,12,4",
        f"{HEAD}\n{ROW}\n,cm,cm,cm,cm,cm\nX,200,100,8,12,4",
    ],
)
def test_other_shapes_are_known_by_what_stands_around_them(own, text):
    (found,) = own(text)
    assert found.label == "B1" and "Skipped" in found.note


@pytest.mark.parametrize("name", ["C1", "T12", "L101", "IPE 400 St37", "S15X50", "460UB67.1", "HE 400 B", "CB-2"])
def test_marks_and_names_of_i_sections_are_kept(own, name):
    assert [each.label for each in own(f"Beams and channels\n{HEAD}\n{name},{SIZES}")] == [name]


@pytest.mark.parametrize(
    ("heading", "rows", "names"),
    [
        ("Mark,Where", ["Alpha,bay 1", "Beta,bay 2"], ["Alpha", "Beta"]),
        ("Type,Code", ["W,W460x52", "W,W410x60"], ["W460x52", "W410x60"]),
        ("Size,Count", ["400,x 2", "401,x 3"], ["400", "401"]),
        (",Code", ["0,B1", "1,B2"], ["B1", "B2"]),
    ],
)
def test_the_column_of_names(own, heading, rows, names):
    text = "\n".join([f"{heading},{HEAD[5:]}", *(f"{row},{SIZES}" for row in rows)])
    assert [each.label for each in own(text)] == names


def test_bad_rows_are_named_and_block_no_other(own):
    text = f"{HEAD}\nB0,1000,,,,\n{ROW}\nB2,180,8.6,13.5,21,\nB3,{SIZES}\nB3,400,180,9,13.5,21\nB4,300,150,7,11,0"
    found = own(text)
    assert [(each.label, each.numbers["h"]) for each in found] == [("B1", 0.4), ("B4", 0.3)]
    assert all(place in found[0].note for place in ("line 2: B0", "line 4: B2", "line 6: B3"))
    assert own(text, reference="own.csv: B4")[0].note == ""
    with pytest.raises(ValueError, match=r"line 4: B2: .*'8.6' under 'b \[mm\]'"):
        own(text, reference="own.csv: B2")


def test_each_table_of_a_file_is_read_under_its_own_heading(own):
    units = "\n,mm,mm,mm,mm\n"
    found = own(f"name,h,b,tw,tf{units}B1,400,180,8.6,13.5\nname,h,b,tf,tw{units}B2,300,150,11,7")
    assert [each.numbers["t_w"] for each in found] == pytest.approx([0.0086, 0.007])


def test_a_row_answers_to_the_names_in_other_columns(own):
    text = f"name,section,{HEAD[5:]}\nB1 (300),B1,{SIZES}\nB2 (300),B2,{SIZES}\nB2 (350),B2,{SIZES}"
    assert own(text, reference="own.csv: b1")[0].label == "B1 (300)"
    with pytest.raises(ValueError, match=r"several sections 'B2'.*B2 \(300\), B2 \(350\)"):
        own(text, reference="own.csv: B2")


def test_a_workbook_in_the_manner_of_the_blue_book(workbook):
    heading = [
        ["Section designation", None, "Depth of section", "Width of section", "Thickness", None, "Root radius"]
        + ["Depth between fillets", "Ratios for local buckling", None, "Second moment of area", None]
        + ["Radius of gyration", None, "Plastic modulus", None, "Warping constant"],
        [None] * 4 + ["Web", "Flange", None, None, "Web", "Flange"] + ["Axis y-y", "Axis z-z"] * 3,
        [None, None, "h", "b", None, None, "r", "d"],
        [None, None, *["mm"] * 6, None, None, "cm⁴", "cm⁴", "cm", "cm", "cm³", "cm³", "dm⁶"],
    ]
    beams = [
        ["457 x 191", "x 74", 457, 190.4, 9, 14.5, 10.2, 407.6, 45.3, 5.55, 33300, 1670, 18.8, 4.2, 1650, 272, 0.818],
        [None, "x 67", 453.4, 189.9, 8.5, 12.7, 10.2, 407.6, 48, 6.34, 29400, 1450, 18.5, 4.12, 1470, 237, 0.705],
        [None, "x 82", 460, 191.3, datetime.date(2024, 9, 9), 16, 10.2],
    ]
    channel = [["230 x 75", "x 26", 230, 75, 6.5, 12.5, 12]]
    sheets = {"Notes": [["Read me"]], "UB": heading + beams, "PFC": heading + channel, "Old": heading + channel}
    found = workbook(sheets, hidden=["Old"])
    assert [each.label for each in found] == ["457 x 191 x 74", "457 x 191 x 67"]
    assert in_cm(found[1], "t_w", "I_y", "I_z", "W_pl", "I_w") == pytest.approx([0.85, 29400, 1450, 1470, 705e3])
    assert "sheet UB, row 7: 457 x 191 x 82" in found[0].note and "'230 x 75 x 26'" in found[0].note


@pytest.mark.parametrize(("units", "name", "Z"), [("in", "W18X35", 66.5 * 2.54**3), ("mm", "W460X52", 1090)])
def test_a_workbook_with_both_systems_side_by_side(workbook, units, name, Z):
    half = ["AISC_Manual_Label", "d", "h", "bf", "tw", "tf", "Ix", "Zx", "Cw"]
    row = [
        "W",
        "W18X35",
        17.7,
        "–",
        6,
        0.3,
        0.425,
        510,
        66.5,
        1140,
        "W460X52",
        450,
        "–",
        152,
        7.62,
        10.8,
        212,
        1090,
        306,
    ]
    (found,) = workbook({"Database": [["Type", *half, *half], row]}, units)
    assert (found.label, in_cm(found, "W_pl")) == (name, pytest.approx([Z]))


def test_what_is_no_workbook(tmp_path):
    (tmp_path / "text.xlsx").write_text(HEAD)
    with zipfile.ZipFile(tmp_path / "other.xlsx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    for name, remedy in {"text.xlsx": "no workbook", "other.xlsx": "no workbook", "old.xls": "as .xlsx"}.items():
        with pytest.raises(ValueError, match=remedy):
            Sections().read(name, tmp_path)


def test_a_table_as_large_as_aiscs(own):
    rest = ",0.123456" * 125
    rows = [f"{'B' if n % 10 == 0 else 'L4X4X'}{n},{SIZES}{rest}" for n in range(2400)]
    text = "\n".join([HEAD + "".join(f",column {n}" for n in range(125)), *rows])
    assert len(text) > 2_500_000 and len(own(text)) == 240


@pytest.fixture
def beam(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("own.csv").write_text(
        f"name,h,b,tw,tf,r\n{ROW}\nB2,450,190,9.4,14.6,21\n400WB65,400,180,10,13.5,\nUPN 200,200,75,8,11,11"
    )
    return beamrules.example("ec4-a3").replace({"beam.section": str(tmp_path / "own.csv"), "beam.section_units": "mm"})


def test_the_key_serves_a_search_its_saved_design_and_a_sweep(beam):
    result = beamrules.optimize(beam)
    result.problem.save("saved.toml")
    assert beamrules.check(beamrules.load("saved.toml")).checks == result.checks
    beamrules.sweep(beam, {"beam.section": beam.to_dict()["beam"]["section"]}, "table.csv")
    assert [row["status"] for row in csv.DictReader(Path("table.csv").read_text("utf-8-sig").splitlines())] == [
        "pass",
        "pass",
    ]


def test_skipped_rows_are_warned_of_whichever_section_wins(beam):
    result = beamrules.optimize(beam.replace({"beam.section": [beam.to_dict()["beam"]["section"], "IPE 300"]}))
    assert result.design["beam.section"] == "IPE 300"
    assert any("'UPN 200'" in each and "'400WB65'" in each for each in result.warnings)


@pytest.mark.parametrize("code", ["ec4-plastic", "aisc-lrfd"])
def test_a_welded_row_is_checked_as_a_welded_beam(beam, code):
    beam = beam.replace({"code": code})
    listed = beamrules.check(beam.replace({"beam.section": beam.to_dict()["beam"]["section"] + ": 400WB65"}))
    plates = {"depth": "400 mm", "flange_width": "180 mm", "web_thickness": "10 mm", "flange_thickness": "13.5 mm"}
    keys = {"type": "welded", "section": None, "section_units": None} | plates
    welded = beamrules.check(beam.replace({f"beam.{key}": value for key, value in keys.items()}))
    expected = {each.name: each.utilization for each in welded.checks if each.name != "flange_welds"}
    assert {each.name: each.utilization for each in listed.checks} == pytest.approx(expected)
    assert any("welds between web and flanges" in each for each in listed.not_checked)

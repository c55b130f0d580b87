"""The sections, grades and meshes that come with beamrules. They arrive through the same hooks as a plugin's."""

from pathlib import Path

_DATA = Path(__file__).parents[1] / "data"


def sections() -> list[Path]:
    return [_DATA / f"{name}.csv" for name in ("european", "american", "british", "australian")]


def grades() -> dict[str, str | tuple[str, str]]:
    found: dict[str, str | tuple[str, str]] = {f"S{f_y}": f"{f_y} MPa" for f_y in (235, 275, 355, 420, 450, 460)}
    found["S450"] = "440 MPa"  # EN 1993-1-1 Table 3.1
    found |= {"A36": "36 ksi", "A992": "50 ksi", "A588": "50 ksi"}
    graded = {"A572": (42, 50, 55, 60, 65), "A913": (50, 60, 65, 70), "A709": (36, 50), "A529": (50, 55)}
    found |= {f"{standard} Gr {f_y}": f"{f_y} ksi" for standard, each in graded.items() for f_y in each}
    found["A7"] = "33 ksi", "That holds from 1934 on. Older steel has 30 ksi or less."

    # CSA G40.21 Table 7, for rolled shapes.
    canadian = "260W 300W 350W 380W 400W 480W 260WT 300WT 350WT 400WT 480WT 345WM 345WMT 350R 350A 400A 350AT 400AT"
    found |= {name: f"{name[:3]} MPa" for name in canadian.split()}

    # AS 4100 Table 2.1. The yield stress falls with thickness, and no code here follows that.
    found["300PLUS"] = "280 MPa", 'Up to a flange of 17 mm, a rolled section has "300 MPa", and below 11 mm "320 MPa".'
    found["AS 350"] = "330 MPa", 'Below a flange of 40 mm, a rolled section has "340 MPa", and up to 11 mm "360 MPa".'
    return found


def meshes() -> dict[str, dict[str, str]]:
    """A mesh is named after its area in mm2/m. The family R has one to five layers, as in Žula et al. (2016)."""
    families = {
        "R": {f"{n}xR{area}".removeprefix("1x"): n * area for n in range(1, 6) for area in (188, 257, 335, 424, 524)},
        "Q": {f"Q{area}": area for area in (188, 257, 335, 424, 524, 636)},
        "A": {f"A{area}": area for area in (142, 193, 252, 393)},
    }
    return {family: {name: f"{area} mm2/m" for name, area in each.items()} for family, each in families.items()}

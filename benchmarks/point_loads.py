"""How the graph and the time of a search grow with the point loads on the office beam."""

import time

import beamrules
from beamrules.solve.tape.program import Program

CODES = ("ec4-plastic", "ec4-elastic", "aisc-lrfd", "aisc-asd")


def girder(code: str, loads: int) -> beamrules.Problem:
    """Equal loads at equal distances, which add up to the same whatever their number."""
    each = {"superimposed": f"{15 / loads} kN", "live": f"{30 / loads} kN"}
    points = [{"at": f"{10.5 * i / (loads + 1):.6f} m"} | each for i in range(1, loads + 1)]
    return beamrules.example("office").replace({"code": code, "loads.point": points})


def main() -> None:
    beamrules.optimize(beamrules.example("office"))  # the imports are not timed
    print("| Code | Loads | Named quantities | Operations | Search | Design |\n|---|---|---|---|---|---|")
    for code in CODES:
        for loads in (5, 50):
            start = time.perf_counter()
            result = beamrules.optimize(girder(code, loads))
            seconds = time.perf_counter() - start
            model = beamrules.to_pyomo(girder(code, loads))
            sizes = f"{len(model.quantity)} | {len(Program(model).tape.nodes)}"
            design = f"{result.status}: {result.design['beam.section']}, {result.design['studs.count']} studs"
            print(f"| `{code}` | {loads} | {sizes} | {seconds:.1f} s | {design} |")


if __name__ == "__main__":
    main()

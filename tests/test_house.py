"""What import-linter cannot see: circles through a package's __init__, and private names used from outside."""

import ast
import graphlib
from pathlib import Path

import grimp

import beamrules

CORE = Path(beamrules.__file__).parent
TREES = {path.relative_to(CORE): ast.parse(path.read_text("utf-8")) for path in CORE.rglob("*.py")}


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("beamrules", exclude_type_checking_imports=True, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(graphlib.TopologicalSorter(imports).static_order())) == len(imports)


def private_names(tree):
    """Those that a module defines, and those that it takes from another object or module."""
    defined, taken = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            defined.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            defined.add(node.id)
        elif isinstance(node, ast.Attribute):
            own = isinstance(node.value, ast.Name) and node.value.id in ("self", "cls")
            (defined if own else taken).add(node.attr)
        elif isinstance(node, ast.ImportFrom):
            taken.update(each.name for each in node.names)
    return ({name for name in names if name[0] == "_" and name[-1] != "_"} for names in (defined, taken))


def test_no_private_name_is_used_outside_its_folder():
    homes, uses = {}, []
    for path, tree in TREES.items():
        defined, taken = private_names(tree)
        for name in defined:
            homes.setdefault(name, set()).add(path.parent)
        uses += [(path, name) for name in taken]
    assert [(str(path), name) for path, name in uses if name in homes and path.parent not in homes[name]] == []

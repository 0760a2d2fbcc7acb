import ast
from graphlib import TopologicalSorter
from pathlib import Path

import loglist.genomes
from loglist.genomes import _for_cli


def test_no_import_runs_in_a_circle():
    folder = Path(loglist.genomes.__file__).parent
    imports = {
        ".".join(("loglist.genomes", *path.relative_to(folder).with_suffix("").parts)): {
            node.module
            for node in ast.walk(ast.parse(path.read_text("utf-8")))
            if isinstance(node, ast.ImportFrom)
        }
        for path in folder.rglob("*.py")
    }
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("loglist.genomes._genome") < order.index("loglist.genomes._formats.genbank")
    assert "loglist.genomes" not in order


def test_the_command_line_uses_only_what_is_offered_to_it():
    folder = Path(loglist.genomes.__file__).parents[1] / "_cli"
    nodes = [node for path in folder.glob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    imported = {
        (node.module, alias.name)
        for node in nodes
        if isinstance(node, ast.ImportFrom) and node.module.startswith("loglist.genomes")
        for alias in node.names
    }
    public = {("loglist.genomes", name) for name in loglist.genomes.__all__}
    assert imported - public == {(_for_cli.__name__, name) for name in _for_cli.__all__}
    private = {name for name in dir(loglist.genomes.Genome) if name[0] == "_" and name[1] != "_"}
    assert not {ast.unparse(node) for node in nodes if getattr(node, "attr", "") in private}

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import loglist.genomes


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

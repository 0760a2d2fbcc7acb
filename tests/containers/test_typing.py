import ast
import inspect
import os
import subprocess
import sys
from pathlib import Path

import pytest
from support.isolation import compiled_only

import loglist
from loglist import LinkCutForest, LogList
from loglist.backends import BTree

PROGRAM = """
from collections.abc import Iterator, MutableSequence
from typing import assert_type

from loglist import Backend, Fold, Handle, LinkCutForest, LogList, LogSequence, RichLogSequence
from loglist.backends import BTree
from loglist.sorting import sort_by

xs = LogList([1, 2, 3])
assert_type(xs, LogList[int])
assert_type(xs[0], int)
assert_type(xs[1:], LogList[int])
assert_type(xs + [4], LogList[int])
assert_type(2 * xs, LogList[int])
assert_type(xs.copy(), LogList[int])
assert_type(xs.cut(0, 1), LogList[int])
assert_type(iter(xs), Iterator[int])
assert_type(xs.pop(), int)
assert_type(xs.min(0, 2), int)
assert_type(xs.search(2), int | None)
assert_type(xs.first(), Handle | None)
assert_type(xs.value(xs.handle(0)), int)
assert_type(sort_by("transpositions", xs).lower_bound, int)
xs.weights["w"] = [0.5]
mutable: MutableSequence[int] = xs
protocol: LogSequence[int] = xs
rich: RichLogSequence[int] = xs
backend: type[Backend] = BTree
assert_type(xs[xs.insert_after(0, 4, w=2)], int)
assert_type(xs.locate(2.5), int | None)
assert_type(xs.islice(1, reverse=True), Iterator[int])
xs.weights.derive("size", abs)
xs.folds["greatest"] = Fold(max, 0)
assert_type(xs.folds["greatest"].reach(lambda greatest: greatest < 3), int)
assert_type(LinkCutForest(2).lca(0, 1), int | None)
assert_type(LinkCutForest(2).arc_weights["w"].argmin(0, 1), int)
xs.append("a")  # wrong
xs.reverse(1)  # wrong
"""


# The types are the same in both builds, so that one run is enough.
@compiled_only
@pytest.mark.parametrize("checker", [["mypy", "--strict"], ["pyright", "--pythonpath", sys.executable]])
def test_a_users_program_has_precise_types(checker, tmp_path):
    pytest.importorskip(checker[0])
    (tmp_path / "program.py").write_text(PROGRAM)
    environment = os.environ | {"PYRIGHT_PYTHON_IGNORE_WARNINGS": "1"}
    command = [sys.executable, "-m", *checker, "program.py"]
    report = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True).stdout
    flagged = {
        int(line.split(":")[1]) for line in report.splitlines() if "program.py:" in line and "error:" in line
    }
    wrong = {number for number, line in enumerate(PROGRAM.split("\n"), 1) if line.endswith("# wrong")}
    assert flagged == wrong, report


@pytest.mark.parametrize("sample", [LogList(), LinkCutForest(), BTree([[]]), LogList([1]).first()], ids=type)
def test_the_stub_has_every_public_call_with_its_arguments(sample):
    stub = ast.parse(Path(loglist.__file__).with_name("_core.pyi").read_text())
    classes = {node.name: node for node in stub.body if isinstance(node, ast.ClassDef)}
    own = classes[type(sample).__name__]
    bases = [classes[name] for base in own.bases if (name := ast.unparse(base).partition("[")[0]) in classes]
    declared = {
        node.name: [
            argument.arg for argument in node.args.posonlyargs + node.args.args + node.args.kwonlyargs
        ][1:]
        for cls in (*bases, own)
        for node in cls.body
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    }
    assert {*declared, "name"} == {name for name in dir(sample) if not name.startswith("_")} | {"name"}
    for name, arguments in declared.items():
        if inspect.isroutine(getattr(type(sample), name)):
            parameters = inspect.signature(getattr(sample, name)).parameters.values()
            assert [each.name for each in parameters if each.kind is not each.VAR_KEYWORD] == arguments

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.isolation import compiled_only

import loglist
from loglist import LogList


def test_the_environment_sets_the_default(monkeypatch, backend):
    monkeypatch.setenv("LOGLIST_BACKEND", backend)
    assert LogList().backend == backend
    assert LogList(backend="btree").backend == "btree"
    monkeypatch.setenv("LOGLIST_BACKEND", "oak")
    with pytest.raises(ValueError, match="unknown LOGLIST_BACKEND 'oak': choose from 'btree'"):
        LogList()


@pytest.mark.parametrize(
    ("choice", "error", "message"),
    [
        ("oak", ValueError, "unknown backend 'oak'"),
        (3, TypeError, "a name or a class"),
        (dict, TypeError, "lacks set"),
    ],
)
def test_a_bad_backend_is_named_and_changes_nothing(choice, error, message):
    xs = LogList([1])
    with pytest.raises(error, match=message):
        xs.__init__([2], backend=choice)
    assert xs == [1]


def test_derived_lists_keep_the_backend(backend):
    xs = LogList(range(5), backend=backend)
    derived = [xs[1:], xs[::2], xs.copy(), xs + xs, xs * 2, xs.cut(0, 2)]
    xs.clear()
    assert {each.backend for each in [xs, *derived]} == {backend}


def test_a_handle_is_foreign_to_every_other_backend(backend):
    handle = (owner := LogList([1], backend=backend)).first()
    for other in ("btree", "splay", "biased"):
        with pytest.raises(ValueError, match="not in this list"):
            LogList([1], backend=other).rank(handle)
    assert owner.rank(handle) == 0


def test_import_needs_only_the_standard_library():
    program = """
import sys
before = set(sys.modules)
import loglist
added = {name.partition(".")[0] for name in set(sys.modules) - before}
print(loglist.COMPILED, *added - sys.stdlib_module_names)
"""
    for pure, compiled in (("1", False), (os.environ.get("LOGLIST_PURE_PYTHON", ""), loglist.COMPILED)):
        environment = os.environ | {"LOGLIST_PURE_PYTHON": pure}
        words = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True).split()
        assert words[0] == str(compiled)
        assert {name for name in words[1:] if "cython" not in name} == {"loglist"}


def run_python(program, **environment):
    command = [sys.executable, "-c", program]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=True)


@compiled_only
@pytest.mark.parametrize("folder", [".", "sorting", "genomes"])
def test_without_one_extension_all_runs_interpreted_and_warns(tmp_path, folder):
    package = Path(loglist.__file__).parent
    shutil.copytree(package, tmp_path / "loglist")
    for extension in (tmp_path / "loglist" / folder).glob("_compiled.*"):
        extension.unlink()
    program = """
import loglist, loglist.genomes, loglist.sorting
print(loglist.COMPILED, len(loglist.sorting.sort_by("signed-reversals", [-2, -1]).moves))
"""
    result = run_python(program, PYTHONPATH=str(tmp_path))
    assert result.stdout.split() == ["False", "1"]
    for words in ("RuntimeWarning", "compiled modules", "--no-cache-dir", "uv, add --reinstall --no-cache"):
        assert words in result.stderr


@pytest.mark.parametrize("has_gil", [True, False])
def test_the_import_warns_if_the_gil_is_off(has_gil):
    result = run_python(f"import sys; sys._is_gil_enabled = lambda: {has_gil}; import loglist")
    assert ("between threads is unsafe" in result.stderr) is not has_gil

"""Every example in the manual and in the docstrings runs, and every link leads somewhere."""

import doctest
import importlib
import pkgutil
import random
import re
from pathlib import Path

import pytest

import loglist

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
OPTIONS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def name(page):
    return page.name


@pytest.mark.parametrize("page", [page for page in PAGES if ">>>" in page.read_text("utf-8")], ids=name)
def test_examples_in_the_manual(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    # A fence would be read as part of the expected output.
    text = re.sub(r"^```.*$", "", page.read_text("utf-8"), flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__"}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=OPTIONS).run(examples).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8"), flags=re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in headings]


@pytest.mark.skipif(loglist.COMPILED, reason="doctest finds all docstrings only in Python modules")
def test_examples_in_docstrings():
    attempted = 0
    for info in pkgutil.walk_packages(loglist.__path__, "loglist."):
        if not info.name.endswith("__main__"):
            module = importlib.import_module(info.name)
            result = doctest.testmod(module, optionflags=OPTIONS)
            assert not result.failed, info.name
            attempted += result.attempted
    # The classes that are published under the package's name are found only from there.
    finder, runner = doctest.DocTestFinder(), doctest.DocTestRunner(optionflags=OPTIONS)
    for public in (loglist.LogList, loglist.Handle, loglist.LinkCutForest):
        for examples in finder.find(public, module=False, globs=dict(vars(loglist))):
            assert not runner.run(examples).failed, examples.name
    assert attempted and runner.tries


def recipe(title):
    """The names that a recipe has defined once it has run."""
    section = (ROOT / "docs" / "recipes.md").read_text("utf-8").split(f"## {title}\n")[1].split("\n## ")[0]
    names = {"LogList": loglist.LogList}
    for example in doctest.DocTestParser().get_examples(section):
        exec(example.source, names)
    return names


@pytest.mark.parametrize("start", [[], ["ab\n"], ["ab"]], ids=repr)
def test_the_editor_recipe_types_anywhere_and_keeps_handles(start):
    editor, rng = recipe("An editor buffer"), random.Random(1)
    lines, text = editor["lines"], "".join(start)
    lines[:] = start
    for step in range(200):
        offset = rng.randint(0, len(text)) if step % 3 else len(text)
        typed, handles = rng.choice(["x", "\n", "y\nz", ""]), list(lines.handles())
        editor["type_at"](offset, typed)
        text = text[:offset] + typed + text[offset:]
        assert lines == text.splitlines(keepends=True)
        assert all(map(lines.holds, handles))


def test_the_leaderboard_recipe_stays_sorted():
    names, rng = recipe("A sorted list with ranks and range sums"), random.Random(1)
    scores = {name: -negated for negated, name in names["board"]}
    for _ in range(200):
        name, score = rng.choice("abcdefgh"), rng.randrange(6)
        names["set_score" if name in scores else "join"](name, score)
        scores[name] = score
        expected = sorted((-score, name) for name, score in scores.items())
        assert names["board"] == expected
        assert names["board"].rank(names["entry_of"][name]) == expected.index((-score, name))
        assert names["scores"].sum(0, 6) == -sum(negated for negated, _ in expected[:6])


@pytest.mark.parametrize(
    ("way", "added", "rank", "view", "assigned"),
    [
        ("xs.clear(); xs.splice(0, snapshot)", ["d"], None, [1, 2, 3], [1, 2, 3]),
        ("xs = snapshot", ["d"], None, [3, 2, 1, 0], [1, 2, 3]),
        ("xs[:] = snapshot", ["d"], None, [0, 0, 0], [0, 0, 0]),
        ("xs[:] = snapshot", [], 2, [3, 2, 1], [3, 2, 1]),
    ],
)
def test_the_table_of_ways_to_restore_a_snapshot(backend, way, added, rank, view, assigned):
    xs = loglist.LogList(["a", "bb", "ccc"], backend=backend)
    xs.weights["assigned"] = [1, 2, 3]
    xs.weights.derive("derived", len)
    old_handle, old_view, names = xs.first(), xs.weights["assigned"], {"xs": xs, "snapshot": xs.copy()}
    xs.reverse()
    xs.extend(added)
    exec(way, names)
    xs = names["xs"]
    assert (xs, xs.weights) == (["a", "bb", "ccc"], {"assigned": assigned, "derived": [1, 2, 3]})
    assert (xs.rank(old_handle) if xs.holds(old_handle) else None, old_view) == (rank, view)


def test_the_reference_names_every_call():
    reference = (ROOT / "docs" / "reference.md").read_text("utf-8")
    calls = [call for call in dir(loglist.LogList) if not call.startswith("_")]
    assert [call for call in calls if not re.search(rf"`(xs\.|LogList\.)?{call}\b", reference)] == []

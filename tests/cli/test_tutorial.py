import re
import shlex
import shutil
from pathlib import Path

import pytest
from support.isolation import same_on_both_builds


@same_on_both_builds
def test_the_tutorial_gives_what_it_shows(run, examples, tmp_path, monkeypatch, capsys):
    pytest.importorskip("Bio")
    pytest.importorskip("matplotlib")
    page = examples.parent / "docs" / "tutorial.md"
    if not page.exists():
        pytest.skip("the docs are absent")
    shutil.copytree(examples, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    printed = ""
    for language, text in re.findall(r"```(\w+)\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        if text.startswith("loglist "):
            command, _, file = text.strip().partition(" > ")
            result = run(*shlex.split(command)[1:])
            assert result.status == 0, result.err
            printed = result.out
            if file:
                Path(file).write_text(printed, "utf-8")
        elif language == "python":
            exec(text, {})
            printed = capsys.readouterr().out
        elif language == "text":
            assert printed.startswith(text)
    assert {"distances.png", "tree.nwk", "steps.png"} < {path.name for path in tmp_path.iterdir()}

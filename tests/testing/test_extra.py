"""What works, and what is said, when an optional dependency is absent."""

import subprocess
import sys

import pytest
from support.isolation import same_on_both_builds

pytestmark = same_on_both_builds
ADVICE = "install loglist with its extra: loglist[testing]"


def run_without(packages, code):
    hide = f"import sys; sys.modules.update(dict.fromkeys({packages}))\n"
    return subprocess.run([sys.executable, "-c", hide + code], capture_output=True, text=True, check=False)


def test_the_model_and_the_seeded_machine_need_neither_hypothesis_nor_numpy():
    code = "from loglist.testing import *; run_machine('btree', steps=200); print(ReferenceList([1]))"
    result = run_without(["hypothesis", "numpy"], code)
    assert (result.stdout, result.stderr) == ("[1]\n", "")


@pytest.mark.parametrize("package", ["sortedcontainers", "hypothesis"])
def test_a_missing_package_is_named(package):
    result = run_without([package], "from loglist.testing import state_machine; state_machine('btree')")
    assert result.stderr.endswith(f"loglist.testing needs {package}; {ADVICE}\n")

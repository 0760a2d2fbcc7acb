"""An episode's calls, written out as a program."""

from __future__ import annotations

import re
from types import FunctionType
from typing import Any

_IMPORTS = {
    r"array\.": "import array",
    r"copy\.": "import copy",
    r"itertools\.": "import itertools",
    r"operator\.": "import operator",
    r"pickle\.": "import pickle",
    r"suppress\(": "from contextlib import suppress",
    r"Decimal\(": "from decimal import Decimal",
    r"Fraction\(": "from fractions import Fraction",
    r"(inf|nan)\b": "from math import inf, nan",
    r"np\.": "import numpy as np",
    r"loglist\.": "import loglist",
    r"LogList[(.]": "from loglist import LogList",
    r"LinkCutForest\(": "from loglist import LinkCutForest",
    r"samples\.": "from loglist.testing import _samples as samples",
}

# A line, its arguments, and whether it raised.
Call = tuple[str, dict[str, Any], bool]


def spell(value: Any) -> str:
    """Source for a value. Before version 2, NumPy's ``repr`` leaves out the type."""
    kind = type(value)
    if kind is list:
        return f"[{', '.join(map(spell, value))}]"
    if kind is tuple:
        return f"({', '.join(map(spell, value))}{',' * (len(value) == 1)})"
    if kind is dict:
        return "{" + ", ".join(f"{key!r}: {spell(item)}" for key, item in value.items()) + "}"
    if kind is FunctionType:
        return f"samples.{value.__name__}"
    if kind.__module__ == "numpy":
        return f"np.{kind.__name__}({value.tolist()!r})"
    return repr(value)


def render(line: str, arguments: dict[str, Any]) -> str:
    return line.format_map({name: spell(value) for name, value in arguments.items()})


def program(calls: list[Call], backend: Any) -> str:
    """Source that makes the calls again. Only the last of them may stop it."""
    lines = []
    for number, (line, arguments, raised) in enumerate(calls, 1):
        guard = "with suppress(Exception):\n    " if raised and number < len(calls) else ""
        lines.append(guard + render(line, arguments))
    body = "\n".join(lines)
    imports = [line for name, line in _IMPORTS.items() if re.search(rf"\b{name}", body)]
    if not isinstance(backend, str):
        imports.append(f"from {backend.__module__} import {backend.__name__}")
    return "\n".join([*imports, body])

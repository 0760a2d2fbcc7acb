"""Chooses between the compiled extensions and the Python files that they were compiled from."""

import os
import sys
import warnings
from importlib.machinery import PathFinder
from importlib.util import find_spec

_PURE_PYTHON_REQUESTED = os.environ.get("LOGLIST_PURE_PYTHON") == "1"


def _has_extensions() -> bool:
    """Whether all three were built. A build can fail for one alone, and they are only used together."""
    # find_spec would import a subpackage in order to look into it, and the subpackages import this module.
    return find_spec("loglist._compiled") is not None and all(
        PathFinder.find_spec(f"loglist.{name}._compiled", [os.path.join(os.path.dirname(__file__), name)])
        for name in ("sorting", "genomes")
    )


# Whether to take each package's classes from its ``_compiled`` extension.
COMPILED = not _PURE_PYTHON_REQUESTED and _has_extensions()

if not COMPILED and not _PURE_PYTHON_REQUESTED:
    warnings.warn(
        "loglist was installed without some or all of its compiled modules, and runs many times slower. "
        "Install a C compiler, and reinstall loglist without the cached build: "
        "with pip, add --force-reinstall --no-cache-dir; with uv, add --reinstall --no-cache. "
        "Or set LOGLIST_PURE_PYTHON=1 to accept the slower version.",
        RuntimeWarning,
        stacklevel=1,
    )


def warn_if_gil_is_off() -> None:
    """Call this after importing the core, because importing an extension can turn the GIL on."""
    if not getattr(sys, "_is_gil_enabled", lambda: True)():
        warnings.warn(
            "loglist is running without the GIL, so sharing a LogList or a LinkCutForest between threads is "
            "unsafe, and can crash Python. A list's copies and slices share memory with it. "
            "Set PYTHON_GIL=1, or use one lock for a list and all that was copied from it.",
            RuntimeWarning,
            stacklevel=1,
        )

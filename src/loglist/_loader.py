"""Chooses between the compiled modules and the Python files that they were compiled from."""

import os
import sys
import warnings
from collections.abc import Sequence
from importlib.machinery import SOURCE_SUFFIXES, FileFinder, ModuleSpec, SourceFileLoader
from importlib.util import find_spec


class _SourceFinder:
    """Finds this package's ``.py`` files, which an extension module of the same name would hide."""

    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if path and name.startswith("loglist."):
            return FileFinder(path[0], (SourceFileLoader, SOURCE_SUFFIXES)).find_spec(name)
        return None


def warn_unless_requested() -> None:
    if not _PURE_PYTHON_REQUESTED:
        warnings.warn(
            "loglist was installed without its compiled modules, and runs many times slower. "
            "Reinstall it with a C compiler at hand, or set LOGLIST_PURE_PYTHON=1 to accept this.",
            RuntimeWarning,
            stacklevel=3,
        )


_PURE_PYTHON_REQUESTED = os.environ.get("LOGLIST_PURE_PYTHON") == "1"

if _PURE_PYTHON_REQUESTED:
    sys.meta_path.insert(0, _SourceFinder)

# Whether to take each package's classes from its ``_compiled`` extension.
COMPILED = not _PURE_PYTHON_REQUESTED and find_spec("loglist._containers.log_list").origin[-3:] != ".py"  # type: ignore[union-attr,index]

"""Chooses between the compiled extensions and the Python files that they were compiled from."""

import os
import warnings
from importlib.util import find_spec

_PURE_PYTHON_REQUESTED = os.environ.get("LOGLIST_PURE_PYTHON") == "1"

# Whether to take each package's classes from its ``_compiled`` extension.
COMPILED = not _PURE_PYTHON_REQUESTED and find_spec("loglist._compiled") is not None

if not COMPILED and not _PURE_PYTHON_REQUESTED:
    warnings.warn(
        "loglist was installed without its compiled modules, and runs many times slower. "
        "Reinstall it with a C compiler at hand, or set LOGLIST_PURE_PYTHON=1 to accept this.",
        RuntimeWarning,
        stacklevel=1,
    )

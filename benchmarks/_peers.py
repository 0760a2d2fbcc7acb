"""Peers that are no part of the project, and are timed only where they are found."""

import importlib
import sys

from benchmarks._data import DATA


def optional(module, name):
    try:
        return getattr(importlib.import_module(module), name)
    except ImportError:
        print(f"Without {module}: it cannot be imported.\n")
        return None


def blist():
    """Daniel Stutzbach's B-tree list. It needs small patches to build on today's Python."""
    return optional("blist", "blist")


def yardstick():
    """A function from a kind of element to a bare C++ B-tree. It lies beside the public data."""
    sys.path.append(str(DATA.parent))
    return optional("yardstick", "tree")

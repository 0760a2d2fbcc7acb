"""A handle's link to its node, which keeps nothing alive."""

import weakref
from typing import Any, TypeAlias

NodeLink: TypeAlias = Any


def link_to(node: Any) -> NodeLink:
    return node and weakref.ref(node)

"""The core's classes, from whichever build is in use. ``_core.pyi`` has their types."""

# ruff: noqa: F401

from loglist._loader import COMPILED, warn_if_gil_is_off

if COMPILED:
    from loglist._compiled import (
        Biased,
        BTree,
        Handle,
        LinkCutForest,
        LogList,
        Splay,
        new_forest,
        new_list,
        node_visits,
        restore_handle,
        tiny_nodes,
    )
else:
    from loglist._backends.btree.limits import tiny_nodes
    from loglist._backends.handle import Handle, restore_handle
    from loglist._backends.paths.links import node_visits
    from loglist._containers.built_in import Biased, BTree, Splay
    from loglist._containers.forest import LinkCutForest, new_forest
    from loglist._containers.log_list import LogList, new_list

warn_if_gil_is_off()

"""Building a tree of a given size at once, in O(n)."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.branches import append_child, free_node
    from loglist._backends.btree.leaves import open_lanes
    from loglist._backends.btree.limits import Limits
    from loglist._backends.btree.nodes import Node, lane_of, new_node
    from loglist._cython import Int, Int64
    from loglist._memory.refs import blank_refs


@cython.cfunc
def skeleton(limits: Limits, size: Int, width: Int) -> Node:
    """A tree of ``size`` rows that hold no references yet."""
    leaf_fill = limits.summarised_max if width > 1 else limits.plain_max
    branch_fill = limits.branch_fill if width > 1 else limits.branch_max
    # How many nodes each level has, from the leaves up.
    counts = [(size - 1) // leaf_fill + 1]
    while counts[-1] > 1:
        counts.append(max(1, min((counts[-1] - 1) // branch_fill + 1, counts[-1] // limits.branch_min)))
    return blank_subtree(size, width, counts, len(counts) - 1, 0)


@cython.cfunc
def blank_subtree(size: Int64, width: Int, counts: list[Any], height: Int, number: Int64) -> Node:
    """Node ``number`` of its level, which shares out evenly what the level below has."""
    shared: Int64 = counts[height - 1] if height else size
    peers: Int64 = counts[height]
    start, stop = shared * number // peers, shared * (number + 1) // peers
    node = new_node(height, width)
    try:
        if height:
            for child in range(start, stop):
                append_child(node, blank_subtree(size, width, counts, height - 1, child))
        else:
            open_lanes(node, stop - start, 0, False)
            for column in range(width):
                blank_refs(lane_of(node, column).items, 0, stop - start)
            node.size = stop - start
    except BaseException:
        free_node(node)
        raise
    return node

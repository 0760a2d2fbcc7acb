"""Calls that run no other code and need no upkeep, and so can do without the guard. Each may decline.

They are for the compiled build only. Interpreted, other code can run between any two lines.
"""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import has_slot
    from loglist._backends.btree.leaves import append_refs, empty_leaf
    from loglist._backends.btree.limits import LIMITS, is_plain_leaf, most
    from loglist._backends.btree.members import is_bare, is_loose, reserve, slide_leaf
    from loglist._backends.btree.nodes import Node, add_to_starts, is_shared, lane_of, share_node
    from loglist._backends.btree.tree import BTreeList
    from loglist._backends.tree import MAX_LENGTH
    from loglist._columns.rows import start_row
    from loglist._cython import Int, Void
    from loglist._memory.refs import NO_REF, NULL, Ref


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def quiet_end(tree: BTreeList, is_last: bool) -> Node:
    """The first or last leaf, if a row can come or go there with no upkeep, and so without the guard."""
    node = tree.root
    if tree.holder or not node or node.width > 1:
        return NULL  # type: ignore[no-any-return]
    while not is_shared(node):
        if not node.height:
            return NULL if node.handles else node
        slot = node.count - 1 if is_last else 0
        if not has_slot(lane_of(node, 0).stale & ~(node.flipped | node.tagged), slot):
            break
        node = node.children[slot]
    return NULL  # type: ignore[no-any-return]


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def note_growth_at_end(tree: BTreeList, is_last: bool, growth: Int) -> Void:
    node = tree.root
    tree.size += growth
    tree.close_window()
    while node.height:
        if is_last:
            node.starts[node.count] += growth
        else:
            add_to_starts(node, 1, node.count + 1, growth)
        node = node.children[node.count - 1 if is_last else 0]


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def push_quickly(tree: BTreeList, is_last: bool, value: Any) -> bool:
    """Add a row at one end, as stacks and queues do, unless that takes more than filling a slot."""
    leaf = quiet_end(tree, is_last)
    if not leaf or leaf.count >= most(LIMITS, leaf) or tree.size == MAX_LENGTH:
        return False
    if is_last and leaf.count < leaf.capacity:
        start_row(lane_of(leaf, 0), leaf.count, value)
    elif not is_last and lane_of(leaf, 0).lead and is_bare(leaf):
        slide_leaf(leaf, -1)
        start_row(lane_of(leaf, 0), 0, value)
    else:
        return False
    leaf.count += 1
    note_growth_at_end(tree, is_last, 1)
    return True


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def pop_quickly(tree: BTreeList, is_last: bool) -> Ref:
    """Remove the row at one end and return its reference, or decline with ``NO_REF``.

    Nothing needs mending, because the leaf at an end is allowed to be short.
    """
    leaf = quiet_end(tree, is_last)
    if not leaf or leaf.count == 1 or is_loose(leaf) or not (is_last or is_bare(leaf)):
        return NO_REF
    ref = lane_of(leaf, 0).items[leaf.count - 1 if is_last else 0]
    if ref is not NO_REF:
        if not is_last:
            slide_leaf(leaf, 1)
        leaf.count -= 1
        note_growth_at_end(tree, is_last, -1)
    return ref


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_one_array(tree: BTreeList) -> bool:
    return not tree.holder and tree.root is not NULL and is_plain_leaf(tree.root)


@cython.inline
@cython.cfunc
def join_quickly(result: BTreeList, first: BTreeList, second: BTreeList) -> bool:
    """Fill a blank tree with the values of two short ones."""
    if not is_one_array(first) or not is_one_array(second) or first.size + second.size > LIMITS.copied_max:
        return False
    leaf = empty_leaf(1, first.size + second.size)
    append_refs(leaf, first.root, first.size)
    append_refs(leaf, second.root, second.size)
    result.set_root(leaf)
    return True


@cython.inline
@cython.cfunc
def extend_quickly(tree: BTreeList, source: BTreeList, times: Int) -> bool:
    """Append the values of a short tree, which may be the same one, so many times."""
    if not is_one_array(tree) or not is_one_array(source) or is_shared(tree.root) or tree.root.handles:
        return False
    leaf, count = tree.root, source.size
    if times > LIMITS.copied_max or leaf.count + count * times > LIMITS.copied_max:
        return False
    tree.close_window()
    reserve(leaf, leaf.count + count * times)
    for _ in range(times):
        append_refs(leaf, source.root, count)
    tree.size = leaf.count
    return True


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def copy_quickly(result: BTreeList, source: BTreeList) -> Void:
    """Fill a blank tree with the values of one that ``is_one_array``."""
    source.close_window()
    result.set_root(share_node(source.root))

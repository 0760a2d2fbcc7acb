"""The walks over a fold's column. Products are a cache, so they are written even to shared nodes."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.handles import has_slot
    from loglist._backends.btree.members import rows_of_child, use_lanes
    from loglist._backends.btree.nodes import Node, lane_of, prefetch_members
    from loglist._columns.folds import FAILED, NO_FACTOR, Product, combined
    from loglist._columns.lanes import add_child_items
    from loglist._columns.records import Lane
    from loglist._cython import Int
    from loglist._memory.refs import NO_REF, Ref, keep, load


@cython.cfunc
def make_child_products(branch: Node, column: Int, combine: Any, both_ways: bool) -> bool:
    """``Tree.make_products`` for all below a branch."""
    lane = lane_of(branch, column)
    use_lanes(branch)
    add_child_items(lane)
    prefetch_members(branch, column)
    is_complete: bool = True
    for slot in range(branch.count):
        if lane.items[2 * slot] is not NO_REF and (lane.items[2 * slot + 1] is not NO_REF or not both_ways):
            continue
        child = branch.children[slot]
        if child.height:
            is_complete &= make_child_products(
                child, column, combine, both_ways or has_slot(branch.flipped, slot)
            )
        for direction in range(1 + both_ways):
            if lane.items[2 * slot + direction] is NO_REF:
                product = product_of_members(
                    child, column, combine, direction != has_slot(branch.flipped, slot)
                )
                is_complete &= product is not FAILED
                # Another thread may have got here first.
                if product is not FAILED and lane.items[2 * slot + direction] is NO_REF:
                    lane.items[2 * slot + direction] = keep(product)
    lane.stale = 0
    return is_complete


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def factor_in(lane: Lane, slot: Int, backwards: bool) -> Ref:
    """A row's measure, or a child's product if it has one."""
    if not lane.is_branch:
        return lane.items[slot]
    return lane.items[2 * slot + backwards] if lane.items else NO_REF


@cython.cfunc
def product_of_members(node: Node, column: Int, combine: Any, backwards: bool) -> Any:
    product = NO_FACTOR
    for k in range(node.count):
        factor = factor_in(lane_of(node, column), node.count - 1 - k if backwards else k, backwards)
        product = combined(combine, product, FAILED if factor is NO_REF else load(factor))
    return product


@cython.cfunc
def multiply_node(node: Node, column: Int, start: Int, stop: Int, backwards: bool, product: Product) -> Int:
    """``Tree.multiply``. Rows are counted in the order in which they are read. It changes no node."""
    position: Int = 0
    prefetch_members(node, column)
    for k in range(node.count):
        slot = node.count - 1 - k if backwards else k
        end = position + (rows_of_child(node, slot) if node.height else 1)
        if position < stop and start < end:
            factor = factor_in(lane_of(node, column), slot, backwards)
            if not (
                start <= position and end <= stop and factor is not NO_REF and product.takes(load(factor))
            ):
                if not node.height:
                    return position
                inwards: bool = backwards != has_slot(node.flipped, slot)
                found = multiply_node(
                    node.children[slot], column, start - position, stop - position, inwards, product
                )
                if found >= 0:
                    return position + found
        position = end
    return -1

"""The walks over one column of numbers. A range is given in the rows of the node at hand."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.btree.descent import enter, own_child, push_tag, tag_members
    from loglist._backends.btree.handles import has_slot
    from loglist._backends.btree.members import rows_in, rows_of_child, use_lanes
    from loglist._backends.btree.nodes import Node, Trail, child_at, lane_of, new_trail
    from loglist._columns.children import (
        gather_in_place,
        get_tag,
        highs_of,
        merge_members,
        prepare_tag,
        store_summary,
        totals_of,
    )
    from loglist._columns.kinds import FINITE, FLOATS, REMAPPED, UNROUNDED, kind_of_code
    from loglist._columns.lanes import add_numbers, blank_members
    from loglist._columns.numbers import read_number
    from loglist._columns.probes import Probe
    from loglist._columns.records import Lane, Summary, Tag, bit_of, new_summary, new_tag, slots_between
    from loglist._columns.rows import classify_rows, has_unseen_rows, read_row
    from loglist._columns.summaries import (
        ALL_FIGURES,
        clear_tag,
        release_summary,
        start_summary,
        step_out,
        step_under,
        tag_summary,
    )
    from loglist._cython import Done, Int, Void
    from loglist._memory.exact import Exact, add_times, below, new_exact, set_zero, trailing_zeros
    from loglist._memory.packed import first_reaching, get_entry, set_entry, subtract_from_entry
    from loglist._memory.refs import NULL


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def is_behind(node: Node, column: Int) -> bool:
    return lane_of(node, column).stale != 0 if node.height else has_unseen_rows(lane_of(node, column))


@cython.cfunc
def refresh_node(node: Node, column: Int, longest: Int) -> Int:
    """Bring an unshared node up to date and return -1; or return a row of a leaf that is too long."""
    lane = lane_of(node, column)
    if not node.height:
        if node.count > longest:
            return 0
        classify_rows(lane, node.count)
    elif not lane.codes:
        use_lanes(node)
        add_numbers(lane, NULL)
    while lane.stale:
        slot = trailing_zeros(lane.stale)
        child = node.children[slot]
        if is_behind(child, column):
            child = own_child(node, slot)
            row = refresh_node(child, column, longest)
            if row >= 0:
                return (
                    node.starts[slot + 1] - 1 - row
                    if has_slot(node.flipped, slot)
                    else node.starts[slot] + row
                )
        if not gather_in_place(lane, slot, lane_of(child, column), child.count, rows_of_child(node, slot)):
            gather_child(node, slot, column)
        lane.stale &= lane.stale - 1
    return -1


@cython.inline
@cython.cfunc
def summarise_child(branch: Node, slot: Int, column: Int, summary: Summary, tag: Tag) -> Done:
    """From the child's own members."""
    child = branch.children[slot]
    lane = lane_of(child, column)
    start_summary(summary, ALL_FIGURES)
    merge_members(summary, lane, 0, child.count, rows_of_child(branch, slot))
    # Kinds that have left the lane should not slow its loops.
    lane.kinds = summary.kinds | lane.kinds & REMAPPED
    if has_slot(branch.tagged, slot) and get_tag(lane_of(branch, column), slot, tag):
        tag_summary(summary, tag)


@cython.cfunc
def gather_child(branch: Node, slot: Int, column: Int) -> Done:
    summary, tag = new_summary(), new_tag()
    try:
        summarise_child(branch, slot, column, summary, tag)
        store_summary(lane_of(branch, column), slot, summary)
    finally:
        release_summary(summary)
        clear_tag(tag)


# Reading a range. It steps under flips and tags, and changes no node.


@cython.cfunc
def survey_node(node: Node, column: Int, start: Int, stop: Int, into: Summary) -> Done:
    first, last = start, stop
    if node.height:
        # The children that the range cuts come first, so that the summary is mostly still empty under a tag.
        first, last = child_at(node, start), child_at(node, stop - 1) + 1
        if start > node.starts[first] or stop < node.starts[first + 1]:
            survey_child(node, first, column, start, stop, into)
            first += 1
        if first < last and stop < node.starts[last]:
            last -= 1
            survey_child(node, last, column, start, stop, into)
        start, stop = node.starts[first], node.starts[last]
    if first < last:
        merge_members(into, lane_of(node, column), first, last, stop - start)


@cython.cfunc
def survey_child(branch: Node, slot: Int, column: Int, start: Int, stop: Int, into: Summary) -> Done:
    rows = rows_of_child(branch, slot)
    start, stop = max(start - branch.starts[slot], 0), min(stop - branch.starts[slot], rows)
    if has_slot(branch.flipped, slot):
        start, stop = rows - stop, rows - start
    if has_slot(branch.tagged, slot):
        survey_under_tag(branch, slot, column, start, stop, into)
    else:
        survey_node(branch.children[slot], column, start, stop, into)


@cython.cfunc
def survey_under_tag(branch: Node, slot: Int, column: Int, start: Int, stop: Int, into: Summary) -> Done:
    tag, spare = new_tag(), new_summary()
    try:
        is_tagged = get_tag(lane_of(branch, column), slot, tag)
        part = step_under(into, spare, tag) if is_tagged else into
        survey_node(branch.children[slot], column, start, stop, part)
        if is_tagged:
            step_out(into, part, tag)
    finally:
        clear_tag(tag)
        release_summary(spare)


# Changing a range: first all that can fail, and then all that changes a value.


@cython.cfunc
def change_node(root: Node, column: Int, start: Int, stop: Int, tag: Tag) -> Done:
    plan = new_trail()
    plan.length = 0
    plan_change(root, column, start, stop, tag, plan)
    for step in range(plan.length):
        tag_members(plan.nodes[step], column, plan.slots[step], plan.stops[step], tag)


@cython.cfunc
def plan_change(node: Node, column: Int, start: Int, stop: Int, tag: Tag, plan: Trail) -> Done:
    """Note each run of whole members in the range, and prepare its node, which must not be shared."""
    first, last = start, stop
    if node.height:
        first, last = child_at(node, start), child_at(node, stop - 1) + 1
        if start > node.starts[first] or stop < node.starts[first + 1]:
            plan_change_in_child(node, first, column, start, stop, tag, plan)
            first += 1
        if first < last and stop < node.starts[last]:
            last -= 1
            plan_change_in_child(node, last, column, start, stop, tag, plan)
    if first < last:
        prepare_tag(lane_of(node, column), tag, rows_in(node))
        plan.nodes[plan.length], plan.slots[plan.length], plan.stops[plan.length] = node, first, last
        plan.length += 1


@cython.cfunc
def plan_change_in_child(
    branch: Node, slot: Int, column: Int, start: Int, stop: Int, tag: Tag, plan: Trail
) -> Done:
    child, lane, rows = own_child(branch, slot), lane_of(branch, column), rows_of_child(branch, slot)
    # Additions that change no kind can be made in any order, so such a tag may stay pending above another.
    if lane.kinds & (tag.moved | REMAPPED) and lane.child_kinds[slot] & (tag.moved | REMAPPED):
        push_tag(branch, slot, column)
    lane.stale |= slots_between(slot, slot + 1)
    start, stop = max(start - branch.starts[slot], 0), min(stop - branch.starts[slot], rows)
    if has_slot(branch.flipped, slot):
        start, stop = rows - stop, rows - start
    plan_change(child, column, start, stop, tag, plan)


# Searching a range from left to right. It enters the children that it opens.


@cython.cfunc
def search_node(node: Node, column: Int, start: Int, stop: Int, probe: Probe, member: Summary) -> Int:
    lane = lane_of(node, column)
    if not node.height:
        while (start := probe.skip(lane, start, stop)) < stop and passes_member(
            lane, start, 1, probe, member
        ):
            start += 1
        return start if start < stop else -1
    slot, last = child_at(node, start), child_at(node, stop - 1)
    # The children before this slot end within the range.
    inside = last + 1 if stop == node.starts[last + 1] else last
    while slot <= last:
        if start <= node.starts[slot] and slot < inside:
            slot = probe.skip(lane, slot, inside)
            if slot > last or (
                slot < inside
                and probe.has_missed
                and passes_member(lane, slot, rows_of_child(node, slot), probe, member)
            ):
                slot += 1
                continue
        first = node.starts[slot]
        found = search_node(
            enter(node, slot),
            column,
            max(start - first, 0),
            min(stop, node.starts[slot + 1]) - first,
            probe,
            member,
        )
        if found >= 0:
            return first + found
        probe.has_missed |= start <= first and slot < inside
        slot += 1
    return -1


@cython.cfunc
def passes_member(lane: Lane, slot: Int, rows: Int, probe: Probe, member: Summary) -> bool:
    start_summary(member, probe.figures)
    merge_members(member, lane, slot, slot + 1, rows)
    return probe.passes(member)


@cython.cfunc
def round_floats(node: Node, column: Int) -> Done:
    """Replace each unrounded float below an unshared node by what it reads as."""
    lane = lane_of(node, column)
    for slot in range(node.count):
        if not node.height:
            if bit_of(kind_of_code(lane.codes[slot])) & FLOATS:
                read_row(lane, slot)
                blank_members(lane, slot, slot + 1)
        elif lane.child_kinds[slot] & UNROUNDED:
            round_floats(enter(node, slot), column)
            lane.stale |= slots_between(slot, slot + 1)
    lane.kinds &= ~UNROUNDED


# Replacing one number.


@cython.cfunc
def replace_in_summaries(trail: Trail, leaf: Node, column: Int, value: Any) -> bool:
    """Store the value's number in the trail's row, if the summaries above need no more than new totals."""
    lane, row = lane_of(leaf, column), trail.row
    if lane.kinds & ~(FINITE | UNROUNDED):
        return False
    new, old, x = new_exact(), new_exact(), new_exact()
    try:
        if read_number(value, new) != lane.codes[row]:
            return False
        if trail.length:
            get_entry(lane.numbers, row, old)
            above, slot = lane_of(trail.nodes[trail.length - 1], column), trail.slots[trail.length - 1]
            if has_slot(above.stale, slot):
                return False
            get_entry(above.numbers, slot, x)
            if below(new, x) or not (below(x, old) or is_tied(leaf, lane, row, old, False)):
                return False
            get_entry(above.numbers, highs_of(above) + slot, x)
            if below(x, new) or not (below(old, x) or is_tied(leaf, lane, row, old, True)):
                return False
            add_times(old, new, -1)
        for depth in range(trail.length):
            above, slot = lane_of(trail.nodes[depth], column), trail.slots[depth]
            if not has_slot(above.stale, slot):
                subtract_from_entry(above.numbers, totals_of(above) + slot, old, x)
        set_entry(lane.numbers, row, new)
        return True
    except BaseException:
        outdate_column(trail, column)
        raise
    finally:
        set_zero(new)
        set_zero(old)
        set_zero(x)


@cython.cfunc
def is_tied(leaf: Node, lane: Lane, row: Int, edge: Exact, upwards: bool) -> bool:
    """Whether another row of the leaf holds its least or greatest value too."""
    if first_reaching(lane.numbers, 0, row, edge, upwards) < row:
        return True
    return first_reaching(lane.numbers, row + 1, leaf.count, edge, upwards) < leaf.count


@cython.cfunc
@cython.exceptval(check=False)
def outdate_column(trail: Trail, column: Int) -> Void:
    for depth in range(trail.length):
        lane_of(trail.nodes[depth], column).stale |= slots_between(trail.slots[depth], trail.slots[depth] + 1)

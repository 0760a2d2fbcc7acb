"""All that a tree knows of a column: how to fill a summary, and how to offer its parts to a scan."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.records import Summaries, Summary, summary_at
    from loglist._cython import Int, Void
    from loglist._memory.lanes import Lane, Part
    from loglist._memory.refs import NO_REF, Ref, drop, free
    from loglist._memory.runtime import Visitor, visit


@cython.cclass
class Column:
    """A kind of column. It never changes, so that lists may share it."""

    # Its bit in a set of columns.
    bit: Int

    @cython.cfunc
    def entry_for(self, value: Any) -> Any:
        """What the column holds for a new element."""
        raise NotImplementedError

    @cython.cfunc
    def gather_rows(self, into: Summary, lane: Lane, start: Int, stop: Int) -> None:
        """Extend ``into`` by some slots of a lane that has words."""
        raise NotImplementedError

    @cython.cfunc
    def gather(self, into: Summary, summaries: Summaries, at: Int, count: Int, stride: Int) -> None:
        """Extend ``into`` by ``count`` summaries, ``stride`` apart."""
        raise NotImplementedError


@cython.no_gc
@cython.cclass
class Scan:
    """Is offered a range from left to right, as whole subtrees where it can be and else as rows.

    Every query, search and change is one of these, so a tree needs only the one walk.
    """

    # Whether it changes what it is offered, so that the tree has to note tags and stale summaries.
    changes: bool
    # Whether it needs no order and changes no type. A tree may then leave flips pending, and such tags as
    # ``steps_under`` accepts; and has to gather what it changes at once, which cannot fail.
    is_light: bool

    @cython.cfunc
    def pass_summaries(self, summaries: Summaries, at: Int, count: Int, stride: Int) -> Int:
        """How many of ``count`` subtrees it passes over. The next is then offered in parts."""
        raise NotImplementedError

    @cython.cfunc
    def pass_rows(self, lane: Lane, start: Int, stop: Int) -> Int:
        """The slot at which the scan ends, or ``stop`` if it goes on."""
        raise NotImplementedError

    @cython.cfunc
    @cython.exceptval(check=False)
    def steps_under(self, summary: Summary) -> bool:
        """Whether a light scan can go on beneath a summary's tag. If so, ``steps_out`` follows."""
        return False

    @cython.cfunc
    @cython.exceptval(check=False)
    def steps_out(self, summary: Summary) -> Void:
        pass

    if not cython.compiled:
        changes = is_light = False


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def clear_summary(summary: Summary) -> Void:
    """Make it the summary of nothing. It has no tag, and keeps its spare parts."""
    part: Part = summary.part
    while part:
        part.code = 0
        part = part.next
    summary.non_machine = 0
    if summary.extra is not NO_REF:
        set_extra(summary, NO_REF)


@cython.cfunc
@cython.exceptval(check=False)
def set_extra(summary: Summary, extra: Ref) -> Void:
    old = summary.extra
    summary.extra = extra
    drop(old)


@cython.cfunc
@cython.exceptval(check=False)
def release_summaries(summaries: Summaries, start: Int, count: Int) -> Void:
    """Give up all that summaries own, as their slots are vacated."""
    for at in range(start, start + count):
        release_summary(summary_at(summaries, at))


@cython.cfunc
@cython.exceptval(check=False)
def release_summary(summary: Summary) -> Void:
    part: Part = summary.part.next
    while part:
        spare, part = part, part.next
        free(spare)
    set_extra(summary, NO_REF)
    drop(summary.tag.shift)


@cython.cfunc
@cython.exceptval(check=False)
def visit_summaries(summaries: Summaries, count: Int, visitor: Visitor) -> Void:
    # Only a fold's products can lead back to the list.
    for at in range(count):
        visit(visitor, summary_at(summaries, at).extra)
        visit(visitor, summary_at(summaries, at).tag.shift)


@cython.cfunc
@cython.exceptval(check=False)
def mirror_summaries(summaries: Summaries, start: Int, count: Int) -> Void:
    """Note that the order of their rows is reversed."""
    for at in range(start, start + count):
        summary = summary_at(summaries, at)
        if not summary.non_machine and summary.extra is not NO_REF:
            summary.extra, summary.tag.shift = summary.tag.shift, summary.extra


@cython.cfunc
@cython.exceptval(check=False)
def has_tags(summaries: Summaries, count: Int) -> bool:
    for at in range(count):
        if summary_at(summaries, at).tag.flags:
            return True
    return False

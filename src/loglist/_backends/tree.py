"""What every tree does, in the terms in which ``LogList`` and ``LinkCutForest`` ask for it."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import Guarded, give_guard, leave, wait_for_guard
    from loglist._backends.handle import Handle
    from loglist._columns.column import Scan
    from loglist._columns.groups import Group
    from loglist._columns.queries import Survey
    from loglist._columns.records import FOLD_COLUMNS, Summary
    from loglist._columns.rows import read_row, read_row_exactly, write_row
    from loglist._columns.schema import Schema
    from loglist._cython import Int, Int32, Void
    from loglist._memory.lanes import Lane
    from loglist._memory.refs import NO_REF, NULL, Ref, Refs, blank_list, copy_refs, finished, keep, list_refs
    from loglist._memory.runtime import Flag, Short, Visitor, Weak, borrow, strongly, thread_id, visit


# A piece up to this long is summarised as it is spliced in. A longer one waits for the next query.
SHORT_PIECE = cython.declare(Int, 32)


@cython.cclass
class Tree(Guarded):
    """Rows of ``schema.width`` columns. The caller holds the guard, and gives only valid positions.

    A method that raises has changed no row. None drops an element: whatever is removed is returned, so that
    its ``__del__`` finds a whole list.

    A column's summaries are *tracked* from its first query on. An edit marks the summaries that it outdates,
    and the next edit or query catches up before it outdates others, so no call inherits more than one call's
    work. A splay tree, whose bounds are amortized, tracks nothing and catches up at queries only.
    """

    schema: Schema
    # The LogList that this tree stands behind.
    owner: Weak
    # The values at window_start <= index < window_stop are window[index + window_shift], for anyone to read
    # without the guard, except where that is NO_REF; and to replace, if window_is_writable.
    window: Refs
    window_start: Int32
    window_stop: Int32
    window_shift: Int32
    size: Int32
    # Where ``seek`` found its row in the lane, and how many rows follow in it, that one included.
    slot: Short
    run: Short
    tracked: Short
    window_is_writable: Flag
    # Whether any element may have a handle.
    has_handles: Flag

    @cython.cfunc
    def start(self, schema: Schema) -> None:
        """Give the fields the values of an empty tree."""
        self.schema = schema
        self.holder = self.size = self.run = self.tracked = self.window_start = self.window_stop = 0
        self.has_waiters = self.has_handles = False
        self.owner = NULL

    @cython.cfunc
    @cython.exceptval(check=False)
    def traverse(self, visitor: Visitor) -> Void:
        visit(visitor, borrow(self.schema))
        # Reporting nothing is always safe: the elements then count as referenced from outside.
        if not self.holder:
            self.visit_nodes(visitor)

    @cython.cfunc
    @cython.exceptval(check=False)
    def visit_nodes(self, visitor: Visitor) -> Void:
        pass

    @cython.cfunc
    def spawn(self, schema: Schema, columns: list[Any]) -> "Tree":
        """A new tree of the same backend."""
        return new_tree(type(self), schema, columns)

    @cython.cfunc
    def spawn_exactly(self, schema: Schema, columns: list[Any]) -> "Tree":
        """``spawn``, for columns that were read exactly. A survey puts their groups in their places."""
        tree = self.spawn(schema, columns)
        for at in range(schema.width - len(schema.folds)):
            if any_group(columns[at]):
                tree.prepare(at, 0, tree.size)
                tree.scan(at, 0, tree.size, Survey())
        return tree

    @cython.cfunc
    def fill(self, columns: list[Any]) -> None:
        """Take the first rows, at least one. If this raises, the tree must still be fit to be freed."""
        raise NotImplementedError

    # Single rows.

    @cython.cfunc
    def seek(self, column: Int, index: Int) -> Lane:
        """The row's lane, with nothing pending on it. It cannot fail on a row that has just been sought."""
        raise NotImplementedError

    @cython.cfunc
    @cython.exceptval(check=False)
    def touch(self, columns: Int) -> Void:
        """Mark summaries as stale above the row that was last sought."""

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        lane = self.seek(column, index)
        return read_row(lane, self.slot)

    @cython.cfunc
    def read(self, column: Int, start: Int, stop: Int, exactly: bool) -> list[Any]:
        """Part of a column. ``exactly`` gives what ``spawn_exactly`` needs in order to round nothing."""
        values = blank_list(stop - start)
        refs, done = list_refs(values), 0
        while done < stop - start:
            lane = self.seek(column, start + done)
            count = min(self.run, stop - start - done)
            if lane.words:
                for step in range(count):
                    slot = self.slot + step
                    refs[done + step] = keep(
                        read_row_exactly(lane, slot) if exactly else read_row(lane, slot)
                    )
            else:
                copy_refs(refs, done, lane.items, self.slot, count)
            done += count
        return finished(values)

    @cython.cfunc
    def rows_with_entries(self, column: Int, start: Int, stop: Int) -> Any:
        """The ``range`` of those rows that are not ``ABSENT`` from a column."""
        return range(start, stop)

    @cython.cfunc
    def put(self, column: Int, index: Int, value: Any) -> Any:
        """Returns whatever keeps the old value alive. It cannot fail on a row that has just been read."""
        lane = self.seek(column, index)
        old = write_row(lane, self.slot, value)
        self.touch(self.schema.column(column).bit)
        return old

    @cython.cfunc
    def assign(self, column: Int, index: Int, value: Any) -> Any:
        """``put``, as an edit of its own."""
        self.catch_up()
        return self.put(column, index, value)

    @cython.cfunc
    def insert(self, index: Int, value: Any, entries: list[Any] | None) -> None:
        """Add one row, which has ``entries`` after its value."""
        self.exchange(index, index, self.spawn(self.schema, single_row(value, entries)))

    @cython.cfunc
    def pop(self, index: Int) -> Any:
        value = self.get(0, index)
        self.exchange(index, index + 1, self.spawn(self.schema, self.schema.columns_for([])))
        return value

    @cython.cfunc
    def read_ahead(self) -> None:
        """Let the window serve the neighbours of the row that was last read."""

    @cython.cfunc
    @cython.exceptval(check=False)
    def open_window(self, index: Int) -> bool:
        """Move the window over ``index``, if that takes nothing that can fail or run other code."""
        return False

    @cython.cfunc
    @cython.exceptval(check=False)
    def insert_quickly(self, index: Int, value: Any) -> bool:
        """``insert`` without the guard, if that takes nothing that can fail or run other code."""
        return False

    @cython.cfunc
    @cython.exceptval(check=False)
    def pop_quickly(self, index: Int) -> Ref:
        """Likewise for ``pop``: the reference that the row owned, or ``NO_REF``."""
        return NO_REF

    # Ranges of rows.

    @cython.cfunc
    def exchange(self, start: Int, stop: Int, piece: "Tree") -> None:
        """Trade a range for all rows of a tree of the same backend and columns, which no one else holds."""
        self.catch_up()
        piece.catch_up()
        if piece.size <= SHORT_PIECE:
            piece.track(self.tracked)
        tracked, incoming = self.tracked, piece.tracked if piece.size else self.tracked
        is_whole: bool = stop - start == self.size
        self.trade(start, stop, piece)
        self.tracked, piece.tracked = incoming if is_whole else tracked & incoming, tracked
        self.has_handles = piece.has_handles = self.has_handles or piece.has_handles

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> None:
        """The backend's part of ``exchange``. Both trees have caught up."""
        raise NotImplementedError

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> None:
        """For two rows or more."""
        raise NotImplementedError

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> None:
        """Exchange ``[i, j)`` and ``[k, l)``, where ``i < j <= k < l``."""
        raise NotImplementedError

    @cython.cfunc
    def clone(self, start: Int, stop: Int) -> "Tree":
        """New rows that read as the range's do."""
        return self.spawn(self.schema, [self.read(at, start, stop, False) for at in range(self.schema.width)])

    @cython.cfunc
    def rebuilt(self, schema: Schema, columns: list[Any], order: list[Any] | None) -> "Tree":
        """The tree that replaces this one. Its row k has the handle of row ``order[k]``, or of row k."""
        tree = self.spawn_exactly(schema, columns)
        if self.has_handles and tree.size:
            handles = self.existing_handles()
            tree.adopt_handles(handles if order is None else [handles[source] for source in order])
        return tree

    # Summaries.

    @cython.cfunc
    def catch_up(self) -> None:
        """Do the upkeep that the last edit put off, so that a failure in it would lose nothing."""
        self.rebalance()
        if self.tracked and self.tracked & self.stale_columns():
            self.track(self.tracked)

    @cython.cfunc
    def track(self, columns: Int) -> None:
        """Bring some columns' summaries up to date for an edit."""
        if columns & ~FOLD_COLUMNS:
            self.refresh(columns & ~FOLD_COLUMNS)
        if columns & FOLD_COLUMNS:
            try:
                self.refresh(columns & FOLD_COLUMNS)
            except Exception:
                # An error that does not recur may be a signal handler's, and must not be lost.
                if self.can_refresh(columns & FOLD_COLUMNS):
                    raise
                # The edit may be the one that mends it. If not, the fold's next query raises this again.
                self.tracked &= ~FOLD_COLUMNS

    @cython.cfunc
    def can_refresh(self, columns: Int) -> bool:
        try:
            self.refresh(columns)
        except Exception:
            return False
        return True

    @cython.cfunc
    def rebalance(self) -> None:
        pass

    @cython.cfunc
    @cython.exceptval(check=False)
    def stale_columns(self) -> Int:
        return 0

    @cython.cfunc
    def refresh(self, columns: Int) -> None:
        """Bring some columns' summaries up to date, and track them. It can go on after a failure."""

    @cython.cfunc
    def prepare(self, column: Int, start: Int, stop: Int) -> None:
        """Get ready for ``root_summary`` and for scans of a range."""
        self.rebalance()
        self.refresh(self.schema.column(column).bit)

    @cython.cfunc
    @cython.exceptval(check=False)
    def root_summary(self, column: Int) -> Summary:
        """The summary of all of a prepared column, or ``NULL`` if the tree keeps none."""
        return NULL  # type: ignore[no-any-return]

    @cython.cfunc
    def scan(self, column: Int, start: Int, stop: Int, scan: Scan) -> Int:
        """Offer a prepared range, which is not empty, and return the row at which the scan ends, or -1.

        Offering the same range again runs nothing that can fail.
        """
        raise NotImplementedError

    # Handles.

    @cython.cfunc
    def handle(self, index: Int) -> Handle:
        raise NotImplementedError

    @cython.cfunc
    def rank(self, handle: Handle) -> Int:
        """-1 if the handle's element is not here."""
        raise NotImplementedError

    @cython.cfunc
    def existing_handles(self) -> list[Any]:
        """Each row's handle, or ``None`` where none was asked for."""
        raise NotImplementedError

    @cython.cfunc
    def adopt_handles(self, handles: list[Any]) -> None:
        """Point these handles, all or none, at this new tree's rows. Their old nodes then let them be."""
        raise NotImplementedError

    @cython.cfunc
    def insert_with_handle(self, index: Int, value: Any, entries: list[Any] | None) -> Handle:
        self.insert(index, value, entries)
        try:
            return self.handle(index)
        except BaseException:
            self.pop(index)
            raise

    # Housekeeping.

    @cython.cfunc
    def footprint(self) -> Int:
        """The bytes that the nodes take."""
        return 0

    @cython.cfunc
    def check(self) -> None:
        """Raise ``AssertionError`` if an invariant is broken. It pushes no tag, so that it hides no fault."""


@cython.cfunc
def new_tree(cls: Any, schema: Schema, columns: list[Any]) -> Tree:
    tree: Tree = cls.__new__(cls)
    tree.start(schema)
    if columns[0]:
        tree.fill(columns)
    return tree


@cython.cfunc
def hold(tree: Tree) -> Tree:
    """Take the tree's guard. The caller must ``leave`` it."""
    if tree.holder:
        wait_for_guard(tree)
    else:
        give_guard(tree, thread_id())
    tree.window_stop = 0
    return tree


@cython.cfunc
def single_row(value: Any, entries: list[Any] | None) -> list[Any]:
    return [[value]] if entries is None else [[each] for each in [value, *entries]]


@cython.cfunc
def any_group(values: list[Any]) -> bool:
    for value in values:
        if type(value) is Group:
            return True
    return False


@cython.cfunc
def leads_to(weak: Weak, tree: Tree) -> bool:
    # Interpreted, the collector clears the link before a finalizer in the tree's cycle runs.
    return strongly(weak) is tree or (not cython.compiled and strongly(weak) is None)


@cython.cfunc
def ensure(condition: Any, invariant: str) -> None:
    if not condition:
        raise AssertionError(f"broken invariant: {invariant}")


@cython.cfunc
def place_in(tree: Tree | None, handle: Handle, search: Any) -> Any:
    """The list and position of a handle that ``search`` found in ``tree``, or ``None`` twice."""
    if tree is None or strongly(tree.owner) is None:
        return None, None
    hold(tree)
    try:
        owner, position = strongly(tree.owner), tree.rank(handle)
    finally:
        leave(tree)
    # Another thread may have moved it during the wait.
    return (owner, position) if position >= 0 and owner is not None else search(handle)

"""What every tree does, in the terms in which ``LogList`` and ``LinkCutForest`` ask for it."""

from typing import Any

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.guard import Guarded, give_guard, leave, wait_for_guard
    from loglist._backends.handle import Handle
    from loglist._columns.folds import Product
    from loglist._columns.numbers import Unrounded
    from loglist._columns.probes import Probe
    from loglist._columns.records import Kinds, Summary, Tag, new_summary
    from loglist._columns.schema import FOLD_COLUMNS, NUMBER_COLUMNS, Schema
    from loglist._columns.summaries import start_summary
    from loglist._cython import Done, Int, Int32, Int64, Void
    from loglist._memory.refs import NULL, Refs, blank_list, finished, list_length, list_refs, share_refs
    from loglist._memory.runtime import Flag, Short, Sign, Visitor, Weak, borrow, strongly, thread_id, visit


# A piece up to this long is summarised as it is spliced in. A longer one waits for the next query.
SHORT_PIECE = cython.declare(Int, 32)

# What the window's leaf is: perhaps shared with another list; the list's own; or that, and only values.
SHARED = cython.declare(Int, 0)
OWN = cython.declare(Int, 1)
OWN_AND_PLAIN = cython.declare(Int, 2)


@cython.cclass
class Tree(Guarded):
    """Rows of ``schema.width`` columns. The caller holds the guard, and gives only valid positions.

    A method that raises an ordinary exception has changed no row. None drops an element: whatever is removed
    is returned, so that its ``__del__`` finds a whole list.

    A column's summaries are *tracked* from its first query on. An edit marks the summaries that it outdates,
    and the next edit or query catches up before it outdates others, so no call inherits more than one call's
    work. A splay tree, whose bounds are amortized, tracks nothing and catches up at queries only.
    """

    schema: Schema
    # The LogList that this tree stands behind.
    owner: Weak
    # The *window* is the leaf that was last read. Anyone may use it without the guard, and taking the guard
    # closes it. It has the values from window_start up to window_stop, except where an item is NO_REF.
    window: Refs
    window_start: Int32
    window_stop: Int32
    window_origin: Int32
    size: Int32
    window_step: Sign
    window_leaf: Sign
    # Whether any element may have a handle.
    has_handles: Flag
    # From the first reversal on, a fold's products are kept in both directions.
    was_reversed: Flag
    # Two sets of columns: those that are tracked, and those in which an add may have left floats unrounded.
    tracked: Short
    added: Short

    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        """Give the fields the values of an empty tree."""
        self.schema = schema
        if not cython.compiled:
            self.holder = self.size = self.tracked = self.added = self.window_start = self.window_stop = 0
            self.has_waiters = self.is_promised = self.has_handles = self.was_reversed = False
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

    # New trees, and their first rows. If filling a tree fails, it is still fit to be freed.

    @cython.cfunc
    def blank(self, schema: Schema) -> "Tree":
        """An empty tree of the same backend."""
        return new_tree(type(self), schema)

    @cython.cfunc
    def holding(self, schema: Schema, columns: list[Any]) -> "Tree":
        """A new tree of the same backend. Each column is a list, a tuple or a ``NumberArray``."""
        tree = self.blank(schema)
        if len(columns[0]):
            require_room(0, len(columns[0]))
            tree.fill(columns)
        return tree

    @cython.cfunc
    def holding_exactly(self, schema: Schema, columns: list[Any]) -> "Tree":
        """``holding``, for columns that were read exactly. Their stand-ins become rows at once."""
        tree = self.holding(schema, columns)
        for column in range(schema.first_fold if tree.size else 0):
            if type(columns[column]) is list and any_unrounded(columns[column]):
                tree.added |= schema.bit(column)
                tree.prepare(column, 0, tree.size)
        return tree

    @cython.cfunc
    def fill(self, columns: list[Any]) -> Done:
        """Take the first rows, at least one."""
        raise NotImplementedError

    @cython.cfunc
    def fill_by_slice(self, source: Any, start: Int, step: Int, count: Int) -> Done:
        """Take ``count`` rows, at least one: every ``step``-th of another tree of this backend."""
        original: Tree = source
        self.fill([original.read(column, start, step, count, False) for column in range(self.schema.width)])

    @cython.cfunc
    def fill_by_repeating(self, source: Any, times: Int) -> Done:
        original: Tree = source
        self.fill([original.read(at, 0, 1, original.size, False) * times for at in range(self.schema.width)])

    @cython.cfunc
    def rebuilt(self, schema: Schema, columns: list[Any], order: list[Any] | None) -> "Tree":
        """The tree that replaces this one. Its row k has the handle of row ``order[k]``, or of row k."""
        tree = self.holding_exactly(schema, columns) if self.added else self.holding(schema, columns)
        if self.has_handles and tree.size:
            handles = self.existing_handles()
            tree.adopt_handles(handles if order is None else [handles[source] for source in order])
        return tree

    # Reading.

    @cython.cfunc
    def get(self, column: Int, index: Int) -> Any:
        raise NotImplementedError

    @cython.cfunc
    def get_in_turn(self, index: Int) -> Any:
        """``get`` for a value whose neighbours will be read next. The window may still be open."""
        return self.get(0, index)

    @cython.final
    @cython.cfunc
    def read(self, column: Int, start: Int, step: Int, count: Int, exactly: bool) -> list[Any]:
        """Every ``step``-th entry. ``exactly`` gives an ``Unrounded`` where reading would round."""
        entries = blank_list(count)
        self.read_into(list_refs(entries), column, start, step, count, exactly)
        return finished(entries)

    @cython.cfunc
    def read_into(self, refs: Refs, column: Int, start: Int, step: Int, count: Int, exactly: bool) -> Done:
        """``read``, into an array of vacant slots."""
        raise NotImplementedError

    @cython.cfunc
    @cython.exceptval(check=False)
    def open_window(self, index: Int, is_for_writing: bool) -> bool:
        """Move the window over ``index``, if that takes nothing that can fail or run other code."""
        return False

    @cython.final
    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def close_window(self) -> Void:
        self.window_stop = 0
        if not cython.compiled:
            self.window = NULL

    @cython.final
    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def window_covers(self, index: Int) -> bool:
        return self.window_start <= index < self.window_stop

    @cython.final
    @cython.inline
    @cython.cfunc
    @cython.exceptval(check=False)
    def window_slot(self, index: Int) -> Int:
        return (index - self.window_origin) * self.window_step

    @cython.cfunc
    def rows_with_entries(self, column: Int, start: Int, stop: Int) -> Any:
        """The ``range`` of those rows that are not ``ABSENT`` from a column."""
        return range(start, stop)

    # Writing.

    @cython.cfunc
    def assign(self, column: Int, index: Int, value: Any) -> Any:
        """Write one entry of the values or a weight. Returns whatever keeps the old one alive."""
        raise NotImplementedError

    @cython.cfunc
    def open_rows(self, start: Int, step: Int, count: Int) -> Done:
        """Do all that can fail in writing to every ``step``-th row."""

    @cython.cfunc
    def swap_entries(self, column: Int, start: Int, step: Int, entries: list[Any]) -> Done:
        """Write to rows that were just opened. ``entries`` is left with what keeps the old ones alive."""
        raise NotImplementedError

    # Adding and removing rows.

    @cython.cfunc
    def insert(self, index: Int, value: Any, entries: list[Any] | None) -> Done:
        """Add one row, which has ``entries`` after its value."""
        self.exchange(index, index, self.holding(self.schema, single_row(value, entries)))

    @cython.cfunc
    def pop(self, index: Int) -> Any:
        value = self.get(0, index)
        self.exchange(index, index + 1, self.blank(self.schema))
        return value

    @cython.cfunc
    def replace(self, start: Int, stop: Int, values: Any) -> Any:
        """Put new elements, from a list or tuple that other code may change, in place of a range."""
        columns = [values] if self.schema.width == 1 else self.schema.columns_for(private_copy(values))
        piece = self.holding(self.schema, columns)
        self.take_new_rows(start, stop, piece)
        return piece

    @cython.final
    @cython.cfunc
    def take_new_rows(self, start: Int, stop: Int, piece: "Tree") -> Done:
        """``exchange``, for rows that this call has made, and therefore pays for summarising."""
        if self.was_reversed:
            piece.note_reversal()
        if self.tracked:
            piece.track(self.tracked)
        self.exchange(start, stop, piece)

    @cython.cfunc
    def share_values(self, schema: Schema) -> "Tree | None":
        """A copy to put into a list of these columns, if that is cheaper than reading the values."""
        return None

    @cython.cfunc
    def remove_every(self, start: Int, step: Int, count: Int) -> Any:
        """Remove every ``step``-th row, all or none, for a step of two or more."""
        if count * REBUILD_RATIO > self.size:
            return NotImplemented
        self.catch_up()
        pieces = [self.blank(self.schema) for _ in range(count)]
        # Nothing is tracked meanwhile, so that no user's function can stop the work or its undoing.
        tracked, self.tracked = self.tracked, 0
        left: Int = count
        try:
            while left:
                self.exchange(start + (left - 1) * step, start + (left - 1) * step + 1, pieces[left - 1])
                left -= 1
        except BaseException:
            while left < count:
                try:
                    self.exchange(start + left * step, start + left * step, pieces[left])
                    left += 1
                except KeyboardInterrupt:
                    pass
            raise
        finally:
            self.tracked = tracked
        return pieces

    @cython.cfunc
    def exchange(self, start: Int, stop: Int, piece: "Tree") -> Done:
        """Trade a range for all rows of a tree of the same backend and columns, which no one else holds."""
        require_room(self.size - (stop - start), piece.size)
        if start < stop or piece.size:
            self.catch_up()
            piece.catch_up()
            if self.was_reversed:
                piece.note_reversal()
            elif piece.was_reversed and piece.size:
                self.note_reversal()
            if self.tracked and piece.size <= SHORT_PIECE:
                piece.track(self.tracked)
            tracked, incoming = self.tracked, piece.tracked if piece.size else self.tracked
            self.tracked, piece.tracked = (
                incoming if stop - start == self.size else tracked & incoming,
                tracked & incoming,
            )
            self.added = piece.added = self.added | piece.added
            self.trade(start, stop, piece)
            piece.tracked, piece.was_reversed = tracked, self.was_reversed

    @cython.cfunc
    def trade(self, start: Int, stop: Int, other: Any) -> Done:
        """The backend's part of ``exchange``. Both trees have caught up."""
        raise NotImplementedError

    # Rearranging rows.

    @cython.cfunc
    def reverse(self, start: Int, stop: Int) -> Done:
        """For two rows or more."""
        raise NotImplementedError

    @cython.cfunc
    def swap(self, i: Int, j: Int, k: Int, l: Int) -> Done:
        """Exchange ``[i, j)`` and ``[k, l)``, where ``i < j <= k < l``."""
        raise NotImplementedError

    @cython.final
    @cython.cfunc
    @cython.exceptval(check=False)
    def note_reversal(self) -> Void:
        """The backward products are made by the next query of each fold."""
        if not self.was_reversed:
            self.was_reversed = True
            self.tracked &= NUMBER_COLUMNS

    # Summaries and products.

    @cython.final
    @cython.inline
    @cython.cfunc
    def catch_up(self) -> Done:
        """Do the upkeep that the last edit put off, so that a failure in it would lose nothing."""
        self.rebalance()
        if self.tracked:
            self.track(self.tracked)

    @cython.final
    @cython.cfunc
    def track(self, columns: Int) -> Done:
        if columns & NUMBER_COLUMNS:
            self.refresh(columns & NUMBER_COLUMNS)
        for column in range(self.schema.first_fold, self.schema.width if columns & FOLD_COLUMNS else 0):
            if columns & self.schema.bit(column):
                self.track_fold(column)

    @cython.final
    @cython.cfunc
    def track_fold(self, column: Int) -> Done:
        """While ``combine`` keeps failing, edits leave the fold alone. The next edit may be the cure."""
        is_complete = self.make_products(column) if self.size else True
        if is_complete and self.tracks():
            self.tracked |= self.schema.bit(column)
        else:
            self.tracked &= ~self.schema.bit(column)

    @cython.cfunc
    @cython.exceptval(check=False)
    def tracks(self) -> bool:
        return True

    @cython.cfunc
    def rebalance(self) -> Done:
        pass

    @cython.cfunc
    def refresh(self, columns: Int) -> Done:
        """Bring some columns of numbers up to date, and track them. It can go on after a failure."""

    @cython.cfunc
    def make_products(self, column: Int) -> bool:
        """Make each product that a fold lacks, and tell whether none was left out for a lasting error."""
        return False

    @cython.cfunc
    def prepare(self, column: Int, start: Int, stop: Int) -> Done:
        """Get ready for the four calls below, on a range that is not empty or on the whole tree."""
        self.rebalance()
        if column < self.schema.first_fold:
            self.refresh(self.schema.bit(column))
        else:
            self.track_fold(column)

    @cython.cfunc
    def survey(self, column: Int, start: Int, stop: Int, into: Summary) -> Done:
        """Merge the range into a summary."""
        raise NotImplementedError

    @cython.final
    @cython.cfunc
    def kinds_in(self, column: Int, start: Int, stop: Int) -> Kinds:
        self.prepare(column, start, stop)
        return self.kinds_of_prepared(column, start, stop)

    @cython.final
    @cython.inline
    @cython.cfunc
    def kinds_of_prepared(self, column: Int, start: Int, stop: Int) -> Kinds:
        summary = new_summary()
        start_summary(summary, 0)
        self.survey(column, start, stop, summary)
        return summary.kinds

    @cython.cfunc
    def change(self, column: Int, start: Int, stop: Int, tag: Tag) -> Done:
        """Apply a tag to a range that holds only known numbers."""
        raise NotImplementedError

    @cython.cfunc
    def search(self, column: Int, start: Int, stop: Int, probe: Probe) -> Int:
        """The first row of the range that the probe does not pass, or -1. It may undo ``prepare``."""
        raise NotImplementedError

    @cython.cfunc
    def multiply(self, column: Int, start: Int, stop: Int, product: Product) -> Int:
        """The first row of the range that the product does not take, or -1."""
        for row in range(start, stop):
            if not product.takes(self.get(column, row)):
                return row
        return -1

    # Handles.

    @cython.cfunc
    def handle(self, index: Int) -> Handle:
        raise NotImplementedError

    @cython.cfunc
    def handle_in_turn(self, index: Int, previous: Handle | None) -> Handle:
        """As ``get_in_turn``. ``previous`` is the handle that the caller got last."""
        return self.handle(index)

    @cython.cfunc
    def rank(self, handle: Handle) -> Int:
        """-1 if the handle's element is not here."""
        raise NotImplementedError

    @cython.cfunc
    def may_have_handles(self, start: Int, stop: Int) -> bool:
        return self.has_handles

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
            self.tracked &= NUMBER_COLUMNS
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


# Removing rows one by one costs about as much as rebuilding so many times their number.
REBUILD_RATIO = cython.declare(Int, 32)
# Positions are 32-bit integers inside the trees, and so is the one after the end.
MAX_LENGTH = cython.declare(Int, 2**31 - 2)


@cython.inline
@cython.cfunc
def require_room(size: Int, extra: Int64) -> Done:
    if extra > MAX_LENGTH - size:
        raise MemoryError(f"a LogList holds at most {MAX_LENGTH:,} elements")


@cython.cfunc
def new_tree(cls: Any, schema: Schema) -> Tree:
    tree: Tree = cls.__new__(cls)
    tree.start(schema)
    return tree


@cython.inline
@cython.cfunc
def take_guard(tree: Tree, resumes: bool) -> Done:
    """The caller must ``leave`` it."""
    if tree.holder:
        wait_for_guard(tree, resumes)
    else:
        give_guard(tree, thread_id())
    tree.close_window()


@cython.cfunc
def single_row(value: Any, entries: list[Any] | None) -> list[Any]:
    return [[value]] if entries is None else [[each] for each in [value, *entries]]


@cython.cfunc
def private_copy(values: Any) -> list[Any]:
    """Copy a list or tuple without running any other code."""
    copy = blank_list(list_length(values))
    share_refs(list_refs(copy), 0, list_refs(values), 0, 1, list_length(values))
    return finished(copy)


@cython.cfunc
def any_unrounded(values: list[Any]) -> bool:
    for value in values:
        if type(value) is Unrounded:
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
    if tree is None or (strongly(tree.owner) is None and (not tree.holder or tree.holder == thread_id())):
        return None, None
    take_guard(tree, False)
    try:
        owner, position = strongly(tree.owner), tree.rank(handle)
    finally:
        leave(tree)
    # Another thread may have moved it during the wait.
    return search(handle) if position < 0 else (None, None) if owner is None else (owner, position)

"""Searches for the first row with some property. They judge values as those read, after rounding."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.children import highs_of, kinds_of_members, totals_of
    from loglist._columns.kinds import (
        FINITE,
        FLOAT,
        FLOAT_TYPES,
        FRACTION,
        NON_FINITE,
        NUMPY_TYPES,
        PLUS_INFINITIES,
        UNROUNDED,
        type_of_sum,
        types_in,
    )
    from loglist._columns.numbers import finest_bit_of, precision_of, round_as_read
    from loglist._columns.records import Kinds, Lane, Summary, bit_of
    from loglist._columns.summaries import HIGH, LOW, TOTAL
    from loglist._cython import Done, Int
    from loglist._memory.exact import (
        Exact,
        OwnExact,
        add,
        add_times,
        assign,
        below,
        magnitude_bits,
        new_exact,
        set_power_of_two,
        set_zero,
        trailing_zeros,
    )
    from loglist._memory.packed import first_exceeding, first_reaching


@cython.no_gc
@cython.cclass
class Probe:
    """A tree offers it a range from left to right, as whole subtrees where it can, and else as rows."""

    bound: OwnExact
    # No value or sum on the near side of this can be rounded as far as the bound.
    near: OwnExact
    trial: OwnExact
    # The figures that ``passes`` reads.
    figures: Int
    # The child at which ``skip`` stops mostly holds the row, so it is opened unasked until that fails.
    has_missed: bool

    if not cython.compiled:

        def __init__(self) -> None:
            self.bound, self.near, self.trial, self.has_missed = Exact(), Exact(), Exact(), False

    def __dealloc__(self) -> None:
        set_zero(self.bound)
        set_zero(self.near)
        set_zero(self.trial)

    @cython.cfunc
    def passes(self, summary: Summary) -> bool:
        """Whether the search goes on behind a row or subtree. A subtree that does not pass is opened."""
        raise NotImplementedError

    @cython.cfunc
    def skip(self, lane: Lane, start: Int, stop: Int) -> Int:
        """Pass as many of a lane's members as one loop over its numbers can, and return the next slot."""
        raise NotImplementedError

    @cython.final
    @cython.cfunc
    def set_near(self, kinds: Kinds, sign: Int) -> Done:
        """Put ``near`` beside the bound, farther than rounding to any of these kinds can move a number."""
        assign(self.near, self.bound)
        float_types = types_in(kinds) & FLOAT_TYPES
        if float_types:
            coarsest = trailing_zeros(float_types)
            last_bit = magnitude_bits(self.bound) - precision_of(coarsest) + 2
            set_power_of_two(self.trial, max(last_bit, -finest_bit_of(coarsest)))
            add_times(self.near, self.trial, sign)


@cython.cfunc
def set_extreme_reading(x: Exact, edge: Exact, kinds: Kinds, greatest: bool) -> Done:
    """The least or greatest that the value ``edge`` can read as, in a row of any of these kinds."""
    assign(x, edge)
    types = types_in(kinds & FINITE)
    float_types: Kinds = types & FLOAT_TYPES if kinds & UNROUNDED else 0
    reading = new_exact()
    try:
        # Rounding keeps the order between a float and any integer that its type can hold.
        is_first: bool = not types >> FRACTION and (
            types == float_types
            or magnitude_bits(edge) <= precision_of(trailing_zeros(float_types | bit_of(FRACTION)))
        )
        while float_types:
            assign(reading, edge)
            round_as_read(trailing_zeros(float_types), reading)
            if is_first or below(x, reading) == greatest:
                assign(x, reading)
            is_first = False
            float_types &= float_types - 1
    finally:
        set_zero(reading)


@cython.final
@cython.no_gc
@cython.cclass
class ValueProbe(Probe):
    """Seeks a row of some kinds, or a finite value that reaches the bound, if there is one."""

    wanted: Kinds
    has_bound: bool
    upwards: bool
    # Whether a value must go beyond the bound.
    is_strict: bool

    @cython.cfunc
    def passes(self, summary: Summary) -> bool:
        if summary.kinds & self.wanted or not self.has_bound or not summary.kinds & FINITE:
            return not summary.kinds & self.wanted
        set_extreme_reading(
            self.trial, summary.high if self.upwards else summary.low, summary.kinds, self.upwards
        )
        if self.upwards == self.is_strict:
            return below(self.bound, self.trial) != self.is_strict
        return below(self.trial, self.bound) != self.is_strict

    @cython.cfunc
    def skip(self, lane: Lane, start: Int, stop: Int) -> Int:
        if lane.kinds & self.wanted or not self.has_bound:
            return start if lane.kinds & self.wanted else stop
        first: Int = highs_of(lane) if self.upwards else 0
        return first_reaching(lane.numbers, first + start, first + stop, self.near, self.upwards) - first


@cython.cfunc
def new_value_probe(wanted: Kinds, upwards: bool) -> ValueProbe:
    probe: ValueProbe = ValueProbe.__new__(ValueProbe) if cython.compiled else ValueProbe()
    probe.wanted, probe.upwards, probe.figures = wanted, upwards, HIGH if upwards else LOW
    probe.has_bound = probe.is_strict = False
    return probe


@cython.cfunc
def use_bound(probe: ValueProbe, kinds: Kinds) -> Done:
    """Call this after setting the bound, for a search among rows of these kinds."""
    probe.has_bound = True
    probe.set_near(kinds if kinds & UNROUNDED else 0, -1 if probe.upwards else 1)


@cython.final
@cython.no_gc
@cython.cclass
class RunningSumProbe(Probe):
    """Seeks the row at which the running sum, as ``sum`` would return it, first exceeds the bound."""

    # How far the sum so far is below ``near``, and the kinds of its terms.
    room: OwnExact
    kinds: Kinds

    def __dealloc__(self) -> None:
        set_zero(self.room)

    @cython.cfunc
    def passes(self, summary: Summary) -> bool:
        if summary.kinds & PLUS_INFINITIES:
            return False
        if below(self.room, summary.total):
            types = types_in(self.kinds | summary.kinds)
            # How a sum is rounded depends on its terms' types, so a subtree with a new type is opened.
            if summary.count > 1 and types != types_in(self.kinds):
                return False
            assign(self.trial, summary.total)
            add_times(self.trial, self.room, -1)
            add(self.trial, self.near)
            round_as_read(type_of_sum(types), self.trial)
            if below(self.bound, self.trial):
                return False
        add_times(self.room, summary.total, -1)
        self.kinds |= summary.kinds
        return True

    @cython.cfunc
    def skip(self, lane: Lane, start: Int, stop: Int) -> Int:
        if lane.kinds & NON_FINITE:
            return start
        assign(self.trial, self.room)
        first = totals_of(lane)
        stop = first_exceeding(lane.numbers, first + start, first + stop, self.trial) - first
        if start < stop:
            add_times(self.room, self.trial, -1)
            self.kinds |= kinds_of_members(lane, start, stop)
        return stop


@cython.cfunc
def new_running_sum_probe() -> RunningSumProbe:
    probe: RunningSumProbe = (
        RunningSumProbe.__new__(RunningSumProbe) if cython.compiled else RunningSumProbe()
    )
    if not cython.compiled:
        probe.room = Exact()
    probe.kinds, probe.figures = 0, TOTAL
    return probe


@cython.cfunc
def use_sum_bound(probe: RunningSumProbe, kinds: Kinds) -> Done:
    """As ``use_bound``."""
    # A sum of NumPy's integers can be a float.
    probe.set_near(kinds | bit_of(FLOAT) if kinds & NUMPY_TYPES else kinds, -1)
    assign(probe.room, probe.near)

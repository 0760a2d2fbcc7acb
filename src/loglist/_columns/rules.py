"""When exact arithmetic gives what a loop over the elements would: no error, overflow or decimal rounding.

What a rule allows for a range, it allows for any part of that range.
"""

from decimal import getcontext

import loglist._cython as cython

if not cython.compiled:
    from loglist._columns.kinds import (
        DECIMAL,
        FINITE,
        FLOAT_TYPES,
        FRACTION,
        HALF,
        INT,
        LONG,
        MINUS_INFINITIES,
        MINUS_INFINITY,
        NANS,
        NON_FINITE,
        NOT_A_NUMBER,
        NUMPY_TYPES,
        OPAQUE,
        PLUS_INFINITIES,
        PLUS_INFINITY,
        SINGLE,
        SUBCLASSES,
        UNITS,
        UNKNOWN,
        UNLIMITED_TYPES,
        is_floating,
        is_single,
        known_type,
        type_of_sum,
        types_in,
    )
    from loglist._columns.numbers import finest_bit_of, power_of_ten
    from loglist._columns.records import Kinds, Summary, Tag, bit_of, new_summary
    from loglist._columns.summaries import (
        HIGH,
        LOW,
        kinds_after,
        merge_figures,
        merge_summary,
        release_summary,
        start_summary,
        tag_summary,
    )
    from loglist._cython import Int
    from loglist._memory.exact import (
        Exact,
        add_times,
        assign,
        below,
        fraction_of,
        is_negative,
        is_zero,
        magnitude_bits,
        trailing_zeros,
    )


@cython.cfunc
def type_holds(number_type: Int, reach: Summary) -> bool:
    """Whether a type takes all values from the summary's low to its high, with its decimal places."""
    if bit_of(number_type) & UNLIMITED_TYPES:
        return True
    if number_type == DECIMAL:
        return decimal_holds(reach.low, reach.finest) and decimal_holds(reach.high, reach.finest)
    if is_floating(number_type):
        # This spares most calls a comparison with a number of a thousand bits.
        safe_bits: Int = 15 if number_type == HALF else 127 if number_type == SINGLE else 1023
        if max(magnitude_bits(reach.low), magnitude_bits(reach.high)) <= safe_bits:
            return True
    known = known_type(number_type)
    return not below(reach.low, known.least) and not below(known.greatest, reach.high)


@cython.cfunc
def decimal_holds(x: Exact, finest: Int) -> bool:
    context = getcontext()
    places = UNITS - finest
    digits = min(context.prec, 2000)
    numerator, denominator = fraction_of(x)
    if context.Emin > -places or digits - places > context.Emax:
        return False
    return bool(abs(numerator) * power_of_ten(places) < denominator * power_of_ten(digits))


@cython.cfunc
def is_exact_change(summary: Summary, tag: Tag, amount: Int) -> bool:
    """For a tag that negates, or that adds an amount of the given kind."""
    after = kinds_after(tag, summary.kinds)
    if (summary.kinds | after) & UNKNOWN or (
        bit_of(amount) & SUBCLASSES and types_in(summary.kinds) & NUMPY_TYPES
    ):
        return False
    # All values that the loop would meet: the old ones, the new ones, and the amount.
    reach = new_summary()
    try:
        start_summary(reach, LOW | HIGH)
        merge_summary(reach, summary)
        tag_summary(reach, tag)
        merge_summary(reach, summary)
        merge_figures(reach, FINITE, 1, tag.offset, tag.offset, tag.offset)
        types = types_in(after)
        while types:
            number_type = trailing_zeros(types)
            if not type_holds(number_type, reach):
                return False
            if known_type(number_type).promotes_by_value and meets_long_int(
                summary.kinds | bit_of(amount), reach
            ):
                return False
            types &= types - 1
        return True
    finally:
        release_summary(reach)


@cython.cfunc
def meets_long_int(kinds: Kinds, reach: Summary) -> bool:
    return types_in(kinds) & bit_of(INT) != 0 and not type_holds(LONG, reach)


@cython.cfunc
def is_exact_sum(summary: Summary) -> bool:
    if not summary.kinds & ~UNLIMITED_TYPES:
        return True
    types = types_in(summary.kinds)
    if summary.kinds & UNKNOWN or (summary.kinds & SUBCLASSES and types & NUMPY_TYPES):
        return False
    result = type_of_sum(types)
    if result == OPAQUE or not summary.kinds & FINITE:
        return result != OPAQUE
    # All values that the running sum can take.
    reach = new_summary()
    try:
        reach.finest = summary.finest
        has_total: bool = not summary.kinds & NON_FINITE
        if has_total and not is_negative(summary.low):
            assign(reach.high, summary.total)
        elif has_total and not below(reach.high, summary.high):
            assign(reach.low, summary.total)
        else:
            add_times(reach.low, summary.low, summary.count if is_negative(summary.low) else 0)
            add_times(reach.high, summary.high, 0 if is_negative(summary.high) else summary.count)
        if known_type(result).promotes_by_value and meets_long_int(summary.kinds, reach):
            return False
        # On its way to the final type, the running sum may have that of any term.
        while types and type_holds(type_of_sum(bit_of(trailing_zeros(types))), reach):
            types &= types - 1
        return not types
    finally:
        release_summary(reach)


@cython.cfunc
@cython.exceptval(check=False)
def code_of_sum(summary: Summary) -> Int:
    """For a summary whose sum is exact."""
    result = type_of_sum(types_in(summary.kinds))
    if summary.kinds & NANS or (summary.kinds & PLUS_INFINITIES and summary.kinds & MINUS_INFINITIES):
        return result + NOT_A_NUMBER
    if summary.kinds & NON_FINITE:
        return result + (PLUS_INFINITY if summary.kinds & PLUS_INFINITIES else MINUS_INFINITY)
    return summary.finest if result == DECIMAL else result


@cython.inline
@cython.cfunc
def reads_alike(kinds: Kinds, x: Exact) -> bool:
    """Whether a row of any of these kinds would read as the same machine number, if its value were x."""
    if kinds == bit_of(INT):
        return True
    types = types_in(kinds)
    if kinds & (UNKNOWN | NON_FINITE | SUBCLASSES) or not is_single(types) or types >> FRACTION:
        return False
    # What rounds to zero may have either sign.
    return not types & FLOAT_TYPES or (
        not is_zero(x) and magnitude_bits(x) > 2 - finest_bit_of(trailing_zeros(types))
    )


@cython.inline
@cython.cfunc
@cython.exceptval(check=False)
def may_be_negative(summary: Summary) -> bool:
    """NaN counts as negative."""
    return summary.kinds & (NANS | MINUS_INFINITIES) != 0 or (
        summary.kinds & FINITE != 0 and is_negative(summary.low)
    )

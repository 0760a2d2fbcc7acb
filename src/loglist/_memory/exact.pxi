# C twin of exact.py, which documents each name. exact.h has the small form, and this file the large one.

from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_AsUnsignedLongLongMask
from libc.stdint cimport uint64_t

from math import gcd

cdef extern from "_memory/exact.h":
    enum: SMALL_BITS
    ctypedef struct Pair:
        pass
    ctypedef struct ExactData:
        uint64_t low, high
        int scale
    ctypedef ExactData* Exact

    int word_length(uint64_t word)
    int trailing_zeros(uint64_t word)
    Pair pair_of(uint64_t low, uint64_t high)
    Pair pair_in(Exact x)
    Pair pair_negated(Pair a)
    int pair_length(Pair a)
    bint pair_is_word(Pair a)
    Exact new_exact()
    bint is_large(Exact x)
    bint is_zero(Exact x)
    bint is_negative(Exact x)
    Ref large_form(Exact x)
    void set_small(Exact x, Pair value, int scale)
    void set_large(Exact x, object ratio, bint negative)
    void set_zero(Exact x)
    void set_word(Exact x, int64_t word)
    void set_unsigned(Exact x, uint64_t word)
    void assign(Exact x, Exact source)
    bint add_small(Exact x, Exact y, Int times)
    bint below_small(Exact x, Exact y)
    bint round_small(Exact x, int precision, int finest)
    bint set_small_float(Exact x, double value)
    bint small_float(Exact x, double* result)
    object integer_of_words(uint64_t* words, Int width)
    int words_of_integer(object integer, uint64_t* words, Int width) except -1

# An array of one lies inside its owner, and reads as a pointer, as the twin's attribute does.
ctypedef ExactData[1] OwnExact
ctypedef ExactData* Exacts


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Ratio:
    """numerator / (divisor * 2 ** scale), with an odd divisor. It never changes, and need not be reduced."""

    cdef object numerator, divisor
    cdef int scale


cdef inline Ratio new_ratio(object numerator, object divisor, int scale):
    cdef Ratio ratio = Ratio.__new__(Ratio)
    ratio.numerator, ratio.divisor, ratio.scale = numerator, divisor, scale
    return ratio


cdef Ratio ratio_in(Exact x):
    cdef uint64_t[2] words
    if is_large(x):
        return <Ratio> large_form(x)
    if pair_is_word(pair_in(x)):
        return new_ratio(<int64_t> x.low, 1, x.scale)
    words[0], words[1] = x.low, x.high
    return new_ratio(integer_of_words(words, 2), 1, x.scale)


cdef inline int zeros_in(object integer) except -1:
    return (integer & -integer).bit_length() - 1


cdef int set_scaled(Exact x, object numerator, object divisor, int scale) except -1:
    """Takes the small form where it can, so that one large term does not slow all later sums."""
    cdef uint64_t[2] words
    cdef int spare
    if not numerator:
        set_zero(x)
        return 0
    if divisor == 1:
        spare = numerator.bit_length() - SMALL_BITS
        last_bits = (<uint64_t> 1 << min(max(spare, 0), 63)) - 1
        # The last word mostly shows at once that there are too few zeros to drop.
        if spare <= 0 or (
            spare <= scale and not PyLong_AsUnsignedLongLongMask(numerator) & last_bits and zeros_in(numerator) >= spare
        ):
            spare = max(spare, 0)
            words_of_integer(numerator >> spare if spare else numerator, words, 2)
            set_small(x, pair_of(words[0], words[1]), scale - spare)
            return 0
    set_large(x, new_ratio(numerator, divisor, scale), numerator < 0)
    return 0


cdef object common_divisor(object first, object second):
    if first == second or second == 1:
        return first
    return second if first == 1 else first // gcd(first, second) * second


cdef object numerator_over(Ratio ratio, object divisor, int scale):
    """The ratio in units of 1 / (divisor * 2 ** scale), rounded down."""
    cdef object numerator = ratio.numerator
    cdef bint differs = divisor != ratio.divisor
    if differs:
        numerator *= divisor
    if scale != ratio.scale:
        numerator = numerator << (scale - ratio.scale) if scale > ratio.scale else numerator >> (ratio.scale - scale)
    return numerator // ratio.divisor if differs and ratio.divisor != 1 else numerator


cdef int add_large(Exact x, Exact y, Int times) except -1:
    cdef Ratio first = ratio_in(x), second = ratio_in(y)
    cdef object divisor = common_divisor(first.divisor, second.divisor)
    cdef int scale = max(first.scale, second.scale)
    cdef object term = numerator_over(second, divisor, scale)
    return set_scaled(x, numerator_over(first, divisor, scale) + (term if times == 1 else term * times), divisor, scale)


cdef inline int add_times(Exact x, Exact y, Int times) except -1:
    return 0 if add_small(x, y, times) else add_large(x, y, times)


cdef inline int add(Exact x, Exact y) except -1:
    return 0 if add_small(x, y, 1) else add_large(x, y, 1)


cdef int negate(Exact x) except -1:
    if is_large(x):
        ratio = ratio_in(x)
        set_large(x, new_ratio(-ratio.numerator, ratio.divisor, ratio.scale), not is_negative(x))
    else:
        set_small(x, pair_negated(pair_in(x)), x.scale)
    return 0


cdef bint below_large(Exact x, Exact y) except -1:
    if is_negative(x) != is_negative(y):
        return is_negative(x)
    cdef Ratio first = ratio_in(x), second = ratio_in(y)
    # Against a whole number of units, rounding down changes no answer.
    return numerator_over(first, second.divisor, second.scale) < second.numerator


cdef inline bint below(Exact x, Exact y) except -1:
    return below_large(x, y) if is_large(x) or is_large(y) else below_small(x, y)


cdef inline void swap_exacts(Exact x, Exact y) noexcept:
    x[0], y[0] = y[0], x[0]


cdef int magnitude_bits(Exact x) except? -1:
    if not is_large(x):
        return pair_length(pair_in(x)) - x.scale
    cdef Ratio ratio = ratio_in(x)
    return <int> ratio.numerator.bit_length() - <int> ratio.divisor.bit_length() + 1 - ratio.scale


cdef int round_to(Exact x, int precision, int finest) except -1:
    if round_small(x, precision, finest):
        return 0
    cdef Ratio ratio = ratio_in(x)
    # Two bits more than are kept, of which the last tells whether anything was lost.
    cdef int scale = min(precision + 3 - magnitude_bits(x), finest + 2)
    cdef object below_it = numerator_over(ratio, 1, scale)
    cdef object above_it = -numerator_over(new_ratio(-ratio.numerator, ratio.divisor, ratio.scale), 1, scale)
    cdef object odd = below_it if below_it & 1 else above_it
    cdef int dropped = max(<int> odd.bit_length() - precision, scale - finest)
    cdef object kept = (odd + (<object> 1 << (dropped - 1)) - 1 + (odd >> dropped & 1)) >> dropped
    return set_scaled(x, kept << max(dropped - scale, 0), 1, max(scale - dropped, 0))


cdef inline int set_integer(Exact x, object integer) except -1:
    cdef int overflow
    cdef long long word = PyLong_AsLongLongAndOverflow(integer, &overflow)
    if overflow:
        return set_scaled(x, integer, 1, 0)
    set_word(x, word)
    return 0


cdef inline int set_float(Exact x, double value) except -1:
    return 0 if set_small_float(x, value) else set_scaled(x, int(<object> value), 1, 0)


cdef int set_fraction(Exact x, object numerator, object denominator) except -1:
    cdef int scale = zeros_in(denominator)
    return set_scaled(x, numerator, denominator >> scale, scale)


cdef int set_power_of_two(Exact x, int exponent) except -1:
    if exponent >= 64:
        return set_scaled(x, <object> 1 << exponent, 1, 0)
    set_small(x, pair_of(<uint64_t> 1 << max(exponent, 0), 0), max(-exponent, 0))
    return 0


cdef inline object integer_of(Exact x):
    if x.scale == 0 and pair_is_word(pair_in(x)):
        return <int64_t> x.low
    return numerator_over(ratio_in(x), 1, 0)


cdef inline int64_t word_of(Exact x) except? -1:
    return <int64_t> x.low if x.scale == 0 else integer_of(x)


cdef inline double float_of(Exact x) except? -1:
    cdef double result
    if small_float(x, &result):
        return result
    numerator, denominator = fraction_of(x)
    return numerator / denominator


cdef tuple fraction_of(Exact x):
    cdef Ratio ratio = ratio_in(x)
    return ratio.numerator, ratio.divisor << ratio.scale


cdef inline Exacts new_exacts(Int count) except NULL:
    return <Exacts> allocate_blank(count, sizeof(ExactData))


cdef inline Exact exact_at(Exacts exacts, Int at) noexcept:
    return exacts + at


cdef void free_exacts(Exacts exacts, Int count) noexcept:
    for at in range(count):
        if is_large(exacts + at):
            set_zero(exacts + at)
    free(exacts)

# C twin of packed.py, which documents each name. packed.h has the loops, and this file chooses the format.

from libc.stdint cimport uint8_t

cdef extern from "_memory/packed.h":
    ctypedef struct PackedData:
        uint64_t* words
        Ref divisor
        uint64_t peak
        int length, width, scale
    ctypedef PackedData* Packed

    int pair_zeros(Pair a)
    uint64_t* entry_words(Packed p, Int at)
    uint64_t* scratch_words(Packed p)
    bint get_small(Packed p, uint64_t* words, int width, Exact x)
    bint put_small(Packed p, uint64_t* words, int width, Exact x, bint rounds_down)
    void note_peak(Packed p, uint64_t* words)
    bint allow_for_addend(Packed p, Int times)
    void combine_magnitudes(Packed p, uint64_t* bits)
    uint64_t* find_extreme(Packed p, Int start, Int count, uint8_t* skipped, bint greatest, uint64_t* room)
    bint subtract_word(Packed p, Int at, Exact amount)
    bint is_zero_entry(Packed p, Int at)
    bint gather_entries(Packed target, Int at, Int stride, Packed source, Int source_stride, Int count, Int rows)
    int sum_words(Packed p, Int start, Int stop, uint64_t* total)
    Int first_reaching_scratch(Packed p, Int start, Int stop, bint upwards)
    Int first_exceeding_scratch(Packed p, Int start, Int stop)
    void add_addend(Packed p, Int start, Int stop)
    void add_multiples(Packed p, Int first, int* starts, Int start, Int stop)
    void negate_entries(Packed p, Int start, Int stop)
    void clear_entries(Packed p, Int start, Int stop)
    void swap_entries(Packed p, Int first, Int second, Int count)
    void reverse_entries(Packed p, Int start, Int stop)
    void copy_entries(Packed target, Int at, Packed source, Int first, Int count)


cdef inline bint is_open(Packed p) noexcept:
    return p.words != NULL


cdef inline bint is_wide(Packed p) noexcept:
    return p.width > 1


cdef inline Int packed_bytes(Packed p) noexcept:
    return 8 * ((<Int> p.length + 1) * p.width + 1)


cdef int open_packed(Packed p, Int length, Packed model) except -1:
    cdef Int width = model.width if model else 1
    p.words = <uint64_t*> allocate_blank((length + 1) * width + 1, 8)
    p.length, p.width, p.scale, p.peak = length, width, model.scale if model else 0, 0
    p.divisor = share(model.divisor) if model and model.divisor else NULL
    return 0


cdef inline void close_packed(Packed p) noexcept:
    free(p.words)
    drop(p.divisor)
    p.words, p.divisor = NULL, NULL


cdef int resize_packed(Packed p, Int length) except -1:
    cdef Int old_length = p.length
    p.length = min(length, old_length)
    p.words = <uint64_t*> checked(PyMem_Realloc(p.words, 8 * ((length + 1) * p.width + 1)))
    p.length = length
    if length > old_length:
        clear_entries(p, old_length, length)
    return 0


# Reading and writing single entries.

cdef inline object divisor_of(Packed p):
    return <object> p.divisor if p.divisor else 1


cdef inline int get_words(Packed p, uint64_t* words, int width, Exact x) except -1:
    return 0 if get_small(p, words, width, x) else get_large(p, words, width, x)


cdef int get_large(Packed p, uint64_t* words, int width, Exact x) except -1:
    cdef object units = <int64_t> words[0] if width == 1 else integer_of_words(words, width)
    if units:
        set_large(x, new_ratio(units, divisor_of(p), p.scale), <int64_t> words[width - 1] < 0)
    else:
        set_zero(x)
    return 0


cdef inline int get_entry(Packed p, Int at, Exact x) except -1:
    return get_words(p, entry_words(p, at), p.width, x)


cdef inline bint put_words(Packed p, uint64_t* words, int width, Exact x, bint rounds_down) except -1:
    """Write x in the array's unit, or tell that it does not fit and write nothing."""
    if put_small(p, words, width, x, rounds_down):
        return True
    return (p.divisor != NULL or is_large(x)) and put_large(p, words, width, x, rounds_down)


cdef bint put_large(Packed p, uint64_t* words, int width, Exact x, bint rounds_down) except -1:
    cdef Ratio ratio = ratio_in(x)
    cdef object divisor = divisor_of(p)
    cdef object units = numerator_over(ratio, divisor, p.scale)
    if not rounds_down and (ratio.scale > p.scale or (ratio.divisor != divisor and divisor % ratio.divisor)):
        if numerator_over(new_ratio(units, divisor, p.scale), ratio.divisor, ratio.scale) != ratio.numerator:
            return False
    if units.bit_length() >= 64 * width:
        return False
    words_of_integer(units, words, width)
    return True


cdef inline int set_entry(Packed p, Int at, Exact x) except -1:
    if not put_words(p, entry_words(p, at), p.width, x, False):
        reformat(p, needs_of(p).with_numbers(x, 1))
        put_words(p, entry_words(p, at), p.width, x, False)
    note_peak(p, entry_words(p, at))
    return 0


cdef inline int subtract_from_entry(Packed p, Int at, Exact amount, Exact spare) except -1:
    if subtract_word(p, at, amount):
        return 0
    get_entry(p, at, spare)
    add_times(spare, amount, -1)
    return set_entry(p, at, spare)


cdef int set_entries(Packed p, Int at, Exacts values, Int count) except -1:
    cdef Int k
    for k in range(count):
        if not put_words(p, entry_words(p, at + k), p.width, values + k, False):
            reformat(p, needs_of(p).with_numbers(values + k, count - k))
            put_words(p, entry_words(p, at + k), p.width, values + k, False)
        note_peak(p, entry_words(p, at + k))
    return 0


# Formats.

@cython.final
@cython.no_gc
cdef class Needs:
    """What a format must offer to hold some numbers: its unit, and the bits before the binary point."""

    cdef object divisor
    cdef int scale, whole_bits

    cdef Needs with_numbers(self, Exacts numbers, Int count):
        cdef Exact x
        cdef Ratio ratio
        cdef int scale = self.scale, whole_bits = self.whole_bits
        for at in range(count):
            x = numbers + at
            if is_large(x):
                ratio = ratio_in(x)
                self.divisor = common_divisor(self.divisor, ratio.divisor)
                scale = max(scale, ratio.scale - zeros_in(ratio.numerator))
                whole_bits = max(whole_bits, magnitude_bits(x))
            elif not is_zero(x):
                if x.scale > scale:
                    scale = max(scale, x.scale - pair_zeros(pair_in(x)))
                whole_bits = max(whole_bits, pair_length(pair_in(x)) - x.scale)
        self.scale, self.whole_bits = scale, whole_bits
        return self

    cdef Needs with_entries(self, Packed p):
        # An entry is no larger than the bitwise or of all magnitudes, and its last bit is no lower.
        cdef uint64_t* bits = scratch_words(p)
        cdef Exact x = new_exact()
        if p.peak:
            combine_magnitudes(p, bits)
            try:
                get_words(p, bits, p.width + 1, x)
                self.with_numbers(x, 1)
            finally:
                set_zero(x)
        return self

    cdef int width_at(self, int scale) except -1:
        return (self.whole_bits + scale + (0 if self.divisor == 1 else <int> self.divisor.bit_length())) // 64 + 1


cdef Needs needs_of(Packed p):
    cdef Needs needs = Needs.__new__(Needs)
    needs.divisor = 1
    return needs.with_entries(p)


cdef int reformat(Packed p, Needs needs) except -1:
    cdef int width = needs.width_at(needs.scale)
    # With few scales in use, neighbours mostly agree, and the next float mostly fits.
    cdef int coarse = (needs.scale + 7) & ~7
    return convert(p, needs.divisor, coarse if needs.width_at(coarse) == width else needs.scale, width)


cdef int convert(Packed p, object divisor, int scale, int width) except -1:
    cdef PackedData model = PackedData(NULL, NULL, 0, 0, width, scale)
    cdef PackedData result
    cdef Exact x = new_exact()
    cdef Int at
    if divisor != 1:
        model.divisor = <Ref> divisor
    open_packed(&result, p.length, &model)
    try:
        for at in range(p.length if p.peak else 0):
            get_entry(p, at, x)
            if not is_zero(x):
                put_words(&result, entry_words(&result, at), width, x, False)
                note_peak(&result, entry_words(&result, at))
        p[0], result = result, p[0]
    finally:
        set_zero(x)
        close_packed(&result)
    return 0


cdef inline bint has_format_of(Packed p, Packed other) except -1:
    if p.width != other.width or p.scale != other.scale:
        return False
    return p.divisor == other.divisor or divisor_of(p) == divisor_of(other)


cdef inline int match_formats(Packed p, Packed other) except -1:
    if not has_format_of(p, other):
        reformat(p, needs_of(p).with_entries(other))
        if not has_format_of(p, other):
            convert(other, divisor_of(p), p.scale, p.width)
    return 0


cdef inline int tighten(Packed p) except -1:
    if p.width > 2:
        needs = needs_of(p)
        if needs.width_at(needs.scale) < p.width:
            reformat(p, needs)
    return 0


# Queries and changes of ranges.

cdef inline int get_extreme(Packed p, Int start, Int stop, uint8_t* skipped, bint greatest, Exact x) except -1:
    cdef uint64_t[2] room
    return get_words(p, find_extreme(p, start, stop - start, skipped, greatest, room), p.width, x)


cdef inline int get_total(Packed p, Int start, Int stop, Exact total) except -1:
    cdef uint64_t[3] room
    cdef uint64_t* words = &room[0] if p.width <= 2 else scratch_words(p)
    return get_words(p, words, sum_words(p, start, stop, words), total)


cdef Int first_reaching(Packed p, Int start, Int stop, Exact bound, bint upwards) except -1:
    # Rounding the bound down can only admit an entry too many.
    if put_words(p, scratch_words(p), p.width, bound, True):
        return first_reaching_scratch(p, start, stop, upwards)
    return start if is_negative(bound) == upwards else stop


cdef Int first_exceeding(Packed p, Int start, Int stop, Exact x) except -1:
    if put_words(p, scratch_words(p), p.width + 1, x, True):
        stop = first_exceeding_scratch(p, start, stop)
        get_words(p, scratch_words(p), p.width + 1, x)
    else:
        stop = start if is_negative(x) else stop
        get_total(p, start, stop, x)
    return stop


cdef inline int prepare_addend(Packed p, Exact addend, Int times) except -1:
    if not put_words(p, scratch_words(p), p.width, addend, False) or not allow_for_addend(p, times):
        widen_for_addend(p, addend, times)
    return 0


cdef int widen_for_addend(Packed p, Exact addend, Int times) except -1:
    cdef Needs needs = needs_of(p).with_numbers(addend, 1)
    # Some bits to spare, or the next addition would have to measure all entries again.
    needs.whole_bits = max(needs.whole_bits, magnitude_bits(addend) + word_length(times)) + 5
    reformat(p, needs)
    put_words(p, scratch_words(p), p.width, addend, False)
    allow_for_addend(p, times)
    return 0

# cython: language_level=3, infer_types=True, cdivision=True
"""The C side of exact numbers and packed arrays, callable from Python with Fractions."""

include "_cython.pxi"
include "_memory/refs.pxi"
include "_memory/exact.pxi"
include "_memory/packed.pxi"

from fractions import Fraction


@cython.final
cdef class Number:
    cdef OwnExact x

    def __init__(self, value=0):
        if isinstance(value, float):
            set_float(self.x, value)
        elif isinstance(value, int):
            set_integer(self.x, value)
        else:
            set_fraction(self.x, value.numerator, value.denominator)

    def __dealloc__(self):
        set_zero(self.x)

    def value(self):
        return Fraction(*fraction_of(self.x))

    def add(self, Number other, Int times):
        add_times(self.x, other.x, times)

    def negate(self):
        negate(self.x)

    def round(self, int precision, int finest):
        round_to(self.x, precision, finest)

    def below(self, Number other):
        return below(self.x, other.x)

    def bits(self):
        return magnitude_bits(self.x)

    def signs(self):
        return is_zero(self.x), is_negative(self.x)

    def __float__(self):
        return float_of(self.x)


@cython.final
cdef class Array:
    cdef PackedData p[1]

    def __init__(self, Int length):
        open_packed(self.p, length, NULL)

    def __dealloc__(self):
        close_packed(self.p)

    @property
    def width(self):
        return self.p.width

    def values(self):
        cdef Number number = Number()
        return [(get_entry(self.p, at, number.x), number.value())[1] for at in range(self.p.length)]

    def set(self, Int at, value):
        cdef Number number = Number(value)
        set_entry(self.p, at, number.x)

    def subtract(self, Int at, value):
        cdef Number amount = Number(value), spare = Number()
        subtract_from_entry(self.p, at, amount.x, spare.x)

    def set_many(self, Int at, values):
        cdef Exacts exacts = new_exacts(len(values))
        cdef Number number
        for k, value in enumerate(values):
            number = Number(value)
            assign(exact_at(exacts, k), number.x)
        set_entries(self.p, at, exacts, len(values))
        free_exacts(exacts, len(values))

    def extreme(self, Int start, Int stop, bytes skipped, bint greatest):
        cdef Number found = Number()
        cdef uint8_t* marks = NULL
        if skipped is not None:
            marks = skipped
        get_extreme(self.p, start, stop, marks, greatest, found.x)
        return found.value()

    def gather(self, Int at, Int stride, Array source, Int source_stride, Int count, Int rows):
        return gather_entries(self.p, at, stride, source.p, source_stride, count, rows)

    def total(self, Int start, Int stop):
        cdef Number total = Number()
        get_total(self.p, start, stop, total.x)
        return total.value()

    def first_reaching(self, Int start, Int stop, value, bint upwards):
        cdef Number bound = Number(value)
        return first_reaching(self.p, start, stop, bound.x, upwards)

    def first_exceeding(self, Int start, Int stop, value):
        cdef Number bound = Number(value)
        return first_exceeding(self.p, start, stop, bound.x), bound.value()

    def add(self, Int start, Int stop, value):
        cdef Number addend = Number(value)
        prepare_addend(self.p, addend.x, 1)
        add_addend(self.p, start, stop)

    def add_multiples(self, Int first, starts, value):
        cdef Number addend = Number(value)
        cdef int[33] machine_starts
        for k, start in enumerate(starts):
            machine_starts[k] = start
        prepare_addend(self.p, addend.x, starts[-1])
        add_multiples(self.p, first, machine_starts, 0, len(starts) - 1)

    def negate(self, Int start, Int stop):
        negate_entries(self.p, start, stop)

    def clear(self, Int start, Int stop):
        clear_entries(self.p, start, stop)

    def reverse(self, Int start, Int stop):
        reverse_entries(self.p, start, stop)

    def copy_from(self, Int at, Array source, Int first, Int count):
        match_formats(self.p, source.p)
        copy_entries(self.p, at, source.p, first, count)

    def tighten(self):
        tighten(self.p)

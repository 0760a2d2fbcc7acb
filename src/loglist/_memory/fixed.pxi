# C twin of fixed.py, which documents each name.

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport uint32_t, uint64_t

cdef extern from "_memory/fixed.h":
    enum: SCALE, MAGNITUDE_BITS
    ctypedef struct Fixed:
        uint64_t low, middle, high
    const Fixed ZERO "fixed_of_word(0)"
    Fixed plus(Fixed a, Fixed b)
    Fixed minus(Fixed a, Fixed b)
    Fixed negated(Fixed a)
    Fixed times(Fixed a, uint32_t count)
    Fixed lesser(Fixed a, Fixed b)
    Fixed greater(Fixed a, Fixed b)
    Fixed magnitude(Fixed a)
    Fixed shifted_right(Fixed a, int bits)
    bint below(Fixed a, Fixed b)
    bint equal(Fixed a, Fixed b)
    bint is_zero(Fixed a)
    bint is_negative(Fixed a)
    int word_length(uint64_t word)
    int bit_length(Fixed a)
    Fixed power_of_two(int exponent)
    Fixed rounded(Fixed a, int precision, int least_exponent)
    bint float_fits(double value)
    Fixed fixed_of_float(double value)
    double float_of_fixed(Fixed a)
    Fixed fixed_of_integer(int64_t whole)


cdef Fixed fixed_of_units(object units) except *:
    cdef object mask = 0xFFFFFFFFFFFFFFFF
    return Fixed(units & mask, (units >> 64) & mask, (units >> 128) & mask)


cdef object units_of(Fixed a):
    return (<object> <int64_t> a.high << 128) | (<object> a.middle << 64) | <object> a.low


cdef inline bint store_integer(object value, Fixed* target) except -1:
    cdef int overflow
    cdef long long whole = PyLong_AsLongLongAndOverflow(value, &overflow)
    if not overflow:
        target[0] = fixed_of_integer(whole)
    elif value.bit_length() <= MAGNITUDE_BITS:
        target[0] = fixed_of_units(value << SCALE)
    else:
        return False
    return True


cdef inline object integer_of_fixed(Fixed a):
    cdef Fixed whole = shifted_right(a, SCALE)
    if <int64_t> whole.middle == <int64_t> whole.low >> 63:
        return <int64_t> whole.low
    return whole.low if whole.middle == 0 else units_of(whole)


# A machine number with its code. new_number() lives on the stack, to the end of the block that calls it.
cdef extern from *:
    """
    typedef struct { Fixed value; int code; } NumberData;
    #define new_number() (&(NumberData) {{0, 0, 0}, 0})
    """
    ctypedef struct NumberData:
        Fixed value
        int code
    NumberData* new_number()

ctypedef NumberData* Number


cdef inline bint read_integer(object value, Number number) except -1:
    return store_integer(value, &number.value)

# C twin of machine.py, which documents each name.

from cpython.buffer cimport Py_buffer
from libc.stdint cimport int8_t, int16_t, uint16_t, uint32_t

cdef extern from "Python.h":
    """
    /* The bytes of one entry, as the low bytes of a word. */
    static inline uint64_t loglist_entry_bits(Py_buffer *buffer, Py_ssize_t index, int is_little_endian) {
        const unsigned char *at = (unsigned char *) buffer->buf + index * buffer->strides[0];
        int size = (int) buffer->itemsize;
        uint64_t bits = 0;
        if (size == 8 && is_little_endian == PY_LITTLE_ENDIAN) return memcpy(&bits, at, 8), bits;
        for (int k = 0; k < size; k++) bits = bits << 8 | at[is_little_endian ? size - 1 - k : k];
        return bits;
    }

    static inline double loglist_float_of_bits(uint64_t bits, Py_ssize_t size) {
        uint32_t narrow = (uint32_t) bits;
        char half[2] = {(char) bits, (char) (bits >> 8)};
        float single;
        double value;
        if (size == 8) return memcpy(&value, &bits, 8), value;
        return size == 4 ? (memcpy(&single, &narrow, 4), single) : PyFloat_Unpack2(half, 1);
    }
    """
    Py_buffer* PyMemoryView_GET_BUFFER(object view)
    uint64_t loglist_entry_bits(Py_buffer* buffer, Int index, bint is_little_endian)
    double loglist_float_of_bits(uint64_t bits, Int size)

ctypedef Py_buffer* Buffer


cdef inline Buffer buffer_of(object view) noexcept:
    return PyMemoryView_GET_BUFFER(view)


cdef inline double float_at(Buffer buffer, Int index, bint is_little_endian) noexcept:
    return loglist_float_of_bits(loglist_entry_bits(buffer, index, is_little_endian), buffer.itemsize)


cdef inline void get_integer_at(Buffer buffer, Int index, bint is_little_endian, bint is_signed, Exact x) noexcept:
    cdef uint64_t bits = loglist_entry_bits(buffer, index, is_little_endian)
    cdef int unused = 64 - 8 * buffer.itemsize
    if is_signed:
        set_word(x, <int64_t> (bits << unused) >> unused)
    else:
        set_unsigned(x, bits)


cdef inline void put_float(Buffer buffer, Int index, double value) noexcept:
    (<double*> buffer.buf)[index] = value


cdef inline void put_word(Buffer buffer, Int index, int64_t value) noexcept:
    (<int64_t*> buffer.buf)[index] = value

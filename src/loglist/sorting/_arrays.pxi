# The compiled version of _arrays.py, which documents each name.

from cpython.bytearray cimport PyByteArray_AS_STRING

ctypedef Int32* Ints


@cython.final
@cython.no_gc
cdef class Arena:
    cdef list blocks

    def __cinit__(self):
        self.blocks = []

    cdef Ints zeros(self, Int count) except NULL:
        if count > 0x7FFFFFFF:
            raise OverflowError("the permutation has too many elements for 32-bit indices")
        block = bytearray(count * sizeof(Int32))
        self.blocks.append(block)
        return <Ints> PyByteArray_AS_STRING(block)

    cdef Ints copy_of(self, list values) except NULL:
        cdef Int place
        cdef Ints copy = self.zeros(len(values))
        for place in range(len(values)):
            copy[place] = values[place]
        return copy

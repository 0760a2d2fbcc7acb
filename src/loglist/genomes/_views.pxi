# The compiled version of _views.py.

from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer


cdef Ints ints_of(numbers) except? NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(numbers, &view, PyBUF_WRITABLE)
    cdef Ints items = <Ints> view.buf
    PyBuffer_Release(&view)
    return items

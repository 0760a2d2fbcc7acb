# C twin of _cython.py.

cimport cython
from libc.stdint cimport int32_t, int64_t

ctypedef Py_ssize_t Int
ctypedef int32_t Int32
ctypedef int64_t Int64
ctypedef void Void
ctypedef int Done

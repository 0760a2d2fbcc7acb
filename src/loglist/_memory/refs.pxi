# C twin of refs.py, which documents each name.

from cython cimport NULL
from cpython.list cimport PyList_New
from cpython.mem cimport PyMem_Malloc
from cpython.object cimport PyObject
from libc.string cimport memmove, memset

ctypedef PyObject* Ref
ctypedef PyObject** Refs

cdef extern from "Python.h":
    """
    static inline PyObject* loglist_release(PyObject* ref) { return ref; }
    """
    Ref NO_REF "((PyObject*) NULL)"
    enum: REF_SIZE "sizeof(PyObject*)"
    Ref keep "Py_NewRef" (object value)
    Ref share "Py_NewRef" (Ref ref)
    object load "Py_NewRef" (Ref ref)
    object release "loglist_release" (Ref ref)
    void drop "Py_XDECREF" (Ref ref)
    void free "PyMem_Free" (void* block)
    Refs list_refs "PySequence_Fast_ITEMS" (object values)
    Int list_length "PyList_GET_SIZE" (object values)
    void PyObject_GC_Track(void* value)
    void PyObject_GC_UnTrack(void* value)


cdef inline void* allocate(Int count, Int size) except NULL:
    cdef void* block = PyMem_Malloc(count * size)
    if block == NULL:
        raise MemoryError
    return block


cdef inline void* allocate_blank(Int count, Int size) except NULL:
    cdef void* block = allocate(count, size)
    memset(block, 0, count * size)
    return block


cdef inline Refs new_refs(Int count) except NULL:
    return <Refs> allocate(count, sizeof(Ref))


cdef inline void move(
    void* target, Int target_at, void* source, Int source_at, Int count, Int size
) noexcept:
    memmove(<char*> target + target_at * size, <char*> source + source_at * size, count * size)


cdef inline void blank_refs(Refs refs, Int start, Int count) noexcept:
    memset(refs + start, 0, count * sizeof(Ref))


cdef inline object take(Refs refs, Int at):
    return release(refs[at])


cdef inline void copy_refs(
    Refs target, Int target_at, Refs source, Int source_at, Int count
) noexcept:
    cdef Int k
    for k in range(count):
        target[target_at + k] = share(source[source_at + k])


cdef inline void drop_refs(Refs refs, Int start, Int count) noexcept:
    cdef Int k
    for k in range(start, start + count):
        drop(refs[k])


cdef inline Int identical_run(
    Refs first, Int first_at, Refs second, Int second_at, Int count
) noexcept:
    cdef Int k = 0
    while k < count and first[first_at + k] == second[second_at + k] != NO_REF:
        k += 1
    return k


cdef inline list blank_list(Int count):
    cdef list values = PyList_New(count)
    # Hidden from gc.get_objects() while it has empty slots.
    PyObject_GC_UnTrack(<void*> values)
    return values


cdef inline list finished(list values):
    PyObject_GC_Track(<void*> values)
    return values


cdef inline void clear_ref(Refs refs, Int at) noexcept:
    cdef Ref ref = refs[at]
    refs[at] = NO_REF
    drop(ref)

# C twin of refs.py, which documents each name.

from cython cimport NULL
from cpython.list cimport PyList_New
from cpython.mem cimport PyMem_Calloc, PyMem_Malloc, PyMem_Realloc
from cpython.object cimport PyObject
from libc.string cimport memset

ctypedef PyObject* Ref
ctypedef PyObject** Refs

cdef extern from "Python.h":
    """
    static inline PyObject* loglist_release(PyObject* ref) { return ref; }

    #define copy_slots(target, at, source, first, count) \\
        memmove((target) + (at), (source) + (first), (count) * sizeof *(target))
    #define fill_slots(array, start, stop, value) \\
        for (Py_ssize_t slot_ = (start), stop_ = (stop); slot_ < stop_; slot_++) (array)[slot_] = (value)
    #define reverse_slots(array, start, stop) loglist_reverse((array) + (start), (stop) - (start), sizeof *(array))

    static void loglist_reverse_words(void *words, Py_ssize_t count);
    static inline void loglist_reverse(void *array, Py_ssize_t count, size_t size) {
        char held[64], *front = array, *back = front + count * size;
        if (size == 8) loglist_reverse_words(array, count);
        else for (count /= 2; count--; front += size) {
            back -= size;
            memcpy(held, front, size), memcpy(front, back, size), memcpy(back, held, size);
        }
    }

    /* Before Python 3.12, allocating an object can start a collection, and so run any code. */
    #if PY_VERSION_HEX < 0x030C0000
    #define pause_collector() PyGC_Disable()
    #define resume_collector(was_running) ((was_running) ? PyGC_Enable() : 0)
    #else
    #define pause_collector() 0
    #define resume_collector(was_running) ((void) (was_running))
    #endif
    """
    Ref NO_REF "((PyObject*) NULL)"
    enum: REF_SIZE "sizeof(PyObject*)"
    Ref keep "Py_NewRef" (object value)
    Ref share "Py_XNewRef" (Ref ref)
    object load "Py_NewRef" (Ref ref)
    object release "loglist_release" (Ref ref)
    void drop "Py_XDECREF" (Ref ref)
    void free "PyMem_Free" (void* block)
    Refs list_refs "PySequence_Fast_ITEMS" (object values)
    Int list_length "Py_SIZE" (object values)
    void copy_slots(void* target, Int at, void* source, Int first, Int count)
    void fill_slots(void* array, Int start, Int stop, ...)
    void reverse_slots(void* array, Int start, Int stop)
    bint pause_collector()
    void resume_collector(bint was_running)
    void PyObject_GC_Track(void* value)
    void PyObject_GC_UnTrack(void* value)


cdef inline void* checked(void* block) except NULL:
    if block == NULL:
        raise MemoryError
    return block


cdef inline void* allocate(Int count, Int size) except NULL:
    return checked(PyMem_Malloc(count * size))


cdef inline void* allocate_blank(Int count, Int size) except NULL:
    return memset(allocate(count, size), 0, count * size)


cdef inline Refs new_refs(Int count) except NULL:
    return <Refs> allocate_blank(count, sizeof(Ref))


cdef inline Refs resized_refs(Refs refs, Int count) except NULL:
    return <Refs> checked(PyMem_Realloc(refs, count * sizeof(Ref)) if refs else PyMem_Malloc(count * sizeof(Ref)))


cdef inline void vacate_refs(Refs refs, Int start, Int stop) noexcept:
    pass


cdef inline object take(Refs refs, Int at):
    return release(refs[at])


cdef inline void share_refs(Refs target, Int at, Refs source, Int first, Int step, Int count) noexcept:
    cdef Refs end = target + at + count
    source, target = source + first, target + at
    while target < end:
        target[0] = share(source[0])
        source, target = source + step, target + 1


cdef inline void drop_refs(Refs refs, Int start, Int stop) noexcept:
    cdef Int k
    for k in range(start, stop):
        drop(refs[k])


cdef inline void clear_ref(Refs refs, Int at) noexcept:
    cdef Ref ref = refs[at]
    refs[at] = NO_REF
    drop(ref)


cdef void exchange_refs(Refs refs, Int i, Int j, Int k, Int l) noexcept:
    cdef Ref[1024] held
    copy_slots(&held[0], 0, refs, i, k - i)
    copy_slots(refs, i, refs, k, l - k)
    copy_slots(refs, i + l - k, &held[0], j - i, k - j)
    copy_slots(refs, i + l - j, &held[0], 0, j - i)


cdef inline bint any_ref(Refs refs, Int start, Int stop) noexcept:
    cdef size_t bits = 0
    cdef Int k
    for k in range(start, stop):
        bits |= <size_t> refs[k]
    return bits != 0


cdef inline Int find_ref(Refs refs, Int count, Ref ref) noexcept:
    cdef Int at = 0
    while at + 4 <= count and not (
        (refs[at] == ref) | (refs[at + 1] == ref) | (refs[at + 2] == ref) | (refs[at + 3] == ref)
    ):
        at += 4
    while refs[at] != ref:
        at += 1
    return at


cdef inline Int identical_run(Refs these, Int at, Int step, Refs those, Int other_at, Int other_step, Int count) noexcept:
    cdef Int k = 0
    while k < count and these[at + k * step] == those[other_at + k * other_step] != NO_REF:
        k += 1
    return k


cdef inline list blank_list(Int count):
    cdef bint was_running = pause_collector()
    try:
        values = PyList_New(count)
    finally:
        resume_collector(was_running)
    # Hidden from gc.get_objects() while it has empty slots.
    PyObject_GC_UnTrack(<void*> values)
    return values


cdef inline list finished(list values):
    PyObject_GC_Track(<void*> values)
    return values

# C twin of runtime.py, which documents each name.

from cpython.object cimport PyTypeObject, inquiry, traverseproc, visitproc
from libc.stdlib cimport getenv

cdef extern from "Python.h":
    """
    static inline Py_ssize_t loglist_small_index(PyObject* index) {
        if (!PyLong_CheckExact(index)) return -1;
    #if PY_VERSION_HEX >= 0x030C0000
        PyLongObject* number = (PyLongObject*) index;
        Py_ssize_t value = PyUnstable_Long_IsCompact(number) ? PyUnstable_Long_CompactValue(number) : -1;
        return value < 0 ? -1 : value;
    #else
        return Py_SIZE(index) == 1 ? (Py_ssize_t) ((PyLongObject*) index)->ob_digit[0] : Py_SIZE(index) ? -1 : 0;
    #endif
    }
    #define loglist_clipped_index(index) PyNumber_AsSsize_t(index, NULL)
    #define loglist_machine_index(index) PyNumber_AsSsize_t(index, PyExc_OverflowError)
    #define loglist_same(first, second) PyObject_RichCompareBool(first, second, Py_EQ)

    static PyObject* loglist_repeat(PyObject* items, Py_ssize_t count) {
        return PyObject_CallMethod(items, "__mul__", "n", count);
    }
    static void loglist_repeat_as_sequence(PyObject* cls) {
        ((PyTypeObject*) cls)->tp_as_sequence->sq_repeat = loglist_repeat;
        ((PyTypeObject*) cls)->tp_as_number->nb_multiply = NULL;
    }
    """
    const unsigned long Py_TPFLAGS_SEQUENCE
    unsigned long thread_id "PyThread_get_thread_ident" ()
    bint same "loglist_same" (object first, object second) except -1
    Int clipped_index "loglist_clipped_index" (object index) except? -1
    Int machine_index "loglist_machine_index" (object index) except? -1
    Int small_index "loglist_small_index" (object index)
    void repeat_as_sequence "loglist_repeat_as_sequence" (object cls)
    object PyUnicode_DecodeFSDefault(const char* text)
    Int Py_REFCNT(Ref ref)

ctypedef unsigned long ThreadId
ctypedef Ref Weak
ctypedef unsigned short Short
ctypedef unsigned char Flag

cdef struct VisitorData:
    visitproc report
    void* argument
    int result

ctypedef VisitorData* Visitor


cdef class Initialised:
    pass


cdef class OwnsNodes:
    cdef void traverse(self, Visitor visitor) noexcept:
        pass

    cdef void free_nodes(self) noexcept:
        pass


cdef inline void visit(Visitor visitor, Ref ref) noexcept:
    if ref != NULL and visitor.result == 0:
        visitor.result = (<int (*)(Ref, void*) noexcept> visitor.report)(ref, visitor.argument)


cdef int traverse_nodes(Ref owner, visitproc report, void* argument) noexcept:
    cdef VisitorData visitor = VisitorData(report, argument, 0)
    (<OwnsNodes> owner).traverse(&visitor)
    return visitor.result


cdef int clear_nodes(Ref owner) noexcept:
    (<OwnsNodes> owner).free_nodes()
    return 0


cdef inline void show_nodes_to_collector(type cls) noexcept:
    (<PyTypeObject*> cls).tp_traverse = <traverseproc> traverse_nodes
    (<PyTypeObject*> cls).tp_clear = <inquiry> clear_nodes


cdef inline Ref borrow(object value) noexcept:
    return <Ref> value


cdef inline Weak weakly(object value) noexcept:
    return <Ref> value


cdef inline object strongly(Weak weak):
    return <object> weak if weak != NULL and Py_REFCNT(weak) else None


cdef inline void publish(type cls, const char* name) noexcept:
    (<PyTypeObject*> cls).tp_name = name


cdef inline void mark_as_sequence(type cls) noexcept:
    (<PyTypeObject*> cls).tp_flags |= Py_TPFLAGS_SEQUENCE


cdef inline object environment(const char* name):
    cdef const char* value = getenv(name)
    return None if value == NULL else PyUnicode_DecodeFSDefault(value)

# C twin of runtime.py, which documents each name.

from cpython.object cimport Py_EQ, Py_GE, Py_GT, Py_LE, Py_LT, Py_NE, PyTypeObject, destructor, inquiry, traverseproc, visitproc

cdef extern from "Python.h":
    """
    #define NOT_SMALL ((Py_ssize_t) INT32_MIN)
    static inline Py_ssize_t loglist_small_index(PyObject* index) {
        if (!PyLong_CheckExact(index)) return NOT_SMALL;
        PyLongObject* number = (PyLongObject*) index;
    #if PY_VERSION_HEX >= 0x030C0000
        return PyUnstable_Long_IsCompact(number) ? PyUnstable_Long_CompactValue(number) : NOT_SMALL;
    #else
        return (size_t) (Py_SIZE(index) + 1) < 3 ? Py_SIZE(index) * (Py_ssize_t) number->ob_digit[0] : NOT_SMALL;
    #endif
    }

    typedef struct { Py_ssize_t start, stop, step, count; } RowsData;
    #define new_rows() (&(RowsData) {0})

    #ifdef _MSC_VER
    #include <malloc.h>
    #define loglist_alloca _alloca
    #else
    #define loglist_alloca __builtin_alloca
    #endif

    #define loglist_clipped_index(index) PyNumber_AsSsize_t(index, NULL)
    #define loglist_machine_index(index) PyNumber_AsSsize_t(index, PyExc_OverflowError)
    #define loglist_same(first, second) PyObject_RichCompareBool(first, second, Py_EQ)

    static binaryfunc loglist_multiply;
    static PyObject* loglist_repeat(PyObject* items, Py_ssize_t count) {
        PyObject* times = PyLong_FromSsize_t(count);
        PyObject* product = !times ? NULL : Py_TYPE(items)->tp_flags & Py_TPFLAGS_HEAPTYPE
            ? PyObject_CallMethod(items, "__mul__", "O", times) : loglist_multiply(items, times);
        Py_XDECREF(times);
        return product;
    }
    static void loglist_repeat_as_sequence(PyObject* cls) {
        loglist_multiply = ((PyTypeObject*) cls)->tp_as_number->nb_multiply;
        ((PyTypeObject*) cls)->tp_as_sequence->sq_repeat = loglist_repeat;
        ((PyTypeObject*) cls)->tp_as_number->nb_multiply = NULL;
    }

    static PyObject *(*loglist_make)(PyObject*), *loglist_nothing;
    static PyObject* loglist_construct(PyObject* cls, PyObject* const* args, size_t flags, PyObject* names) {
        Py_ssize_t count = PyVectorcall_NARGS(flags);
        if (count <= 1 && !names) return loglist_make(count ? args[0] : loglist_nothing);
        PyObject *positional = PyTuple_New(count), *named = positional ? PyDict_New() : NULL, *result = NULL;
        int is_ready = named != NULL;
        for (Py_ssize_t k = 0; is_ready && k < count; k++) PyTuple_SET_ITEM(positional, k, Py_NewRef(args[k]));
        for (Py_ssize_t k = 0; is_ready && names && k < PyTuple_GET_SIZE(names); k++) {
            is_ready = !PyDict_SetItem(named, PyTuple_GET_ITEM(names, k), args[count + k]);
        }
        if (is_ready) result = PyType_Type.tp_call(cls, positional, named);
        Py_XDECREF(positional);
        Py_XDECREF(named);
        return result;
    }
    #define construct_by(cls, make) \\
        (loglist_make = (make), loglist_nothing = PyTuple_New(0), ((PyTypeObject*) (cls))->tp_vectorcall = loglist_construct)
    """
    const unsigned long Py_TPFLAGS_SEQUENCE
    unsigned long thread_id "PyThread_get_thread_ident" ()
    bint same "loglist_same" (object first, object second) except -1
    Int clipped_index "loglist_clipped_index" (object index) except? -1
    Int machine_index "loglist_machine_index" (object index) except? -1
    Int small_index "loglist_small_index" (object index)
    void repeat_as_sequence "loglist_repeat_as_sequence" (object cls)
    void construct_by(object cls, object (*make)(object))
    object compared "PyObject_RichCompare" (object first, object second, int relation)
    bint enter_repr "Py_ReprEnter" (object container) except -1
    void leave_repr "Py_ReprLeave" (object container)
    Int Py_REFCNT(Ref ref)
    const Int NOT_SMALL
    ctypedef struct RowsData:
        Int start, stop, step, count
    RowsData* new_rows()
    int PySlice_Unpack(object key, Int* start, Int* stop, Int* step) except -1
    Int PySlice_AdjustIndices(Int size, Int* start, Int* stop, Int step)

cdef extern from "_memory/spares.h":
    ctypedef struct Spares:
        pass
    void* take_spare(Spares* spares, PyTypeObject* cls)
    void keep_or_free(Spares* spares, void* value)
    void keep_spare_lists(object cls)
    void keep_spare_trees(object cls)

ctypedef unsigned long ThreadId
ctypedef Ref Weak
ctypedef unsigned short Short
ctypedef unsigned char Flag
ctypedef signed char Sign
ctypedef void* NodeLink
ctypedef RowsData* Rows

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


cdef inline NodeLink link_to(void* node) noexcept:
    return node


cdef inline int read_slice(object key, Rows rows) except -1:
    return PySlice_Unpack(key, &rows.start, &rows.stop, &rows.step)


cdef inline void fit_slice(Rows rows, Int size) noexcept:
    rows.count = PySlice_AdjustIndices(size, &rows.start, &rows.stop, rows.step)
    if rows.count <= 1:
        rows.step = 1


cdef inline size_t address_of(object value) noexcept:
    return <size_t> <Ref> value

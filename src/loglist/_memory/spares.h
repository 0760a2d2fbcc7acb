/* Freed objects of one class and size, kept for its next instances, as CPython keeps lists. */

#if defined(__SANITIZE_ADDRESS__) || defined(Py_GIL_DISABLED)
#define MOST_SPARES 0
#else
#define MOST_SPARES 32
#endif

typedef struct { int count; PyObject *objects[32]; } Spares;

/* An object that is not tracked by the collector, and whose fields are as they were left; or NULL. */
static inline PyObject *take_spare(Spares *spares, PyTypeObject *cls) {
    return spares->count ? PyObject_Init(spares->objects[--spares->count], cls) : NULL;
}

static inline void keep_or_free(Spares *spares, void *object) {
    if (spares && spares->count < MOST_SPARES) spares->objects[spares->count++] = object;
    else PyObject_GC_Del(object);
}

/* A subclass made in Python has slots of its own, so only instances of the class itself come here. */
#define DEFINE_SPARES(name) \
    static Spares name##_spares; \
    static PyObject *name##_alloc(PyTypeObject *cls, Py_ssize_t items) { \
        PyObject *object = take_spare(&name##_spares, cls); \
        if (!object) return PyType_GenericAlloc(cls, items); \
        memset(object + 1, 0, cls->tp_basicsize - sizeof *object); \
        return PyObject_GC_Track(object), object; \
    } \
    static void name##_free(void *object) { keep_or_free(&name##_spares, object); } \
    static void keep_spare_##name(PyObject *cls) { \
        ((PyTypeObject *) cls)->tp_alloc = name##_alloc, ((PyTypeObject *) cls)->tp_free = name##_free; \
    }

DEFINE_SPARES(lists)
DEFINE_SPARES(trees)

# C twin of pointers.py, which documents each name.

ctypedef void* NodeLink


cdef inline NodeLink link_to(void* node) noexcept:
    return node

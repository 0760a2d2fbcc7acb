# cython: language_level=3, infer_types=True, binding=False, auto_pickle=False

include "../_cython.pxi"
include "_arrays.pxi"

# Annotations that only a type checker reads.
ctypedef object Model
ctypedef object Report
ctypedef object SequenceFactory
ctypedef object _Kind


# Cython would make an object of an Int to take the built-in abs of it.
cdef inline Int abs(Int number) noexcept:
    return -number if number < 0 else number


include "_move.py"
include "_validation.py"
include "_permutation.py"
include "_breakpoint_graph.py"

include "_block_interchanges/_interchanger.py"

include "_ends/_links.py"
include "_ends/_draft.py"
include "_ends/_end.py"
include "_ends/_strips.py"
include "_ends/_greedy.py"
include "_ends/_lookahead.py"

include "_reversals/_decomposition.py"
include "_reversals/_signs.py"

include "_signed_reversals/_hurdles.py"
include "_signed_reversals/_neighbours.py"
include "_signed_reversals/_oriented.py"

include "_transpositions/_graph.py"
include "_transpositions/_search.py"
include "_transpositions/_simple.py"

from cpython.object cimport PyTypeObject

# Pickles name a class by this, and must load where there is no extension.
(<PyTypeObject*> Move).tp_name = "loglist.sorting._move.Move"

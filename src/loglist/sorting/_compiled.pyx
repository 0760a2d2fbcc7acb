# cython: language_level=3, infer_types=True, binding=False, auto_pickle=False
# cython: embedsignature=True, embedsignature.format=clinic

include "../_cython.pxi"
include "_arrays.pxi"

# Annotations that only a type checker reads.
ctypedef object Model
ctypedef object Report
ctypedef object SequenceFactory
ctypedef object _Kind


# For the built-in abs, Cython would first convert the Int to a Python object.
cdef inline Int abs(Int number) noexcept:
    return -number if number < 0 else number


include "_move.py"
include "_validation.py"
include "_permutation.py"
include "_breakpoint_graph.py"
include "_cycles.py"

include "_block_interchanges/interchanger.py"

include "_ends/links.py"
include "_ends/trial.py"
include "_ends/end.py"
include "_ends/strips.py"
include "_ends/greedy.py"
include "_ends/lookahead.py"

include "_reversals/decomposition.py"
include "_reversals/signs.py"

include "_signed_reversals/hurdles.py"
include "_signed_reversals/neighbours.py"
include "_signed_reversals/oriented.py"

include "_transpositions/graph.py"
include "_transpositions/shape_search.py"
include "_transpositions/simple.py"

from cpython.object cimport PyTypeObject

# Pickles store this name. It is that of the Python module, so that they also load without the extension.
(<PyTypeObject*> Move).tp_name = "loglist.sorting._move.Move"

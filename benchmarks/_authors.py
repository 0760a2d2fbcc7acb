"""Times the C programs of compbiogroup/sorting-permutations-by-prefix-and-suffix-rearrangements.

They are no part of this project. ``VARIABLE`` names a shared library that was compiled from their sources.
"""

import ctypes
import os
from functools import cache
from time import process_time

VARIABLE = "LOGLIST_PREFIX_SUFFIX_LIBRARY"

PROGRAMS = {
    "prefix-transpositions": b"2-PT",
    "prefix-suffix-transpositions": b"2-PST",
    "prefix-reversals-transpositions": b"2-PRT",
    "prefix-suffix-reversals-transpositions": b"2-PSRT",
    "signed-prefix-reversals-transpositions": b"2-SPRT",
    "signed-prefix-suffix-reversals-transpositions": b"2-SPSRT",
}


class _Permutation(ctypes.Structure):
    # Only the first two fields are written from here; the rest is room for the others.
    _fields_ = [
        ("values", ctypes.POINTER(ctypes.c_int)),
        ("positions", ctypes.POINTER(ctypes.c_int)),
        ("rest", ctypes.c_double * 8),
    ]


@cache
def library():
    return ctypes.CDLL(os.environ[VARIABLE]) if VARIABLE in os.environ else None


def seconds(model, orders):
    """The time to sort them all. Loading them is not counted."""
    program = ctypes.c_int()
    library().deal_alg(PROGRAMS[model], ctypes.byref(program))
    loaded = [ctypes.byref(_load(order, "signed" in model)) for order in orders]
    tally, run = (ctypes.c_longdouble * 16)(), library().run
    start = process_time()
    for permutation in loaded:
        run(program, permutation, 1, tally)
    elapsed = process_time() - start
    for permutation in loaded:
        assert library().is_identity(permutation)
        library().destroy_permutation(permutation)
    return elapsed


def _load(order, signed):
    permutation = _Permutation()
    library().create_permutation(ctypes.byref(permutation), len(order), signed)
    for position, value in enumerate(order, 1):
        permutation.values[position] = value
        permutation.positions[abs(value)] = position if value > 0 else -position
    return permutation

import operator
import sys

import pytest
from support.isolation import isolated

from loglist import LogList


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc for the memory in use")
@isolated
def test_too_long_a_list_is_refused_under_a_memory_cap(backend):
    import resource

    with open("/proc/self/statm") as usage:
        cap = int(usage.read().split()[0]) * resource.getpagesize() + 2**28
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    xs = LogList([1, 2], backend=backend)
    for multiply in (operator.mul, operator.imul):
        for times in (2**30, min(2**40, sys.maxsize), sys.maxsize):
            with pytest.raises(MemoryError, match="at most 2,147,483,646 elements"):
                multiply(xs, times)
        if backend == "btree":
            # Its copies share their nodes.
            assert multiply(xs.copy(), 10**9)[-3:] == [2, 1, 2]
        else:
            with pytest.raises(MemoryError):
                multiply(xs, 10**9)
        with pytest.raises(OverflowError):
            multiply(xs, 10**30)
    with pytest.raises(MemoryError):
        xs.extend(range(min(2**40, sys.maxsize)))
    assert xs == [1, 2]
    assert LogList(backend=backend) * sys.maxsize == []


def test_huge_positions_are_clamped_or_refused(backend):
    xs = LogList(range(5), backend=backend)
    for huge in (2**31, 2**32 + 1, 2**63 - 1, 2**64 + 1):
        assert xs[-huge:huge] == xs
        assert xs[::huge] == [0]
        assert xs[::-huge] == [4]
        assert xs.sum(-huge, huge) == 10
        for index in (huge, -huge):
            for reach in (xs.__getitem__, xs.__delitem__, xs.handle):
                with pytest.raises(IndexError):
                    reach(index)
    xs.rotate(10**30 + 1)
    assert xs == [4, 0, 1, 2, 3]

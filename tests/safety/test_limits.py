import operator
import sys
from fractions import Fraction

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


@pytest.mark.parametrize("unit", [[2**40, -3, 7], [2**62, 1, 2**62], [Fraction(1, 3), 2, 10**30]])
def test_the_longest_list_is_edited_and_summed(unit):
    xs = LogList(unit, backend="btree")
    xs.sum()
    xs *= (2**31 - 2) // 3
    n, total = len(xs), sum(unit) * (len(xs) // 3)
    with pytest.raises(MemoryError):
        xs.append(0)
    last = xs.last()
    xs.add(2**33, 3, n - 3)
    xs.reverse(3, n)
    xs.swap(0, 1, n - 1, n)
    xs[n - 5 :] = xs[n - 5 :][::-1]
    xs.insert(n - 2, xs.pop(n - 4))
    assert (xs.rank(last), xs[3:6], xs.argmin(6, n - 9)) == (3, unit[::-1], xs.index(min(unit) + 2**33, 6))
    assert xs.sum() == xs[::-1].sum() == total + 2**33 * (n - 6)
    xs.fill(2**61)
    assert (xs.locate(2**61 * (n - 1)), xs[:: 2**30]) == (n - 1, [2**61] * 2)

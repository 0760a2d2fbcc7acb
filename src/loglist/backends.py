"""The built-in backends. Each satisfies ``Backend``, so it can be subclassed or wrapped.

>>> from loglist import LogList
>>> class Counting(BTree):
...     reversals = 0
...
...     def reverse(self, start, stop):
...         Counting.reversals += 1
...         super().reverse(start, stop)
>>> xs = LogList("abc", backend=Counting)
>>> xs.reverse()
>>> xs, Counting.reversals
(['c', 'b', 'a'], 1)
"""

from loglist._core import Biased, BTree, Splay

__all__ = ["BTree", "Biased", "Splay"]

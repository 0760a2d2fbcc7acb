"""Counts the calls that an algorithm makes on its sequence, and admits only those of the protocol."""

from collections import Counter

from loglist import LogSequence


def counting(make_sequence):
    """A factory like ``make_sequence``, and the counter of calls on all that it makes."""
    calls = Counter()

    class Counted:
        def __init__(self, values):
            self._inner = make_sequence(values)

        def __getattr__(self, name):
            assert hasattr(LogSequence, name), f"{name} is not in the protocol"

            def call(*arguments):
                calls[name] += 1
                return getattr(self._inner, name)(*arguments)

            return call

        def __len__(self):
            return len(self._inner)

        def __iter__(self):
            return iter(self._inner)

        def __getitem__(self, index):
            calls["read"] += 1
            return self._inner[index]

    return Counted, calls

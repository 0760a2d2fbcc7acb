"""The built-in backends through the ``Backend`` protocol, as a user who wraps one meets them."""

import pytest

from loglist import COMPILED, Backend, LogList
from loglist.backends import Biased, BTree, Splay
from loglist.testing import run_machine

pytestmark = pytest.mark.parametrize("cls", [BTree, Splay, Biased])


def test_the_class_means_its_name(cls):
    assert isinstance(cls([[1]]), Backend)
    xs = LogList([1], backend=cls)
    xs.splice(0, LogList([0], backend=cls.name))
    assert (xs, xs.backend) == ([0, 1], cls.name)


def test_a_subclass_gets_every_call_and_agrees_with_the_model(cls):
    called = set()

    class Logging(cls):
        def __getattribute__(self, name):
            called.add(name)
            return super().__getattribute__(name)

    run_machine(Logging, steps=3000 if COMPILED else 1000, seed=4)
    assert called >= {name for name in vars(Backend) if not name.startswith("_")} | {"locate", "fill"}


def test_bad_arguments_are_refused(cls):
    rows = cls([[1, 2, 3], [4, 5, 6]])
    for error, call in (
        (IndexError, lambda: rows.get(0, 3)),
        (IndexError, lambda: rows.get(2, 0)),
        (IndexError, lambda: rows.set(0, -1, 0)),
        (IndexError, lambda: rows.reverse(2, 1)),
        (IndexError, lambda: rows.total(1, 0, 4)),
        (ValueError, lambda: rows.extreme(0, 1, 1, True)),
        (ValueError, lambda: rows.exchange(0, 0, cls([[1]]))),
        (TypeError, lambda: rows.exchange(0, 0, rows)),
        (ValueError, lambda: rows.rebuilt([[1, 2]], [0, 0])),
        (ValueError, lambda: rows.rebuilt([[1, 2]], None)),
        (ValueError, lambda: cls([[1], []])),
        (ValueError, lambda: cls([])),
    ):
        with pytest.raises(error):
            call()
    assert [rows.read(column, 0, 3) for column in (0, 1)] == [[1, 2, 3], [4, 5, 6]]

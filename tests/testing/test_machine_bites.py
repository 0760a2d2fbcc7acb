"""The list machine must pass a right list and find each kind of planted fault."""

import copy
import math
import re
import subprocess
import sys
from itertools import repeat
from random import Random

import pytest
from hypothesis import Phase, settings
from hypothesis.stateful import run_state_machine_as_test
from support.isolation import same_on_both_builds

from loglist.testing import Mismatch, ReferenceList
from loglist.testing._engine.explored import explored
from loglist.testing._engine.mirror import Subject
from loglist.testing._engine.seeded import Episode, run_episode, run_steps
from loglist.testing._engine.stateful import rules_in
from loglist.testing._engine.transcript import program
from loglist.testing._lists import LIST_MACHINE, edits, numeric, ranges
from loglist.testing._model import numbers
from loglist.testing._model.order import Element, Walk

pytestmark = same_on_both_builds


class Right(ReferenceList):
    def check(self):
        assert all(self.rank(handle) == index for index, handle in enumerate(self.handles()))


class Unchecked(ReferenceList):
    def check(self):
        pass


class ReverseLeavesHandles(Unchecked):
    def reverse(self, *bounds):
        if len(bounds) != 2:
            return super().reverse(*bounds)
        where = slice(*self._order.bounds(*bounds))
        self[where] = list(self[where])[::-1]


class RightmostMinimum(Unchecked):
    def argmin(self, start=None, stop=None):
        first = super().argmin(start, stop)
        ties = [i for i in range(first, self._order.bounds(start, stop)[1]) if self[i] is self[first]]
        return ties[-1]


class AltersResults(Unchecked):
    """A base for faults in what ``add`` stores."""

    def add(self, a, start=None, stop=None):
        cells = self._cells(start, stop)
        results = zip(cells, numbers.added(cells, a), strict=True)
        self._store(cells, [self.altered(cell.value, *result) for cell, result in results])


class AddWrapsAt64Bits(AltersResults):
    bits = 64

    def altered(self, old, new, exact):
        half = 2 ** (self.bits - 1)
        fitted = type(old) is type(new) is int and abs(old) < half
        return (new + half) % (2 * half) - half if fitted else new, exact


class AddWrapsAt128Bits(AddWrapsAt64Bits):
    bits = 128


class AddIsSlightlyOff(AltersResults):
    def altered(self, old, new, exact):
        return math.nextafter(new, 0) if type(new) is float and exact else new, exact


class AddRoundsEachTime(AltersResults):
    def altered(self, old, new, exact):
        return new, None


class AddOfZeroIsSkipped(Unchecked):
    """``1 + 0.0`` is a float."""

    def add(self, a, start=None, stop=None):
        if type(a) is not float or a:
            super().add(a, start, stop)


class AddFailsHalfWay(Unchecked):
    def add(self, a, start=None, stop=None):
        cells = self._cells(start, stop)
        try:
            super().add(a, start, stop)
        except TypeError:
            if cells and numbers.is_number(a):
                cells[0]._store(99)
            raise


class NegateLosesSignOfZero(Unchecked):
    def negate(self, start=None, stop=None):
        super().negate(start, stop)
        for cell in self._cells(start, stop):
            if type(cell.value) is float:
                cell.value += 0.0


class SliceDropsWeights(Unchecked):
    def __getitem__(self, index):
        got = super().__getitem__(index)
        if isinstance(index, slice):
            for name in got.weights:
                got.weights[name] = [0] * len(got)
        return got


class TrustsStaleHandles(Unchecked):
    def value(self, handle):
        return handle.value if hasattr(handle, "value") else super().value(handle)


class IteratesOverSnapshot(Unchecked):
    def __iter__(self):
        return iter(self._values())


class WrongErrorType(Unchecked):
    def swap(self, *positions):
        try:
            super().swap(*positions)
        except ValueError as error:
            raise IndexError(error) from None


class BreaksInvariantSilently(Unchecked):
    broken = False

    def rotate(self, k=1):
        super().rotate(k)
        self.broken = True

    def check(self):
        assert not self.broken


class LosesPendingTag(Unchecked):
    """Goes wrong only after three negations with no full read between them."""

    pending = 0

    def __iter__(self):
        self.pending = 0
        return super().__iter__()

    def negate(self, start=None, stop=None):
        self.pending += 1
        if self.pending != 3:
            super().negate(start, stop)


class SortRoundsFloats(Unchecked):
    def sort(self, **options):
        super().sort(**options)
        for cell in self._cells():
            cell._exact = None


class SumRoundsEachTime(Unchecked):
    def sum(self, start=None, stop=None):
        super().sum(start, stop)
        return sum(self._values(start, stop))


class StoresEqualFloats(Unchecked):
    def insert(self, index, value):
        super().insert(index, float(repr(value)) if type(value) is float else value)


class LocateStopsAtATie(Unchecked):
    def locate(self, x, start=None, stop=None):
        found, first = super().locate(x, start, stop), self._order.bounds(start, stop)[0]
        return found - 1 if found and found > first and self.sum(first, found) == x else found


class LocateTakesNegatives(Unchecked):
    def locate(self, x, start=None, stop=None):
        try:
            return super().locate(x, start, stop)
        except ValueError:
            return None


class FillMakesNewElements(Unchecked):
    def fill(self, value, start=None, stop=None):
        super().fill(value, start, stop)
        elements = self._order.between(start, stop)
        self._order.replace(*self._order.bounds(start, stop), [element.duplicate() for element in elements])


class HoldsForeignHandles(Unchecked):
    def holds(self, handle):
        return super().holds(handle) or handle.owner is not None


class InsertAfterDropsWeights(Unchecked):
    def insert_after(self, where, value, /, **weights):
        handle = super().insert_after(where, value, **weights)
        handle.weights.clear()
        return handle


class IsliceIgnoresGrowth(Unchecked):
    def islice(self, start=None, stop=None, reverse=False):
        return super().islice(start, len(self) if stop is None else stop, reverse)


class HandlesOvershoot(Unchecked):
    def handles(self, start=None, stop=None):
        positions = self._positions(start, stop)
        return Walk(self, self.handle, range(positions.start, positions.stop + 1))


class CopyLeavesHandlesBehind(Unchecked):
    def __deepcopy__(self, memo):
        return self._like([copy.deepcopy(element.duplicate()) for element in self._order])


class CutFreezesDerivedWeights(Unchecked):
    def cut(self, start=None, stop=None):
        piece = super().cut(start, stop)
        for name, function in piece.weights._functions.items():
            if function:
                piece.weights[name] = list(piece.weights[name])
        return piece


class AsksFunctionsTooLate(Unchecked):
    def _insert(self, position, value, weights):
        try:
            return super()._insert(position, value, weights)
        except Exception:
            if not weights:
                self._order.replace(position, position, [Element(0)])
            raise


def prepend(earlier, later):
    return later + earlier


class FoldsBackwardsAfterReverse(Unchecked):
    def reverse(self, *bounds):
        super().reverse(*bounds)
        if fold := self.folds._folds.get("text"):
            self.folds["text"] = type(fold)(prepend, fold.identity, fold.measure)


class SpliceIgnoresFolds(Unchecked):
    def splice(self, index, other):
        if not (self and isinstance(other, ReferenceList)):
            return super().splice(index, other)
        theirs, other.folds._folds = other.folds._folds, self.folds._folds
        try:
            super().splice(index, other)
        finally:
            other.folds._folds = theirs


class PlainLoops(SumRoundsEachTime):
    """Right behind a user's backend, where every addition may round."""

    def add(self, a, start=None, stop=None):
        cells = self._cells(start, stop)
        numbers.added(cells, a)
        self._store(cells, [(cell.value + a, None) for cell in cells])

    def locate(self, x, start=None, stop=None):
        if super().locate(x, start, stop) is None and numbers.is_nan(x):
            return None
        reached = 0
        for position in range(len(self))[start:stop]:
            reached += self[position]
            if reached > x:
                return position
        return None


class AddIsFarOff(AltersResults):
    def altered(self, old, new, exact):
        return new * (1 + 1e-12) if type(new) is float else new, None


class SumIsFarOff(PlainLoops):
    def sum(self, start=None, stop=None):
        total = super().sum(start, stop)
        return total * (1 + 1e-12) if type(total) is float else total


class LocateSkipsOne(PlainLoops):
    def locate(self, x, start=None, stop=None):
        found = super().locate(x, start, stop)
        skips = found is not None and type(self[found]) is float
        return min(found + 1, self._order.bounds(start, stop)[1] - 1) if skips else found


def subject(list_type, backend="model"):
    return Subject(list_type, backend, 12)


def test_a_right_list_passes():
    run_steps(LIST_MACHINE, subject(Right), 0, 2500)


def test_a_users_backend_may_round_every_addition():
    machine = LIST_MACHINE.only(rules_in(edits) + rules_in(numeric))
    run_steps(machine, subject(PlainLoops, backend=PlainLoops), 0, 2500)


@pytest.mark.usefixtures("no_shrinking")
@pytest.mark.parametrize(
    "list_type",
    [
        ReverseLeavesHandles,
        RightmostMinimum,
        AddWrapsAt64Bits,
        AddWrapsAt128Bits,
        AddOfZeroIsSkipped,
        AddFailsHalfWay,
        AddIsSlightlyOff,
        AddRoundsEachTime,
        NegateLosesSignOfZero,
        SliceDropsWeights,
        TrustsStaleHandles,
        IteratesOverSnapshot,
        WrongErrorType,
        BreaksInvariantSilently,
        LosesPendingTag,
        SortRoundsFloats,
        SumRoundsEachTime,
        StoresEqualFloats,
        LocateStopsAtATie,
        LocateTakesNegatives,
        FillMakesNewElements,
        HoldsForeignHandles,
        InsertAfterDropsWeights,
        IsliceIgnoresGrowth,
        HandlesOvershoot,
        CopyLeavesHandlesBehind,
        CutFreezesDerivedWeights,
        AsksFunctionsTooLate,
        FoldsBackwardsAfterReverse,
        SpliceIgnoresFolds,
    ],
)
def test_a_planted_fault_is_found(list_type):
    with pytest.raises(Mismatch, match=r"but the model|check\(\) raised"):
        run_steps(LIST_MACHINE, subject(list_type), 0, 100_000)


@pytest.mark.usefixtures("no_shrinking")
@pytest.mark.parametrize("list_type", [AddIsFarOff, SumIsFarOff, LocateSkipsOne])
def test_the_leeway_of_a_users_backend_hides_no_larger_fault(list_type):
    machine = LIST_MACHINE.only(rules_in(numeric))
    with pytest.raises(Mismatch, match="but the model"):
        run_steps(machine, subject(list_type, backend=list_type), 0, 20_000)


def test_a_failure_shrinks_to_a_short_program_that_shows_the_fault(monkeypatch):
    with pytest.raises(Mismatch) as failure:
        run_steps(LIST_MACHINE, subject(WrongErrorType), 0, 50_000)
    source = str(failure.value).split("\n\n")[1]
    assert len(source.splitlines()) <= 8
    monkeypatch.setattr("loglist.LogList", WrongErrorType)
    with pytest.raises(IndexError, match="swap needs"):
        exec(source, {})
    monkeypatch.setattr("loglist.LogList", Right)
    with pytest.raises(ValueError, match="swap needs"):
        exec(source, {})


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("seed", range(10))
def test_a_transcript_runs_to_the_same_lists(seed, monkeypatch):
    episode = Episode(LIST_MACHINE, subject(Unchecked))
    assert episode.play(repeat(Random(seed).randrange, 150)) is None
    lists = episode.bundles["lists"]
    episode.state.call("len({xs})", xs=lists[0])
    monkeypatch.setattr("loglist.LogList", Unchecked)
    names = {}
    exec(program(episode.state.calls, "model"), names)
    assert [repr(names[xs.name]) for xs in lists] == [repr(xs.real) for xs in lists]


def test_a_seed_fixes_every_call():
    def calls(seed):
        lines = []
        run_episode(LIST_MACHINE, subject(Unchecked), seed, 3, 100, lines.append)
        return lines

    assert calls(1) == calls(1) != calls(2)


def test_no_position_overflows_a_32_bit_word():
    code = """
import sys
sys.maxsize = 2**31 - 1
from loglist.testing import ReferenceList
from loglist.testing._engine.mirror import Subject
from loglist.testing._engine.seeded import run_steps
from loglist.testing._lists import LIST_MACHINE

reached = set()

class Narrow(ReferenceList):
    def check(self):
        pass

    def insert(self, index, value):
        super().insert(index, value)
        reached.add(abs(index.__index__()))

run_steps(LIST_MACHINE.only(LIST_MACHINE.basic), Subject(Narrow, "model", 4), 0, 1500)
print(max(reached))
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert int(result.stdout) == 2**31 - 1


def test_hypothesis_shrinks_a_fault_to_a_few_named_rules():
    rules = [edits.append, edits.pop, ranges.cut, ranges.reverse, ranges.rotate]
    machine = explored(LIST_MACHINE.only(rules), subject(BreaksInvariantSilently))
    brief = settings(stateful_step_count=8, phases=[Phase.generate, Phase.shrink])
    with pytest.raises(Mismatch, match="check") as failure:
        run_state_machine_as_test(machine, settings=brief)
    report = "\n".join(failure.value.__notes__)
    assert re.findall(r"state\.(\w+)\(\w", report) == ["start", "rotate"]
    assert "xs0 = LogList([], backend='model')\nxs0.rotate(0)" in report


def test_every_rule_reaches_hypothesis_under_its_own_name():
    names = [rule.name for rule in LIST_MACHINE.rules()]
    machine = explored(LIST_MACHINE, subject(Right))
    assert sorted(rule.function.__name__ for rule in machine.setup_state().rules) == sorted(names)

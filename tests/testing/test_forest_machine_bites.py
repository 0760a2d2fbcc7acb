"""The forest machine must pass a right forest and find each kind of planted fault."""

import pytest
from hypothesis import Phase, settings
from hypothesis.stateful import run_state_machine_as_test
from support.isolation import same_on_both_builds

from loglist.testing import Mismatch, ReferenceForest
from loglist.testing._engine.explored import explored
from loglist.testing._engine.mirror import Subject
from loglist.testing._engine.seeded import run_steps
from loglist.testing._forests import FOREST_MACHINE, shape
from loglist.testing._model.forest import PathColumn, PathWeights

pytestmark = same_on_both_builds


class Right(ReferenceForest):
    def check(self):
        pass


class EvertLeavesArcWeights(Right):
    def evert(self, v):
        before = {name: list(cells) for name, cells in self.arc_weights._columns.items()}
        super().evert(v)
        self.arc_weights._columns.update(before)


class EvertRoundsFloats(Right):
    def evert(self, v):
        super().evert(v)
        for cell in self._own_weights._columns["cost"]:
            cell._exact = None


class CutKeepsArcWeights(Right):
    """They come back with the next link."""

    def __init__(self, n=0, *, backend):
        super().__init__(n, backend=backend)
        self.kept = {}

    def cut(self, v):
        self.kept[v] = {name: column[v] for name, column in self.arc_weights.items()}
        return super().cut(v)

    def link(self, v, w, cost=0):
        super().link(v, w, cost)
        for name, weight in self.kept.pop(v, {}).items():
            if name in self.arc_weights:
                self.arc_weights[name][v] = weight


class LcaMovesTheRoot(Right):
    def lca(self, v, w):
        found = super().lca(v, w)
        if found is not None:
            self.evert(found)
        return found


class AncestorStopsAtTheRoot(Right):
    def ancestor(self, v, k):
        found = super().ancestor(v, k)
        return self.root(v) if found is None else found


class SizeCountsOnlyChildren(Right):
    def subtree_size(self, v):
        return min(super().subtree_size(v), 1 + self._parents.count(v.__index__()))


class SearchSkipsAnEqualCost(Right):
    def search_cost(self, v, a):
        found = super().search_cost(v, a)
        return self.parent(found) if self.parent(found) is not None and self.cost(found) is a else found


class FaultyColumns(Right):
    """A base for faults in the columns of weights."""

    def __init__(self, n=0, *, backend):
        super().__init__(n, backend=backend)
        self.vertex_weights = FaultyWeights(self, on_arcs=False)
        self.arc_weights = FaultyWeights(self, on_arcs=True)


class FaultyWeights(PathWeights):
    def __getitem__(self, name):
        super().__getitem__(name)
        return self._forest.Column(self, name)


class TieGoesToTheNearEnd(FaultyColumns):
    class Column(PathColumn):
        def argmax(self, v, w=None):
            return super().argmax(v, w) if w is None else super().argmax(w, v)


class AddReachesAboveThePath(FaultyColumns):
    class Column(PathColumn):
        def add(self, a, v, w=None):
            super().add(a, v, w)
            forest = self._weights._forest
            if self._weights._on_arcs and w is not None and forest.depth(top := forest.lca(v, w)):
                super().add(a, top, forest.parent(top))


class SumCrossesTrees(FaultyColumns):
    class Column(PathColumn):
        def sum(self, v, w=None):
            return super().sum(v, w if w is None or self._weights._forest.connected(v, w) else None)


def subject(forest_type):
    return Subject(forest_type, "model", 12)


def test_a_right_forest_passes():
    run_steps(FOREST_MACHINE, subject(Right), 0, 2500)


@pytest.mark.usefixtures("no_shrinking")
@pytest.mark.parametrize(
    "forest_type",
    [
        EvertLeavesArcWeights,
        EvertRoundsFloats,
        CutKeepsArcWeights,
        LcaMovesTheRoot,
        AncestorStopsAtTheRoot,
        SizeCountsOnlyChildren,
        SearchSkipsAnEqualCost,
        TieGoesToTheNearEnd,
        AddReachesAboveThePath,
        SumCrossesTrees,
    ],
)
def test_a_planted_fault_is_found(forest_type):
    with pytest.raises(Mismatch, match="but the model"):
        run_steps(FOREST_MACHINE, subject(forest_type), 0, 50_000)


def test_hypothesis_shrinks_a_fault_to_one_call():
    machine = explored(FOREST_MACHINE.only([shape.evert, shape.ancestor]), subject(AncestorStopsAtTheRoot))
    with pytest.raises(Mismatch, match=r"f0.ancestor\(0, 1\) gave 0, but the model gave None") as failure:
        run_state_machine_as_test(
            machine, settings=settings(stateful_step_count=4, phases=[Phase.generate, Phase.shrink])
        )
    assert "state.ancestor(f=forests_0, k=1, v=0)" in "\n".join(failure.value.__notes__)

"""What the list machine works on: lists, and the handles and iterators taken from them."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import Any

from loglist.testing._engine.mirror import Mirror, Subject, Twin
from loglist.testing._engine.stateful import Bundle, initialize, sampled_from
from loglist.testing._invariants import read, read_intervals
from loglist.testing._model.sequence import ReferenceList
from loglist.testing._strategies import contents

# Cuts and splices leave short lists behind, which would crowd out the deep trees.
lists = Bundle("lists", keep=3, worth=lambda xs: len(xs.model))
handles = Bundle("handles", keep=10)
iterators = Bundle("iterators", keep=3)

weight_names = sampled_from(["cost", "cost", "mass"])
# Source for the fold of each name. Neither commutes, and the second has no measure.
FOLDS = {
    "text": "loglist.Fold(operator.add, '', samples.text)",
    "latest": "loglist.Fold(samples.latest, None)",
}


class ListState(Mirror):
    public_name = "LogList"
    model_type = ReferenceList

    def __init__(self, subject: Subject, trace: Callable[[str], None] | None = None) -> None:
        super().__init__(subject, trace)
        self._latest_handles: deque[Twin] = deque(maxlen=handles.keep)

    def make_handle(self, line: str, /, xs: Twin, **arguments: Any) -> Twin | None:
        handle = self.make("h", line, xs, xs=xs, **arguments)
        if handle is not None:
            self._latest_handles.append(handle)
        return handle

    def home(self, handle: Twin) -> Twin:
        """The list that holds a handle's element; for a stale handle, the one that it came from."""
        assert handle.source is not None
        return self.twins.get(id(handle.model.owner), handle.source)

    def trimmed(self, xs: Twin | None) -> Twin | None:
        """A step costs as much as its list is long, so none may keep on doubling."""
        if xs is not None and len(xs.model) > 2 * self.subject.size:
            self.call("del {xs}[{n}:]", xs=xs, n=self.subject.size)
        return xs

    def plain_weights(self, xs: Twin) -> list[str]:
        return [name for name, function in xs.model.weights._functions.items() if function is None]

    def column(self, xs: Twin, name: str | None, *, writable: bool = False) -> Twin:
        """The weights of that name if they will do, and else the list's own values."""
        names = self.plain_weights(xs) if writable else xs.model.weights._functions
        return self.view(xs, "weights", name) if name is not None and name in names else xs

    def compare(self, container: Twin) -> None:
        xs, model = container, container.model
        read(self, "list({xs})", model._values(), xs=xs)
        self.call("sorted({xs}.weights), sorted({xs}.folds)", xs=xs)
        for name in model.weights:
            column = self.view(xs, "weights", name)
            read(self, "list({w})", column.model._values(), w=column)
        for name in model.folds:
            self.call("{f}.over()", f=self.view(xs, "folds", name))
        for handle in self._latest_handles:
            if model.holds(handle.model):
                self.call("{xs}.rank({h})", xs=xs, h=handle)


@initialize(target=lists, values=contents, read_every=read_intervals)
def start(state: ListState, values: list[Any], read_every: int) -> Twin:
    state.read_every = read_every
    return state.construct("xs", values)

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
lists = Bundle("lists", keep=4, worth=lambda xs: len(xs.model))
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
        # All the handles of some range, which are checked for longer than one step.
        self.handle_run: Twin | None = None
        # The lists that have not been dropped.
        self.family: list[Twin] = []
        self.census: Twin | None = None

    def touch(self, twin: Twin) -> None:
        super().touch(twin)
        if type(twin.model) is ReferenceList and twin not in self.family:
            self.family.append(twin)

    def to_read(self) -> list[Twin]:
        """A write to one list may show in any other, so those that no call touched are read too."""
        return list(self.family) if self.unread else []

    def drop(self, xs: Twin) -> None:
        """Let go of a list, and of its views and iterators. Its name then stands for an empty list."""
        for twin in list(self.twins.values()):
            if twin.source is xs and twin.name.startswith(("w", "it")):
                self._rebind(twin, self.make("it", "iter(())"))
        self.views = {key: view for key, view in self.views.items() if key[0] is not xs}
        xs.model.clear()
        self._rebind(xs, self.construct("xs", []))
        self.family[:] = [each for each in self.family[:-1] if each is not xs]

    def _rebind(self, twin: Twin, new: Any) -> None:
        self.on_real("{old} = {new}; del {new}", {"old": twin, "new": new})
        del self.twins[id(twin.model)]
        twin.real, twin.model = new.real, new.model
        self.twins[id(twin.model)] = twin
        self.unchecked.pop(new, None)
        new.real = None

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
        """Shorten a list that has grown too long, because each step costs O(n)."""
        if xs is not None and len(xs.model) > 2 * self.subject.size:
            self.call("del {xs}[{n}:]", xs=xs, n=self.subject.size)
        return xs

    def plain_weights(self, xs: Twin) -> list[str]:
        return [name for name, function in xs.model.weights._functions.items() if function is None]

    def column(self, xs: Twin, name: str | None, *, writable: bool = False) -> Twin:
        """The weights of that name if they exist and are suitable, and else the list's own values."""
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
            self.call("{xs}.holds({h}) and {xs}.rank({h})", xs=xs, h=handle)
        if self.handle_run:
            self.call("[{xs}.holds(h) and {xs}.rank(h) for h in {run}]", xs=xs, run=self.handle_run)


@initialize(target=lists, values=contents, read_every=read_intervals)
def start(state: ListState, values: list[Any], read_every: int) -> Twin:
    state.read_every = read_every
    return state.construct("xs", values)

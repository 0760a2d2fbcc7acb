"""Makes each call twice, on the container under test and on the model, and compares the results.

A call is a line of Python with its arguments in braces, such as ``"{xs}.insert({i}, {v})"``. The line is
both what runs and what a failure prints, so the two cannot drift apart.
"""

from __future__ import annotations

import array
import copy
import itertools
import operator
import pickle
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar

import loglist
from loglist.testing import _samples
from loglist.testing._engine.transcript import Call, render, spell

_MODULES = {module.__name__: module for module in (array, copy, itertools, loglist, operator, pickle)}


class Mismatch(AssertionError):
    """The list or forest under test did not do what the model did."""


@dataclass(frozen=True)
class Subject:
    """What is under test: ``container(…, backend=backend)``, at lengths of up to about ``size``."""

    container: Callable[..., Any]
    backend: Any
    size: int

    def __post_init__(self) -> None:
        if self.size < 1:
            raise ValueError(f"size must be at least 1, not {self.size}")
        self.container(backend=self.backend)  # An unknown backend is the caller's error, not a finding.


@dataclass(eq=False, slots=True)
class Twin:
    """A real object and its model. For a view, handle or iterator, ``source`` is its container."""

    name: str
    real: Any
    model: Any
    source: Twin | None = None

    def __repr__(self) -> str:
        return self.name


@dataclass(slots=True)
class Outcome:
    value: Any
    error: Exception | None

    def __str__(self) -> str:
        return f"gave {spell(self.value)}" if self.error is None else f"raised {self.error!r}"

    def same_as(self, other: Outcome) -> bool:
        return type(self.error) is type(other.error) and identical(self.value, other.value)


# Tells whether the subject's outcome is also right, although it differs from the model's.
Allowance = Callable[[Outcome, Outcome], bool]


def identical(actual: Any, expected: Any) -> bool:
    """Equal in type and in every digit: ``1`` is not ``1.0``, ``0.0`` is not ``-0.0``, NaN is NaN."""
    if actual is expected:
        return True
    if type(actual) is not type(expected):
        return False
    if type(actual) in (list, tuple):
        return len(actual) == len(expected) and all(map(identical, actual, expected))
    if type(actual) in (int, float) and actual and actual == expected:
        return True
    return repr(actual) == repr(expected)


def attempt(function: Callable[..., Any], *arguments: Any) -> Outcome:
    try:
        return Outcome(function(*arguments), None)
    except Exception as error:
        return Outcome(None, error)


@contextmanager
def quiet_overflow() -> Iterator[None]:
    """NumPy warns when a scalar wraps round, and the machines cause that on purpose."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "overflow encountered|invalid value encountered", RuntimeWarning)
        yield


@cache
def _function(line: str, *names: str) -> Callable[..., Any]:
    source = line.format_map({name: name for name in names})
    namespace: dict[str, Any] = {**_MODULES, "samples": _samples}
    header = f"def call({', '.join(names)}):\n    "
    try:
        exec(f"{header}return {source}", namespace)
    except SyntaxError:  # A statement, which has no value.
        exec(header + source, namespace)
    function: Callable[..., Any] = namespace["call"]
    return function


class Mirror(ABC):
    """The state of one episode: it runs lines on both sides and keeps their transcript."""

    # The name under which a transcript imports the subject, and the model of it.
    public_name: ClassVar[str]
    model_type: ClassVar[type]

    def __init__(self, subject: Subject, trace: Callable[[str], None] | None = None) -> None:
        self.subject = subject
        backend = subject.backend
        self.built_in = isinstance(backend, str) or backend.__module__.partition(".")[0] == "loglist"
        self.calls: list[Call] = []
        self.steps = 0
        self.read_every = 1
        # The containers that took part in a call since their last check, and since their last full read.
        self.unchecked: dict[Twin, None] = {}
        self.unread: dict[Twin, None] = {}
        self.twins: dict[int, Twin] = {}  # By the model's id.
        self.views: dict[tuple[Twin, str, str], Twin] = {}
        self._trace = trace
        self._twins_made = 0

    @abstractmethod
    def compare(self, container: Twin) -> None:
        """Read all of a container on both sides."""

    def to_read(self) -> list[Twin]:
        """The containers that the next full read covers."""
        return list(self.unread)

    def touch(self, twin: Twin) -> None:
        twin = twin.source or twin
        if type(twin.model) is self.model_type:
            self.unchecked[twin] = self.unread[twin] = None

    def on_real(self, line: str, arguments: dict[str, Any], target: str = "") -> Outcome:
        """Run a line on the subject alone."""
        if self._trace:
            self._trace(render(target + line, arguments))
        reals = []
        for argument in arguments.values():
            if type(argument) is Twin:
                self.touch(argument)
                argument = argument.real
            reals.append(argument)
        actual = attempt(_function(line, *arguments), *reals)
        self.calls.append((target + line, arguments, actual.error is not None))
        return actual

    def _on_both(
        self, line: str, arguments: dict[str, Any], allow: Allowance | None, target: str = ""
    ) -> tuple[Outcome, Outcome]:
        actual = self.on_real(line, arguments, target)
        models = [a.model if type(a) is Twin else a for a in arguments.values()]
        expected = attempt(_function(line, *arguments), *models)
        kept = target and actual.value is not None and expected.value is not None
        if not (kept or actual.same_as(expected) or (allow and allow(actual, expected))):
            message = f"{render(line, arguments)} {actual}, but the model {expected}"
            raise Mismatch(message) from actual.error
        # The error's traceback leads back here. That cycle would keep the call's lists alive.
        actual.error = None
        return actual, expected

    def call(self, line: str, /, allow: Allowance | None = None, **arguments: Any) -> bool:
        """Demand identical results, or the same type of error. True if there was no error."""
        return self._on_both(line, arguments, allow)[1].error is None

    def make(self, prefix: str, line: str, /, source: Twin | None = None, **arguments: Any) -> Twin | None:
        """Like :meth:`call`, for a result that is kept. An error or ``None`` on both sides gives ``None``."""
        name = f"{prefix}{self._twins_made}"
        self._twins_made += 1
        actual, expected = self._on_both(line, arguments, None, f"{name} = ")
        if expected.value is None:
            return None
        twin = Twin(name, actual.value, expected.value, source)
        self.touch(twin)
        self.twins[id(twin.model)] = twin
        return twin

    def construct(self, prefix: str, contents: Any, backend: Any = None, typecode: str = "") -> Twin:
        """A new container. With a ``typecode``, the contents go through an ``array`` of that type."""
        call = f".from_buffer(array.array({typecode!r}, {{contents}})" if typecode else "({contents}"
        backend = backend or self.subject.backend
        label = backend if isinstance(backend, str) else backend.__name__
        made = self.make(
            prefix,
            "{kind}" + call + ", backend={backend})",
            kind=Twin(self.public_name, self.subject.container, self.model_type),
            contents=contents,
            backend=Twin(repr(label) if label is backend else label, backend, label),
        )
        assert made is not None
        return made

    def view(self, container: Twin, mapping: str, name: str) -> Twin:
        """A column or a fold that exists. It is held across edits, as a caller may hold it."""
        key = container, mapping, name
        if key not in self.views:
            view = self.make("w", "{of}." + mapping + "[{name}]", container, of=container, name=name)
            assert view is not None
            self.views[key] = view
        return self.views[key]

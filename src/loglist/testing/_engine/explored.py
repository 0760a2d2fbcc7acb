"""Turns a machine into a Hypothesis ``RuleBasedStateMachine``, which shrinks better than a seeded run."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from hypothesis import note, stateful, strategies

from loglist.testing._engine.mirror import Subject, quiet_overflow
from loglist.testing._engine.stateful import Bundle, Draw, Invariant, Machine, Rule, Strategy
from loglist.testing._engine.transcript import program

_RUNNING = strategies.runner()


class _Explored(stateful.RuleBasedStateMachine):
    _machine: Machine
    _subject: Subject

    def __init__(self) -> None:
        super().__init__()
        self._mirror = self._machine.state(self._subject)
        self._shared: dict[str, Any] = {}
        self._failed = False

    @contextmanager
    def _watching(self) -> Iterator[None]:
        try:
            with quiet_overflow():
                yield
        except BaseException:
            self._failed = True
            raise

    def teardown(self) -> None:
        try:
            if not self._failed:
                with self._watching():
                    for invariant in self._machine.invariants:
                        invariant.function(self._mirror)
        finally:
            if self._failed:
                note(f"The calls were:\n{program(self._mirror.calls, self._subject.backend)}")


@cache
def _below(n: int) -> strategies.SearchStrategy[int]:
    return strategies.integers(0, n - 1)


@strategies.composite
def _drawn(draw: strategies.DrawFn, strategy: Strategy) -> Any:
    running: _Explored = draw(_RUNNING)
    return strategy.draw(Draw(lambda n: draw(_below(n)), running._subject.size, running._shared))


def _named(method: Callable[..., Any], original: Callable[..., Any]) -> Callable[..., Any]:
    method.__name__ = method.__qualname__ = original.__name__
    method.__doc__ = original.__doc__
    return method


def _rule(rule: Rule, bundles: dict[str, stateful.Bundle[Any]]) -> Any:
    def method(self: _Explored, **arguments: Any) -> Any:
        with self._watching():
            made = rule.run(self._mirror, arguments)
        return stateful.multiple() if rule.target and made is None else made

    sources: dict[str, Any] = {
        name: bundles[source.name] if isinstance(source, Bundle) else _drawn(source)
        for name, source in rule.arguments.items()
    }
    if rule.target:
        sources["target"] = bundles[rule.target.name]
    decorator: Any = stateful.rule if rule.weight else stateful.initialize
    return decorator(**sources)(_named(method, rule.function))


def _invariant(invariant: Invariant) -> Any:
    def method(self: _Explored) -> None:
        with self._watching():
            invariant.function(self._mirror)

    checked = stateful.invariant()(_named(method, invariant.function))
    return stateful.precondition(lambda self: invariant.precondition(self._mirror))(checked)


def explored(machine: Machine, subject: Subject) -> type[stateful.RuleBasedStateMachine]:
    rules = [machine.start, *machine.rules()]
    bundles: dict[str, stateful.Bundle[Any]] = {
        rule.target.name: stateful.Bundle(rule.target.name) for rule in rules if rule.target
    }
    members = {
        "_machine": machine,
        "_subject": subject,
        **bundles,
        **{rule.name: _rule(rule, bundles) for rule in rules},
        **{invariant.function.__name__: _invariant(invariant) for invariant in machine.invariants},
    }
    return type(machine.name, (_Explored,), members)

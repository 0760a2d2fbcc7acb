"""``rule``, ``initialize``, ``invariant`` and ``Bundle``, spelled and meant as in ``hypothesis.stateful``.

They only describe a machine. ``explored`` hands the description to Hypothesis, and ``seeded`` runs it
without Hypothesis, whose engine is too slow for millions of steps.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from types import ModuleType
from typing import Any, TypeVar

from loglist.testing._engine.mirror import Mirror, Twin

T = TypeVar("T")


@dataclass
class Draw:
    """The source of an episode's arguments: ``below(n)`` is an integer in ``range(n)``.

    Zero always stands for the simplest decision, which is what lets a failure be shrunk.
    """

    below: Callable[[int], int]
    size: int
    # What strategies remember from one step to the next.
    shared: dict[str, Any] = field(default_factory=dict)

    def one_in(self, n: int) -> bool:
        return self.below(n) == n - 1

    def pick(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]


@dataclass(frozen=True)
class Strategy:
    """How to draw an argument.

    Arguments are drawn independently, so a position cannot know its list. ``fit(drawn, length)`` adapts it
    to the length of the rule's first argument.
    """

    draw: Callable[[Draw], Any]
    fit: Callable[[Any, int], Any] | None = None


def sampled_from(options: Sequence[Any]) -> Strategy:
    return Strategy(lambda draw: draw.pick(options))


@dataclass(frozen=True)
class Bundle:
    """Things that rules have made, for later rules to use.

    A seeded run holds ``keep`` of them. It prefers those of more ``worth``, and else the newer ones.
    """

    name: str
    keep: int
    worth: Callable[[Twin], int] | None = None


class Rule:
    """One operation. A seeded run picks rules in proportion to their ``weight``."""

    def __init__(
        self,
        function: Callable[..., Twin | None],
        arguments: dict[str, Strategy | Bundle],
        target: Bundle | None,
        weight: int,
    ) -> None:
        self.function, self.arguments, self.target, self.weight = function, arguments, target, weight
        self.name = function.__name__
        self.needs = {source.name for source in arguments.values() if isinstance(source, Bundle)}
        self._fits = [(name, s.fit) for name, s in arguments.items() if isinstance(s, Strategy) and s.fit]

    def run(self, state: Mirror, arguments: dict[str, Any]) -> Twin | None:
        """Take the step. What it returns, unless that is ``None``, goes into the target."""
        if self._fits:
            length = len(arguments[next(iter(self.arguments))].model)
            for name, fit in self._fits:
                arguments[name] = fit(arguments[name], length)
        state.steps += 1
        return self.function(state, **arguments)


def rule(
    *, target: Bundle | None = None, weight: int = 1, **arguments: Strategy | Bundle
) -> Callable[[Callable[..., Twin | None]], Rule]:
    return lambda function: Rule(function, arguments, target, weight)


def initialize(*, target: Bundle, **arguments: Strategy) -> Callable[[Callable[..., Twin]], Rule]:
    """A machine's first step, which is never taken again."""
    return lambda function: Rule(function, {**arguments}, target, 0)


@dataclass(frozen=True)
class Invariant:
    function: Callable[[Any], None]
    precondition: Callable[[Any], bool]


def invariant(
    precondition: Callable[[Any], bool] = lambda state: True,
) -> Callable[[Callable[[Any], None]], Invariant]:
    """Checked after each step at which ``precondition`` holds, and in any case after the last."""
    return lambda function: Invariant(function, precondition)


def rules_in(module: ModuleType) -> list[Rule]:
    return [found for found in vars(module).values() if isinstance(found, Rule) and found.weight]


@dataclass(frozen=True)
class Machine:
    """A seeded episode has the ``basic`` rules, most ``features``, and few of the ``rare_features``."""

    name: str
    state: type[Mirror]
    start: Rule
    invariants: list[Invariant]
    basic: list[Rule]
    features: Sequence[list[Rule]] = ()
    rare_features: Sequence[list[Rule]] = ()

    def rules(self) -> list[Rule]:
        return list(chain(self.basic, *self.features, *self.rare_features))

    def only(self, rules: list[Rule]) -> Machine:
        return Machine(self.name, self.state, self.start, self.invariants, rules)

"""Classes and functions such as a user might bring. A transcript imports them from here."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

# The functions below refuse these values, so no list ever holds them.
POISON = "poison"
WEIGHTLESS = "weightless"


class Refusal(Exception):
    """What a user's function raises."""


@dataclass(frozen=True, repr=False)
class Index:
    """A position that is not an ``int``."""

    position: int

    def __index__(self) -> int:
        return self.position

    def __repr__(self) -> str:
        return f"samples.Index({self.position})"


class Count(int):
    def __repr__(self) -> str:
        return f"samples.Count({int(self)})"


class Length(float):
    def __repr__(self) -> str:
        return f"samples.Length({float(self)})"


class Doubling(int):
    """A number with arithmetic of its own, which only the loop gets right."""

    def __add__(self, other: Any) -> Doubling:
        return Doubling(int(self) + 2 * other)

    def __repr__(self) -> str:
        return f"samples.Doubling({int(self)})"


@dataclass(frozen=True)
class Watched:
    """An element that a ``Census`` keeps track of."""

    number: int

    def __reduce__(self) -> tuple[Any, ...]:
        # A deep copy is another object, which must not count as this one.
        return str, (repr(self),)


class Census:
    """Makes numbered elements, and knows which of them are still alive."""

    def __init__(self) -> None:
        self.alive: WeakValueDictionary[int, Watched] = WeakValueDictionary()
        self._made = 0

    def new(self) -> Watched:
        self._made += 1
        element = self.alive[self._made] = Watched(self._made)
        return element


def text(value: Any) -> str:
    if type(value) is str and value == POISON:
        raise Refusal(value)
    return f"{value!s};"


def width(value: Any) -> int | None:
    return None if type(value) is str and value == WEIGHTLESS else len(text(value))


def diameter(value: Any) -> Any:
    return 2 * abs(value) if type(value) in (int, float) else width(value)


def latest(earlier: Any, later: Any) -> Any:
    """Associative and not commutative, with ``None`` as its identity."""
    return earlier if later is None else later

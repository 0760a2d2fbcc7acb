"""Classes and functions such as a user might bring. A transcript imports them from here."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

# No list ever holds these: the functions below refuse them at the door.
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

"""Strategies for the rules' arguments. Arguments of a wrong type are tested by separate rules."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from random import Random
from typing import Any

from loglist.testing._engine.stateful import Draw, Strategy, sampled_from
from loglist.testing._model.numbers import is_finite, is_number
from loglist.testing._palettes import ALL_KINDS, PALETTES
from loglist.testing._samples import Index

_FEW = 4
# Far beyond any list, yet within a machine word: ``list.insert`` refuses more.
FAR = min(2**40, sys.maxsize)

booleans = sampled_from([False, True])


class _Mix:
    """An episode's values: a palette, and perhaps a few values of another kind."""

    def __init__(self, draw: Draw) -> None:
        self.palette = draw.pick(PALETTES)
        self.strays = draw.pick(ALL_KINDS) if draw.one_in(2) else None
        self.stray_one_in = max(12, draw.size // 3)


def _mix(draw: Draw) -> _Mix:
    if "mix" not in draw.shared:
        draw.shared["mix"] = _Mix(draw)
    mix: _Mix = draw.shared["mix"]
    return mix


def _value(draw: Draw) -> Any:
    mix = _mix(draw)
    return draw.pick(mix.strays if mix.strays and draw.one_in(mix.stray_one_in) else draw.pick(mix.palette))


def _values(draw: Draw, count: int) -> list[Any]:
    if count <= _FEW:
        return [_value(draw) for _ in range(count)]
    # One decision stands for a long run of values: Hypothesis allows an example only so many.
    random, mix = Random(draw.below(1 << 16)).random, _mix(draw)
    drawn = []
    for _ in range(count):
        kind = mix.palette[int(random() * len(mix.palette))]
        if mix.strays and random() * mix.stray_one_in < 1:
            kind = mix.strays
        drawn.append(kind[int(random() * len(kind))])
    return drawn


def _number(value: Any) -> Any:
    return value if is_number(value) else 0


def _amount(draw: Draw) -> Any:
    a = _number(_value(draw))
    return a if is_finite(a) else 1


def _count(draw: Draw) -> int:
    return draw.below(draw.pick([_FEW, _FEW, draw.size // 8, draw.size // 2]) + 1)


def _contents(draw: Draw) -> list[Any]:
    _mix(draw)  # The first list chooses the palette even if it is empty, so shrinking cannot change it.
    return _values(draw, draw.below(draw.size + 1))


def cycled(drawn: list[Any], length: int) -> list[Any]:
    """Exactly ``length`` values, from as many rounds of ``drawn`` as that takes."""
    return (drawn * (length // len(drawn) + 1))[:length] if drawn else [0] * length


values = Strategy(_value)
numbers = Strategy(lambda draw: _number(_value(draw)))
amounts = Strategy(_amount)
counts = Strategy(_count)
batches = Strategy(lambda draw: _values(draw, _count(draw)))
contents = Strategy(_contents)
number_lists = Strategy(lambda draw: [_number(value) for value in _contents(draw)])
columns = Strategy(number_lists.draw, cycled)


def _place(draw: Draw) -> int:
    """Prefers the start of the list and the neighbours of the last position, because caches matter there."""
    match draw.below(8):
        case 1:
            place = draw.below(2)
        case 2 | 3:
            place = max(0, draw.shared.get("place", 0) + draw.below(5) - 2)
        case _:
            place = draw.below(2 * draw.size + 2)
    draw.shared["place"] = place
    return place


def _position(draw: Draw) -> Any:
    place = _place(draw)
    match draw.below(48):
        case 47:
            return draw.pick([FAR, -FAR])
        case 46:
            return Index(place)
        case spelling if spelling >= 36:
            return -1 - place
    return place


def _wrapped(position: Any, length: int) -> Any:
    """Move a position into the list, or just beyond one of its ends. A ``FAR`` position stays."""
    if type(position) is Index:
        return Index(_wrapped(position.position, length))
    if position is None or abs(position) >= FAR:
        return position
    return position % (length + 2) if position >= 0 else -1 - (-1 - position) % (length + 1)


@dataclass(frozen=True)
class Unordered:
    """Positions that are used as they come, so that a range may run backwards."""

    positions: tuple[Any, ...]


def _in_order(drawn: tuple[Any, ...] | Unordered, length: int) -> list[Any]:
    if isinstance(drawn, Unordered):
        return [_wrapped(position, length) for position in drawn.positions]
    wrapped = [_wrapped(position, length) for position in drawn]
    return sorted(wrapped, key=lambda position: slice(position).indices(length)[1])


def _positions(draw: Draw, count: int) -> tuple[Any, ...] | Unordered:
    drawn = tuple([_position(draw) for _ in range(count)])
    return Unordered(drawn) if draw.one_in(16) else drawn


def _span(draw: Draw) -> tuple[Any, ...] | Unordered:
    match draw.below(12):
        case 11:
            return Unordered((None, None))
        case 10:
            end = _position(draw)
            return Unordered(
                draw.pick([(None, end), (end, None), (end, None), (-(2**70), end), (end, 2**70)])
            )
    return _positions(draw, 2)


def _slice(drawn: tuple[Any, int | None], length: int) -> slice:
    (start, stop), step = _in_order(drawn[0], length), drawn[1]
    return slice(stop, start, step) if step and step < 0 else slice(start, stop, step)


def ascending(count: int) -> Strategy:
    """``count`` positions, nearly always in order."""
    return Strategy(lambda draw: _positions(draw, count), _in_order)


_STEPS = [None, None, None, None, None, 1, 2, 3, 7, -1, -1, -2, -5, 2**70]

positions = Strategy(_position, _wrapped)
spans = Strategy(_span, _in_order)
# Often without a stop, which an iterator then takes from the list as it goes.
open_spans = Strategy(
    lambda draw: Unordered((_position(draw),)) if draw.one_in(2) else _span(draw), _in_order
)
slices = Strategy(lambda draw: (_span(draw), draw.pick(_STEPS)), _slice)
# Positions of existing elements, or 0 for an empty list.
places = Strategy(_place, lambda place, length: place % max(length, 1))
copiers = sampled_from(
    ["{of}.copy()", "copy.copy({of})", "copy.deepcopy({of})", "pickle.loads(pickle.dumps({of}))"]
)
extremes = sampled_from(["min", "max", "argmin", "argmax"])

"""The numeric calls of both machines. Results must equal the model's, apart from the tolerances here."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, islice, pairwise
from typing import Any, NamedTuple

from loglist.testing._engine.mirror import Mirror, Mismatch, Outcome, Twin, attempt, identical
from loglist.testing._model import numbers
from loglist.testing._model.numbers import Cell, comparable, is_float_type, is_nan, is_number, ratio
from loglist.testing._rounding import close, error_bound, float_widths, promised_exact


class Stretch(NamedTuple):
    """The range or the path of a call: the model's cells, and the position or vertex of each."""

    column: Twin
    cells: list[Cell]
    keys: Sequence[int]
    # Source that reads the cell ``k`` of the column ``w``, and source that writes it back.
    read: str = "{w}[k]"
    rewrite: str = "{w}[k] = {w}[k]"

    def values(self) -> list[Any]:
        return [cell.value for cell in self.cells]


def _is_minus_zero(number: Any) -> bool:
    return is_float_type(type(number)) and number == 0 and math.copysign(1, number) < 0


def shift(state: Mirror, stretch: Stretch, line: str, /, **arguments: Any) -> None:
    """Add the argument ``a`` or, without one, negate. Floats that may be rounded either way are then read."""
    amount = [arguments["a"]] if "a" in arguments else []
    before, was_rounded = stretch.values(), any(cell._exact for cell in stretch.cells)
    if not state.call(line, w=stretch.column, **arguments) or not float_widths(stretch.values()):
        return
    # A pending -0.0 cannot be told from a pending 0.0.
    if state.built_in and not any(map(_is_minus_zero, amount)):
        if promised_exact(before + amount):
            return
        looped = [old + amount[0] for old in before] if amount else stretch.values()
        if not (was_rounded or any(cell._exact for cell in stretch.cells)) and identical(
            looped, stretch.values()
        ):
            return
    _settle(state, stretch, [[old, *amount] for old in before])


def _settle(state: Mirror, stretch: Stretch, terms: list[list[Any]]) -> None:
    """Adopt the subject's floats if they are near enough, and write them back to make them exact."""
    floats = [offset for offset, cell in enumerate(stretch.cells) if is_float_type(type(cell.value))]
    arguments = {"w": stretch.column, "keys": [stretch.keys[offset] for offset in floats]}
    actual = state.on_real(f"[{stretch.read} for k in {{keys}}]", arguments)
    expected = [stretch.cells[offset].value for offset in floats]
    if actual.error or not all(map(close, actual.value, expected, [terms[offset] for offset in floats])):
        raise Mismatch(f"the last call {actual}, but the model {Outcome(expected, None)}") from actual.error
    for offset, value in zip(floats, actual.value, strict=True):
        stretch.cells[offset]._store(value)
    state.call(f"for k in {{keys}}: {stretch.rewrite}", None, **arguments)


def _sums_exactly(state: Mirror, terms: list[Any]) -> bool:
    return state.built_in and promised_exact(terms) and len(float_widths(terms)) <= 1


def total(state: Mirror, stretch: Stretch, line: str, /, either_way: bool = False, **arguments: Any) -> None:
    """With ``either_way``, the sum may start from either end, as on a path between two vertices."""

    def allow(actual: Outcome, expected: Outcome) -> bool:
        terms = stretch.values()
        if _sums_exactly(state, terms):
            return False
        loops = [expected, attempt(numbers.total, stretch.cells[::-1])] if either_way else [expected]
        return any(type(actual.error) is type(o.error) and close(actual.value, o.value, terms) for o in loops)

    state.call(line, allow, w=stretch.column, **arguments)


def extreme(state: Mirror, stretch: Stretch, call: str, line: str, /, **arguments: Any) -> None:
    """``call`` is ``min``, ``max``, ``argmin`` or ``argmax``. A loop may compare as NumPy does, and round."""

    def by_numpys_order() -> Any:
        offset = numbers.extreme(stretch.cells, min if "min" in call else max, key=lambda number: number)
        return stretch.keys[offset] if call.startswith("arg") else stretch.cells[offset].value

    def allow(actual: Outcome, expected: Outcome) -> bool:
        return bool(stretch.cells) and actual.same_as(attempt(by_numpys_order))

    state.call(line, allow, w=stretch.column, **arguments)


def _may_be_crossing(terms: list[Any], x: Any, offset: int) -> bool:
    """Whether the running sum may first exceed ``x`` at ``offset``, given how additions round."""
    slack = error_bound([x, *terms]) if float_widths(terms) else 0
    try:
        margin, goal = Fraction(slack), Fraction(*ratio(x))
        sums = list(accumulate(Fraction(*ratio(term)) for term in terms))
        looped = [Fraction(*ratio(reached)) for reached in accumulate(terms, initial=0)][1:]
    except (TypeError, ArithmeticError):
        return True  # The sums raise, or overflow.
    if any(abs(reached - true) > margin for reached, true in zip(looped, sums, strict=True)):
        return True  # They wrap round, or round as Decimals: they may not even increase.
    below = offset == 0 or sums[offset - 1] <= goal + margin
    return below and (offset == len(sums) or sums[offset] > goal - margin)


def locate(state: Mirror, stretch: Stretch, line: str, /, x: Any, **arguments: Any) -> None:
    def by_the_loop() -> int | None:
        sums = islice(accumulate(stretch.values(), initial=0), 1, None)
        return next((key for key, reached in zip(stretch.keys, sums, strict=True) if reached > x), None)

    def allow(actual: Outcome, expected: Outcome) -> bool:
        terms = stretch.values()
        faults: set[type] = {TypeError for term in terms if not is_number(term)}
        faults |= {ValueError for term in terms if is_number(term) and (is_nan(term) or term < 0)}
        if faults or is_nan(x):
            return type(actual.error) in faults  # Any of the call's faults may be the one reported.
        if _sums_exactly(state, terms) and promised_exact([x]):
            return False
        if actual.same_as(attempt(by_the_loop)):
            return True
        if actual.error:
            return type(actual.error) is type(attempt(sum, terms).error)
        answers = [*stretch.keys, None]
        return actual.value in answers and _may_be_crossing(terms, x, answers.index(actual.value))

    state.call(line, allow, w=stretch.column, x=x, **arguments)


def is_searchable(held: list[Any], b: Any, *, strictly: bool = False) -> bool:
    """Whether a search has a defined answer: the values increase, and no comparison with ``b`` rounds."""
    if not all(map(is_number, held)) or is_nan(b):
        return True
    if any(map(is_nan, held)):
        return False
    true, goal = [comparable(value) for value in held], comparable(b)
    if not all(x < y or (x == y and not strictly) for x, y in pairwise(true)):
        return False
    try:
        return [(value < b, value == b) for value in held] == [
            (value < goal, value == goal) for value in true
        ]
    except (TypeError, ArithmeticError):
        return False

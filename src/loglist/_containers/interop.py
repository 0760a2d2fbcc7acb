"""What operators, NumPy and pydantic need in order to treat a ``LogList`` as they treat a ``list``."""

from __future__ import annotations

import dis
import sys
from collections.abc import Callable
from typing import Any, get_args

_OPERATORS = {
    bytes([step.opcode, step.arg or 0]): step.argrepr
    for step in dis.get_instructions(compile("a += b; a * b; a *= b", "", "exec"))
    if step.opname == "BINARY_OP"
}


def caller_runs(frames_between: int) -> str | None:
    """Which of ``+=``, ``*`` and ``*=`` the calling code is in the middle of, if any."""
    try:
        frame = sys._getframe(1 + frames_between)
    except ValueError:
        return None
    return _OPERATORS.get(frame.f_code.co_code[frame.f_lasti : frame.f_lasti + 2])


def call_with_lists(cls: type, function: Callable[..., Any], args: Any, kwargs: dict[str, Any]) -> Any:
    """Repeat a NumPy call with built-in lists. Else ``numpy.sum`` would call ours, with its ``axis``."""
    found = False

    def plain(value: Any, depth: int) -> Any:
        nonlocal found
        if isinstance(value, cls):
            found = True
        elif type(value) not in (list, tuple):
            return value
        items = [plain(item, depth - 1) for item in value] if depth else list(value)
        return tuple(items) if type(value) is tuple else items

    args = [plain(value, 1) for value in args]
    kwargs = {name: plain(value, 1) for name, value in kwargs.items()}
    return function(*args, **kwargs) if found else NotImplemented


def pydantic_schema(cls: type, source: Any, handler: Any) -> Any:
    """Validates and dumps as a ``list`` of the same elements does."""
    from pydantic_core import core_schema

    elements = list[(get_args(source) or (Any,))[0]]  # type: ignore[valid-type,misc]
    as_list = core_schema.no_info_before_validator_function(
        lambda value: list(value) if isinstance(value, cls) else value,  # type: ignore[call-overload]
        handler.generate_schema(elements),
    )
    dumping = core_schema.wrap_serializer_function_ser_schema(
        lambda value, dump: dump(list(value)), schema=handler.generate_schema(elements)
    )
    return core_schema.no_info_after_validator_function(cls, as_list, serialization=dumping)

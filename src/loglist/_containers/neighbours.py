"""What other code needs from a ``LogList`` in order to treat it as it treats a ``list``."""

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


def new_arguments(instance: Any) -> Any:
    """What a subclass wants its ``__new__`` to get, by position and by name; or ``None``."""
    if hasattr(instance, "__getnewargs_ex__"):
        return instance.__getnewargs_ex__()
    return (instance.__getnewargs__(), {}) if hasattr(instance, "__getnewargs__") else None


def new_instance(cls: Any, base: Any, arguments: Any) -> Any:
    if arguments is not None:
        return cls.__new__(cls, *arguments[0], **arguments[1])
    try:
        return cls.__new__(cls)
    except TypeError:
        # Its __new__ needs arguments, and it does not say which.
        return base.__new__(cls)


def own_state(items: object) -> Any:
    """A subclass's attributes in ``object.__getstate__``'s form, without the slot that holds the tree."""
    state: Any = object.__getstate__(items)
    if not isinstance(state, tuple):
        return state
    slots = {name: value for name, value in state[1].items() if name != "_loglist_tree"}
    return (state[0], slots) if slots else state[0]


def restore_state(items: Any, state: Any) -> None:
    if state is None:
        return
    if hasattr(items, "__setstate__"):
        items.__setstate__(state)
    else:
        set_own_state(items, state)


def set_own_state(items: Any, state: Any) -> None:
    attributes, slots = state if isinstance(state, tuple) else (state, {})
    if attributes:
        vars(items).update(attributes)
    for name, value in slots.items():
        setattr(items, name, value)

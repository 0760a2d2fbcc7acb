"""What operators, NumPy, pydantic and ``inspect`` need to treat a ``LogList`` as they treat a ``list``."""

from __future__ import annotations

import dis
import sys
from collections.abc import Callable
from types import BuiltinFunctionType, WrapperDescriptorType
from typing import Any, NamedTuple, get_args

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

    def unwrapped(value: Any) -> Any:
        # Anything else stays as it is, so that another member of a union can take it.
        return list(value) if isinstance(value, cls) else value  # type: ignore[call-overload]

    element = (get_args(source) or (Any,))[0]
    # pydantic finds the list for a field's ``strict`` or length only if validator functions alone wrap it.
    as_list = core_schema.no_info_before_validator_function(
        unwrapped, core_schema.list_schema(_element_schema(element, handler))
    )
    dumping = core_schema.wrap_serializer_function_ser_schema(
        lambda value, dump: dump(unwrapped(value)),
        schema=core_schema.list_schema(handler.generate_schema(element)),
    )
    return core_schema.no_info_after_validator_function(cls, as_list, serialization=dumping)


class _Refused(NamedTuple):
    json: bytes


def _element_schema(element: Any, handler: Any) -> Any:
    """Validates an element of JSON input by the rules for JSON.

    A validator function turns JSON into Python objects, and strict mode refuses a Python string as a date.
    So an element that is refused as a Python object is tried again as JSON.
    """
    from pydantic_core import PydanticSerializationError, ValidationError, core_schema, to_json

    if element in (Any, bool, int, float, str):
        return handler.generate_schema(element)

    def as_object(value: Any, validate: Any) -> Any:
        try:
            return validate(value)
        except ValidationError as refusal:
            try:
                return _Refused(to_json(value))
            except PydanticSerializationError:
                raise refusal from None

    def as_json(value: Any, validate: Any) -> Any:
        return validate(value.json) if isinstance(value, _Refused) else value

    wrap = core_schema.no_info_wrap_validator_function
    steps: list[Any] = [
        wrap(as_object, handler.generate_schema(element)),
        wrap(as_json, core_schema.json_schema(handler.generate_schema(element))),
    ]
    return core_schema.json_or_python_schema(
        core_schema.chain_schema(steps), handler.generate_schema(element)
    )


class ConstructorSignature:
    """A compiled class's ``__signature__``: that of ``model``. Cython records none for a constructor."""

    def __init__(self, model: Callable[..., object]) -> None:
        self.model = model

    def __get__(self, instance: object, cls: Any) -> Any:
        import inspect

        # With None, inspect finds the signature of a constructor or a ``__call__`` written in Python.
        constructors = (type(cls).__call__, cls.__new__, cls.__init__)
        if instance is not None or not all(map(_is_compiled, constructors)):
            return None
        return inspect.signature(self.model)


def _is_compiled(function: Any) -> bool:
    return isinstance(function, (BuiltinFunctionType, WrapperDescriptorType))


# The models are here because inspect cannot read a compiled lambda either.
LIST_SIGNATURE = ConstructorSignature(lambda iterable=(), /, *, backend=None: None)
FOREST_SIGNATURE = ConstructorSignature(lambda n=0, *, backend="splay": None)

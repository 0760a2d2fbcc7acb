"""Copying and pickling an instance of a user's subclass, as a subclass of ``list`` is."""

from typing import Any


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

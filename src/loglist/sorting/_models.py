"""The table of models, and where the code of each lives."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from types import MappingProxyType
from typing import Any

SEARCH = "search"


@dataclass(frozen=True, slots=True)
class Model:
    """What a model allows and promises.

    ``signed`` tells whether elements may be negative, and ``at_ends`` whether every move must touch an
    end. ``algorithms`` names the choices, the default first, and is empty where there is no choice.
    In ``guarantee``, d is the true distance.

    >>> MODELS["transpositions"].algorithms
    ('1.375', '1.5', 'search')
    """

    name: str
    signed: bool
    at_ends: bool
    exact: bool
    algorithms: tuple[str, ...]
    guarantee: str


def _end_models() -> list[Model]:
    families = [
        ("{}-transpositions", False, "at most 2d moves"),
        ("{}-reversals-transpositions", False, "at most 2d + 2 moves"),
        ("signed-{}-reversals-transpositions", True, "at most 2d + 2 moves"),
    ]
    return [
        Model(
            name.format(ends),
            signed,
            at_ends=True,
            exact=False,
            algorithms=("greedy", SEARCH),
            guarantee=guarantee,
        )
        for name, signed, guarantee in families
        for ends in ("prefix", "suffix", "prefix-suffix")
    ]


_OTHER_MODELS = [
    Model(
        "transpositions",
        signed=False,
        at_ends=False,
        exact=False,
        algorithms=("1.375", "1.5", SEARCH),
        guarantee="at most ceil(1.375d) moves; 1.5d with algorithm 1.5",
    ),
    Model("block-interchanges", signed=False, at_ends=False, exact=True, algorithms=(), guarantee="exact"),
    Model("signed-reversals", signed=True, at_ends=False, exact=True, algorithms=(), guarantee="exact"),
    Model(
        "reversals",
        signed=False,
        at_ends=False,
        exact=False,
        algorithms=("greedy", SEARCH),
        guarantee="at most 2d moves; exact up to n = 12",
    ),
]

MODELS: Mapping[str, Model] = MappingProxyType({model.name: model for model in _end_models() + _OTHER_MODELS})

# A sorter is called as sorter(values, make_sequence, progress) and returns a Scenario. The values are
# a checked list that is its own to change.
_SORTERS = {
    ("transpositions", "1.375"): "_transpositions:sort_1375",
    ("transpositions", "1.5"): "_transpositions:sort_15",
    ("block-interchanges", None): "_block_interchanges:sort",
    ("signed-reversals", None): "_signed_reversals:sort",
    ("reversals", "greedy"): "_reversals:sort",
}

# These take the default's scenario and then a sorter's arguments, and look for a shorter one.
_IMPROVERS = {"transpositions": "_transpositions:improve", "reversals": "_reversals:improve"}

# These take the checked values and return the exact distance, sooner than sorting would.
_DISTANCES = {
    "block-interchanges": "_block_interchanges:distance",
    "signed-reversals": "_signed_reversals:distance",
}


def choose(name: str, algorithm: str | None) -> tuple[Model, str | None]:
    """The model and algorithm that a caller means, or a ``ValueError`` that lists the choices."""
    if not isinstance(name, str) or name not in MODELS:
        raise ValueError(f"unknown model {name!r}; choose from {', '.join(MODELS)}")
    model = MODELS[name]
    if algorithm is None:
        return model, model.algorithms[0] if model.algorithms else None
    if not model.algorithms:
        raise ValueError(
            f"unknown algorithm {algorithm!r}: {name} has only one, so leave it out; "
            "only the models that are not exact have a choice"
        )
    if algorithm not in model.algorithms:
        choices = ", ".join(map(repr, model.algorithms))
        raise ValueError(f"unknown algorithm {algorithm!r} for {name}; choose from {choices}")
    return model, algorithm


@cache
def sorter(name: str, algorithm: str | None) -> Callable[..., Any]:
    model = MODELS[name]
    if algorithm == SEARCH:
        improve = partial(_load("_ends:improve"), model) if model.at_ends else _load(_IMPROVERS[model.name])
        return partial(_load("_search:search"), sorter(name, model.algorithms[0]), improve)
    if model.at_ends:
        return partial(_load("_ends:sort"), model)
    return _load(_SORTERS[model.name, algorithm])


def exact_distance(model: Model) -> Callable[[list[int]], int] | None:
    return _load(_DISTANCES[model.name]) if model.name in _DISTANCES else None


@cache
def _load(target: str) -> Callable[..., Any]:
    """Import an algorithm at its first use, so that starting up pays for none."""
    module, _, name = target.partition(":")
    function: Callable[..., Any] = getattr(import_module(f"loglist.sorting.{module}"), name)
    return function

"""The table of models."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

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


def choose(name: str, algorithm: str | None) -> tuple[Model, str | None]:
    """Look up a model and its algorithm, the default if None. An unknown name raises ``ValueError``."""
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

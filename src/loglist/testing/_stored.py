"""The classes that old pickles of the models name. This module is registered under their four old paths."""

from __future__ import annotations

import sys
from typing import Any

from loglist.testing._engine.mirror import Mismatch
from loglist.testing._model import order
from loglist.testing._model.sequence import ReferenceList

__all__ = ["Element", "Mismatch", "Order", "ReferenceList", "ReferenceWeights"]


class Element(order.Element):
    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__init__(state["value"], state["weights"])


class Order:
    """Only carries its attributes to ``ReferenceList.__setstate__``."""


class ReferenceWeights:
    """Only carries its attributes, as ``Order`` does."""


for _former in ("_mirror", "_order", "_reference", "_weights"):
    sys.modules[f"{__package__}.{_former}"] = sys.modules[__name__]

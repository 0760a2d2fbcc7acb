"""The running product of a user's fold. A tree keeps the products of its subtrees, each way, as needed."""

from typing import Any

import loglist._cython as cython


@cython.final
@cython.no_gc
@cython.cclass
class Product:
    """Combines a range from left to right, for as long as ``predicate``, if there is one, holds."""

    combine: Any
    predicate: Any
    value: Any
    is_empty: bool

    @cython.cfunc
    def takes(self, factor: Any) -> bool:
        value = factor if self.is_empty else self.combine(self.value, factor)
        if self.predicate is not None and not self.predicate(value):
            return False
        self.value, self.is_empty = value, False
        return True


@cython.cfunc
def new_product(combine: Any, identity: Any, predicate: Any) -> Product:
    product: Product = Product.__new__(Product)
    product.combine, product.predicate, product.value, product.is_empty = combine, predicate, identity, True
    return product


# Stands for a product that cannot be made, and for one that has no factor yet.
FAILED = cython.declare(object, object())
NO_FACTOR = cython.declare(object, object())


@cython.cfunc
def combined(combine: Any, left: Any, right: Any) -> Any:
    """The product for a subtree. Only a query whose range needs it should meet an error that lasts."""
    if left is NO_FACTOR or right is NO_FACTOR or left is FAILED or right is FAILED:
        return right if left is NO_FACTOR else left if right is NO_FACTOR else FAILED
    try:
        return combine(left, right)
    except Exception:
        try:
            combine(left, right)
        except Exception:
            return FAILED
        # An error that does not recur may be a signal handler's, and must not be lost.
        raise

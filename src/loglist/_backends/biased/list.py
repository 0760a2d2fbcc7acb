"""The ``biased`` list backend. Each edit leaves its joins to the next call, so that it cannot fail late."""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.biased.balance import check_ranks, join_loose, split_at
    from loglist._backends.handle import PLACE_FINDERS
    from loglist._backends.paths.list import PathList, place_in_path
    from loglist._backends.paths.nodes import PathNode
    from loglist._columns.schema import Schema
    from loglist._cython import Done, Int, Void
    from loglist._memory.runtime import show_nodes_to_collector


BIASED_FAMILY = cython.declare(Int, 3)


@cython.final
@cython.cclass
class BiasedList(PathList):
    @cython.cfunc
    @cython.exceptval(check=False)
    def start(self, schema: Schema) -> Void:
        PathList.start(self, schema)
        self.family = BIASED_FAMILY

    @cython.cfunc
    @cython.exceptval(check=False)
    def lift(self, node: PathNode) -> Void:
        self.set_root(split_at(node))

    @cython.cfunc
    def rebalance(self) -> Done:
        if self.root and self.root.rank < 0:
            self.set_root(join_loose(self, self.root))
        self.drop_stale_products()

    @cython.cfunc
    def check(self) -> None:
        PathList.check(self)
        check_ranks(self.root, -1, -1)


PLACE_FINDERS[BIASED_FAMILY] = place_in_path
show_nodes_to_collector(BiasedList)

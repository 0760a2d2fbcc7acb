"""A forest as plain parent pointers."""


def arcs_of(forest):
    """Each vertex's parent and cost, by the public calls."""
    parents = [forest.parent(v) for v in range(len(forest))]
    return [(parent, None if parent is None else forest.cost(v)) for v, parent in enumerate(parents)]

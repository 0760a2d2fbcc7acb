"""The dashed arcs into one vertex, kept so that a heavy one is found at once.

A dashed arc holds the tree of the path below it as its right child, and has that tree's mass. The arcs of one
rank are a chain of *peers*. The first of each chain is linked by ``lighter``, from the vertex on, in falling
rank. So reaching an arc of mass m at a vertex of size s takes O(1 + log(s / m)) steps, as in a biased tree.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.biased.balance import rank_for
    from loglist._backends.paths.links import TALLY, link
    from loglist._backends.paths.nodes import PathNode
    from loglist._backends.tree import ensure
    from loglist._cython import Int, Void
    from loglist._memory.refs import NULL


@cython.cfunc
@cython.exceptval(check=False)
def hang(arc: PathNode, vertex: PathNode, tree: PathNode, mass: Int) -> Void:
    """Make ``arc`` a dashed arc from ``tree``, which weighs ``mass``, into ``vertex``."""
    link(arc, NULL, tree)
    arc.above = vertex
    arc.mass = mass
    arc.rank = rank_for(mass)
    heavier = just_heavier(vertex, arc.rank)
    first = heavier.lighter
    heavier.lighter = arc
    arc.previous_peer = NULL
    if first and first.rank == arc.rank:
        arc.lighter = first.lighter
        arc.next_peer = first
        first.previous_peer = arc
    else:
        arc.lighter = first
        arc.next_peer = NULL


@cython.cfunc
@cython.exceptval(check=False)
def put_under(arc: PathNode, tree: PathNode) -> Void:
    """Put a rearranged tree back under its dashed arc, if it has one."""
    tree.parent = arc
    if arc:
        arc.right = tree


@cython.cfunc
@cython.exceptval(check=False)
def unhang(arc: PathNode) -> PathNode:
    """Take a dashed arc from its vertex, and return the tree that it held."""
    peer = arc.next_peer
    if peer:
        peer.previous_peer = arc.previous_peer
    if arc.previous_peer:
        arc.previous_peer.next_peer = peer
    else:
        if peer:
            peer.lighter = arc.lighter
        just_heavier(arc.above, arc.rank).lighter = peer if peer else arc.lighter
    arc.above = NULL
    return arc.right


@cython.cfunc
@cython.exceptval(check=False)
def just_heavier(vertex: PathNode, rank: Int) -> PathNode:
    """The link that leads to the arcs of ``rank``, or to where they belong."""
    node = vertex
    while node.lighter and node.lighter.rank > rank:
        TALLY.visits += 1
        node = node.lighter
    return node


@cython.cfunc
@cython.exceptval(check=False)
def heavy_arc(vertex: PathNode, size: Int) -> PathNode:
    """The dashed arc that brings more than half of the vertex's ``size``, or ``NULL``."""
    # Any two arcs of the top rank outweigh a third, so only the first two can be heavy.
    arc = vertex.lighter
    if arc and arc.next_peer and arc.next_peer.mass > arc.mass:
        arc = arc.next_peer
    return arc if arc and arc.mass > size >> 1 else NULL


@cython.cfunc
def check_dashed(vertex: PathNode) -> Int:
    """Returns the greatest mass among the vertex's dashed arcs."""
    mass = 1
    greatest = 0
    first = vertex.lighter
    while first:
        ensure(not first.lighter or first.lighter.rank < first.rank, "dashed arcs come in falling rank")
        previous: PathNode = NULL
        arc = first
        while arc:
            ensure(arc.above is vertex and arc.previous_peer is previous, "a dashed arc knows its place")
            ensure(arc.rank == first.rank and arc.rank == rank_for(arc.mass), "peers have one rank")
            ensure(arc.right.parent is arc and not arc.left, "a dashed arc holds one tree")
            ensure(arc.right.rank < 0 or arc.mass == arc.right.mass, "a dashed arc weighs what it holds")
            mass += arc.mass
            greatest = max(greatest, arc.mass)
            previous = arc
            arc = arc.next_peer
        first = first.lighter
    ensure(vertex.mass == mass, "a vertex weighs 1 and all that hangs from it")
    return greatest

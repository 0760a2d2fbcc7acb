"""Split and join for globally biased binary trees.

The leaves are a path's vertices. A list leaves them out: there ``NULL`` is a leaf of weight 1. The rules:

1. A leaf's rank is the floor of the logarithm of its weight, and less than its parent's rank.
2. Any other node's rank is at most its parent's, and less than its grandparent's.
3. Where a node's rank is two or more below its parent's, the leaf on either side of the node's subtree has
   at least the parent's rank less one.

So a leaf of weight w in a tree of weight W lies at depth O(1 + log(W / w)).

Cutting and linking leave nodes without a rank, each standing for a join that is still to be done.
``join_loose`` does those. It may fail and be called again, and the order of the rows is right all the while.
"""

import loglist._cython as cython

if not cython.compiled:
    from loglist._backends.paths.columns import push
    from loglist._backends.paths.links import TALLY, link, outermost, rotate
    from loglist._backends.paths.nodes import FLIPPED, FOREIGN, PathNode
    from loglist._backends.paths.path import PathTree
    from loglist._backends.tree import ensure
    from loglist._cython import Int


@cython.cfunc
@cython.exceptval(check=False)
def rank_of(node: PathNode) -> Int:
    return node.rank if node else 0


@cython.cfunc
@cython.exceptval(check=False)
def is_leaf(node: PathNode) -> bool:
    return not node or node.weight != 0


@cython.cfunc
@cython.exceptval(check=False)
def rank_for(mass: Int) -> Int:
    rank: Int = 0
    while mass > 1:
        mass >>= 1
        rank += 1
    return rank


@cython.cfunc
@cython.exceptval(check=False)
def tilt_of(node: PathNode, back: bool) -> Int:
    return node.back_tilt if back != (node.pending & FLIPPED != 0) else node.tilt


@cython.cfunc
@cython.exceptval(check=False)
def construct(node: PathNode, left: PathNode, right: PathNode, rank: Int) -> PathNode:
    link(node, left, right)
    node.rank = rank
    if left and left.mass:
        node.tilt = max(tilt_of(left, False) - right.mass, tilt_of(right, False))
        node.back_tilt = max(tilt_of(right, True) - left.mass, tilt_of(left, True))
    return node


@cython.cfunc
@cython.exceptval(check=False)
def split_at(node: PathNode) -> PathNode:
    """Rotate a node to the root. Once joined, its two subtrees are the two sides of the split."""
    while node.parent:
        rotate(node)
    return node


@cython.cfunc
def join_loose(tree: PathTree, node: PathNode) -> PathNode:
    """Do the joins of a tree's unranked nodes, from below, and return the new root."""
    if node.rank >= 0:
        return node
    push(tree, node)
    if rank_of(node.left) < 0:
        node.left = join_loose(tree, node.left)
        node.left.parent = node
    if rank_of(node.right) < 0:
        node.right = join_loose(tree, node.right)
        node.right.parent = node
    return join(tree, node.left, node, node.right, node.rank == FOREIGN)


@cython.cfunc
def join(tree: PathTree, left: PathNode, joint: PathNode, right: PathNode, foreign: bool) -> PathNode:
    """One tree of two, with ``joint`` between them. All pushes come before the first change.

    Trees that were neighbours keep rule 3 along their seam, and so do trees of equal weights. Then the
    join can stop where the ranks meet, and the joins of one split cost no more than its depth together.
    A join with a single leaf is the same either way.
    """
    TALLY.visits += 1
    left_rank, right_rank = rank_of(left), rank_of(right)
    if left_rank > right_rank and not is_leaf(left):
        push(tree, left)
        return with_right(left, join(tree, left.right, joint, right, foreign))
    if right_rank > left_rank and not is_leaf(right):
        push(tree, right)
        return with_left(right, join(tree, left, joint, right.left, foreign))
    if foreign and left_rank == right_rank and not is_leaf(left) and not is_leaf(right):
        return fuse(tree, left, joint, right)
    return construct(joint, left, right, max(left_rank, right_rank) + 1)


@cython.cfunc
def fuse(tree: PathTree, left: PathNode, joint: PathNode, right: PathNode) -> PathNode:
    """Join two trees of one rank, by first joining the subtrees of lower rank that face each other."""
    rank = left.rank
    push(tree, left)
    push(tree, right)
    last = left.right if left.right.rank == rank else left
    first = right.left if right.left.rank == rank else right
    push(tree, last)
    push(tree, first)
    seam = join(tree, last.right, joint, first.left, True)
    if seam.rank == rank:
        left = with_last(left, last, seam.left)
        return construct(seam, left, with_first(right, first, seam.right), rank + 1)
    if first is not right:
        rest = construct(right, first.right, right.right, rank)
        return construct(first, with_last(left, last, seam), rest, rank + 1)
    if right.right.rank == rank:
        return construct(right, with_last(left, last, seam), right.right, rank + 1)
    return with_last(left, last, construct(right, seam, right.right, rank))


@cython.cfunc
@cython.exceptval(check=False)
def with_right(node: PathNode, child: PathNode) -> PathNode:
    """Give a node a new right child. If three in a row then share a rank, rotate the middle one up."""
    rank = node.rank
    if child.rank == rank and rank_of(child.right) == rank:
        return construct(child, construct(node, node.left, child.left, rank), child.right, rank + 1)
    return construct(node, node.left, child, rank)


@cython.cfunc
@cython.exceptval(check=False)
def with_left(node: PathNode, child: PathNode) -> PathNode:
    rank = node.rank
    if child.rank == rank and rank_of(child.left) == rank:
        return construct(child, child.left, construct(node, child.right, node.right, rank), rank + 1)
    return construct(node, child, node.right, rank)


@cython.cfunc
@cython.exceptval(check=False)
def with_last(top: PathNode, holder: PathNode, child: PathNode) -> PathNode:
    """``with_right`` on ``holder``, which is ``top`` or its right child."""
    return with_right(top, child if holder is top else with_right(holder, child))


@cython.cfunc
@cython.exceptval(check=False)
def with_first(top: PathNode, holder: PathNode, child: PathNode) -> PathNode:
    return with_left(top, child if holder is top else with_left(holder, child))


@cython.cfunc
def check_ranks(node: PathNode, before: Int, after: Int) -> None:
    """``before`` and ``after`` are the ranks of the leaves beside the subtree, or -1 if there are none."""
    if is_leaf(node):
        if node:
            ensure(not node.left and not node.right, "a vertex is a leaf")
            ensure(node.rank == rank_for(node.mass), "a leaf's rank is the logarithm of its weight")
            ensure(node.tilt == node.mass and node.back_tilt == node.mass, "a leaf's tilt is its weight")
        return
    left, right = node.left, node.right
    if node.rank < 0:
        check_ranks(left, -1, -1)
        check_ranks(right, -1, -1)
        return
    if node.pending & FLIPPED:
        before, after = after, before
    check_child_rank(node, left, before, edge_rank(right, False))
    check_child_rank(node, right, edge_rank(left, True), after)
    if node.mass:
        ensure(node.mass == left.mass + right.mass, "a mass is that of the children")
        tilt = max(tilt_of(left, False) - right.mass, tilt_of(right, False))
        back_tilt = max(tilt_of(right, True) - left.mass, tilt_of(left, True))
        ensure(node.tilt == tilt and node.back_tilt == back_tilt, "a tilt follows from the children's")


@cython.cfunc
def check_child_rank(node: PathNode, child: PathNode, before: Int, after: Int) -> None:
    rank = rank_of(child)
    ensure(0 <= rank <= node.rank - is_leaf(child), "ranks fall downwards, and strictly to a leaf")
    if not is_leaf(child):
        ensure(max(rank_of(child.left), rank_of(child.right)) < node.rank, "a grandchild has a lower rank")
    if rank < node.rank - 1:
        ensure(before < 0 or before >= node.rank - 1, "a heavy leaf comes before a minor node")
        ensure(after < 0 or after >= node.rank - 1, "a heavy leaf comes after a minor node")
    check_ranks(child, before, after)


@cython.cfunc
@cython.exceptval(check=False)
def edge_rank(node: PathNode, last: bool) -> Int:
    """The rank of a subtree's first or last leaf."""
    return outermost(node, last).rank if node and node.mass else 0

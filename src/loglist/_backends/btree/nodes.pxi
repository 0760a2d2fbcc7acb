# C twin of nodes.py, which documents each name.

cdef enum:
    FANOUT = 32
    LEAF_ROWS = 1024
    LEAF_FAMILY = 1
    NO_START = 2147483647

ctypedef uint32_t Slots

cdef extern from *:
    const Slots ALL_SLOTS "0xFFFFFFFFu"

# A leaf is allocated up to its lanes, of which it has one for each column.
cdef struct NodeData:
    NodeData* parent
    Weak tree
    Refs handles
    int size, width, first
    uint16_t count, stale
    uint8_t slot, height, flipped
    Slots tagged
    LaneData lanes[1]
    Slots outdated
    Summaries summaries
    int starts[FANOUT]
    NodeData* children[FANOUT]

ctypedef NodeData* Node


cdef inline Lane lane_of(Node leaf, Int column) noexcept:
    return <Lane> (<char*> leaf.lanes + column * sizeof(LaneData))


cdef inline Int node_size(Int height, Int width) noexcept:
    cdef NodeData sample
    return sizeof(NodeData) if height else <char*> sample.lanes - <char*> &sample + width * sizeof(LaneData)


cdef inline Node new_node(Int height, Int width) except NULL:
    cdef Node node = <Node> allocate(1, node_size(height, width))
    cdef int slot
    memset(node, 0, node_size(0, 1))
    node.height = height
    node.width = width
    node.stale = ALL_COLUMNS
    if height:
        node.outdated = ALL_SLOTS
        node.summaries = NULL
        for slot in range(FANOUT):
            node.starts[slot] = NO_START
    elif width > 1:
        memset(lane_of(node, 1), 0, (width - 1) * sizeof(LaneData))
    return node


cdef inline Int child_at(Node branch, int row) noexcept:
    # Counting over the whole array has no branch to mispredict, and the compiler vectorises it.
    cdef int slot, beyond = 0
    for slot in range(FANOUT):
        beyond += branch.starts[slot] > row
    return FANOUT - 1 - beyond


cdef inline void shift_starts(Node branch, Int after, int rows) noexcept:
    cdef Int slot, count = branch.count
    for slot in range(after + 1, count):
        branch.starts[slot] += rows


cdef inline void vacate(Node branch, Int slot) noexcept:
    branch.starts[slot] = NO_START


cdef inline Slots slots_between(Int start, Int stop) noexcept:
    return <Slots> ((<uint64_t> 1 << stop) - (<uint64_t> 1 << start))


cdef inline Node leaf_of(Handle handle) noexcept:
    return <Node> handle._node if handle._family == LEAF_FAMILY else NULL


cdef inline void point_at_leaf(Ref handle, Node leaf, Int slot) noexcept:
    (<Handle> handle)._node = leaf
    (<Handle> handle)._slot = slot


cdef inline Int find_ref(Refs refs, Int start, Int stop, Ref ref) noexcept:
    while start + 4 <= stop and not (
        (refs[start] == ref) | (refs[start + 1] == ref) | (refs[start + 2] == ref) | (refs[start + 3] == ref)
    ):
        start += 4
    while refs[start] != ref:
        start += 1
    return start


cdef extern from *:
    void loglist_reverse_refs(Refs refs, Int count)


cdef inline void reverse_refs(Refs refs, Int start, Int stop) noexcept:
    loglist_reverse_refs(refs + start, stop - start)


ctypedef Int32[4] FourPositions


cdef inline void swap_refs(Refs refs, Int at, Int first, Int between, Int second) noexcept:
    cdef Ref[LEAF_ROWS] held
    move(held, 0, refs, at, first + between, REF_SIZE)
    move(refs, at, refs, at + first + between, second, REF_SIZE)
    move(refs, at + second, held, first, between, REF_SIZE)
    move(refs, at + second + between, held, 0, first, REF_SIZE)


cdef inline void prefetch_children(Node branch, Int first, Int last) noexcept:
    if branch.height < 3:
        prefetch(branch.children[first], 128)
        prefetch(branch.children[last], 128)
        prefetch(branch.summaries + first * branch.width, (last + 1 - first) * branch.width * sizeof(SummaryData))


cdef inline Int first_slot(Slots slots) noexcept:
    return word_length(slots & (0 - slots)) - 1

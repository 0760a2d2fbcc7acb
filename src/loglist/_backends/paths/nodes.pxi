# C twin of nodes.py, which documents each name.

from libc.stdint cimport int8_t

cdef enum:
    FLIPPED = 1
    TAGGED = 2
    LOOSE = -1
    FOREIGN = -2

cdef extern from *:
    """
    /* Laid out as a lane of one slot. */
    typedef struct { uint64_t words[3]; uint8_t code; PyObject *item; } CellData;

    typedef struct PathNodeData {
        struct PathNodeData *parent, *left, *right;
        int size, mass, weight;
        uint16_t stale;
        uint8_t pending;
        int8_t rank;
        CellData *cells;
        void *summaries;
        /* A list's field, or a forest's. */
        union { PyObject *value; struct PathNodeData *above; };
        union { PyObject *handle; struct PathNodeData *trail; };
        union { PyObject *tree; int index; };
        /* Only a biased forest's nodes are allocated with the rest. */
        struct PathNodeData *lighter, *next_peer, *previous_peer;
        int tilt, back_tilt;
    } PathNodeData, *PathNode;

    #define SHORT_NODE_SIZE offsetof(PathNodeData, lighter)
    """
    ctypedef struct CellData:
        uint64_t words[3]
        Ref item
    ctypedef struct PathNodeData:
        PathNodeData *parent
        PathNodeData *left
        PathNodeData *right
        PathNodeData *above
        PathNodeData *trail
        PathNodeData *lighter
        PathNodeData *next_peer
        PathNodeData *previous_peer
        int size, mass, weight, index, tilt, back_tilt
        uint16_t stale
        uint8_t pending
        int8_t rank
        CellData* cells
        void* summaries
        Ref value, handle
        Weak tree
    ctypedef PathNodeData* PathNode
    enum: SHORT_NODE_SIZE
    enum: LONG_NODE_SIZE "sizeof(PathNodeData)"
    enum: CELL_SIZE "sizeof(CellData)"

ctypedef PathNode* PathNodes
ctypedef LaneData[1] OwnLane


cdef inline PathNode new_path_node(Int size, Int cells) except NULL:
    cdef PathNode node = <PathNode> allocate_blank(1, size + cells * CELL_SIZE)
    node.size = 1
    node.stale = ALL_COLUMNS
    node.rank = LOOSE
    if cells:
        node.cells = <CellData*> (<char*> node + size)
    return node


cdef inline int add_cell(PathNode node) except -1:
    node.cells = <CellData*> allocate_blank(1, CELL_SIZE)
    node.cells.item = node.value
    return 0


cdef inline void remove_cell(PathNode node) noexcept:
    node.value = node.cells.item
    free(node.cells)
    node.cells = NULL


cdef inline Lane lane_in(PathNode node, Int column, Lane view) noexcept:
    if node.cells:
        view.items, view.words = &node.cells[column].item, <uint64_t*> (node.cells + column)
    else:
        view.items, view.words = &node.value, NULL
    view.capacity, view.width, view.shift, view.has_items, view.has_groups = 1, 3, 0, True, True
    return view


cdef inline Summaries summaries_of(PathNode node) noexcept:
    return <Summaries> node.summaries


cdef inline PathNodes new_path_nodes(Int count) except NULL:
    return <PathNodes> allocate(count, sizeof(PathNode))


cdef inline Int size_of(PathNode node) noexcept:
    return node.size if node else 0


cdef inline Int mass_of(PathNode node) noexcept:
    return node.mass if node else 0


cdef inline PathNode node_of(Handle handle, Int family) noexcept:
    return <PathNode> handle._node if handle._family == family else NULL


cdef inline Ref item_in(PathNode node, Int column) noexcept:
    return node.cells[column].item if node.cells else node.value

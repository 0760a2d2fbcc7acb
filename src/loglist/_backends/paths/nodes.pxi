# C twin of nodes.py, which documents each name.

cdef enum:
    FLIPPED = 1
    TAGGED = 2
    LOOSE = -1
    FOREIGN = -2

cdef extern from *:
    """
    typedef struct { PyObject *items[1]; ExactData value[1]; uint8_t code, is_unrounded; } CellData;
    typedef union { struct { SummaryData summary[1]; TagData tag[1]; }; PyObject *products[2]; } RecordData;

    typedef struct PathNodeData {
        struct PathNodeData *parent, *left, *right;
        int size, mass, weight;
        uint16_t stale;
        uint8_t pending;
        int8_t rank;
        CellData *cells;
        RecordData *records;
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
        Ref items[1]
        OwnExact value
        Code code
        Flag is_unrounded
    ctypedef struct RecordData:
        SummaryData summary[1]
        TagData tag[1]
        Ref products[2]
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
        RecordData* records
        Ref value, handle
        Weak tree
    ctypedef PathNodeData* PathNode
    enum: SHORT_NODE_SIZE
    enum: LONG_NODE_SIZE "sizeof(PathNodeData)"
    enum: CELL_SIZE "sizeof(CellData)"
    enum: RECORD_SIZE "sizeof(RecordData)"

ctypedef PathNode* PathNodes
ctypedef CellData* Cell
ctypedef RecordData* Record


cdef inline PathNode new_path_node(Int size, Int cells) except NULL:
    cdef PathNode node = <PathNode> allocate_blank(1, size + cells * CELL_SIZE)
    node.size, node.stale, node.rank = 1, NUMBER_COLUMNS, LOOSE
    if cells:
        node.cells = <Cell> (<char*> node + size)
    return node


cdef inline int add_cell(PathNode node) except -1:
    node.cells = <Cell> allocate_blank(1, CELL_SIZE)
    node.cells.items[0] = node.value
    return 0


cdef inline void free_path_node(PathNode node, bint has_added_cell) noexcept:
    if has_added_cell:
        free(node.cells)
    free(node)


cdef inline int add_records(PathNode node, Int width) except -1:
    node.records = <Record> allocate_blank(width, RECORD_SIZE)
    return 0


cdef inline Cell cell_of(PathNode node, Int column) noexcept:
    return node.cells + column


cdef inline Record record_of(PathNode node, Int column) noexcept:
    return node.records + column


cdef inline Refs items_of(PathNode node, Int column) noexcept:
    return <Refs> node.cells[column].items if node.cells else &node.value


cdef inline PathNodes new_path_nodes(Int count) except NULL:
    return <PathNodes> allocate(count, sizeof(PathNode))


cdef inline Int size_of(PathNode node) noexcept:
    return node.size if node else 0


cdef inline Int mass_of(PathNode node) noexcept:
    return node.mass if node else 0


cdef inline PathNode node_of(Handle handle, Int family) noexcept:
    return <PathNode> handle._node if handle._family == family else NULL

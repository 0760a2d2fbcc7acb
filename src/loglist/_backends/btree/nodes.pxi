# C twin of nodes.py, which documents each name.

cdef enum:
    FANOUT = 32
    LEAF_FAMILY = 1

# A leaf is allocated up to `flipped`, and a branch in full. The lanes follow, one for each column.
cdef struct NodeData "NodeData":
    Int header[3]
    int count, width, lanes_in_use
    uint16_t capacity
    uint8_t height, slot
    NodeData* parent
    Weak tree
    Refs handles
    Slots flipped, tagged, handled
    int starts[FANOUT + 1]
    NodeData* children[FANOUT]

ctypedef NodeData* Node


cdef extern from *:
    """
    /* A tree of 2 ** 31 rows has at most some 32 levels, and a range has two ends. */
    typedef struct { int length, row; struct NodeData *nodes[96]; int slots[96], stops[96]; } TrailData;
    typedef struct { struct NodeData *leaf; int start, stop, origin, step, is_under_shared; } PlaceData;
    #define new_trail() ((TrailData *) loglist_alloca(sizeof(TrailData)))
    #define new_place() (&(PlaceData) {0})

    #if defined(LOGLIST_GNU) && defined(__SSE2__)
    #include <emmintrin.h>
    /* It compares all 32 at once, and so has no jump to mispredict. What lies beyond `count` cannot matter. */
    static inline Py_ssize_t first_above(const int *ends, int count, int row) {
        const __m128i *all = (const __m128i *) ends, bound = _mm_set1_epi32(row);
        #define ABOVE(k) _mm_cmpgt_epi32(_mm_loadu_si128(all + (k)), bound)
        #define SIXTEEN(k) (uint64_t) _mm_movemask_epi8(_mm_packs_epi16( \\
            _mm_packs_epi32(ABOVE(k), ABOVE(k + 1)), _mm_packs_epi32(ABOVE(k + 2), ABOVE(k + 3))))
        return trailing_zeros(SIXTEEN(0) | SIXTEEN(4) << 16 | (uint64_t) 1 << count);
    }
    #else
    static inline Py_ssize_t first_above(const int *ends, int count, int row) {
        int passed = 0;
        for (int k = 0; k < count; k++) passed += ends[k] <= row;
        return passed;
    }
    #endif

    /* The two arrays are apart, or the same. */
    static inline void copy_and_add(int *target, const int *source, Py_ssize_t count, int rows) {
    #if defined(LOGLIST_GNU) && defined(__SSE2__)
        for (; count >= 4; count -= 4, target += 4, source += 4) {
            __m128i four = _mm_loadu_si128((const __m128i *) source);
            _mm_storeu_si128((__m128i *) target, _mm_add_epi32(four, _mm_set1_epi32(rows)));
        }
    #endif
        while (count-- > 0) *target++ = *source++ + rows;
    }

    #ifdef LOGLIST_GNU
    /* Without the empty assembly, gcc drops a function that does nothing but prefetch. */
    #define prefetch(address) do { __builtin_prefetch(address); __asm__ volatile(""); } while (0)
    #else
    #define prefetch(address) ((void) 0)
    #endif

    /* It has no tp_clear, because every cycle through a node also leads through a list. */
    static PyTypeObject NODE_TYPE = {
        PyVarObject_HEAD_INIT(NULL, 0)
        .tp_name = "loglist.Node", .tp_basicsize = sizeof(PyVarObject), .tp_itemsize = 1,
        .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_DISALLOW_INSTANTIATION,
    };
    #define loglist_new_node(bytes) PyObject_GC_NewVar(PyObject, &NODE_TYPE, (bytes) - sizeof(PyVarObject))
    """
    ctypedef struct TrailData:
        int length, row
        Node nodes[96]
        int slots[96]
        int stops[96]
    ctypedef struct PlaceData:
        Node leaf
        int start, stop, origin, step
        bint is_under_shared
    Int first_above(int* ends, int count, int row)
    void copy_and_add(int* target, int* source, Int count, int rows)
    void prefetch(void* address)
    TrailData* new_trail()
    PlaceData* new_place()
    PyTypeObject NODE_TYPE
    int PyType_Ready(PyTypeObject* cls) except -1
    void* loglist_new_node(Int bytes)

ctypedef TrailData* Trail
ctypedef PlaceData* Place


cdef inline Int lanes_offset(Int height) noexcept:
    cdef NodeData sample
    return sizeof(NodeData) if height else <char*> &sample.flipped - <char*> &sample


cdef inline Lane lane_of(Node node, Int column) noexcept:
    return <Lane> (<char*> node + lanes_offset(node.height)) + column


cdef inline Int node_bytes(Node node) noexcept:
    # With the collector's header.
    return 2 * REF_SIZE + lanes_offset(node.height) + node.width * sizeof(LaneData)


# For leaves and for branches, of one column.
cdef Spares spare_nodes[2]


cdef Node allocate_node(Int height, Int width) except NULL:
    cdef bint was_running = pause_collector()
    cdef void* node = loglist_new_node(lanes_offset(height) + width * sizeof(LaneData))
    resume_collector(was_running)
    return <Node> checked(node)


cdef inline Node new_node(Int height, Int width, Int capacity) except NULL:
    cdef Node node = <Node> take_spare(&spare_nodes[height > 0], &NODE_TYPE) if width == 1 else NULL
    cdef Int k
    if not node:
        node = allocate_node(height, width)
    node.count, node.capacity, node.width, node.height, node.slot = 0, capacity, width, height, 0
    node.parent, node.tree, node.handles, node.lanes_in_use = NULL, NULL, NULL, 0 if height else width
    for k in range(width):
        memset(lane_of(node, k), 0, sizeof(LaneData))
        lane_of(node, k).capacity, lane_of(node, k).is_branch = capacity, height > 0
        lane_of(node, k).stale = slots_between(0, FANOUT if height else 0)
    if height:
        node.flipped = node.tagged = node.handled = 0
        node.starts[0] = 0
    PyObject_GC_Track(node)
    return node


cdef inline bint is_shared(Node node) noexcept:
    return Py_REFCNT(<Ref> node) > 1


cdef inline Node share_node(Node node) noexcept:
    return <Node> share(<Ref> node)


cdef inline void drop_node(Node node) noexcept:
    drop(<Ref> node)


cdef inline void visit_node(Visitor visitor, Node node) noexcept:
    visit(visitor, <Ref> node)


cdef void free_node(Node node) noexcept:
    cdef Int k
    PyObject_GC_UnTrack(node)
    for k in range(node.count if node.height else 0):
        drop_node(node.children[k])
    for k in range(node.lanes_in_use):
        free_lane(lane_of(node, k), node.count)
    if node.handles:
        free(node.handles)
    keep_or_free(&spare_nodes[node.height > 0] if node.width == 1 else NULL, node)


cdef int traverse_node(Node node, visitproc report, void* argument) noexcept:
    cdef VisitorData visitor = VisitorData(report, argument, 0)
    cdef Lane lane
    cdef Int k, slot
    for k in range(node.count if node.height else 0):
        visit_node(&visitor, node.children[k])
    for k in range(node.lanes_in_use):
        lane = lane_of(node, k)
        for slot in range(node.count * items_each(lane) if lane.items else 0):
            visit(&visitor, lane.items[slot])
    return visitor.result


NODE_TYPE.tp_dealloc = <destructor> free_node
NODE_TYPE.tp_traverse = <traverseproc> traverse_node
PyType_Ready(&NODE_TYPE)


cdef inline Int child_at(Node branch, int row) noexcept:
    return first_above(branch.starts + 1, branch.count, row)


cdef inline void add_to_starts(Node branch, Int first, Int stop, int rows) noexcept:
    copy_and_add(branch.starts + first, branch.starts + first, stop - first, rows)


cdef inline void copy_starts(Node target, Int at, Node source, Int first, Int count, int rows) noexcept:
    if target is source:
        copy_slots(target.starts, at, source.starts, first, count)
        first = at
    copy_and_add(target.starts + at, source.starts + first, count, rows)


cdef inline void mirror_starts(Node branch, Int first, Int last) noexcept:
    cdef int[FANOUT + 1] old
    cdef int* starts = branch.starts
    cdef int low = starts[first], high = starts[last]
    cdef Int slot
    copy_slots(&old[0], 0, starts, 0, FANOUT + 1)
    for slot in range(first + 1, last):
        starts[slot] = high - old[first + last - slot] + low


cdef inline Slots mirrored(Slots slots, Int start, Int stop) noexcept:
    cdef Slots inside = slots_between(start, stop)
    cdef Slots x = (slots & inside) >> start
    if not x:
        return slots
    x = x << 16 | x >> 16
    x = (x & 0x00FF00FFu) << 8 | (x >> 8 & 0x00FF00FFu)
    x = (x & 0x0F0F0F0Fu) << 4 | (x >> 4 & 0x0F0F0F0Fu)
    x = (x & 0x33333333u) << 2 | (x >> 2 & 0x33333333u)
    x = (x & 0x55555555u) << 1 | (x >> 1 & 0x55555555u)
    return slots & ~inside | x >> (32 - (stop - start)) << start


cdef inline Node leaf_of(Handle handle) noexcept:
    return <Node> handle._node if handle._family == LEAF_FAMILY else NULL


cdef inline void point_at_leaf(Ref handle, Node leaf, Int slot) noexcept:
    (<Handle> handle)._node = leaf
    (<Handle> handle)._slot = slot


cdef inline void prefetch_leaves(Node root, Int column, Int first, Int last) noexcept:
    cdef Node[2] nodes = [root, root]
    cdef Int[2] rows = [first, last]
    cdef Int end, slot, line
    cdef Packed numbers
    if root.height < 2:
        return
    for _ in range(root.height):
        for end in range(2):
            slot = child_at(nodes[end], rows[end])
            if nodes[end].flipped >> slot & 1:
                rows[end] = nodes[end].starts[slot + 1] - 1 - rows[end]
            else:
                rows[end] -= nodes[end].starts[slot]
            nodes[end] = nodes[end].children[slot]
            prefetch(nodes[end])
    for end in range(2):
        numbers = (<Lane> (<char*> nodes[end] + lanes_offset(0)))[column].numbers
        for line in range(min(numbers.length * numbers.width, 256) // 8):
            prefetch(numbers.words + 8 * line)


cdef inline void prefetch_members(Node node, Int column) noexcept:
    cdef Lane lane = lane_of(node, column)
    cdef Int slot
    for slot in range(node.count):
        if lane.items:
            prefetch(lane.items[slot * items_each(lane)])
        if node.height:
            prefetch(node.children[slot])
            prefetch(<Lane> (<char*> node.children[slot] + lanes_offset(node.height - 1)) + column)

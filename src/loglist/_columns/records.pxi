# C twin of records.py, which documents each name.

cdef enum:
    MAPPED_KINDS = 40

ctypedef uint8_t Code
ctypedef uint8_t* Codes
ctypedef uint64_t Kinds
ctypedef uint32_t Slots
ctypedef int* Starts

cdef extern from *:
    """
    typedef struct { uint8_t kinds[40]; signed char sign; uint8_t finest, adds; } RemapData;
    typedef struct { uint64_t moved; PyObject *item; ExactData offset[1]; RemapData remap[1]; } TagData;
    typedef struct { uint64_t kinds; ExactData low[1], high[1], total[1]; int count; uint8_t finest, figures; } SummaryData;

    /* Looking these up is quicker than shifting by a variable. */
    #define FOUR_MASKS(k) (1u << k) - 1, (2u << k) - 1, (4u << k) - 1, (8u << k) - 1
    static const uint32_t FIRST_SLOTS[33] = {
        FOUR_MASKS(0), FOUR_MASKS(4), FOUR_MASKS(8), FOUR_MASKS(12),
        FOUR_MASKS(16), FOUR_MASKS(20), FOUR_MASKS(24), FOUR_MASKS(28), UINT32_MAX,
    };

    #define new_remap() (&(RemapData) {{0}})
    #define new_tag() (&(TagData) {0})
    #define new_summary() (&(SummaryData) {0})
    """
    ctypedef struct RemapData:
        Code kinds[40]
        Sign sign
        Code finest
        Flag adds
    ctypedef struct TagData:
        Kinds moved
        Ref item
        Exact offset
        RemapData* remap
    ctypedef struct SummaryData:
        Kinds kinds
        Exact low, high, total
        int count
        Code finest, figures
    const Slots FIRST_SLOTS[33]
    RemapData* new_remap()
    TagData* new_tag()
    SummaryData* new_summary()

cdef struct LaneData:
    Refs items
    Codes codes
    Kinds kinds
    Slots stale
    uint16_t capacity, lead
    Flag is_branch, has_items
    PackedData numbers[1]
    Kinds* child_kinds
    RemapData* remaps

ctypedef RemapData* Remap
ctypedef RemapData[1] OwnRemap
ctypedef TagData* Tag
ctypedef SummaryData* Summary
ctypedef LaneData* Lane


cdef inline Kinds bit_of(Int kind) noexcept:
    return <Kinds> 1 << kind


cdef inline Slots slots_between(Int start, Int stop) noexcept:
    return FIRST_SLOTS[stop] - FIRST_SLOTS[start]


cdef inline void copy_remap(Remap target, Remap source) noexcept:
    target[0] = source[0]


cdef inline Remap remap_at(Lane lane, Int slot) noexcept:
    return lane.remaps + slot


cdef inline void put_remap(Lane lane, Int slot, Remap remap) noexcept:
    lane.remaps[slot] = remap[0]


cdef inline Codes new_codes(Int count) except NULL:
    return <Codes> allocate_blank(count, 1)


cdef inline Codes resized_codes(Codes codes, Int count) except NULL:
    return <Codes> checked(PyMem_Realloc(codes, count))


cdef inline int add_child_kinds(Lane lane) except -1:
    lane.child_kinds = <Kinds*> allocate_blank(lane.capacity, sizeof(Kinds))
    return 0


cdef inline int add_remaps(Lane lane) except -1:
    if not lane.remaps:
        lane.remaps = <RemapData*> allocate_blank(lane.capacity, sizeof(RemapData))
    return 0


cdef inline Int child_arrays_bytes(Lane lane) noexcept:
    return lane.capacity * (sizeof(Kinds) + (sizeof(RemapData) if lane.remaps else 0))


cdef inline void slide_items(Lane lane, Int distance) noexcept:
    lane.items += distance
    lane.lead += distance
    lane.capacity -= distance

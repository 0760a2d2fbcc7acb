# C twin of lanes.py, which documents each name.

from libc.stdint cimport uint8_t, uint16_t

cdef extern from "_memory/lanes.h":
    enum: CODE_MASK, NO_CODE, ANY_CODE
    ctypedef struct LaneData:
        Refs items
        uint64_t* words
        uint16_t capacity
        uint8_t width, shift, top, has_items, has_groups
    ctypedef struct PartData:
        Fixed low, high, total
        int count, code
        PartData* next
    ctypedef LaneData* Lane
    ctypedef PartData* Part

    uint8_t* lane_codes(Lane lane)
    void prefetch(const void* start, size_t bytes)
    void prefetch_rows(Lane lane, Int start, Int stop)
    Fixed value_in(Lane lane, Int slot)
    void set_value(Lane lane, Int slot, Fixed value)
    int add_words(Lane lane) except -1
    int make_room_for(Lane lane, Fixed value, bint adds) except -1
    int make_room_for_rows(Lane target, Lane source, Int at, Int count) except -1
    void move_rows(Lane target, Int target_at, Lane source, Int source_at, Int count)
    void reverse_rows(Lane lane, Int start, Int stop)
    int common_code(Lane lane, Int start, Int stop)
    int next_code(Lane lane, Int start, Int stop, int least)
    bint any_item(Lane lane, Int start, Int stop)
    void recode(Lane lane, Int start, Int stop, int kept, int flipped)
    void merge_part(Part part, Part other)
    void measure_values(Lane lane, Int start, Int stop, int code, Part part)
    void shift_values(Lane lane, Int start, Int stop, bint negates, Fixed offset)
    Int first_reaching(Lane lane, Int start, Int stop, Fixed bound, bint upwards)
    Int accumulate_below(Lane lane, Int start, Int stop, Fixed bound, Part part)


cdef inline int open_lane(Lane lane, Int capacity) except -1:
    lane.items = new_refs(capacity)
    lane.capacity = capacity
    return 0


cdef inline void close_lane(Lane lane) noexcept:
    free(lane.items)
    if lane.words:
        free(lane.words)


cdef inline void trade_lanes(Lane first, Lane second) noexcept:
    first[0], second[0] = second[0], first[0]


cdef inline Int lane_bytes(Lane lane) noexcept:
    return lane.capacity * (sizeof(Ref) + (8 * lane.width + 1 if lane.words else 0))

# C twin of records.py, which documents each name.

ctypedef uint64_t TypeMap

cdef enum:
    BOOL = 0
    INT = 1
    LONG = 8
    HALF = 12
    SINGLE = 13
    FLOAT = 15
    FRACTION = 16
    DECIMAL = 17
    NO_TYPE = -1
    NUMPY_TYPES = 0x7FFC
    NUMPY_INTEGERS = 0xFFC

    UNSEEN = 0
    ABSENT = 1
    WIDE = 2
    OPAQUE = 4
    NON_NUMBER = 8
    TYPE_BITS = 15
    PLUS_INFINITY = 16
    MINUS_INFINITY = 32
    NOT_A_NUMBER = 48
    SPECIAL_BITS = 48
    MACHINE = 64
    MINUS = 128

    PENDING = 1
    NEGATES = 2
    ADDS = 4
    SETS = 8
    RETYPED = 64

    ALL_COLUMNS = 0xFFFF
    FOLD_COLUMNS = 0xFF00

cdef extern from *:
    const TypeMap SAME_TYPES "0xFEDCBA9876543210u"
    const Fixed LIMIT "power_of_two(MAGNITUDE_BITS)"
    const Fixed SMALL_OFFSET "power_of_two(60)"
    const Fixed BEYOND "power_of_two(80)"

cdef struct TagData:
    Fixed offset
    TypeMap types
    Ref shift
    int flags

# An array of one is laid out inline, and reads as a pointer: as the twin's attribute does.
cdef struct SummaryData:
    PartData part[1]
    int non_machine
    TagData tag[1]
    Ref extra

ctypedef TagData* Tag
ctypedef SummaryData* Summary
ctypedef SummaryData* Summaries
ctypedef SummaryData[1] OwnSummary


cdef inline Part new_part() except NULL:
    return <Part> allocate_blank(1, sizeof(PartData))


cdef inline Summaries new_summaries(Int count) except NULL:
    return <Summaries> allocate(count, sizeof(SummaryData))


cdef inline void blank_summaries(Summaries summaries, Int start, Int count) noexcept:
    memset(summaries + start, 0, count * sizeof(SummaryData))


cdef inline Summary summary_at(Summaries summaries, Int at) noexcept:
    return summaries + at


cdef inline void swap_summaries(Summaries summaries, Int first, Int second) noexcept:
    summaries[first], summaries[second] = summaries[second], summaries[first]


cdef inline int type_after(TypeMap types, int before) noexcept:
    return types >> (4 * before) & 15


cdef inline Int summary_size() noexcept:
    return sizeof(SummaryData)

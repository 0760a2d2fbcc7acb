# C twin of drafts.py, which documents each name.

cdef extern from *:
    """
    typedef struct { CellData *cell; RecordData *record; union { CellData new_cell; RecordData new_record; }; } Draft;
    typedef struct { Py_ssize_t count, capacity; Draft *all, first[16]; } DraftsData;
    static inline DraftsData *loglist_no_drafts(DraftsData *drafts) {
        return drafts->count = 0, drafts->capacity = 16, drafts->all = drafts->first, drafts;
    }
    #define new_drafts() loglist_no_drafts(loglist_alloca(sizeof(DraftsData)))
    """
    ctypedef struct Draft:
        Cell cell
        Record record
        CellData new_cell
        RecordData new_record
    ctypedef struct DraftsData:
        Int count, capacity
        Draft* all
        Draft first[16]
    DraftsData* new_drafts()

ctypedef DraftsData* Drafts


cdef inline Draft* next_draft(Drafts drafts, Cell cell, Record record) except NULL:
    cdef Draft* draft
    if drafts.count == drafts.capacity:
        draft = <Draft*> allocate(4 * drafts.capacity, sizeof(Draft))
        copy_slots(draft, 0, drafts.all, 0, drafts.count)
        if drafts.all != drafts.first:
            free(drafts.all)
        drafts.all, drafts.capacity = draft, 4 * drafts.capacity
    draft = drafts.all + drafts.count
    draft.cell, draft.record, drafts.count = cell, record, drafts.count + 1
    return draft


cdef inline void share_exact(Exact x) noexcept:
    if is_large(x):
        share(large_form(x))


cdef inline Cell draft_cell(Drafts drafts, Cell cell) except NULL:
    cdef Cell draft = &next_draft(drafts, cell, NULL).new_cell
    draft[0] = cell[0]
    draft.items[0] = NO_REF
    share_exact(draft.value)
    return draft


cdef inline Record draft_record(Drafts drafts, Record record) except NULL:
    cdef Record draft = &next_draft(drafts, NULL, record).new_record
    draft[0] = record[0]
    share_exact(draft.summary.low)
    share_exact(draft.summary.high)
    share_exact(draft.summary.total)
    share_exact(draft.tag.offset)
    share(draft.tag.item)
    return draft


cdef void commit_drafts(Drafts drafts) noexcept:
    cdef Draft* draft
    for at in range(drafts.count):
        draft = drafts.all + at
        if draft.cell:
            draft.cell[0], draft.new_cell = draft.new_cell, draft.cell[0]
        else:
            draft.record[0], draft.new_record = draft.new_record, draft.record[0]


cdef void close_drafts(Drafts drafts) noexcept:
    cdef Draft* draft
    for at in range(drafts.count):
        draft = drafts.all + at
        if draft.cell:
            set_zero(draft.new_cell.value)
            drop(draft.new_cell.items[0])
        else:
            release_summary(draft.new_record.summary)
            clear_tag(draft.new_record.tag)
    if drafts.all != drafts.first:
        free(drafts.all)

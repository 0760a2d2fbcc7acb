/* A lane's machine numbers, packed. lanes.py documents each name that it shares with this file.

   All numbers of a lane drop the same `shift` low bits, and take the same `width` of one to three words. Every
   magnitude is below 2 ** top units. Vacant slots keep some number that once fitted. One byte of code for
   each slot follows the words. */

#define CODE_MASK 127
#define NO_CODE 128
#define ANY_CODE (-1)

typedef struct {
    PyObject **items;
    uint64_t *words;
    uint16_t capacity;
    uint8_t width, shift, top, has_items, has_groups;
} LaneData, *Lane;

typedef struct PartData {
    Fixed low, high, total;
    int count, code;
    struct PartData *next;
} PartData, *Part;

static inline uint8_t *lane_codes(LaneData *lane) {
    return (uint8_t *) (lane->words + (size_t) lane->capacity * lane->width);
}

static inline void prefetch(const void *start, size_t bytes) {
#ifdef LOGLIST_GNU
    /* The processor fetches the line beside each by itself. */
    for (size_t at = 0; at < bytes; at += 128) __builtin_prefetch((const char *) start + at);
#endif
}

static inline void prefetch_rows(LaneData *lane, Py_ssize_t start, Py_ssize_t stop) {
    prefetch(lane_codes(lane) + start, stop - start);
    prefetch(lane->words + start * lane->width, (stop - start) * lane->width * 8);
}

static inline Fixed loglist_load(const uint64_t *words, int width, Py_ssize_t slot) {
    const uint64_t *at = words + slot * width;
    Fixed value = fixed_of_word((int64_t) at[width - 1]);
    value.low = at[0];
    if (width > 1) value.middle = at[1];
    if (width > 2) value.high = at[2];
    return value;
}

static inline void loglist_store(uint64_t *words, int width, Py_ssize_t slot, Fixed value) {
    uint64_t *at = words + slot * width;
    at[0] = value.low;
    if (width > 1) at[1] = value.middle;
    if (width > 2) at[2] = value.high;
}

static inline Fixed value_in(LaneData *lane, Py_ssize_t slot) {
    if (lane->width == 3) return loglist_load(lane->words, 3, slot);
    if (lane->width == 1 && lane->shift == SCALE) return fixed_of_integer((int64_t) lane->words[slot]);
    return shifted_left(loglist_load(lane->words, lane->width, slot), lane->shift);
}

static inline void set_value(LaneData *lane, Py_ssize_t slot, Fixed value) {
    if (lane->width == 3) loglist_store(lane->words, 3, slot, value);
    else if (lane->width == 1 && lane->shift == SCALE) lane->words[slot] = shifted_right(value, SCALE).low;
    else loglist_store(lane->words, lane->width, slot, shifted_right(value, lane->shift));
}

static inline size_t loglist_word_bytes(LaneData *lane, int width) {
    return (size_t) lane->capacity * (8 * width + 1);
}

static int loglist_allocate_words(LaneData *lane, int width, int shift) {
    uint64_t *words = PyMem_Malloc(loglist_word_bytes(lane, width));
    if (!words) return PyErr_NoMemory(), -1;
    memset(words, 0, loglist_word_bytes(lane, width));
    lane->words = words, lane->width = (uint8_t) width, lane->shift = (uint8_t) shift, lane->has_items = 1;
    return 0;
}

static inline int add_words(LaneData *lane) {
    return lane->words ? 0 : loglist_allocate_words(lane, 1, SCALE);
}

/* All bits that any magnitude of a range has. */
static Fixed loglist_bits_in_use(LaneData *lane, Py_ssize_t start, Py_ssize_t stop) {
    Fixed bits = fixed_of_word(0);
    for (Py_ssize_t slot = start; slot < stop; slot++) {
        if (lane->width == 1) {
            bits.low |= (int64_t) lane->words[slot] < 0 ? 0 - lane->words[slot] : lane->words[slot];
        } else {
            Fixed value = magnitude(loglist_load(lane->words, lane->width, slot));
            bits.low |= value.low, bits.middle |= value.middle, bits.high |= value.high;
        }
    }
    return shifted_left(bits, lane->shift);
}

static inline int loglist_top_after(int top, int length, int adds) {
    return (length > top ? length : top) + (adds && length);
}

static int loglist_repack(LaneData *lane, Fixed value, int adds) {
    Fixed bits = loglist_bits_in_use(lane, 0, lane->capacity);
    int top = loglist_top_after(bit_length(bits), bit_length(value), adds);
    int low = lowest_bit(bits) < lowest_bit(value) ? lowest_bit(bits) : lowest_bit(value);
    if (low > SCALE) low = SCALE;
    if (low < lane->shift || top >= lane->shift + 64 * lane->width) {
        int width = top <= low ? 1 : (top - low) / 64 + 1;
        /* Integers only grow upwards. Other floats of a like size need some more low bits. */
        int shift = width == 1 && low == SCALE ? SCALE : low - (64 * width - 1 - (top - low)) * 2 / 3;
        LaneData packed = *lane;
        if (loglist_allocate_words(&packed, width, width == 3 || shift < 0 ? 0 : shift) < 0) return -1;
        for (Py_ssize_t slot = 0; slot < lane->capacity; slot++) set_value(&packed, slot, value_in(lane, slot));
        memcpy(lane_codes(&packed), lane_codes(lane), lane->capacity);
        PyMem_Free(lane->words);
        *lane = packed;
    }
    lane->top = (uint8_t) top;
    return 0;
}

static inline int make_room_for(LaneData *lane, Fixed value, int adds) {
    if (lane->width == 3) return 0;
    int top = loglist_top_after(lane->top, bit_length(value), adds);
    if (lowest_bit(value) < lane->shift || top >= lane->shift + 64 * lane->width) {
        return loglist_repack(lane, value, adds);
    }
    lane->top = (uint8_t) top;
    return 0;
}

static inline int loglist_packed_alike(LaneData *a, LaneData *b) {
    return a->width == b->width && a->shift == b->shift;
}

static inline int make_room_for_rows(LaneData *target, LaneData *source, Py_ssize_t at, Py_ssize_t count) {
    if (!source->words) return 0;
    if (!target->words && loglist_allocate_words(target, source->width, source->shift) < 0) return -1;
    if (!loglist_packed_alike(target, source)) {
        return make_room_for(target, loglist_bits_in_use(source, at, at + count), 0);
    }
    if (target->top < source->top) target->top = source->top;
    return 0;
}

static inline void move_rows(
    LaneData *target, Py_ssize_t target_at, LaneData *source, Py_ssize_t source_at, Py_ssize_t count
) {
    memmove(target->items + target_at, source->items + source_at, count * sizeof(PyObject *));
    if (!target->words) return;
    if (!source->words) {
        memset(lane_codes(target) + target_at, 0, count);
        target->has_items = 1;
        return;
    }
    memmove(lane_codes(target) + target_at, lane_codes(source) + source_at, count);
    target->has_items |= source->has_items, target->has_groups |= source->has_groups;
    if (loglist_packed_alike(target, source)) {
        size_t width = source->width;
        memmove(target->words + target_at * width, source->words + source_at * width, count * width * 8);
    } else {
        for (Py_ssize_t k = 0; k < count; k++) set_value(target, target_at + k, value_in(source, source_at + k));
    }
}

/* Each loop below is built twice where the processor may have AVX2, and chosen as it runs. Not on Windows,
   where gcc does not align the stack for such vectors. */
#if defined(LOGLIST_X86) && !defined(_WIN32)
#define LOGLIST_VECTOR(name, parameters, arguments, ...) \
    __attribute__((target("avx2"))) static void name##_avx2 parameters __VA_ARGS__ \
    static void name##_plain parameters __VA_ARGS__ \
    static inline void name parameters { \
        if (__builtin_cpu_supports("avx2")) name##_avx2 arguments; else name##_plain arguments; \
    }
#else
#define LOGLIST_VECTOR(name, parameters, arguments, ...) static void name parameters __VA_ARGS__
#endif

#define LOGLIST_REVERSE(Type, array, count) \
    for (Py_ssize_t front = 0, back = (count) - 1; front < (count) / 2; front++, back--) { \
        Type held = (array)[front]; (array)[front] = (array)[back]; (array)[back] = held; \
    }

LOGLIST_VECTOR(loglist_reverse_refs, (PyObject **refs, Py_ssize_t count), (refs, count), {
    LOGLIST_REVERSE(PyObject *, refs, count)
})

static inline void reverse_rows(LaneData *lane, Py_ssize_t start, Py_ssize_t stop) {
    typedef struct { uint64_t words[2]; } Pair;
    Py_ssize_t count = stop - start;
    loglist_reverse_refs(lane->items + start, count);
    if (!lane->words) return;
    uint8_t *codes = lane_codes(lane) + start;
    uint64_t *words = lane->words + start * lane->width;
    LOGLIST_REVERSE(uint8_t, codes, count)
    if (lane->width == 1) { LOGLIST_REVERSE(uint64_t, words, count) }
    else if (lane->width == 2) { LOGLIST_REVERSE(Pair, (Pair *) words, count) }
    else { LOGLIST_REVERSE(Fixed, (Fixed *) words, count) }
}

static inline int common_code(LaneData *lane, Py_ssize_t start, Py_ssize_t stop) {
    const uint8_t *codes = lane_codes(lane);
    uint64_t first = codes[start] * 0x0101010101010101u, differences = 0, eight;
    if (stop - start < 8) {
        for (Py_ssize_t slot = start + 1; slot < stop; slot++) differences |= codes[slot] ^ codes[start];
    } else {
        for (Py_ssize_t slot = start; slot < stop; slot += 8) {
            memcpy(&eight, codes + (slot < stop - 8 ? slot : stop - 8), 8);
            differences |= eight ^ first;
        }
    }
    return differences & CODE_MASK * 0x0101010101010101u ? ANY_CODE : codes[start] & CODE_MASK;
}

static inline int next_code(LaneData *lane, Py_ssize_t start, Py_ssize_t stop, int least) {
    const uint8_t *codes = lane_codes(lane);
    uint8_t nearest = 255;
    for (Py_ssize_t slot = start; slot < stop; slot++) {
        uint8_t distance = (uint8_t) ((codes[slot] & CODE_MASK) - least);
        nearest = distance < nearest ? distance : nearest;
    }
    return least + nearest < NO_CODE ? least + nearest : NO_CODE;
}

static inline int any_item(LaneData *lane, Py_ssize_t start, Py_ssize_t stop) {
    uintptr_t bits = 0;
    for (Py_ssize_t slot = lane->has_items ? start : stop; slot < stop; slot++) bits |= (uintptr_t) lane->items[slot];
    return bits != 0;
}

static inline void recode(LaneData *lane, Py_ssize_t start, Py_ssize_t stop, int kept, int flipped) {
    uint8_t *codes = lane_codes(lane);
    for (Py_ssize_t slot = start; slot < stop; slot++) codes[slot] = (uint8_t) ((codes[slot] & kept) ^ flipped);
}

/* Summing the two halves of each word apart needs no carries. The bias makes the upper half unsigned. */
LOGLIST_VECTOR(loglist_measure_words, (const uint64_t *words, Py_ssize_t count, PartData *part),
               (words, count, part), {
    int64_t low = INT64_MAX, high = INT64_MIN;
    uint64_t lower = 0, upper = 0;
    for (Py_ssize_t k = 0; k < count; k++) {
        int64_t word = (int64_t) words[k];
        low = word < low ? word : low, high = word > high ? word : high;
        lower += words[k] & 0xFFFFFFFF, upper += (words[k] >> 32) ^ 0x80000000;
    }
    part->low = fixed_of_word(low), part->high = fixed_of_word(high), part->count = (int) count;
    part->total = plus(shifted_left(fixed_of_word((int64_t) upper - (int64_t) count * 0x80000000), 32),
                       fixed_of_word((int64_t) lower));
})

static inline void loglist_measure_wide(const uint64_t *words, int width, Py_ssize_t count, PartData *part) {
    Fixed low = loglist_load(words, width, 0), high = low, total = low;
    for (Py_ssize_t k = 1; k < count; k++) {
        Fixed value = loglist_load(words, width, k);
        low = lesser(low, value), high = greater(high, value), total = plus(total, value);
    }
    part->low = low, part->high = high, part->total = total, part->count = (int) count;
}

static inline void merge_part(PartData *part, const PartData *other) {
    part->low = lesser(part->low, other->low), part->high = greater(part->high, other->high);
    part->total = plus(part->total, other->total), part->count += other->count;
}

static inline void loglist_scale(PartData *part, int shift) {
    part->low = shifted_left(part->low, shift), part->high = shifted_left(part->high, shift);
    part->total = shifted_left(part->total, shift);
}

static void loglist_measure(LaneData *lane, const uint64_t *words, Py_ssize_t count, PartData *part) {
    PartData found;
    if (lane->width == 1) loglist_measure_words(words, count, &found);
    else if (lane->width == 2) loglist_measure_wide(words, 2, count, &found);
    else loglist_measure_wide(words, 3, count, &found);
    if (lane->shift == SCALE) loglist_scale(&found, SCALE);
    else loglist_scale(&found, lane->shift);
    merge_part(part, &found);
}

static inline void measure_values(LaneData *lane, Py_ssize_t start, Py_ssize_t stop, int code, PartData *part) {
    enum { BATCH = 64 };
    uint64_t chosen[3 * BATCH];
    int width = lane->width;
    if (code == ANY_CODE) {
        loglist_measure(lane, lane->words + start * width, stop - start, part);
        return;
    }
    /* Copying each row and keeping only the matches has no jump to mispredict. */
    const uint8_t *codes = lane_codes(lane);
    while (start < stop) {
        Py_ssize_t count = 0;
        for (; start < stop && count < BATCH; start++) {
            loglist_store(chosen, width, count, loglist_load(lane->words, width, start));
            count += (codes[start] & CODE_MASK) == code;
        }
        if (count) loglist_measure(lane, chosen, count, part);
    }
}

LOGLIST_VECTOR(loglist_shift_words, (uint64_t *words, Py_ssize_t count, uint64_t flip, uint64_t offset),
               (words, count, flip, offset), {
    for (Py_ssize_t k = 0; k < count; k++) words[k] = (words[k] ^ flip) + (offset - flip);
})

static inline void loglist_shift_wide(uint64_t *words, int width, Py_ssize_t count, int negates, Fixed offset) {
    for (Py_ssize_t k = 0; k < count; k++) {
        Fixed value = loglist_load(words, width, k);
        loglist_store(words, width, k, negates ? minus(offset, value) : plus(value, offset));
    }
}

static inline void shift_values(LaneData *lane, Py_ssize_t start, Py_ssize_t stop, int negates, Fixed offset) {
    uint64_t *words = lane->words + start * lane->width;
    offset = shifted_right(offset, lane->shift);
    if (lane->width == 1) loglist_shift_words(words, stop - start, 0 - (uint64_t) !!negates, offset.low);
    else if (lane->width == 2) loglist_shift_wide(words, 2, stop - start, negates, offset);
    else loglist_shift_wide(words, 3, stop - start, negates, offset);
}

static inline Py_ssize_t first_reaching(LaneData *lane, Py_ssize_t start, Py_ssize_t stop, Fixed bound, int upwards) {
    /* In the lane's units; rounding the bound outwards can only admit a row too many. */
    bound = shifted_right(bound, lane->shift);
    for (; start < stop; start++) {
        Fixed value = loglist_load(lane->words, lane->width, start);
        if (!(upwards ? below(value, bound) : below(bound, value))) break;
    }
    return start;
}

static inline Py_ssize_t accumulate_below(LaneData *lane, Py_ssize_t start, Py_ssize_t stop, Fixed bound, PartData *part) {
    Fixed room = shifted_right(minus(bound, part->total), lane->shift), left = room;
    /* Eight at a time while that is safe: the values are not negative, and have bits to spare. */
    for (; lane->width == 1 && lane->top - lane->shift <= 60 && start + 8 <= stop; start += 8) {
        Fixed eight = {0, 0, 0};
        for (int k = 0; k < 8; k++) eight.low += lane->words[start + k];
        if ((int64_t) eight.low < 0 || below(left, eight)) break;
        left = minus(left, eight);
    }
    for (; start < stop; start++) {
        Fixed after = minus(left, loglist_load(lane->words, lane->width, start));
        if (is_negative(after)) break;
        left = after;
    }
    part->total = plus(part->total, shifted_left(minus(room, left), lane->shift));
    return start;
}

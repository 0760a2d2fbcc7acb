/* The loops over a packed array. packed.py documents each name that it shares with this file.

   Every entry is an integer of `width` words, in two's complement with the least significant word first. It counts
   units of 1 / (divisor * 2 ** scale). Nothing here allocates: packed.pxi changes the format where an entry
   does not fit. */

typedef struct {
    /* `length` entries, and then one word more than an entry: the scratch space. */
    uint64_t *words;
    /* An odd Python integer, or NULL for 1. */
    PyObject *divisor;
    /* No entry's magnitude exceeds `peak` times the value of its top word's last bit. It is below 2 ** 63. */
    uint64_t peak;
    int32_t length, width, scale;
} PackedData, *Packed;

#define PEAK_LIMIT ((uint64_t) INT64_MAX)

ALWAYS_INLINE uint64_t *entry_words(Packed p, Py_ssize_t at) { return p->words + at * p->width; }
ALWAYS_INLINE uint64_t *scratch_words(Packed p) { return entry_words(p, p->length); }
ALWAYS_INLINE Pair pair_at(const uint64_t *words) { return pair_of(words[0], words[1]); }
ALWAYS_INLINE void put_pair(uint64_t *words, Pair a) { words[0] = low_word(a), words[1] = high_word(a); }

ALWAYS_INLINE uint64_t peak_of(const uint64_t *words, int width) {
    uint64_t top = words[width - 1];
    return (int64_t) top < 0 ? 0 - top : top + (width > 1);
}

/* A loop over one-word entries is built twice where the processor may have AVX2, and chosen as it runs.
   Not on Windows, where gcc does not align the stack for such vectors. */
#if defined(LOGLIST_GNU) && defined(__x86_64__) && !defined(_WIN32)
#define VECTOR_LOOP(name, parameters, arguments, ...) \
    __attribute__((target("avx2"))) static void name##_avx2 parameters __VA_ARGS__ \
    static void name##_plain parameters __VA_ARGS__ \
    ALWAYS_INLINE void name parameters { \
        if (__builtin_cpu_supports("avx2")) name##_avx2 arguments; else name##_plain arguments; \
    }
#else
#define VECTOR_LOOP(name, parameters, arguments, ...) static void name parameters __VA_ARGS__
#endif

/* Integers of any width. */

/* a += b * times, where a has `width` words, and b has `b_width`, which is no more. */
ALWAYS_INLINE void add_words(uint64_t *a, int width, const uint64_t *b, int b_width, uint32_t times) {
    uint64_t carry = 0, extension = sign_word(b[b_width - 1]);
    for (int k = 0; k < width; k++) {
        Pair term = pair_times(pair_of(k < b_width ? b[k] : extension, 0), times);
        term = pair_plus(pair_plus(term, pair_of(a[k], 0)), pair_of(carry, 0));
        a[k] = low_word(term), carry = high_word(term);
    }
}

/* In an array that one tiny number has made wide, most words of an ordinary addend are low zeros. */
ALWAYS_INLINE int low_zero_words(const uint64_t *words, int width) {
    int zeros = 0;
    while (zeros + 1 < width && !words[zeros]) zeros++;
    return zeros;
}

static void negate_words(uint64_t *a, int width) {
    uint64_t carry = 1;
    for (int k = 0; k < width; k++) a[k] = ~a[k] + carry, carry &= !a[k];
}

ALWAYS_INLINE int words_below(const uint64_t *a, const uint64_t *b, int width) {
    int k = width - 1;
    if (a[k] != b[k] || !k) return (int64_t) a[k] < (int64_t) b[k];
    while (--k && a[k] == b[k]) {}
    return a[k] < b[k];
}

/* Between entries and small exact numbers. */

static int get_small_wide(Packed p, const uint64_t *words, int width, Exact x) {
    int first = 0, last = width - 1;
    while (last && words[last] == sign_word(words[last - 1])) last--;
    while (last - first > 1 && !words[first] && 64 * (first + 1) <= p->scale) first++;
    Pair a = last == first ? pair_of_word(words[first]) : pair_at(words + first);
    int scale = p->scale - 64 * first;
    if (last - first == 2 && words[first]) {
        /* Few bits may still lie across three words. */
        int zeros = trailing_zeros(words[first]) < scale ? trailing_zeros(words[first]) : scale;
        Pair upper = pair_right(pair_at(words + first + 1), zeros);
        if (!pair_is_word(upper)) return 0;
        a = pair_of(low_word(pair_right(a, zeros)), low_word(upper)), scale -= zeros;
    } else if (last - first > 1) return 0;
    return pair_is_small(a) ? (set_small(x, a, scale), 1) : 0;
}

/* Reads `width` words in the array's unit, if they make a small number. */
ALWAYS_INLINE int get_small(Packed p, const uint64_t *words, int width, Exact x) {
    if (p->divisor) return 0;
    if (width == 1) return set_small(x, pair_of_word(words[0]), p->scale), 1;
    int is_pair = width == 2 || (width == 3 && words[2] == sign_word(words[1]));
    if (is_pair && pair_is_small(pair_at(words))) return set_small(x, pair_at(words), p->scale), 1;
    return get_small_wide(p, words, width, x);
}

static int put_small_shifted(uint64_t *words, int width, Pair a, int shift, int rounds_down) {
    if (pair_is_zero(a)) shift = 0;
    if (shift < 0 && !rounds_down && pair_zeros(a) < -shift) return 0;
    if (shift < 0) a = pair_right(a, shift < -127 ? 127 : -shift), shift = 0;
    if (pair_length(a) + shift >= 64 * width) return 0;
    int first = shift >> 6;
    Pair lower = pair_left(a, shift & 63), upper = pair_right(a, 64 - (shift & 63));
    for (int k = 0; k < width; k++) {
        words[k] = k < first ? 0 : k == first ? low_word(lower) : k == first + 1 ? low_word(upper)
            : k == first + 2 ? high_word(upper) : sign_word(high_word(a));
    }
    return 1;
}

/* Writes a small number as `width` words in the array's unit, if it fits. */
ALWAYS_INLINE int put_small(Packed p, uint64_t *words, int width, Exact x, int rounds_down) {
    if (p->divisor || is_large(x)) return 0;
    int shift = p->scale - x->scale;
    if (width == 1 && pair_is_word(pair_in(x)) && (unsigned) shift < 63) {
        uint64_t word = x->low << shift;
        if ((int64_t) word >> shift != (int64_t) x->low || word == (uint64_t) INT64_MIN) return 0;
        return words[0] = word, 1;
    }
    if ((width == 2 || width == 3) && (!shift || ((unsigned) shift < 64 && pair_is_word(pair_in(x))))) {
        words[width - 1] = sign_word(x->high);
        return put_pair(words, pair_left(pair_in(x), shift)), 1;
    }
    return put_small_shifted(words, width, pair_in(x), shift, rounds_down);
}

/* Raises the peak to cover an entry that was just written. */
ALWAYS_INLINE void note_peak(Packed p, const uint64_t *words) {
    uint64_t peak = peak_of(words, p->width);
    peak = peak > PEAK_LIMIT ? PEAK_LIMIT : peak;
    if (peak > p->peak) p->peak = peak;
}

/* Subtracts from an entry, if both are single words of one unit with room to spare. */
ALWAYS_INLINE int subtract_word(Packed p, Py_ssize_t at, Exact x) {
    if (p->width != 1 || p->divisor || p->scale != x->scale || !pair_is_word(pair_in(x))) return 0;
    uint64_t word = x->low;
    if ((p->peak | peak_of(&word, 1)) >> 62) return 0;
    p->words[at] -= word;
    return note_peak(p, p->words + at), 1;
}

/* Raises the peak to allow for adding the scratch number `times` over, if the width leaves room for that. */
ALWAYS_INLINE int allow_for_addend(Packed p, Py_ssize_t times) {
    Pair peak = pair_times(pair_of(peak_of(scratch_words(p), p->width), 0), (uint32_t) times);
    peak = pair_plus(peak, pair_of(p->peak, 0));
    if (high_word(peak) || low_word(peak) >= PEAK_LIMIT) return 0;
    return p->peak = low_word(peak), 1;
}

/* The bitwise or of all entries' magnitudes, in one word more than an entry. */
static void combine_magnitudes(Packed p, uint64_t *bits) {
    memset(bits, 0, 8 * (p->width + 1));
    for (Py_ssize_t at = 0; at < p->length; at++) {
        const uint64_t *words = entry_words(p, at);
        uint64_t flip = sign_word(words[p->width - 1]), carry = flip & 1;
        for (int k = 0; k < p->width; k++) {
            uint64_t word = (words[k] ^ flip) + carry;
            bits[k] |= word, carry &= !word;
        }
    }
}

/* Queries. */

#define EXTREME_OF_WORDS(name, beats) \
    VECTOR_LOOP(name, (const int64_t *words, Py_ssize_t count, int64_t *found), (words, count, found), { \
        int64_t best = words[0]; \
        for (Py_ssize_t k = 0; k < count; k++) best = words[k] beats best ? words[k] : best; \
        *found = best; \
    })
EXTREME_OF_WORDS(least_of_words, <)
EXTREME_OF_WORDS(greatest_of_words, >)

/* The least or greatest of some entries, which is one of them or a copy in `room`. Not all may be skipped. */
ALWAYS_INLINE uint64_t *find_extreme(
    Packed p, Py_ssize_t start, Py_ssize_t count, const uint8_t *skipped, int greatest, uint64_t *room
) {
    const int width = p->width;
    uint64_t *words = entry_words(p, start);
    if (width == 1 && !skipped) {
        return (greatest ? greatest_of_words : least_of_words)((int64_t *) words, count, (int64_t *) room), room;
    }
    if (width == 2 && !skipped) {
        Pair best = pair_at(words);
        for (Py_ssize_t k = 2; k < 2 * count; k += 2) {
            Pair next = pair_at(words + k);
            best = (greatest ? pair_below(best, next) : pair_below(next, best)) ? next : best;
        }
        return put_pair(room, best), room;
    }
    Py_ssize_t k = 0;
    while (skipped && skipped[k]) k++;
    uint64_t *best = words + k * width;
    for (k++; k < count; k++) {
        uint64_t *next = words + k * width;
        /* The top words alone rule out nearly all entries. */
        int64_t top = (int64_t) next[width - 1], best_top = (int64_t) best[width - 1];
        if ((greatest ? top < best_top : top > best_top) || (skipped && skipped[k])) continue;
        if (greatest ? words_below(best, next, width) : words_below(next, best, width)) best = next;
    }
    return best;
}

VECTOR_LOOP(total_of_words, (const uint64_t *words, Py_ssize_t count, uint64_t *total), (words, count, total), {
    uint64_t sum = 0;
    for (Py_ssize_t k = 0; k < count; k++) sum += words[k];
    *total = sum;
})

/* Writes the sum of at most 2 ** 11 entries to `total`, which has room for a word more than an entry.
   Returns how many words it took. */
static int sum_words(Packed p, Py_ssize_t start, Py_ssize_t stop, uint64_t *total) {
    const uint64_t *words = entry_words(p, start);
    int width = p->width, has_headroom = p->peak < (uint64_t) 1 << 52;
    Py_ssize_t count = stop - start;
    Pair sum = pair_of(0, 0);
    if (width == 1 && has_headroom) return total_of_words(words, count, total), 1;
    if (width == 1) {
        for (Py_ssize_t k = 0; k < count; k++) sum = pair_plus(sum, pair_of_word(words[k]));
        return put_pair(total, sum), 2;
    }
    if (width == 2 && has_headroom) {
        for (Py_ssize_t k = 0; k < count; k++) sum = pair_plus(sum, pair_at(words + 2 * k));
        return put_pair(total, sum), 2;
    }
    /* One place of all entries at a time, as on paper. */
    for (int place = 0; place < width; place++) {
        const uint64_t *word = words + place, *end = word + count * width;
        if (place + 1 < width) for (; word != end; word += width) sum = pair_plus(sum, pair_of(*word, 0));
        else for (; word != end; word += width) sum = pair_plus(sum, pair_of_word(*word));
        total[place] = low_word(sum), sum = pair_right(sum, 64);
    }
    return total[width] = low_word(sum), width + 1;
}

VECTOR_LOOP(figures_of_words, (const int64_t *words, Py_ssize_t stride, Py_ssize_t count, int64_t *found),
            (words, stride, count, found), {
    int64_t low = INT64_MAX, high = INT64_MIN, total = 0;
    for (Py_ssize_t k = 0; k < count; k++) {
        low = words[k] < low ? words[k] : low;
        high = words[stride + k] > high ? words[stride + k] : high;
        total += words[2 * stride + k];
    }
    found[0] = low, found[1] = high, found[2] = total;
})

ALWAYS_INLINE int is_zero_entry(Packed p, Py_ssize_t at) {
    uint64_t bits = 0;
    for (int k = 0; k < p->width; k++) bits |= entry_words(p, at)[k];
    return !bits;
}

static int gather_entries(
    Packed target, Py_ssize_t at, Py_ssize_t stride, Packed source, Py_ssize_t source_stride, Py_ssize_t count,
    Py_ssize_t rows
) {
    const int width = target->width;
    if (target->divisor || source->divisor || target->scale != source->scale || width > 2 || source->width > width
        || source->peak >> 52 || (width == 2 && target->peak >> 52)) return 0;
    const uint64_t *words = source->words, *offset_words = entry_words(target, 3 * stride + at);
    Pair low, high, total, offset = width == 1 ? pair_of_word(*offset_words) : pair_at(offset_words);
    if (!pair_is_word(offset) && pair_length(offset) + word_length(rows) > SMALL_BITS) return 0;
    if (source->width == 1) {
        int64_t found[3];
        figures_of_words((const int64_t *) words, source_stride, count, found);
        low = pair_of_word(found[0]), high = pair_of_word(found[1]), total = pair_of_word(found[2]);
    } else {
        const uint64_t *highs = words + 2 * source_stride, *totals = words + 4 * source_stride;
        low = pair_at(words), high = pair_at(highs), total = pair_at(totals);
        for (Py_ssize_t k = 2; k < 2 * count; k += 2) {
            low = pair_below(pair_at(words + k), low) ? pair_at(words + k) : low;
            high = pair_below(high, pair_at(highs + k)) ? pair_at(highs + k) : high;
            total = pair_plus(total, pair_at(totals + k));
        }
    }
    Pair figures[3] = {pair_plus(low, offset), pair_plus(high, offset), pair_plus(total, pair_times(offset, (uint32_t) rows))};
    uint64_t peak = target->peak;
    for (int k = 0; k < 3; k++) {
        uint64_t entry[2] = {low_word(figures[k]), high_word(figures[k])}, its_peak = peak_of(entry, width);
        if (its_peak >= PEAK_LIMIT || (width == 1 && !pair_is_word(figures[k]))) return 0;
        peak = its_peak > peak ? its_peak : peak;
    }
    for (int k = 0; k < 3; k++) {
        if (width == 1) target->words[k * stride + at] = low_word(figures[k]);
        else put_pair(target->words + 2 * (k * stride + at), figures[k]);
    }
    return target->peak = peak, 1;
}

/* The scratch space holds the bound. */
static Py_ssize_t first_reaching_scratch(Packed p, Py_ssize_t start, Py_ssize_t stop, int upwards) {
    const uint64_t *bound = scratch_words(p);
    if (p->width == 1) {
        const int64_t *words = (int64_t *) p->words, limit = (int64_t) bound[0];
        if (upwards) while (start < stop && words[start] < limit) start++;
        else while (start < stop && words[start] > limit) start++;
        return start;
    }
    for (; start < stop; start++) {
        const uint64_t *words = entry_words(p, start);
        if (!(upwards ? words_below(words, bound, p->width) : words_below(bound, words, p->width))) break;
    }
    return start;
}

/* All of the scratch space holds the bound. It is left with the sum of the entries that were passed. */
static Py_ssize_t first_exceeding_scratch(Packed p, Py_ssize_t start, Py_ssize_t stop) {
    uint64_t *excess = scratch_words(p);
    const Py_ssize_t first = start;
    if (p->width == 1 || (p->width == 2 && p->peak < (uint64_t) 1 << 52 && excess[2] == sign_word(excess[1]))) {
        const uint64_t *words = p->words;
        Pair bound = pair_at(excess), sum = pair_of(0, 0), next;
        if (p->width == 1 && !excess[1] && (int64_t) excess[0] >= 0) {
            /* Single words serve until the room that is left looks negative. */
            uint64_t room = excess[0];
            while (start < stop && (int64_t) (room - words[start]) >= 0) room -= words[start++];
            sum = pair_of_word(excess[0] - room);
        }
        #define PASS_WHILE_WITHIN(term) \
            while (start < stop && !pair_below(bound, next = pair_plus(sum, term))) sum = next, start++
        if (p->width == 1) PASS_WHILE_WITHIN(pair_of_word(words[start]));
        else PASS_WHILE_WITHIN(pair_at(words + 2 * start));
        excess[p->width] = sign_word(high_word(sum));
        return put_pair(excess, sum), start;
    }
    /* The sum less the bound, less one, stays negative for as long as the sum is within the bound. */
    for (int k = 0; k <= p->width; k++) excess[k] = ~excess[k];
    for (; start < stop; start++) {
        add_words(excess, p->width + 1, entry_words(p, start), p->width, 1);
        if ((int64_t) excess[p->width] >= 0) break;
    }
    if (sum_words(p, first, start, excess) == p->width) excess[p->width] = sign_word(excess[p->width - 1]);
    return start;
}

/* Changes. */

VECTOR_LOOP(add_to_words, (uint64_t *words, Py_ssize_t count, uint64_t addend), (words, count, addend), {
    for (Py_ssize_t k = 0; k < count; k++) words[k] += addend;
})

ALWAYS_INLINE void add_addend(Packed p, Py_ssize_t start, Py_ssize_t stop) {
    const uint64_t *addend = scratch_words(p);
    if (p->width == 1) add_to_words(p->words + start, stop - start, addend[0]);
    else if (p->width == 2) {
        Pair term = pair_at(addend);
        for (uint64_t *at = p->words + 2 * start, *end = p->words + 2 * stop; at < end; at += 2) {
            put_pair(at, pair_plus(pair_at(at), term));
        }
    } else {
        const int zeros = low_zero_words(addend, p->width), rest = p->width - zeros;
        for (Py_ssize_t k = start; k < stop; k++) add_words(entry_words(p, k) + zeros, rest, addend + zeros, rest, 1);
    }
}

VECTOR_LOOP(add_multiples_of_word, (uint64_t *words, const int *starts, Py_ssize_t count, uint64_t addend),
            (words, starts, count, addend), {
    for (Py_ssize_t k = 0; k < count; k++) words[k] += addend * (uint32_t) (starts[k + 1] - starts[k]);
})

static void add_multiples(Packed p, Py_ssize_t first, const int *starts, Py_ssize_t start, Py_ssize_t stop) {
    uint64_t *words = entry_words(p, first);
    const uint64_t *addend = scratch_words(p);
    const int width = p->width, zeros = low_zero_words(addend, width);
    const Pair term = pair_at(addend);
    if (width == 1) add_multiples_of_word(words + start, starts + start, stop - start, addend[0]);
    else for (Py_ssize_t k = start; k < stop; k++) {
        uint32_t times = (uint32_t) (starts[k + 1] - starts[k]);
        if (width == 2) put_pair(words + 2 * k, pair_plus(pair_at(words + 2 * k), pair_times(term, times)));
        else add_words(words + k * width + zeros, width - zeros, addend + zeros, width - zeros, times);
    }
}

static void negate_entries(Packed p, Py_ssize_t start, Py_ssize_t stop) {
    if (p->width == 1) for (Py_ssize_t k = start; k < stop; k++) p->words[k] = 0 - p->words[k];
    else for (Py_ssize_t k = start; k < stop; k++) negate_words(entry_words(p, k), p->width);
}

static inline void clear_entries(Packed p, Py_ssize_t start, Py_ssize_t stop) {
    memset(entry_words(p, start), 0, (stop - start) * p->width * 8);
}

static void swap_entries(Packed p, Py_ssize_t first, Py_ssize_t second, Py_ssize_t count) {
    uint64_t *a = entry_words(p, first), *b = entry_words(p, second), held;
    for (Py_ssize_t k = count * p->width; k--;) held = a[k], a[k] = b[k], b[k] = held;
}

VECTOR_LOOP(reverse_words, (uint64_t *words, Py_ssize_t count), (words, count), {
    for (Py_ssize_t front = 0, back = count - 1; front < count / 2; front++, back--) {
        uint64_t held = words[front];
        words[front] = words[back], words[back] = held;
    }
})

static inline void reverse_entries(Packed p, Py_ssize_t start, Py_ssize_t stop) {
    if (p->width == 1) reverse_words(p->words + start, stop - start);
    else while (start < --stop) swap_entries(p, start++, stop, 1);
}

static inline void copy_entries(Packed target, Py_ssize_t at, Packed source, Py_ssize_t first, Py_ssize_t count) {
    memmove(entry_words(target, at), entry_words(source, first), count * source->width * 8);
    if (source->peak > target->peak) target->peak = source->peak;
}

/* For reverse_slots in refs.pxi. */
static void loglist_reverse_words(void *words, Py_ssize_t count) { reverse_words(words, count); }

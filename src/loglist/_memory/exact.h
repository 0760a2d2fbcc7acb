/* The small form of an exact number: a 128-bit integer over a power of two. exact.py documents the names.

   Each function here that can meet a number too large for that form says so and changes nothing. exact.pxi
   then does the work in Python integers. LOGLIST_PORTABLE builds it all in standard C. */

#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__) && !defined(LOGLIST_PORTABLE)
#define LOGLIST_GNU 1
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE static inline
#endif

ALWAYS_INLINE int word_length(uint64_t word) {
#ifdef LOGLIST_GNU
    return word ? 64 - __builtin_clzll(word) : 0;
#else
    int length = 0;
    for (int step = 32; step; step >>= 1) {
        if (word >> step) word >>= step, length += step;
    }
    return length + (int) word;
#endif
}

/* For a word that is not zero. */
ALWAYS_INLINE int trailing_zeros(uint64_t word) {
#ifdef LOGLIST_GNU
    return __builtin_ctzll(word);
#else
    return word_length(word & (0 - word)) - 1;
#endif
}

ALWAYS_INLINE uint64_t sign_word(uint64_t word) { return (uint64_t) ((int64_t) word >> 63); }

/* A Pair is a signed integer of two words. Shifts are by fewer than 128 bits. */
#if defined(LOGLIST_GNU) && defined(__SIZEOF_INT128__)
typedef unsigned __int128 Pair;
ALWAYS_INLINE Pair pair_of(uint64_t low, uint64_t high) { return (Pair) high << 64 | low; }
ALWAYS_INLINE uint64_t low_word(Pair a) { return (uint64_t) a; }
ALWAYS_INLINE uint64_t high_word(Pair a) { return (uint64_t) (a >> 64); }
ALWAYS_INLINE Pair pair_plus(Pair a, Pair b) { return a + b; }
ALWAYS_INLINE Pair pair_negated(Pair a) { return 0 - a; }
ALWAYS_INLINE Pair pair_times(Pair a, uint32_t count) { return a * count; }
ALWAYS_INLINE int pair_below(Pair a, Pair b) { return (__int128) a < (__int128) b; }
ALWAYS_INLINE Pair pair_left(Pair a, int bits) { return a << bits; }
ALWAYS_INLINE Pair pair_right(Pair a, int bits) { return (Pair) ((__int128) a >> bits); }
#else
typedef struct { uint64_t low, high; } Pair;
static inline Pair pair_of(uint64_t low, uint64_t high) { Pair a = {low, high}; return a; }
static inline uint64_t low_word(Pair a) { return a.low; }
static inline uint64_t high_word(Pair a) { return a.high; }
static inline Pair pair_plus(Pair a, Pair b) {
    return pair_of(a.low + b.low, a.high + b.high + (a.low + b.low < a.low));
}
static inline Pair pair_negated(Pair a) { return pair_of(0 - a.low, 0 - a.high - (a.low != 0)); }
static inline Pair pair_times(Pair a, uint32_t count) {
    uint64_t carry = ((a.low >> 32) * count + (((a.low & 0xFFFFFFFF) * count) >> 32)) >> 32;
    return pair_of(a.low * count, a.high * count + carry);
}
static inline int pair_below(Pair a, Pair b) {
    return a.high == b.high ? a.low < b.low : (int64_t) a.high < (int64_t) b.high;
}
static inline Pair pair_left(Pair a, int bits) {
    if (bits >= 64) return pair_of(0, a.low << (bits - 64));
    return pair_of(a.low << bits, a.high << bits | a.low >> 1 >> (63 - bits));
}
static inline Pair pair_right(Pair a, int bits) {
    if (bits >= 64) return pair_of((uint64_t) ((int64_t) a.high >> (bits - 64)), sign_word(a.high));
    return pair_of(a.low >> bits | a.high << 1 << (63 - bits), (uint64_t) ((int64_t) a.high >> bits));
}
#endif

ALWAYS_INLINE Pair pair_of_word(uint64_t word) { return pair_of(word, sign_word(word)); }
ALWAYS_INLINE int pair_is_zero(Pair a) { return !(low_word(a) | high_word(a)); }
ALWAYS_INLINE int pair_is_negative(Pair a) { return (int64_t) high_word(a) < 0; }
ALWAYS_INLINE int pair_is_word(Pair a) { return high_word(a) == sign_word(low_word(a)); }

/* The bits of the magnitude. */
ALWAYS_INLINE int pair_length(Pair a) {
    if (pair_is_negative(a)) a = pair_negated(a);
    return high_word(a) ? 64 + word_length(high_word(a)) : word_length(low_word(a));
}

/* For a pair that is not zero. */
ALWAYS_INLINE int pair_zeros(Pair a) {
    return low_word(a) ? trailing_zeros(low_word(a)) : 64 + trailing_zeros(high_word(a));
}

/* A small number has about SMALL_BITS at most, so that the sum of two cannot overflow a Pair. */
#define SMALL_BITS 125
ALWAYS_INLINE int pair_is_small(Pair a) {
    return high_word(a) + ((uint64_t) 1 << (SMALL_BITS - 64)) < (uint64_t) 1 << (SMALL_BITS - 63);
}

/* The value is (high, low) / 2 ** scale. A negative scale marks the large form, whose Ratio is in `low`.
   It is packed because each node of a path tree holds several. */
#pragma pack(push, 4)
typedef struct { uint64_t low, high; int32_t scale; } ExactData, *Exact;
#pragma pack(pop)

#define new_exact() (&(ExactData) {0, 0, 0})

ALWAYS_INLINE int is_large(Exact x) { return x->scale < 0; }
ALWAYS_INLINE PyObject *large_form(Exact x) { return (PyObject *) (uintptr_t) x->low; }
ALWAYS_INLINE Pair pair_in(Exact x) { return pair_of(x->low, x->high); }
ALWAYS_INLINE int is_zero(Exact x) { return !(x->low | x->high); }
ALWAYS_INLINE int is_negative(Exact x) { return (int64_t) x->high < 0; }

ALWAYS_INLINE void set_small(Exact x, Pair value, int scale) {
    if (is_large(x)) Py_DECREF(large_form(x));
    x->low = low_word(value), x->high = high_word(value), x->scale = scale;
}

/* The large form is never zero, and keeps its sign in `high`, so the two tests above hold for it too. */
static inline void set_large(Exact x, PyObject *ratio, int negative) {
    Py_INCREF(ratio);
    set_small(x, pair_of((uintptr_t) ratio, 0 - (uint64_t) negative), -1);
}

ALWAYS_INLINE void set_zero(Exact x) { set_small(x, pair_of(0, 0), 0); }
ALWAYS_INLINE void set_word(Exact x, int64_t word) { set_small(x, pair_of_word((uint64_t) word), 0); }
ALWAYS_INLINE void set_unsigned(Exact x, uint64_t word) { set_small(x, pair_of(word, 0), 0); }

ALWAYS_INLINE void assign(Exact x, Exact source) {
    if (is_large(source)) Py_INCREF(large_form(source));
    set_small(x, pair_in(source), source->scale);
}

/* Multiplies by 2 ** bits, unless the result would be farther from zero than every small number. */
ALWAYS_INLINE int pair_scale_up(Pair *a, int bits) {
    if (pair_is_zero(*a)) return 1;
    if (pair_length(*a) + bits > SMALL_BITS + 1) return 0;
    *a = pair_left(*a, bits);
    return 1;
}

static int add_unaligned(Exact x, Pair b, int scale) {
    Pair a = pair_in(x);
    if (x->scale > scale ? !pair_scale_up(&b, x->scale - scale) : !pair_scale_up(&a, scale - x->scale)) return 0;
    if (!pair_is_small(a = pair_plus(a, b))) return 0;
    set_small(x, a, x->scale > scale ? x->scale : scale);
    return 1;
}

/* x += y * times, where the magnitude of `times` is below 2 ** 31. */
ALWAYS_INLINE int add_small(Exact x, Exact y, Py_ssize_t times) {
    if (is_large(x) | is_large(y)) return 0;
    Pair b = times < 0 ? pair_negated(pair_in(y)) : pair_in(y);
    if (times != 1 && times != -1) {
        uint32_t count = (uint32_t) (times < 0 ? -times : times);
        if (!pair_is_word(b) && pair_length(b) + word_length(count) > SMALL_BITS) return 0;
        b = pair_times(b, count);
    }
    if (x->scale != y->scale) return add_unaligned(x, b, y->scale);
    if (!pair_is_small(b = pair_plus(pair_in(x), b))) return 0;
    x->low = low_word(b), x->high = high_word(b);
    return 1;
}

static int below_unaligned(Exact x, Exact y) {
    Pair a = pair_in(x), b = pair_in(y);
    /* A number that outgrows the small form on the way is the farther one from zero. */
    if (x->scale > y->scale && !pair_scale_up(&b, x->scale - y->scale)) return !pair_is_negative(b);
    if (x->scale < y->scale && !pair_scale_up(&a, y->scale - x->scale)) return pair_is_negative(a);
    return pair_below(a, b);
}

ALWAYS_INLINE int below_small(Exact x, Exact y) {
    return x->scale == y->scale ? pair_below(pair_in(x), pair_in(y)) : below_unaligned(x, y);
}

static int round_small(Exact x, int precision, int finest) {
    Pair a = pair_in(x);
    int length = pair_length(a), dropped = length - precision;
    if (is_large(x) || length >= SMALL_BITS) return 0;
    if (dropped < x->scale - finest) dropped = x->scale - finest;
    if (dropped > length) set_zero(x);
    if (dropped > length || dropped <= 0) return 1;
    /* Add just under a half, and the rest of that half if it leads to an even result. */
    Pair bias = pair_plus(pair_left(pair_of(1, 0), dropped - 1), pair_of_word((low_word(pair_right(a, dropped)) & 1) - 1));
    set_small(x, pair_left(pair_right(pair_plus(a, bias), dropped), dropped), x->scale);
    return 1;
}

/* For a finite double. */
ALWAYS_INLINE int set_small_float(Exact x, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    int exponent = (int) (bits >> 52 & 0x7FF);
    uint64_t significand = (bits & (((uint64_t) 1 << 52) - 1)) | (uint64_t) (exponent != 0) << 52;
    if (!significand) return set_zero(x), 1;
    int zeros = trailing_zeros(significand), scale = 1075 - (exponent ? exponent : 1) - zeros;
    Pair a = pair_of_word(((significand >> zeros) ^ sign_word(bits)) - sign_word(bits));
    if (scale < 0 && !(pair_scale_up(&a, -scale) && pair_is_small(a))) return 0;
    return set_small(x, a, scale < 0 ? 0 : scale), 1;
}

/* The nearest double. A scale that could lead to a subnormal one is left to Python's division. */
ALWAYS_INLINE int small_float(Exact x, double *result) {
    if (is_large(x) || x->scale > 1022) return 0;
    Pair a = pair_in(x);
    int dropped = pair_is_word(a) ? 0 : pair_length(a) - 62;
    /* The last bit stands for all that are dropped, so that the conversion below rounds only once. */
    uint64_t word = dropped ? low_word(pair_right(a, dropped)) | (pair_zeros(a) < dropped) : low_word(a);
    uint64_t bits = (uint64_t) (1023 + dropped - x->scale) << 52;
    double unit;
    memcpy(&unit, &bits, sizeof unit);
    return *result = (double) (int64_t) word * unit, 1;
}

/* Between Python integers and words in two's complement, of which the first is the least significant. */

static inline void to_or_from_little_endian(uint64_t *words, Py_ssize_t width) {
#if PY_BIG_ENDIAN
    for (Py_ssize_t k = 0; k < width; k++) {
        uint64_t word = words[k];
        for (int byte = 0; byte < 8; byte++) ((unsigned char *) (words + k))[byte] = (unsigned char) (word >> 8 * byte);
    }
#endif
}

static PyObject *integer_of_words(uint64_t *words, Py_ssize_t width) {
    to_or_from_little_endian(words, width);
#if PY_VERSION_HEX >= 0x030D0000
    PyObject *integer = PyLong_FromNativeBytes(words, 8 * width, Py_ASNATIVEBYTES_LITTLE_ENDIAN);
#else
    PyObject *integer = _PyLong_FromByteArray((unsigned char *) words, 8 * width, 1, 1);
#endif
    to_or_from_little_endian(words, width);
    return integer;
}

/* For an integer that fits. */
static int words_of_integer(PyObject *integer, uint64_t *words, Py_ssize_t width) {
#if PY_VERSION_HEX >= 0x030D0000
    if (PyLong_AsNativeBytes(integer, words, 8 * width, Py_ASNATIVEBYTES_LITTLE_ENDIAN) < 0) return -1;
#else
    if (_PyLong_AsByteArray((PyLongObject *) integer, (unsigned char *) words, 8 * width, 1, 1) < 0) return -1;
#endif
    return to_or_from_little_endian(words, width), 0;
}

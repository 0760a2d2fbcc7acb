/* 192-bit fixed-point numbers in two's complement. fixed.py documents each name.
   Define LOGLIST_PORTABLE to build with standard C alone, as on other compilers and processors. */

#include <stdint.h>
#include <string.h>

#if defined(__GNUC__) && !defined(LOGLIST_PORTABLE)
#define LOGLIST_GNU 1
#if defined(__x86_64__)
#define LOGLIST_X86 1
#endif
#endif

#define SCALE 94
#define MAGNITUDE_BITS 65

typedef struct { uint64_t low, middle, high; } Fixed;

static inline Fixed fixed_of_word(int64_t word) {
    uint64_t sign = word < 0 ? ~(uint64_t) 0 : 0;
    Fixed result = {(uint64_t) word, sign, sign};
    return result;
}

#ifdef LOGLIST_X86

/* Compilers do not find the carry chains and conditional moves by themselves. */
static inline Fixed plus(Fixed a, Fixed b) {
    __asm__("add %3, %0; adc %4, %1; adc %5, %2" : "+&r"(a.low), "+&r"(a.middle), "+r"(a.high)
            : "rm"(b.low), "rm"(b.middle), "rm"(b.high) : "cc");
    return a;
}

static inline Fixed minus(Fixed a, Fixed b) {
    __asm__("sub %3, %0; sbb %4, %1; sbb %5, %2" : "+&r"(a.low), "+&r"(a.middle), "+r"(a.high)
            : "rm"(b.low), "rm"(b.middle), "rm"(b.high) : "cc");
    return a;
}

#define LOGLIST_CHOOSE(name, move) \
    static inline Fixed name(Fixed a, Fixed b) { \
        uint64_t spare; \
        __asm__("cmp %4, %0; mov %1, %3; sbb %5, %3; mov %2, %3; sbb %6, %3;" \
                move " %4, %0;" move " %5, %1;" move " %6, %2" \
                : "+&r"(a.low), "+&r"(a.middle), "+&r"(a.high), "=&r"(spare) \
                : "rm"(b.low), "rm"(b.middle), "rm"(b.high) : "cc"); \
        return a; \
    }
LOGLIST_CHOOSE(lesser, "cmovge")
LOGLIST_CHOOSE(greater, "cmovl")

#else

static inline Fixed plus(Fixed a, Fixed b) {
    uint64_t low = a.low + b.low, partial = a.middle + b.middle, middle = partial + (low < b.low);
    Fixed result = {low, middle, a.high + b.high + (partial < b.middle) + (middle < partial)};
    return result;
}

static inline Fixed minus(Fixed a, Fixed b) {
    uint64_t borrow = a.low < b.low, partial = a.middle - b.middle;
    Fixed result = {a.low - b.low, partial - borrow,
                    a.high - b.high - (a.middle < b.middle) - (partial < borrow)};
    return result;
}

#endif

static inline int is_negative(Fixed a) { return (int64_t) a.high < 0; }
static inline int is_zero(Fixed a) { return !(a.low | a.middle | a.high); }
static inline int equal(Fixed a, Fixed b) { return !((a.low ^ b.low) | (a.middle ^ b.middle) | (a.high ^ b.high)); }
/* No two values in use are so far apart that their difference overflows. */
static inline int below(Fixed a, Fixed b) { return is_negative(minus(a, b)); }
static inline Fixed negated(Fixed a) { return minus(fixed_of_word(0), a); }
static inline Fixed magnitude(Fixed a) { return is_negative(a) ? negated(a) : a; }

#ifndef LOGLIST_X86
static inline Fixed lesser(Fixed a, Fixed b) { return below(b, a) ? b : a; }
static inline Fixed greater(Fixed a, Fixed b) { return below(a, b) ? b : a; }
#endif

static inline uint64_t loglist_product_high(uint64_t word, uint32_t count) {
#ifdef LOGLIST_X86
    return (uint64_t) ((unsigned __int128) word * count >> 64);
#else
    return ((word >> 32) * count + (((word & 0xFFFFFFFF) * count) >> 32)) >> 32;
#endif
}

static inline Fixed times(Fixed a, uint32_t count) {
    Fixed lows = {a.low * count, a.middle * count, a.high * count};
    Fixed carries = {0, loglist_product_high(a.low, count), loglist_product_high(a.middle, count)};
    return plus(lows, carries);
}

static inline Fixed shifted_left(Fixed a, int bits) {
    if (bits >= 128) a.high = a.low, a.middle = a.low = 0;
    else if (bits >= 64) a.high = a.middle, a.middle = a.low, a.low = 0;
    bits &= 63;
    a.high = a.high << bits | a.middle >> 1 >> (63 - bits);
    a.middle = a.middle << bits | a.low >> 1 >> (63 - bits);
    a.low <<= bits;
    return a;
}

static inline Fixed shifted_right(Fixed a, int bits) {
    uint64_t sign = (uint64_t) ((int64_t) a.high >> 63);
    if (bits >= 128) a.low = a.high, a.middle = a.high = sign;
    else if (bits >= 64) a.low = a.middle, a.middle = a.high, a.high = sign;
    bits &= 63;
    a.low = a.low >> bits | a.middle << 1 << (63 - bits);
    a.middle = a.middle >> bits | a.high << 1 << (63 - bits);
    a.high = (uint64_t) ((int64_t) a.high >> bits);
    return a;
}

static inline int word_length(uint64_t word) {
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

/* The bits of the magnitude. */
static inline int bit_length(Fixed a) {
    a = magnitude(a);
    return a.high ? 128 + word_length(a.high) : a.middle ? 64 + word_length(a.middle) : word_length(a.low);
}

/* The place of the lowest bit that is set; 192 for zero. */
static inline int lowest_bit(Fixed a) {
    uint64_t word = a.low ? a.low : a.middle ? a.middle : a.high;
    return word ? (a.low ? 0 : a.middle ? 64 : 128) + word_length(word & (0 - word)) - 1 : 192;
}

static inline Fixed fixed_of_integer(int64_t whole) { return shifted_left(fixed_of_word(whole), SCALE); }
static inline Fixed power_of_two(int exponent) { return shifted_left(fixed_of_word(1), SCALE + exponent); }

/* A double's magnitude is its significand times 2 ** shift units. */
static inline int64_t loglist_significand(double value, int *shift) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    *shift = (int) (bits >> 52 & 0x7FF) - 1075 + SCALE;
    return (int64_t) (bits & (((uint64_t) 1 << 52) - 1)) | (int64_t) 1 << 52;
}

static inline int float_fits(double value) {
    int shift;
    int64_t significand = loglist_significand(value, &shift);
    if (shift >= 0) return shift + 53 <= SCALE + MAGNITUDE_BITS;
    return value == 0 || (shift > -53 && !(significand & (((int64_t) 1 << -shift) - 1)));
}

static inline Fixed fixed_of_float(double value) {
    int shift;
    int64_t significand = loglist_significand(value, &shift);
    if (shift < 0) significand = shift > -53 ? significand >> -shift : 0, shift = 0;
    return shifted_left(fixed_of_word(value < 0 ? -significand : significand), shift);
}

static Fixed rounded(Fixed a, int precision, int least_exponent) {
    int dropped = bit_length(a) - precision;
    if (dropped < SCALE + least_exponent) dropped = SCALE + least_exponent;
    if (dropped <= lowest_bit(a)) return a;
    /* Just under a half, and the rest of it if that leads to an even result. */
    Fixed bias = plus(shifted_left(fixed_of_word(1), dropped - 1),
                      fixed_of_word((int64_t) (shifted_right(a, dropped).low & 1) - 1));
    return shifted_left(shifted_right(plus(a, bias), dropped), dropped);
}

static inline double float_of_fixed(Fixed a) {
    int dropped = bit_length(a) > 62 ? bit_length(a) - 62 : 0;
    uint64_t bits = (uint64_t) (1023 + dropped - SCALE) << 52;
    double unit;
    memcpy(&unit, &bits, sizeof unit);
    return (double) (int64_t) shifted_right(a, dropped).low * unit;
}

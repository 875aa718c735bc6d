/* The two operations that the recurrences need: a sum of small multiples of
 * numbers, and an exact division by a small number.  number.h explains the
 * representation.
 *
 * A sum is added as on paper.  Column i is the sum of factor * limb over the
 * limbs that stand at BASE^i.  From the lowest column up, column + carry is
 * split into a limb of the result and the next carry.
 *
 * The "load" of some terms is the sum of their |factor|.  No limb exceeds
 * BASE - 1, so
 *
 *     |column| <= load * (BASE - 1).
 *
 * number_set_to_sum() adds the terms in batches whose load is at most
 * MAX_LOAD, and add_columns() shows that nothing then overflows.  To follow
 * the bounds, note that
 *
 *     2^59 = 0.57... * BASE      2^63 =  9.22... * BASE
 *     2^62 = 4.61... * BASE      2^64 = 18.44... * BASE
 *     2^123 = 10.63... * BASE^2
 */
#include "number.h"

/* The limits of one batch.  MAX_TERMS has no part in the bounds: it is the
 * size of two arrays in add_batch(). */
#define MAX_LOAD (4 * BASE)
#define MAX_TERMS 16

/* A "partial sum" is the sum of a batch.  Its top limb is the last carry,
 * unless that was 0.  So it may be anywhere from -MAX_LOAD to MAX_LOAD, and
 * has the sign of the sum.  The other limbs are from 0 to BASE - 1.  When a
 * partial sum becomes a term of the next batch, with the factor 1, it counts
 * as this much load, which keeps the bound on |column| true. */
#define PARTIAL_SUM_LOAD 5
static_assert(MAX_LOAD <= PARTIAL_SUM_LOAD * (BASE - 1), "the top limb fits");
static_assert(PARTIAL_SUM_LOAD + BASE <= MAX_LOAD, "another term fits");
static_assert(MAX_LOAD <= INT64_MAX - BASE, "a load and a factor fit 63 bits");

/* A column and a carry may be negative, but unsigned division is faster.  So
 * add_columns() adds COLUMN_BIAS * BASE to the column and CARRY_BIAS * BASE to
 * the carry.  It divides by BASE, and then subtracts COLUMN_BIAS and
 * CARRY_BIAS from the quotient. */
#define COLUMN_BIAS (INT64_C(1) << 62)
#define CARRY_BIAS 5
static_assert(MAX_LOAD <= COLUMN_BIAS, "a biased column is positive");
static_assert(MAX_LOAD <= CARRY_BIAS * BASE, "a biased carry is positive");

/* The upper bounds that add_columns() relies on. */
static_assert(((uint128)COLUMN_BIAS + MAX_LOAD) * BASE <= (uint128)1 << 123,
              "a biased column fits 123 bits");
static_assert(MAX_LOAD <= INT64_MAX - CARRY_BIAS * BASE,
              "a biased carry fits 63 bits");
static_assert((uint128)(3 + CARRY_BIAS) * BASE + MAX_LOAD <= UINT64_MAX,
              "a remainder and a biased carry fit 64 bits");
static_assert(MAX_LOAD <= INT64_MAX - COLUMN_BIAS - CARRY_BIAS,
              "the next carry, with both biases, fits 63 bits");

/* floor(2^123 / BASE), which is below 2^64. */
#define BASE_RECIPROCAL ((uint64_t)(((uint128)1 << 123) / BASE))

/* Add `width` neighbouring columns, store their limbs, and return the carry
 * out of the last.  Column i is the sum of factors[t] * sources[t][i] over
 * t < count.  The load and the incoming |carry| must be at most MAX_LOAD. */
static inline Py_ALWAYS_INLINE int64_t
add_columns(int64_t *restrict limbs, Py_ssize_t width, int64_t carry,
            const int64_t *factors, const int64_t **sources, int count)
{
    /* Why nothing overflows, with B = BASE:
     *
     * 1. |column| <= 4B * (B - 1), and the same holds for any part of its
     *    sum.  The bias is 2^62 * B = 4.61... * B^2.  So 0 < biased_column
     *    < 8.62 * B^2 < 2^123, and leading_bits fits 64 bits.
     *
     * 2. `quotient` is biased_column / B, computed with three roundings
     *    down.  Dropping 59 bits loses less than 2^59 / B < 1, rounding the
     *    reciprocal loses less than leading_bits / 2^64 < 1, and the last
     *    shift loses less than 1.  So 0 <= remainder < 3B.  That is below
     *    2^64, so computing it modulo 2^64 gives its true value.
     *
     * 3. |carry| <= 4B, so B <= biased_carry <= 9B < 2^63, and
     *    rest < 12B < 2^64.
     *
     * 4. The next carry is exactly floor((column + carry) / B), and
     *    |column + carry| <= 4B * (B - 1) + 4B = 4B * B.  So |carry| <= 4B
     *    holds again.  With its two biases it is at most 2^62 + 4B + 5,
     *    which is below 2^63.
     */
    for (Py_ssize_t i = 0; i < width; i++) {
        int128 biased_column = (int128)COLUMN_BIAS * BASE;
        for (int t = 0; t < count; t++) {
            biased_column += (int128)factors[t] * sources[t][i];
        }

        /* This division does not wait for the carry of the column before. */
        uint64_t leading_bits = (uint64_t)(biased_column >> 59);
        uint128 scaled_quotient = (uint128)leading_bits * BASE_RECIPROCAL;
        uint64_t quotient = (uint64_t)(scaled_quotient >> 64);
        uint64_t remainder = (uint64_t)biased_column - quotient * BASE;

        /* A division of 64 bits takes in the carry, and makes up for what
         * the quotient lacks. */
        uint64_t biased_carry = (uint64_t)(carry + CARRY_BIAS * BASE);
        uint64_t rest = remainder + biased_carry;
        limbs[i] = (int64_t)(rest % BASE);
        carry = (int64_t)(quotient + rest / BASE) - COLUMN_BIAS - CARRY_BIAS;
    }
    return carry;
}

/* Call add_columns() with a constant count, from 1 to MAX_TERMS.  The
 * compiler then makes a copy of it for each count, with the inner loop
 * unrolled.  The default case serves a count of 0, for columns that no term
 * reaches. */
static int64_t
add_columns_unrolled(int64_t *limbs, Py_ssize_t width, int64_t carry,
                     const int64_t *factors, const int64_t **sources,
                     int count)
{
    switch (count) {
    case 1:
        return add_columns(limbs, width, carry, factors, sources, 1);
    case 2:
        return add_columns(limbs, width, carry, factors, sources, 2);
    case 3:
        return add_columns(limbs, width, carry, factors, sources, 3);
    case 4:
        return add_columns(limbs, width, carry, factors, sources, 4);
    case 5:
        return add_columns(limbs, width, carry, factors, sources, 5);
    case 6:
        return add_columns(limbs, width, carry, factors, sources, 6);
    case 7:
        return add_columns(limbs, width, carry, factors, sources, 7);
    case 8:
        return add_columns(limbs, width, carry, factors, sources, 8);
    case 9:
        return add_columns(limbs, width, carry, factors, sources, 9);
    case 10:
        return add_columns(limbs, width, carry, factors, sources, 10);
    case 11:
        return add_columns(limbs, width, carry, factors, sources, 11);
    case 12:
        return add_columns(limbs, width, carry, factors, sources, 12);
    case 13:
        return add_columns(limbs, width, carry, factors, sources, 13);
    case 14:
        return add_columns(limbs, width, carry, factors, sources, 14);
    case 15:
        return add_columns(limbs, width, carry, factors, sources, 15);
    case 16:
        return add_columns(limbs, width, carry, factors, sources, 16);
    default:
        return add_columns(limbs, width, carry, factors, sources, count);
    }
}

/* Replace `sum` by the partial sum of a batch of terms.  The batch must have
 * at most MAX_TERMS terms and a load of at most MAX_LOAD.  The old `sum` may
 * be one of the terms. */
static int
add_batch(Number *sum, const Term *terms, Py_ssize_t count)
{
    const Term *terms_end = terms + count;
    Py_ssize_t column_count = 0;
    for (const Term *term = terms; term < terms_end; term++) {
        column_count = Py_MAX(column_count, term->shift + term->number.size);
    }
    /* A size is below 2^60, because its limbs are in memory, and so is a
     * shift.  So column_count + 1 < 2^61, and the bytes fit 64 bits. */
    int64_t *limbs = malloc((size_t)(column_count + 1) * sizeof(int64_t));
    if (limbs == NULL) {
        PyErr_NoMemory();
        return -1;
    }

    /* The terms start and end at different columns.  Each pass adds the
     * columns from `start` up to the next place where a term starts or ends,
     * so the same terms are present in all of them. */
    int64_t carry = 0;
    Py_ssize_t start = 0;
    while (start < column_count) {
        int64_t factors[MAX_TERMS];
        const int64_t *sources[MAX_TERMS];
        int present = 0;
        Py_ssize_t stop = column_count;
        for (const Term *term = terms; term < terms_end; term++) {
            Py_ssize_t term_stop = term->shift + term->number.size;
            if (start < term->shift) {
                stop = Py_MIN(stop, term->shift);
            }
            else if (start < term_stop) {
                stop = Py_MIN(stop, term_stop);
                factors[present] = term->factor;
                sources[present] = term->number.limbs + (start - term->shift);
                present++;
            }
        }
        carry = add_columns_unrolled(limbs + start, stop - start, carry,
                                     factors, sources, present);
        start = stop;
    }
    limbs[column_count] = carry;

    free(sum->limbs);
    sum->limbs = limbs;
    sum->size = column_count + 1;
    number_trim(sum);
    return 0;
}

/* Replace `result` by the sum of the terms.  Raise ArithmeticError if that is
 * negative.
 *
 * Each term must have |factor| < BASE, 0 <= shift < 2^60 and a normalized
 * number, which may be the old `result`.  The array `terms` is overwritten.
 */
int
number_set_to_sum(Number *result, Term *terms, Py_ssize_t count)
{
    Number sum = {.size = 0, .limbs = NULL};

    /* The current batch is terms[first], ..., terms[next - 1].  When the next
     * term does not fit, the batch is added, and its partial sum replaces its
     * last term, to start the next batch.
     *
     * As |factor| < BASE, a term always fits into an empty batch, or beside a
     * partial sum.  So load <= MAX_LOAD after each pass, and load + term_load
     * < 5 * BASE < 2^63. */
    Py_ssize_t first = 0;
    int64_t load = 0;
    for (Py_ssize_t next = 0; next < count; next++) {
        int64_t term_load = llabs(terms[next].factor);
        if (load + term_load > MAX_LOAD || next - first == MAX_TERMS) {
            if (add_batch(&sum, terms + first, next - first) < 0) {
                goto error;
            }
            first = next - 1;
            terms[first] = (Term){.factor = 1, .number = sum};
            load = PARTIAL_SUM_LOAD;
        }
        load += term_load;
    }
    if (add_batch(&sum, terms + first, count - first) < 0) {
        goto error;
    }

    /* Only the top limb can keep the sum from being normalized. */
    if (number_top_limb(&sum) < 0) {
        PyErr_SetString(PyExc_ArithmeticError, "a sum is negative");
        goto error;
    }
    if (number_top_limb(&sum) >= BASE) {
        /* One more pass splits it into a limb and a carry of at most 4. */
        Term whole_sum = {.factor = 1, .number = sum};
        if (add_batch(&sum, &whole_sum, 1) < 0) {
            goto error;
        }
    }
    free(result->limbs);
    *result = sum;
    return 0;

error:
    free(sum.limbs);
    return -1;
}

/* Return dividend / divisor, and store the remainder, by multiplying with a
 * reciprocal.  The method is from Moeller and Granlund, "Improved division by
 * invariant integers" (2011).  It requires
 *
 *     2^63 <= divisor < 2^64,
 *     dividend < divisor * 2^64,
 *     reciprocal = floor((2^128 - 1) / divisor) - 2^64.
 *
 * Let high and low be the two words of the dividend, and V = 2^64 +
 * reciprocal.  The method estimates quotient * 2^64 as reciprocal * high +
 * dividend, which is V * high + low.  As low < V and high < divisor,
 *
 *     V * high + low < V * (high + 1) <= V * divisor < 2^128.
 *
 * The rest of the arithmetic is modulo 2^64, and is meant to wrap around. */
static inline uint64_t
divide_two_words(uint128 dividend, uint64_t divisor, uint64_t reciprocal,
                 uint64_t *remainder)
{
    uint64_t high = (uint64_t)(dividend >> 64);
    uint64_t low = (uint64_t)dividend;

    /* Add the dividend to the product word by word, which compiles to fewer
     * instructions than one addition of 128 bits. */
    uint128 product = (uint128)reciprocal * high;
    uint64_t estimate_low = (uint64_t)product + low;
    uint64_t carry = estimate_low < low;
    uint64_t estimate_high = (uint64_t)(product >> 64) + high + carry;

    uint64_t quotient = estimate_high + 1;
    uint64_t rest = low - quotient * divisor;

    /* The quotient is often 1 too large.  A branch would be mispredicted, so
     * this uses a mask, which is -1 in that case and otherwise 0. */
    uint64_t too_large = -(uint64_t)(rest > estimate_low);
    quotient += too_large;
    rest += too_large & divisor;

    /* Rarely, it is now 1 too small. */
    if (__builtin_expect(rest >= divisor, 0)) {
        quotient++;
        rest -= divisor;
    }
    *remainder = rest;
    return quotient;
}

/* Divide a normalized number in place by a divisor of at least 1.  Raise
 * ArithmeticError if there is a remainder. */
int
number_divide_exactly(Number *number, int64_t divisor)
{
    /* divide_two_words() needs a divisor whose top bit is set.  So multiply
     * the divisor and every dividend by the same power of 2.  That scales the
     * remainders too, and leaves the quotients as they are. */
    const uint64_t scale = UINT64_C(1) << __builtin_clzll((uint64_t)divisor);
    const uint64_t scaled_divisor = (uint64_t)divisor * scale;
    /* This quotient is from 2^64 to 2^65 - 1, so the cast subtracts 2^64. */
    const uint64_t reciprocal = (uint64_t)(~(uint128)0 / scaled_divisor);

    /* Long division, from the top limb down.  Before scaling, remainder <=
     * divisor - 1 and limb <= BASE - 1, so remainder * BASE + limb < divisor
     * * BASE.  Hence each quotient is below BASE and is a valid limb, and
     * dividend < scaled_divisor * BASE < scaled_divisor * 2^64. */
    uint64_t scaled_remainder = 0;
    for (Py_ssize_t i = number->size - 1; i >= 0; i--) {
        uint64_t limb = (uint64_t)number->limbs[i];
        uint128 dividend = (uint128)scaled_remainder * BASE
                           + (uint128)limb * scale;
        number->limbs[i] = (int64_t)divide_two_words(
            dividend, scaled_divisor, reciprocal, &scaled_remainder);
    }
    if (scaled_remainder != 0) {
        PyErr_SetString(PyExc_ArithmeticError, "a division is not exact");
        return -1;
    }
    number_trim(number);
    return 0;
}

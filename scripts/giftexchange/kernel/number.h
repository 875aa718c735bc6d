/* The representation of a number.
 *
 * A Number is an array of "limbs", which are its digits in base 10^18, with
 * the lowest first.  Its value is
 *
 *     limbs[0] + limbs[1] * BASE + ... + limbs[size-1] * BASE^(size-1).
 *
 * A limb is exactly 18 decimal digits, so a number prints in linear time.
 * That is the reason for this base: a binary number has to be divided
 * repeatedly to be printed.
 *
 * A Number is "normalized" if 0 <= limbs[i] < BASE for every i, and its top
 * limb is not 0.  So it is never negative, and zero has size 0.  Every Number
 * is normalized, except for the partial sums inside arithmetic.c, and the
 * output of a function that has failed, which may only be freed.
 *
 * A Number owns its limbs, which come from malloc() or are NULL.  So a Number
 * whose bytes are all 0 is a valid zero.
 *
 * Python sees only whole lists of numbers, each as an opaque capsule that is
 * never modified.  parse() in writer.c makes one from strings, and digits()
 * prints one.
 *
 * As in CPython, a function that fails sets an exception and returns -1 or
 * NULL.
 */
#ifndef NUMBER_H
#define NUMBER_H

#include "kernel.h"

#define LIMB_DIGITS 18
#define BASE INT64_C(1000000000000000000)

typedef struct {
    Py_ssize_t size;
    int64_t *limbs;
} Number;

typedef struct {
    Py_ssize_t count;
    Number items[];
} NumberList;

/* One term of a sum: factor * BASE^shift * number.  It borrows the limbs of
 * the number. */
typedef struct {
    int64_t factor;
    Py_ssize_t shift;
    Number number;
} Term;

/* Drop the limbs at the top of a number that are 0. */
static inline void
number_trim(Number *number)
{
    while (number->size > 0 && number->limbs[number->size - 1] == 0) {
        number->size--;
    }
}

/* Return the top limb of a number, or 0 if it has no limbs. */
static inline int64_t
number_top_limb(const Number *number)
{
    if (number->size == 0) {
        return 0;
    }
    return number->limbs[number->size - 1];
}

/* number.c */
void *allocate_zeroed(Py_ssize_t count, size_t item_size);
NumberList *list_new(Py_ssize_t count);
void list_truncate(NumberList *list, Py_ssize_t count);
void list_free(NumberList *list);
PyObject *list_to_capsule(NumberList *list);
const NumberList *list_from_capsule(PyObject *capsule);

/* arithmetic.c */
int number_set_to_sum(Number *result, Term *terms, Py_ssize_t count);
int number_divide_exactly(Number *number, int64_t divisor);

#endif /* NUMBER_H */

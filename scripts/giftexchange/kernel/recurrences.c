/* The loops that compute E and G.  recurrences.py prepares their arguments,
 * from "The rows of E" and "Computing G" in docs/proofs.md.
 * number.h explains the representation of a number.
 *
 * The functions that Python calls validate their arguments, so no argument
 * can break a precondition of arithmetic.c.
 */
#include "number.h"

/* Return the size in limbs of the longest number in a list. */
static Py_ssize_t
longest_size(const NumberList *list)
{
    Py_ssize_t longest = 0;
    for (Py_ssize_t i = 0; i < list->count; i++) {
        longest = Py_MAX(longest, list->items[i].size);
    }
    return longest;
}

/* Fill row n of E from row n - 1, which is `above`.  With m = sigma + 1,
 *
 *     E(n,k) = n E(n,k-1) + E(n-1,k-1) - C(k-1,m) E(n-1,k-1-m).
 *
 * Item j of row n is E(n,k) for k = n + j, and E is 0 outside its rows.  So
 *
 *     row[j] = n row[j-1] + above[j] - binomials[skip + j-m] above[j-m],
 *
 * where binomials[skip + i] must be C(n-1+m+i, m). */
static int
fill_row(NumberList *row, const NumberList *above, Py_ssize_t n, Py_ssize_t m,
         const NumberList *binomials, Py_ssize_t skip)
{
    /* A binomial may have several limbs, and each limb makes one term. */
    Term *terms = allocate_zeroed(2 + longest_size(binomials), sizeof(Term));
    if (terms == NULL) {
        return -1;
    }

    /* Each |factor| is below BASE, because it is n, 1 or a limb, and
     * next_row() has checked that n < 2^31.  The row is m - 1 longer than
     * `above`, so j - m <= above->count - 2, and next_row() has checked that
     * the binomials reach that far. */
    for (Py_ssize_t j = 0; j < row->count; j++) {
        Py_ssize_t count = 0;
        if (j > 0) {
            terms[count] = (Term){.factor = n, .number = row->items[j - 1]};
            count++;
        }
        if (j < above->count) {
            terms[count] = (Term){.factor = 1, .number = above->items[j]};
            count++;
        }
        if (j >= m) {
            const Number *binomial = &binomials->items[skip + j - m];
            for (Py_ssize_t i = 0; i < binomial->size; i++) {
                terms[count] = (Term){
                    .factor = -binomial->limbs[i],
                    .shift = i,
                    .number = above->items[j - m],
                };
                count++;
            }
        }
        if (number_set_to_sum(&row->items[j], terms, count) < 0) {
            free(terms);
            return -1;
        }
    }
    free(terms);
    return 0;
}

/* next_row(above, n, sigma, binomials, skip): return row n of E, which has
 * sigma * n + 1 numbers.  fill_row() explains the arguments. */
static PyObject *
next_row(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *above_capsule;
    Py_ssize_t n;
    Py_ssize_t sigma;
    PyObject *binomials_capsule;
    Py_ssize_t skip;
    if (!PyArg_ParseTuple(arguments, "OnnOn", &above_capsule, &n, &sigma,
                          &binomials_capsule, &skip))
    {
        return NULL;
    }
    const NumberList *above = list_from_capsule(above_capsule);
    if (above == NULL) {
        return NULL;
    }
    const NumberList *binomials = list_from_capsule(binomials_capsule);
    if (binomials == NULL) {
        return NULL;
    }
    /* The limits on n and sigma come first, and keep their product below
     * 2^62. */
    if (n < 1 || n >= INT32_MAX
        || sigma < 0 || sigma >= INT32_MAX
        || above->count != sigma * (n - 1) + 1
        || skip < 0 || binomials->count - skip < above->count - 1)
    {
        PyErr_SetString(PyExc_ValueError,
                        "the row and the binomials do not fit n and sigma");
        return NULL;
    }

    NumberList *row = list_new(sigma * n + 1);
    if (row == NULL) {
        return NULL;
    }
    if (fill_row(row, above, n, sigma + 1, binomials, skip) < 0) {
        list_free(row);
        return NULL;
    }
    return list_to_capsule(row);
}

/* G comes from a state of m numbers, and a step that makes the state at n
 * from the state at n - 1.  recurrences.py writes that step as a "program",
 * which works on a list of 3m numbers, the "registers":
 *
 *     0 to m - 1      the state at n - 1, which the program only reads
 *     m to 2m - 1     intermediate values
 *     2m to 3m - 1    the state at n, which the program computes
 *
 * A program is a series of assignments.  Each sets a register to
 *
 *     (the sum of (constant + slope * n) * registers[source]) / divisor,
 *
 * and is stored as an Assignment followed by its terms.  Every field is one
 * word of 64 bits. */
typedef struct {
    int64_t target;
    int64_t divisor;
    int64_t term_count;
} Assignment;

typedef struct {
    int64_t constant;
    int64_t slope;
    int64_t source;
} ProgramTerm;

/* Tell whether `index` is the index of a register. */
static int
is_register(const NumberList *registers, int64_t index)
{
    return 0 <= index && index < registers->count;
}

/* Run a program of `size` bytes once, for the given n.  `terms` is scratch
 * space, with room for every term of the program.
 *
 * The bytes need not be aligned, so they are read with memcpy(). */
static int
run_program(const char *program, size_t size, int64_t n,
            NumberList *registers, Term *terms)
{
    const char *position = program;
    const char *end = program + size;
    while (position < end) {
        Assignment assignment;
        if ((size_t)(end - position) < sizeof(assignment)) {
            PyErr_SetString(PyExc_ValueError, "the program is cut short");
            return -1;
        }
        memcpy(&assignment, position, sizeof(assignment));
        position += sizeof(assignment);

        size_t terms_left = (size_t)(end - position) / sizeof(ProgramTerm);
        if (!is_register(registers, assignment.target)
            || assignment.divisor < 1
            || assignment.term_count < 0
            || assignment.term_count > (int64_t)terms_left)
        {
            PyErr_SetString(PyExc_ValueError,
                            "an assignment of the program is out of range");
            return -1;
        }

        /* constant, slope and n have 64 bits, so |factor| <= 2^126 + 2^63
         * fits 128 bits.  It is narrowed only once |factor| < BASE is known,
         * which is also what number_set_to_sum() requires.
         *
         * The program for G first has too large a factor at sigma = 32.
         * It is run only up to LAST_SIGMA = 30 of recurrences.py, and
         * Python computes G beyond that. */
        for (int64_t i = 0; i < assignment.term_count; i++) {
            ProgramTerm term;
            memcpy(&term, position, sizeof(term));
            position += sizeof(term);

            int128 factor = term.constant + (int128)term.slope * n;
            if (factor <= -BASE || factor >= BASE
                || !is_register(registers, term.source))
            {
                PyErr_SetString(PyExc_ValueError,
                                "a term of the program is out of range");
                return -1;
            }
            terms[i] = (Term){
                .factor = (int64_t)factor,
                .number = registers->items[term.source],
            };
        }

        Number *target = &registers->items[assignment.target];
        if (number_set_to_sum(target, terms, assignment.term_count) < 0) {
            return -1;
        }
        if (assignment.divisor > 1
            && number_divide_exactly(target, assignment.divisor) < 0)
        {
            return -1;
        }
    }
    return 0;
}

/* Return new registers for a state, with a copy of it in the first m. */
static NumberList *
new_registers(const NumberList *state)
{
    NumberList *registers = list_new(3 * state->count);
    if (registers == NULL) {
        return NULL;
    }
    for (Py_ssize_t j = 0; j < state->count; j++) {
        Term copy = {.factor = 1, .number = state->items[j]};
        if (number_set_to_sum(&registers->items[j], &copy, 1) < 0) {
            list_free(registers);
            return NULL;
        }
    }
    return registers;
}

/* Move a number to `target`, whose old value is freed.  Leave zero behind. */
static void
move_number(Number *target, Number *source)
{
    free(target->limbs);
    *target = *source;
    *source = (Number){.size = 0, .limbs = NULL};
}

/* iterate(program, state, first_n, steps): run the program for n = first_n,
 * first_n + 1, ..., starting from the state at first_n - 1.
 *
 * Return the state after the last step, and a list with the first number of
 * the state before each step.  For the moment system, that list is
 * G(first_n - 1), ..., G(first_n + steps - 2). */
static PyObject *
iterate(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const char *program;
    Py_ssize_t program_size;
    PyObject *state_capsule;
    int first_n;
    int steps;
    if (!PyArg_ParseTuple(arguments, "y#Oii", &program, &program_size,
                          &state_capsule, &first_n, &steps))
    {
        return NULL;
    }
    const NumberList *state = list_from_capsule(state_capsule);
    if (state == NULL) {
        return NULL;
    }
    Py_ssize_t m = state->count;
    if (m == 0 || steps < 0) {
        PyErr_SetString(PyExc_ValueError, "nothing to iterate");
        return NULL;
    }

    NumberList *values = NULL;
    Term *terms = NULL;
    NumberList *registers = new_registers(state);
    if (registers == NULL) {
        goto error;
    }
    values = list_new(steps);
    if (values == NULL) {
        goto error;
    }
    Py_ssize_t max_terms = program_size / (Py_ssize_t)sizeof(ProgramTerm);
    terms = allocate_zeroed(max_terms, sizeof(Term));
    if (terms == NULL) {
        goto error;
    }

    for (int step = 0; step < steps; step++) {
        int64_t n = (int64_t)first_n + step;
        if (run_program(program, program_size, n, registers, terms) < 0) {
            goto error;
        }
        move_number(&values->items[step], &registers->items[0]);
        for (Py_ssize_t j = 0; j < m; j++) {
            move_number(&registers->items[j], &registers->items[2 * m + j]);
        }
    }
    free(terms);

    list_truncate(registers, m);
    PyObject *last_state = list_to_capsule(registers);
    if (last_state == NULL) {
        list_free(values);
        return NULL;
    }
    /* "N" takes over a reference, and passes on the error of a NULL. */
    return Py_BuildValue("NN", last_state, list_to_capsule(values));

error:
    free(terms);
    list_free(values);
    list_free(registers);
    return NULL;
}

PyMethodDef recurrence_methods[] = {
    {"next_row", next_row, METH_VARARGS,
     "next_row(row n - 1, n, sigma, binomials, skip) -> row n"},
    {"iterate", iterate, METH_VARARGS,
     "iterate(program, state, first n, steps) -> (state, values)"},
    {NULL, NULL, 0, NULL},
};

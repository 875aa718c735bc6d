/* Exact arithmetic on limbs in base 10^18, which prints in linear time.
 *
 * maths/triangle.py and maths/moments.py are the reference for the two recurrences here. A list of
 * numbers is an opaque capsule, which `parse` makes and `digits` turns into Arrow's two buffers.
 */
#include "kernel.h"

#define BASE INT64_C(1000000000000000000)
#define LIMB_DIGITS 18
#define MOST_LOAD (4 * BASE) /* The most that the factors of one sum may add up to. */
#define MOST_TERMS 16

typedef __int128 Wide;
typedef unsigned __int128 UWide;
typedef struct { Py_ssize_t size; int64_t *limbs; } Number; /* Lowest limb first; 0 has none. */
typedef struct { Py_ssize_t count; Number at[]; } Numbers;
typedef struct { int64_t factor; Py_ssize_t shift; Number number; } Term;

static void release(Numbers *numbers) {
    for (Py_ssize_t i = 0; numbers && i < numbers->count; i++) free(numbers->at[i].limbs);
    free(numbers);
}

static Numbers *unwrap(PyObject *capsule) { return PyCapsule_GetPointer(capsule, "numbers"); }
static void destroy(PyObject *capsule) { release(unwrap(capsule)); }

/* Hand the numbers to Python, or free them if anything has failed. */
static PyObject *wrap(Numbers *numbers) {
    PyObject *capsule = PyErr_Occurred() ? NULL : PyCapsule_New(numbers, "numbers", destroy);
    if (!capsule) release(numbers);
    return capsule;
}

static int fail(PyObject *kind, const char *message) { PyErr_SetString(kind, message); return 0; }

static void *allocate(Py_ssize_t count, size_t size) {
    void *memory = calloc((size_t)count + 1, size);
    if (!memory) PyErr_NoMemory();
    return memory;
}

static Numbers *zeros(Py_ssize_t count) {
    Numbers *numbers = allocate(count + 1, sizeof(Number));
    if (numbers) numbers->count = count;
    return numbers;
}

static void trim(Number *x) { while (x->size && !x->limbs[x->size - 1]) x->size--; }

/* Fill `size` limbs from `count` factors and runs of limbs, and return what is carried out. */
static inline int64_t columns(int64_t *restrict limbs, Py_ssize_t size, const int64_t *factors,
                              const int64_t **from, int count, int64_t carried) {
    const uint64_t bias = UINT64_C(1) << 62; /* Makes each column positive, and below 2^123. */
    const uint64_t inverse = (uint64_t)(((UWide)1 << 123) / BASE);
    for (Py_ssize_t i = 0; i < size; i++) {
        Wide column = (Wide)BASE * bias;
        for (int t = 0; t < count; t++) column += (Wide)factors[t] * from[t][i];
        /* `high` is at most 2 short of column / BASE, and the rest joins the carry. */
        uint64_t high = (uint64_t)((UWide)(uint64_t)(column >> 59) * inverse >> 64);
        uint64_t rest = (uint64_t)column - high * BASE + (uint64_t)(carried + 5 * BASE);
        limbs[i] = (int64_t)(rest % BASE);
        carried = (int64_t)(high - bias + rest / BASE) - 5;
    }
    return carried;
}

/* Add up factor * BASE^shift * number, column by column. Only the top limb may come out negative. */
static int add_up(Number *out, const Term *terms, Py_ssize_t count) {
    const int64_t *from[MOST_TERMS];
    int64_t factors[MOST_TERMS], carried = 0;
    Py_ssize_t size = 0;
    for (const Term *t = terms; t < terms + count; t++)
        if (t->number.size + t->shift > size) size = t->number.size + t->shift;
    int64_t *limbs = malloc((size_t)(size + 1) * sizeof(int64_t));
    if (!limbs) return PyErr_NoMemory(), 0;
    for (Py_ssize_t first = 0, stop; first < size; first = stop) {
        int active = 0; /* The same terms reach every column from `first` to `stop`. */
        stop = size;
        for (const Term *t = terms; t < terms + count; t++) {
            Py_ssize_t edge = first < t->shift ? t->shift : t->shift + t->number.size;
            if (edge > first && edge < stop) stop = edge;
            if (edge > first && first >= t->shift)
                factors[active] = t->factor, from[active++] = t->number.limbs + (first - t->shift);
        }
        switch (active) { /* A constant count lets the compiler unroll the sum. */
#define CASE(N) case N: carried = columns(limbs + first, stop - first, factors, from, N, carried); break;
            CASE(1) CASE(2) CASE(3) CASE(4) CASE(5) CASE(6)
            CASE(7) CASE(8) CASE(9) CASE(10) CASE(11) CASE(12)
            default: carried = columns(limbs + first, stop - first, factors, from, active, carried);
        }
    }
    limbs[size] = carried;
    free(out->limbs);
    *out = (Number){size + 1, limbs};
    trim(out);
    return 1;
}

/* Set `out` to the sum of the terms, where each |factor| < BASE. This uses up `terms`. */
static int combine(Number *out, Term *terms, Py_ssize_t count) {
    int64_t load = 0;
    Number sum = {0, NULL};
    Term *first = terms;
    int good = 1;
    for (Term *t = terms; good && t < terms + count; load += llabs(t++->factor))
        if (load + llabs(t->factor) > MOST_LOAD || t - first == MOST_TERMS) {
            good = add_up(&sum, first, t - first); /* The sum so far stands in for its terms. */
            *(first = t - 1) = (Term){1, 0, sum}, load = 5;
        }
    good = good && add_up(&sum, first, terms + count - first);
    if (good && sum.size && sum.limbs[sum.size - 1] >= BASE)
        good = add_up(&sum, &(Term){1, 0, sum}, 1);
    free(out->limbs);
    *out = sum;
    if (!good) return 0;
    return !sum.size || sum.limbs[sum.size - 1] > 0 || fail(PyExc_ArithmeticError, "a sum is negative");
}

/* Divide two words by one at each limb, through a reciprocal (Moeller and Granlund, 2011). */
static int divide_exactly(Number *x, int64_t by) {
    const int shift = __builtin_clzll((uint64_t)by);
    const uint64_t d = (uint64_t)by << shift, inverse = (uint64_t)(~(UWide)0 / d);
    uint64_t rest = 0; /* Shifted, like d. */
    for (Py_ssize_t i = x->size; i--;) {
        UWide u = (UWide)rest * BASE + (UWide)(uint64_t)x->limbs[i] * (UINT64_C(1) << shift);
        UWide estimate = (UWide)inverse * (uint64_t)(u >> 64) + u;
        uint64_t q = (uint64_t)(estimate >> 64) + 1, r = (uint64_t)u - q * d;
        uint64_t over = -(uint64_t)(r > (uint64_t)estimate);
        q += over, r += over & d;
        if (__builtin_expect(r >= d, 0)) q++, r -= d;
        x->limbs[i] = (int64_t)q, rest = r;
    }
    trim(x);
    return !rest || fail(PyExc_ArithmeticError, "a division is not exact");
}

static int copy(Number *out, const Number *x) { return combine(out, &(Term){1, 0, *x}, 1); }

static int parse_one(Number *x, PyObject *item) {
    Py_ssize_t length;
    const char *text = PyUnicode_AsUTF8AndSize(item, &length);
    if (!text) return 0;
    if (!length || (Py_ssize_t)strspn(text, "0123456789") != length)
        return fail(PyExc_ValueError, "not a string of digits");
    if (!(x->limbs = allocate(length / LIMB_DIGITS + 1, sizeof(int64_t)))) return 0;
    x->size = length / LIMB_DIGITS + 1;
    for (Py_ssize_t i = 0; i < length; i++) {
        int64_t *limb = x->limbs + (length - 1 - i) / LIMB_DIGITS;
        *limb = *limb * 10 + (text[i] - '0');
    }
    trim(x);
    return 1;
}

static PyObject *parse(PyObject *Py_UNUSED(module), PyObject *list) {
    if (PyList_Size(list) < 0) return NULL;
    Numbers *numbers = zeros(PyList_Size(list));
    for (Py_ssize_t i = 0; numbers && i < numbers->count; i++)
        if (!parse_one(numbers->at + i, PyList_GetItem(list, i))) break;
    return wrap(numbers);
}

static char quads[10000][4];

static inline void print_eight(char *to, uint32_t x) {
    memcpy(to, quads[x / 10000], 4);
    memcpy(to + 4, quads[x % 10000], 4);
}

static inline void print_limb(char *to, uint64_t limb) {
    uint64_t high = limb / 100000000;
    memcpy(to, quads[high / 100000000] + 2, 2);
    print_eight(to + 2, (uint32_t)(high % 100000000));
    print_eight(to + 10, (uint32_t)(limb % 100000000));
}

static int64_t length_of(const Number *x) {
    int64_t length = x->size ? (x->size - 1) * LIMB_DIGITS + 1 : 1;
    for (int64_t top = x->size ? x->limbs[x->size - 1] : 0; top >= 10; top /= 10) length++;
    return length;
}

static PyObject *digits(PyObject *Py_UNUSED(module), PyObject *capsule) {
    const Numbers *numbers = unwrap(capsule);
    int64_t *ends = numbers ? allocate(numbers->count + 1, sizeof(int64_t)) : NULL;
    if (!ends) return NULL;
    if (!quads[0][0])
        for (int i = 0; i < 10000; i++)
            for (int place = 3, rest = i; place >= 0; rest /= 10) quads[i][place--] = '0' + rest % 10;
    for (Py_ssize_t i = 0; i < numbers->count; i++) ends[i + 1] = ends[i] + length_of(numbers->at + i);
    PyObject *text = PyBytes_FromStringAndSize(NULL, ends[numbers->count]);
    char *start = text ? PyBytes_AsString(text) : NULL;
    for (Py_ssize_t i = 0; text && i < numbers->count; i++) {
        const Number *x = numbers->at + i;
        char top[LIMB_DIGITS], *to = start + ends[i + 1];
        for (Py_ssize_t j = 0; j < x->size - 1; j++) print_limb(to -= LIMB_DIGITS, x->limbs[j]);
        print_limb(top, x->size ? x->limbs[x->size - 1] : 0);
        size_t rest = (size_t)(to - start - ends[i]);
        memcpy(start + ends[i], top + LIMB_DIGITS - rest, rest);
    }
    Py_ssize_t bytes = (numbers->count + 1) * (Py_ssize_t)sizeof(int64_t);
    PyObject *pair = text ? Py_BuildValue("y#N", (const char *)ends, bytes, text) : NULL;
    free(ends);
    return pair;
}

/* E(n,k) = n E(n,k-1) + E(n-1,k-1) - C(k-1,m) E(n-1,k-1-m), for k = n..mn. */
static PyObject *next_row(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *first, *second;
    Py_ssize_t n, sigma, skip;
    if (!PyArg_ParseTuple(arguments, "OnnOn", &first, &n, &sigma, &second, &skip)) return NULL;
    const Numbers *above = unwrap(first), *binomials = above ? unwrap(second) : NULL;
    if (!binomials) return NULL;
    if (n < 1 || n >= INT32_MAX || sigma < 0 || sigma >= INT32_MAX || skip < 0 ||
        above->count != (int64_t)sigma * (n - 1) + 1 || binomials->count - skip < above->count - 1)
        return PyErr_Format(PyExc_ValueError, "the row and the binomials do not fit n and sigma");
    Py_ssize_t widest = 0;
    for (Py_ssize_t i = 0; i < binomials->count; i++)
        if (binomials->at[i].size > widest) widest = binomials->at[i].size;
    Numbers *row = zeros(above->count + sigma);
    Term *terms = row ? allocate(widest + 2, sizeof(Term)) : NULL;
    for (Py_ssize_t j = 0; terms && j < row->count; j++) {
        Py_ssize_t count = 0, full = j - sigma - 1;
        if (j) terms[count++] = (Term){n, 0, row->at[j - 1]};
        if (j < above->count) terms[count++] = (Term){1, 0, above->at[j]};
        for (Py_ssize_t i = 0; full >= 0 && i < binomials->at[skip + full].size; i++)
            terms[count++] = (Term){-binomials->at[skip + full].limbs[i], i, above->at[full]};
        if (!combine(row->at + j, terms, count)) break;
    }
    free(terms);
    return wrap(row);
}

/* Run one step of a program. A line is: target, divisor, count, then (a, b, source) for each term,
 * and sets the target register to the sum of (a + b n) source, over the divisor. */
static int run(const int64_t *word, const int64_t *end, int64_t n, Numbers *registers, Term *terms) {
    while (word < end) {
        if (end - word < 3) return fail(PyExc_ValueError, "the program is cut short");
        int64_t target = *word++, by = *word++, count = *word++;
        if (target < 0 || target >= registers->count || by < 1 || count < 0 || count > (end - word) / 3)
            return fail(PyExc_ValueError, "a line of the program is out of range");
        for (int64_t i = 0; i < count; i++, word += 3) {
            Wide factor = word[0] + (Wide)word[1] * n;
            if (factor <= -BASE || factor >= BASE || word[2] < 0 || word[2] >= registers->count)
                return fail(PyExc_ValueError, "a term of the program is out of range");
            terms[i] = (Term){(int64_t)factor, 0, registers->at[word[2]]};
        }
        if (!combine(registers->at + target, terms, count)) return 0;
        if (by > 1 && !divide_exactly(registers->at + target, by)) return 0;
    }
    return 1;
}

/* With m numbers in the state, the program has 3m registers. It reads the first m, and leaves the
 * next state in the last m. Return the last state, and the first number of each one before it. */
static PyObject *iterate(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *capsule;
    const char *code;
    Py_ssize_t bytes;
    int first, count;
    if (!PyArg_ParseTuple(arguments, "y#Oii", &code, &bytes, &capsule, &first, &count)) return NULL;
    const Numbers *state = unwrap(capsule);
    if (!state) return NULL;
    if (!state->count || count < 0) return PyErr_Format(PyExc_ValueError, "nothing to iterate");
    Py_ssize_t m = state->count, words = bytes / 8;
    Numbers *registers = zeros(3 * m), *values = zeros(count);
    int64_t *program = allocate(words, 8);
    Term *terms = allocate(words, sizeof(Term));
    int good = registers && values && program && terms;
    if (good) memcpy(program, code, (size_t)words * 8);
    for (Py_ssize_t j = 0; good && j < m; j++) good = copy(registers->at + j, state->at + j);
    for (int i = 0; good && i < count; i++) {
        good = run(program, program + words, (int64_t)first + i, registers, terms);
        for (Py_ssize_t j = 0; j < m; j++) {
            Number *old = registers->at + j, *new = old + 2 * m;
            if (j) free(old->limbs); else values->at[i] = *old;
            *old = *new, *new = (Number){0, NULL};
        }
    }
    free(program), free(terms);
    while (registers && registers->count > m) free(registers->at[--registers->count].limbs);
    PyObject *last = wrap(registers);
    return Py_BuildValue("NN", last, wrap(values));
}

PyMethodDef writer_methods[] = {
    {"parse", parse, METH_O, "parse(list of digit strings) -> numbers"},
    {"digits", digits, METH_O, "digits(numbers) -> (offsets, text)"},
    {"next_row", next_row, METH_VARARGS, "next_row(row, n, sigma, binomials, skip) -> row n"},
    {"iterate", iterate, METH_VARARGS, "iterate(program, state, first n, count) -> (state, values)"},
    {NULL, NULL, 0, NULL},
};

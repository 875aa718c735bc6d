/* Validation, residues and sums, straight from the two buffers of an Arrow large_string array.
 *
 * This half checks what writer.c wrote, so it shares no arithmetic with it: it works on the text,
 * eight digits at a time. arrays/digits.py is its reference.
 */
#include "kernel.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "eight_digits needs a little-endian machine"
#endif

#define PRIME ((UINT64_C(1) << 61) - 1)
#define EIGHT UINT64_C(100000000)

typedef struct { Py_buffer offsets, text; Py_ssize_t count; } Strings;

static int64_t offset(const Strings *s, Py_ssize_t i) {
    int64_t value;
    memcpy(&value, (const char *)s->offsets.buf + 8 * i, 8);
    return value;
}

/* Tell whether the offsets rise, and stay within the text. */
static int has_good_offsets(const Strings *s) {
    if (s->count < 0 || s->offsets.len % 8 || offset(s, 0) < 0) return 0;
    for (Py_ssize_t i = 0; i < s->count; i++)
        if (offset(s, i) >= offset(s, i + 1)) return 0;
    return offset(s, s->count) <= s->text.len;
}

static const char *start(const Strings *s, Py_ssize_t i) {
    return (const char *)s->text.buf + offset(s, i);
}

static int are_digits(const char *from, const char *end) {
    unsigned char stray = 0;
    while (from < end) stray |= (unsigned char)(*from++ - '0') > 9;
    return !stray;
}

static uint64_t few_digits(const char *from, const char *end) {
    uint64_t value = 0;
    while (from < end) value = value * 10 + (uint64_t)(*from++ - '0');
    return value;
}

/* Join neighbours into twos, fours and then eight, within one word. */
static inline uint64_t eight_digits(const char *from) {
    uint64_t x;
    memcpy(&x, from, 8);
    x = (x & UINT64_C(0x0F0F0F0F0F0F0F0F)) * (10 * 256 + 1) >> 8;
    x = (x & UINT64_C(0x00FF00FF00FF00FF)) * (100 * 65536 + 1) >> 16;
    return (x & UINT64_C(0x0000FFFF0000FFFF)) * ((UINT64_C(10000) << 32) + 1) >> 32;
}

/* Add one string to the columns of eight digits, and return its residue. */
static uint64_t take_in(const char *from, const char *end, uint64_t *columns) {
    const char *whole = from + (end - from) % 16;
    uint64_t residue = few_digits(from, whole), *column = columns + (end - from) / 16 * 2;
    column[1] += residue / EIGHT, column[0] += residue % EIGHT;
    for (; whole < end; whole += 16) { /* 2^61 is 1, and the residue stays below 2^62. */
        uint64_t high = eight_digits(whole), low = eight_digits(whole + 8);
        unsigned __int128 next = (unsigned __int128)residue * (EIGHT * EIGHT);
        residue = ((uint64_t)next & PRIME) + (uint64_t)(next >> 61) + high * EIGHT + low;
        *--column += high;
        *--column += low;
    }
    return residue % PRIME;
}

static PyObject *spelled(const uint64_t *columns, size_t width) {
    char *text = malloc(8 * width);
    if (!text) return PyErr_NoMemory();
    uint64_t carried = 0;
    size_t first = 0;
    for (size_t i = 0; i < 8 * width; i++, carried /= 10) {
        if (i % 8 == 0) carried += columns[i / 8];
        text[8 * width - 1 - i] = (char)('0' + carried % 10);
    }
    while (first < 8 * width - 1 && text[first] == '0') first++;
    PyObject *total = PyUnicode_FromStringAndSize(text + first, (Py_ssize_t)(8 * width - first));
    free(text);
    return total;
}

static PyObject *refuse(void) { return PyErr_Format(PyExc_ValueError, "not strings of digits"); }

static PyObject *audit(const Strings *s) {
    if (!has_good_offsets(s) || s->count > INT32_MAX) return refuse();
    int64_t longest = 0;
    for (Py_ssize_t i = 0; i < s->count; i++)
        if (offset(s, i + 1) - offset(s, i) > longest) longest = offset(s, i + 1) - offset(s, i);
    size_t width = (size_t)longest / 8 + 3;
    uint64_t *columns = calloc(width, 8);
    PyObject *list = columns ? PyList_New(s->count) : PyErr_NoMemory();
    for (Py_ssize_t i = 0; list && i < s->count; i++) {
        const char *from = start(s, i), *end = start(s, i + 1);
        PyObject *item =
            are_digits(from, end) ? PyLong_FromUnsignedLongLong(take_in(from, end, columns)) : refuse();
        if (!item || PyList_SetItem(list, i, item)) Py_CLEAR(list);
    }
    PyObject *pair = list ? Py_BuildValue("NN", list, spelled(columns, width)) : NULL;
    free(columns);
    return pair;
}

static PyObject *validate(const Strings *s) {
    return PyBool_FromLong(has_good_offsets(s) && are_digits(start(s, 0), start(s, s->count)));
}

static PyObject *with_strings(PyObject *arguments, PyObject *(*use)(const Strings *)) {
    Strings s;
    if (!PyArg_ParseTuple(arguments, "y*y*", &s.offsets, &s.text)) return NULL;
    s.count = s.offsets.len / 8 - 1;
    PyObject *result = use(&s);
    PyBuffer_Release(&s.offsets);
    PyBuffer_Release(&s.text);
    return result;
}

static PyObject *valid(PyObject *Py_UNUSED(module), PyObject *arguments) {
    return with_strings(arguments, validate);
}

static PyObject *residues_and_total(PyObject *Py_UNUSED(module), PyObject *arguments) {
    return with_strings(arguments, audit);
}

PyMethodDef reader_methods[] = {
    {"valid", valid, METH_VARARGS, "valid(offsets, text) -> are they all strings of digits?"},
    {"residues_and_total", residues_and_total, METH_VARARGS,
     "residues_and_total(offsets, text) -> (each modulo 2^61 - 1, the digits of their sum)"},
    {NULL, NULL, 0, NULL},
};

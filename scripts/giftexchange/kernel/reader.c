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

/* Tell whether the offsets rise within the text, and the strings hold only digits. */
static int is_valid(const Strings *s) {
    if (s->count < 0 || s->offsets.len % 8 || offset(s, 0) < 0) return 0;
    for (Py_ssize_t i = 0; i < s->count; i++)
        if (offset(s, i) >= offset(s, i + 1)) return 0;
    if (offset(s, s->count) > s->text.len) return 0;
    const unsigned char *text = s->text.buf;
    unsigned char stray = 0;
    for (int64_t i = offset(s, 0), end = offset(s, s->count); i < end; i++)
        stray |= (unsigned char)(text[i] - '0') > 9;
    return !stray;
}

/* Call `use` on valid strings. With no `use`, say whether they are valid. */
static PyObject *with_strings(PyObject *arguments, PyObject *(*use)(const Strings *)) {
    Strings s;
    if (!PyArg_ParseTuple(arguments, "y*y*", &s.offsets, &s.text)) return NULL;
    s.count = s.offsets.len / 8 - 1;
    int valid = is_valid(&s);
    PyObject *result = !use    ? PyBool_FromLong(valid)
                       : valid ? use(&s)
                               : PyErr_Format(PyExc_ValueError, "not strings of digits");
    PyBuffer_Release(&s.offsets);
    PyBuffer_Release(&s.text);
    return result;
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

static PyObject *residues_of(const Strings *s) {
    PyObject *list = PyList_New(s->count);
    for (Py_ssize_t i = 0; list && i < s->count; i++) {
        const char *from = (const char *)s->text.buf + offset(s, i);
        const char *end = (const char *)s->text.buf + offset(s, i + 1);
        const char *whole = from + (end - from) % 16;
        uint64_t residue = few_digits(from, whole);
        for (; whole < end; whole += 16) { /* 2^61 is 1, and the residue stays below 2^62. */
            unsigned __int128 next = (unsigned __int128)residue * (EIGHT * EIGHT);
            residue = ((uint64_t)next & PRIME) + (uint64_t)(next >> 61) +
                      eight_digits(whole) * EIGHT + eight_digits(whole + 8);
        }
        PyObject *item = PyLong_FromUnsignedLongLong(residue % PRIME);
        if (!item || PyList_SetItem(list, i, item)) Py_CLEAR(list);
    }
    return list;
}

static PyObject *total_of(const Strings *s) {
    if (s->count > INT32_MAX) return PyErr_Format(PyExc_ValueError, "too many strings");
    int64_t longest = 0;
    for (Py_ssize_t i = 0; i < s->count; i++)
        if (offset(s, i + 1) - offset(s, i) > longest) longest = offset(s, i + 1) - offset(s, i);
    size_t width = (size_t)longest / 8 + 3, first = 0;
    uint64_t *columns = calloc(width, 8), carried = 0;
    char *text = malloc(8 * width);
    if (!columns || !text) return free(columns), free(text), PyErr_NoMemory();
    for (Py_ssize_t i = 0; i < s->count; i++) {
        const char *from = (const char *)s->text.buf + offset(s, i);
        const char *end = (const char *)s->text.buf + offset(s, i + 1);
        uint64_t *column = columns;
        while (end - from >= 8) *column++ += eight_digits(end -= 8);
        *column += few_digits(from, end);
    }
    for (size_t i = 0; i < 8 * width; i++, carried /= 10) {
        if (i % 8 == 0) carried += columns[i / 8];
        text[8 * width - 1 - i] = (char)('0' + carried % 10);
    }
    while (first < 8 * width - 1 && text[first] == '0') first++;
    PyObject *total = PyUnicode_FromStringAndSize(text + first, (Py_ssize_t)(8 * width - first));
    free(columns), free(text);
    return total;
}

static PyObject *valid(PyObject *Py_UNUSED(m), PyObject *a) { return with_strings(a, NULL); }
static PyObject *residues(PyObject *Py_UNUSED(m), PyObject *a) { return with_strings(a, residues_of); }
static PyObject *total(PyObject *Py_UNUSED(m), PyObject *a) { return with_strings(a, total_of); }

PyMethodDef reader_methods[] = {
    {"valid", valid, METH_VARARGS, "valid(offsets, text) -> are they all strings of digits?"},
    {"residues", residues, METH_VARARGS, "residues(offsets, text) -> each one modulo 2^61 - 1"},
    {"total", total, METH_VARARGS, "total(offsets, text) -> the digits of their sum"},
    {NULL, NULL, 0, NULL},
};

/* Validation, residues and sums of numbers that are stored as decimal text.
 *
 * The input is the two buffers of an Arrow large_string array.  One is the
 * text of all the strings.  The other has count + 1 offsets of 64 bits: string
 * i is the text from offsets[i] up to offsets[i + 1].
 *
 * This file checks what the rest of the kernel wrote, so it shares no
 * arithmetic with it, and does not include number.h.  It works on the text, in
 * groups of eight digits.  arrays/digits.py does the same in Python.
 */
#include "kernel.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#  error "read_eight_digits() needs a little-endian machine"
#endif

/* The modulus of the independent reference, which is PRIME in Python too. */
#define PRIME ((UINT64_C(1) << 61) - 1)
#define TEN_TO_THE_8 UINT64_C(100000000)
#define TEN_TO_THE_16 (TEN_TO_THE_8 * TEN_TO_THE_8)

/* The most strings that one call adds up.  It bounds the column sums. */
#define MAX_STRINGS INT32_MAX

typedef struct {
    Py_buffer offsets;
    Py_buffer text;
    Py_ssize_t count;
} Strings;

/* Borrow the buffers of the Python arguments (offsets, text).  Return 0, or
 * -1 with an exception.  With no offset at all, `count` is -1. */
static int
acquire_strings(Strings *strings, PyObject *arguments)
{
    if (!PyArg_ParseTuple(arguments, "y*y*",
                          &strings->offsets, &strings->text))
    {
        return -1;
    }
    strings->count = strings->offsets.len / (Py_ssize_t)sizeof(int64_t) - 1;
    return 0;
}

/* Give back the buffers that acquire_strings() borrowed. */
static void
release_strings(Strings *strings)
{
    PyBuffer_Release(&strings->offsets);
    PyBuffer_Release(&strings->text);
}

/* Return offset i, for 0 <= i <= count.  The buffer need not be aligned. */
static int64_t
offset_at(const Strings *strings, Py_ssize_t i)
{
    const char *bytes = strings->offsets.buf;
    int64_t offset;
    memcpy(&offset, bytes + i * sizeof(offset), sizeof(offset));
    return offset;
}

/* Tell whether every string lies within the text, and none is empty. */
static int
has_valid_offsets(const Strings *strings)
{
    if (strings->count < 0 || strings->offsets.len % sizeof(int64_t) != 0) {
        return 0;
    }
    if (offset_at(strings, 0) < 0) {
        return 0;
    }
    for (Py_ssize_t i = 0; i < strings->count; i++) {
        if (offset_at(strings, i) >= offset_at(strings, i + 1)) {
            return 0;
        }
    }
    return offset_at(strings, strings->count) <= strings->text.len;
}

/* Return the start of string i, which is also the end of string i - 1.  The
 * offsets must be valid. */
static const char *
string_start(const Strings *strings, Py_ssize_t i)
{
    const char *text = strings->text.buf;
    return text + offset_at(strings, i);
}

/* Return the length of the longest string.  The offsets must be valid. */
static int64_t
longest_length(const Strings *strings)
{
    int64_t longest = 0;
    for (Py_ssize_t i = 0; i < strings->count; i++) {
        int64_t length = offset_at(strings, i + 1) - offset_at(strings, i);
        longest = Py_MAX(longest, length);
    }
    return longest;
}

/* Tell whether every character from `start` up to `end` is a digit. */
static int
are_digits(const char *start, const char *end)
{
    /* A character below '0' wraps around to a value above 9.  The loop has
     * no early exit, so that the compiler can vectorize it. */
    unsigned char found_other = 0;
    for (const char *position = start; position < end; position++) {
        unsigned char value = (unsigned char)(*position - '0');
        found_other |= value > 9;
    }
    return !found_other;
}

/* Return the value of at most 15 digits, which is below 10^15 < 2^64. */
static uint64_t
read_few_digits(const char *start, const char *end)
{
    uint64_t value = 0;
    for (const char *position = start; position < end; position++) {
        value = value * 10 + (uint64_t)(*position - '0');
    }
    return value;
}

/* Return the value of exactly eight digits.
 *
 * They are loaded into one word, with the first digit in the lowest byte.
 * Each of three steps joins neighbouring fields in pairs: the multiplication
 * adds 10, 100 or 10000 times each field to the next one, the shift moves
 * these sums down by one field, and the mask keeps every second sum.
 *
 * The sums are at most 99, 9999 and 99999999, in fields of 8, 16 and 32 bits,
 * so none spills into its neighbour.  What a product loses beyond 64 bits is
 * not needed. */
static inline uint64_t
read_eight_digits(const char *start)
{
    uint64_t characters;
    memcpy(&characters, start, 8);
    uint64_t ones = characters & UINT64_C(0x0F0F0F0F0F0F0F0F);
    uint64_t twos = (ones * ((10 << 8) + 1)) >> 8;
    twos &= UINT64_C(0x00FF00FF00FF00FF);
    uint64_t fours = (twos * ((100 << 16) + 1)) >> 16;
    fours &= UINT64_C(0x0000FFFF0000FFFF);
    return (fours * ((UINT64_C(10000) << 32) + 1)) >> 32;
}

/* Add a string of digits to the column sums, and return its value modulo
 * PRIME.  One pass over the digits does both.
 *
 * columns[i] is the sum of the groups of eight digits that stand at 10^(8i),
 * with no carrying.  There must be at least length / 8 + 2 columns.  A string
 * adds less than 10^8 to each, so after MAX_STRINGS strings a column is below
 * 2^31 * 10^8 < 2^58. */
static uint64_t
add_and_reduce(const char *start, const char *end, uint64_t *columns)
{
    /* Read the first few digits, so that whole blocks of 16 remain. */
    Py_ssize_t length = end - start;
    const char *block = start + length % 16;
    uint64_t *column = columns + 2 * (length / 16);
    uint64_t residue = read_few_digits(start, block);
    column[1] += residue / TEN_TO_THE_8;
    column[0] += residue % TEN_TO_THE_8;

    /* Horner's rule: residue = residue * 10^16 + the next block.  As 2^61 is
     * 1 modulo PRIME, the product is reduced by adding its bits from 61 up to
     * its lowest 61 bits.
     *
     * The residue stays below 2^62.  If it is, then product < 2^62 * 10^16
     * < 2^116 and high_bits < 2 * 10^16.  The block is below 10^16, so the
     * next residue is below 2^61 + 3 * 10^16 < 2^62. */
    for (; block < end; block += 16) {
        uint64_t first_group = read_eight_digits(block);
        uint64_t second_group = read_eight_digits(block + 8);

        uint128 product = (uint128)residue * TEN_TO_THE_16;
        uint64_t low_bits = (uint64_t)product & PRIME;
        uint64_t high_bits = (uint64_t)(product >> 61);
        residue = low_bits + high_bits
                  + first_group * TEN_TO_THE_8 + second_group;

        column -= 2;
        column[1] += first_group;
        column[0] += second_group;
    }
    return residue % PRIME;
}

/* Return the total of the column sums as a Python string with no leading
 * zeros.  The total must have at most 8 * column_count digits. */
static PyObject *
format_total(const uint64_t *columns, Py_ssize_t column_count)
{
    Py_ssize_t length = 8 * column_count;
    char *text = malloc((size_t)length);
    if (text == NULL) {
        return PyErr_NoMemory();
    }

    /* Write from the last digit to the first.  A column is below 2^58.  If
     * the carry is too, their sum is below 2^59, and the next carry, which is
     * that sum over 10^8, is again below 2^58. */
    char *position = text + length;
    uint64_t carry = 0;
    for (Py_ssize_t i = 0; i < column_count; i++) {
        carry += columns[i];
        for (int digit = 0; digit < 8; digit++) {
            position--;
            *position = (char)('0' + carry % 10);
            carry /= 10;
        }
    }

    Py_ssize_t zeros = 0;
    while (zeros < length - 1 && text[zeros] == '0') {
        zeros++;
    }
    PyObject *total = PyUnicode_FromStringAndSize(text + zeros,
                                                  length - zeros);
    free(text);
    return total;
}

/* Return the pair (list of residues, total) for some strings.  Raise
 * ValueError unless they are all strings of digits. */
static PyObject *
compute_residues_and_total(const Strings *strings)
{
    if (!has_valid_offsets(strings) || strings->count > MAX_STRINGS) {
        PyErr_SetString(PyExc_ValueError, "not strings of digits");
        return NULL;
    }

    /* MAX_STRINGS < 10^10, so the total has at most 10 digits more than the
     * longest string.  These columns have room for at least 17 more. */
    Py_ssize_t column_count = longest_length(strings) / 8 + 3;
    uint64_t *columns = calloc((size_t)column_count, sizeof(uint64_t));
    if (columns == NULL) {
        return PyErr_NoMemory();
    }
    PyObject *residues = PyList_New(strings->count);
    if (residues == NULL) {
        goto error;
    }

    for (Py_ssize_t i = 0; i < strings->count; i++) {
        const char *start = string_start(strings, i);
        const char *end = string_start(strings, i + 1);
        if (!are_digits(start, end)) {
            PyErr_SetString(PyExc_ValueError, "not strings of digits");
            goto error;
        }
        uint64_t residue = add_and_reduce(start, end, columns);
        PyObject *item = PyLong_FromUnsignedLongLong(residue);
        if (item == NULL || PyList_SetItem(residues, i, item) < 0) {
            goto error;
        }
    }

    PyObject *total = format_total(columns, column_count);
    if (total == NULL) {
        goto error;
    }
    free(columns);
    return Py_BuildValue("NN", residues, total);

error:
    Py_XDECREF(residues);
    free(columns);
    return NULL;
}

/* residues_and_total(offsets, text): return the value of each string modulo
 * PRIME, and the exact sum of all of them as a string. */
static PyObject *
residues_and_total(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    Strings strings;
    if (acquire_strings(&strings, arguments) < 0) {
        return NULL;
    }
    PyObject *result = compute_residues_and_total(&strings);
    release_strings(&strings);
    return result;
}

/* valid(offsets, text): tell whether the buffers hold strings of digits. */
static PyObject *
valid(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    Strings strings;
    if (acquire_strings(&strings, arguments) < 0) {
        return NULL;
    }
    int is_valid = has_valid_offsets(&strings)
                   && are_digits(string_start(&strings, 0),
                                 string_start(&strings, strings.count));
    release_strings(&strings);
    return PyBool_FromLong(is_valid);
}

PyMethodDef reader_methods[] = {
    {"valid", valid, METH_VARARGS,
     "valid(offsets, text) -> are they all strings of digits?"},
    {"residues_and_total", residues_and_total, METH_VARARGS,
     "residues_and_total(offsets, text)"
     " -> (each modulo 2^61 - 1, the digits of their sum)"},
    {NULL, NULL, 0, NULL},
};

/* Conversion between numbers and decimal text.  number.h explains the
 * representation: each limb is LIMB_DIGITS = 18 digits of the text.
 *
 * digits() writes a list of numbers as the two buffers of an Arrow
 * large_string array.  One buffer is the text of all the numbers, with nothing
 * between them.  The other has count + 1 offsets of 64 bits: number i is the
 * text from offsets[i] up to offsets[i + 1].
 *
 * parse() goes the other way, for the values from which a recurrence starts.
 */
#include "number.h"

#define TEN_TO_THE_8 100000000

/* Set a number whose `limbs` is NULL to the value of a Python string of
 * digits. */
static int
parse_number(Number *number, PyObject *string)
{
    Py_ssize_t length;
    const char *text = PyUnicode_AsUTF8AndSize(string, &length);
    if (text == NULL) {
        return -1;
    }
    if (length == 0 || (Py_ssize_t)strspn(text, "0123456789") != length) {
        PyErr_SetString(PyExc_ValueError, "not a string of digits");
        return -1;
    }

    Py_ssize_t size = (length + LIMB_DIGITS - 1) / LIMB_DIGITS;
    number->limbs = allocate_zeroed(size, sizeof(int64_t));
    if (number->limbs == NULL) {
        return -1;
    }
    number->size = size;

    /* Each limb receives at most LIMB_DIGITS digits, the highest first, so
     * it stays below BASE. */
    for (Py_ssize_t i = 0; i < length; i++) {
        Py_ssize_t power_of_ten = length - 1 - i;
        int64_t *limb = &number->limbs[power_of_ten / LIMB_DIGITS];
        *limb = *limb * 10 + (text[i] - '0');
    }
    number_trim(number);
    return 0;
}

/* parse(strings): convert a Python list of strings to a list of numbers. */
static PyObject *
parse(PyObject *Py_UNUSED(module), PyObject *strings)
{
    Py_ssize_t count = PyList_Size(strings);
    if (count < 0) {
        return NULL;
    }
    NumberList *list = list_new(count);
    if (list == NULL) {
        return NULL;
    }
    for (Py_ssize_t i = 0; i < count; i++) {
        if (parse_number(&list->items[i], PyList_GetItem(strings, i)) < 0) {
            list_free(list);
            return NULL;
        }
    }
    return list_to_capsule(list);
}

/* The texts "0000" to "9999", to print four digits at a time. */
static char four_digits[10000][4];

/* Fill the table four_digits, unless an earlier call has done so.  The first
 * entry serves as the flag, although it is set before the table is full.  No
 * other thread can see that, because the caller holds the GIL. */
static void
prepare_four_digits(void)
{
    if (four_digits[0][0] == '0') {
        return;
    }
    for (int value = 0; value < 10000; value++) {
        int rest = value;
        for (int place = 3; place >= 0; place--) {
            four_digits[value][place] = (char)('0' + rest % 10);
            rest /= 10;
        }
    }
}

/* Write a value below 10^8 as exactly 8 digits. */
static inline void
print_eight_digits(char *text, uint32_t value)
{
    memcpy(text, four_digits[value / 10000], 4);
    memcpy(text + 4, four_digits[value % 10000], 4);
}

/* Write a limb as exactly 18 digits, in groups of 2, 8 and 8. */
static inline void
print_limb(char *text, uint64_t limb)
{
    /* limb < 10^18, so first_two < 100.  Its entry in the table starts with
     * "00", which is skipped. */
    uint64_t first_ten = limb / TEN_TO_THE_8;
    uint64_t first_two = first_ten / TEN_TO_THE_8;
    memcpy(text, four_digits[first_two] + 2, 2);
    print_eight_digits(text + 2, (uint32_t)(first_ten % TEN_TO_THE_8));
    print_eight_digits(text + 10, (uint32_t)(limb % TEN_TO_THE_8));
}

/* Return how many digits a number has.  Zero has one. */
static int64_t
count_digits(const Number *number)
{
    if (number->size == 0) {
        return 1;
    }
    int64_t length = (number->size - 1) * LIMB_DIGITS;
    for (int64_t top = number_top_limb(number); top > 0; top /= 10) {
        length++;
    }
    return length;
}

/* Write a number with no leading zeros.  `length` must be its
 * count_digits(). */
static void
print_number(char *text, int64_t length, const Number *number)
{
    /* The limbs below the top one fill the text from its end. */
    char *position = text + length;
    for (Py_ssize_t i = 0; i < number->size - 1; i++) {
        position -= LIMB_DIGITS;
        print_limb(position, (uint64_t)number->limbs[i]);
    }

    /* That leaves from 1 to LIMB_DIGITS places for the top limb. */
    size_t top_length = (size_t)(position - text);
    char padded_top[LIMB_DIGITS];
    print_limb(padded_top, (uint64_t)number_top_limb(number));
    memcpy(text, padded_top + LIMB_DIGITS - top_length, top_length);
}

/* digits(numbers): return Arrow's buffers (offsets, text), as bytes. */
static PyObject *
digits(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const NumberList *list = list_from_capsule(capsule);
    if (list == NULL) {
        return NULL;
    }
    Py_ssize_t count = list->count;
    int64_t *offsets = allocate_zeroed(count + 1, sizeof(int64_t));
    if (offsets == NULL) {
        return NULL;
    }
    /* The list is in memory, and has fewer than 3 digits for each of its
     * bytes, so the offsets stay far below 2^63. */
    for (Py_ssize_t i = 0; i < count; i++) {
        offsets[i + 1] = offsets[i] + count_digits(&list->items[i]);
    }

    PyObject *text_object = PyBytes_FromStringAndSize(NULL, offsets[count]);
    if (text_object == NULL) {
        free(offsets);
        return NULL;
    }
    char *text = PyBytes_AsString(text_object);
    prepare_four_digits();
    for (Py_ssize_t i = 0; i < count; i++) {
        int64_t length = offsets[i + 1] - offsets[i];
        print_number(text + offsets[i], length, &list->items[i]);
    }

    /* "y#" copies the offsets, and "N" takes over our reference. */
    Py_ssize_t offsets_size = (count + 1) * (Py_ssize_t)sizeof(int64_t);
    PyObject *buffers = Py_BuildValue("y#N", (const char *)offsets,
                                      offsets_size, text_object);
    free(offsets);
    return buffers;
}

PyMethodDef writer_methods[] = {
    {"parse", parse, METH_O, "parse(list of digit strings) -> numbers"},
    {"digits", digits, METH_O, "digits(numbers) -> (offsets, text)"},
    {NULL, NULL, 0, NULL},
};

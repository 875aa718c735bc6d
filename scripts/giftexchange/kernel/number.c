/* The memory of lists of numbers, and the capsules that hand them to Python.
 * number.h explains the representation.
 */
#include "number.h"

#define CAPSULE_NAME "numbers"

/* Allocate an array that is filled with zeros.  Release it with free(). */
void *
allocate_zeroed(Py_ssize_t count, size_t item_size)
{
    /* calloc() may return NULL for an empty array, so ask for one item. */
    void *memory = calloc((size_t)Py_MAX(count, 1), item_size);
    if (memory == NULL) {
        PyErr_NoMemory();
    }
    return memory;
}

/* Return a new list of `count` numbers, each of which is zero. */
NumberList *
list_new(Py_ssize_t count)
{
    /* One extra item makes room for the field `count`. */
    static_assert(sizeof(NumberList) <= sizeof(Number), "the header fits");
    NumberList *list = allocate_zeroed(count + 1, sizeof(Number));
    if (list == NULL) {
        return NULL;
    }
    list->count = count;
    return list;
}

/* Keep the first `count` numbers of a list, and free the others.  The list
 * must have at least that many. */
void
list_truncate(NumberList *list, Py_ssize_t count)
{
    for (Py_ssize_t i = count; i < list->count; i++) {
        free(list->items[i].limbs);
    }
    list->count = count;
}

/* Free a list and its numbers.  Do nothing if it is NULL. */
void
list_free(NumberList *list)
{
    if (list != NULL) {
        list_truncate(list, 0);
        free(list);
    }
}

/* Free the list in a capsule.  Python calls this when the capsule dies. */
static void
destroy_capsule(PyObject *capsule)
{
    list_free(PyCapsule_GetPointer(capsule, CAPSULE_NAME));
}

/* Return a new capsule that owns the list.  On failure, free the list. */
PyObject *
list_to_capsule(NumberList *list)
{
    PyObject *capsule = PyCapsule_New(list, CAPSULE_NAME, destroy_capsule);
    if (capsule == NULL) {
        list_free(list);
    }
    return capsule;
}

/* Borrow the list in a capsule.  Any other object raises ValueError. */
const NumberList *
list_from_capsule(PyObject *capsule)
{
    return PyCapsule_GetPointer(capsule, CAPSULE_NAME);
}

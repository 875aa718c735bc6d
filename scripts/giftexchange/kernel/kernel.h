/* What every C file of the kernel includes: Python's stable ABI of 3.11, and
 * the tables of functions that module.c joins into one module.
 */
#ifndef KERNEL_H
#define KERNEL_H

#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030B0000
#include <Python.h>

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* GCC and Clang have these types on 64-bit machines.  Elsewhere the kernel
 * does not compile, and the Python path runs. */
typedef __int128 int128;
typedef unsigned __int128 uint128;

extern PyMethodDef reader_methods[];
extern PyMethodDef recurrence_methods[];
extern PyMethodDef writer_methods[];

#endif /* KERNEL_H */

/* The module `_native`, made of the two halves. */
#include "kernel.h"

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_native", .m_methods = writer_methods};

PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddFunctions(module, reader_methods)) Py_CLEAR(module);
    /* build.py defines SOURCES, so that a module that is older than its sources can be told. */
    if (module && PyModule_AddStringConstant(module, "SOURCES", SOURCES)) Py_CLEAR(module);
    return module;
}

/* The extension module `_native`.  __init__.py says what each C file does. */
#include "kernel.h"

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_native",
};

/* Create the module.  build.py defines SOURCES as a digest of the C files,
 * by which __init__.py detects a module that was built from other sources. */
PyMODINIT_FUNC
PyInit__native(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module == NULL) {
        return NULL;
    }
    if (PyModule_AddFunctions(module, reader_methods) < 0
        || PyModule_AddFunctions(module, recurrence_methods) < 0
        || PyModule_AddFunctions(module, writer_methods) < 0
        || PyModule_AddStringConstant(module, "SOURCES", SOURCES) < 0)
    {
        Py_DECREF(module);
        return NULL;
    }
    return module;
}

"""Imports go one way, and what checks a text imports nothing that wrote it."""

import re
from graphlib import TopologicalSorter

import pytest

from giftexchange import layout

MODULES = {
    ".".join(path.relative_to(layout.PACKAGE).with_suffix("").parts): path.read_text()
    for path in layout.PACKAGE.rglob("*.py")
}


def imported(module):
    """Yield the top-level packages and modules of ours that a module names in an import."""
    pattern = r"^ *from giftexchange(?:\.(\w+)\S*)? import (\([^)]*\)|.*)"
    for package, names in re.findall(pattern, MODULES[module], re.MULTILINE):
        yield from [package] if package else re.findall(r"\b[a-z]\w+", names)


def test_no_two_packages_import_each_other():
    graph = {}
    for module in MODULES.keys() - {"__init__"}:
        package = module.partition(".")[0]
        graph.setdefault(package, set()).update(set(imported(module)) - {package})
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("maths") < order.index("arrays") < order.index("products")
    assert graph["maths"] == set()


@pytest.mark.parametrize(
    "module",
    [m for m in MODULES if m.startswith(("check.reference_", "check.read_back"))],
)
def test_a_reader_imports_no_writer(module):
    writers = {"arrays", "sequences", "oeis", "formulas", "latex", "table_cells", "products"}
    assert writers.isdisjoint(imported(module))

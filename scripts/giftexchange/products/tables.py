"""The paper's tables as LaTeX fragments, and the two documents that gather them."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import read_back
from giftexchange.check.read_back import tables
from giftexchange.formulas import storage
from giftexchange.latex import document, paper_tables
from giftexchange.products import CheckedTexts


def build(
    paths: dict[int, Path],
    grid: tables.Grid,
    stored: StoredArrays,
    derived: storage.DerivedFormulas,
) -> CheckedTexts:
    """`paths` has the file of each table that the grid reaches, by its number in the paper."""
    fragments = {number: paper_tables.fragment(number, stored, derived) for number in paths}
    main, long = layout.DOCUMENTS
    texts = {paths[number]: fragment for number, fragment in fragments.items()}
    formulas = {formula: files.read_text(formula.path("tex")) for formula in derived}
    texts[main] = document.tables(fragments, stored, formulas)
    texts[long] = document.long_formulas(stored, formulas)

    records = {(f"{f.array}_{f.sigma}", f.title): files.read_json(f.path()) for f in derived}

    def read_main() -> str:
        tables.of_both(texts[main] + texts[long], formulas.values(), grid)
        return tables.of_document(texts[main], fragments, formulas.values(), grid)

    readers: dict[Path, Callable[[], str]] = {
        paths[n]: partial(tables.of_fragment, n, fragments[n], records, grid) for n in paths
    }
    readers[main] = read_main
    readers[long] = partial(tables.of_document, texts[long], {}, formulas.values(), grid)
    return CheckedTexts(texts, [read_back.check_file(path, read) for path, read in readers.items()])

"""Build and check the paper's tables in LaTeX, and the documents tables.tex and formulas.tex."""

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
    """Return the text of each table and of both documents, with a comparison for each file.

    `paths` maps a table's number in the paper to its file, for each table that the grid covers.
    """
    fragments = {number: paper_tables.fragment(number, stored, derived) for number in paths}
    main, long = layout.DOCUMENTS
    texts = {paths[number]: fragment for number, fragment in fragments.items()}
    formulas = {formula: files.read_text(formula.path("tex")) for formula in derived}
    texts[main] = document.tables(fragments, stored, formulas)
    texts[long] = document.long_formulas(stored, formulas)

    records = {(f"{f.array}_{f.sigma}", f.title): files.read_json(f.path()) for f in derived}

    def read_main() -> str:
        tables.check_both_documents(texts[main] + texts[long], formulas.values(), grid)
        return tables.check_document(texts[main], fragments, formulas.values(), grid)

    readers: dict[Path, Callable[[], str]] = {
        paths[n]: partial(tables.check_fragment, n, fragments[n], records, grid) for n in paths
    }
    readers[main] = read_main
    readers[long] = partial(tables.check_document, texts[long], {}, formulas.values(), grid)
    return CheckedTexts(texts, [read_back.check_file(path, read) for path, read in readers.items()])

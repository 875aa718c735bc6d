"""Build and check the paper's tables, and the documents tables.tex and formulas.tex."""

from functools import partial
from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import read_back
from giftexchange.check.read_back import tables as table_checks
from giftexchange.formulas import storage
from giftexchange.latex import document, paper_tables
from giftexchange.products import CheckedTexts


def build(
    paths: dict[int, Path],
    grid: table_checks.Grid,
    stored: StoredArrays,
    derived: storage.DerivedFormulas,
) -> CheckedTexts:
    """Return the text of each table and of both documents, with a comparison for each file.

    `paths` maps a table's number in the paper to its file, for each table that the grid covers.
    """
    fragments = {number: paper_tables.fragment(number, stored, derived) for number in paths}
    formulas = {formula: files.read_text(formula.path("tex")) for formula in derived}
    main_text = document.tables(fragments, stored, formulas)
    long_text = document.long_formulas(stored, formulas)
    formula_jsons = {
        (f"{formula.array}_{formula.sigma}", formula.title): files.read_json(formula.path())
        for formula in derived
    }

    texts = {}
    checks = []
    for number, path in paths.items():
        texts[path] = fragments[number]
        read = partial(table_checks.check_fragment, number, texts[path], formula_jsons, grid)
        checks.append(read_back.check_file(path, read))

    def check_main() -> str:
        table_checks.check_both_documents(main_text + long_text, formulas.values(), grid)
        return table_checks.check_document(main_text, fragments, formulas.values(), grid)

    def check_long() -> str:
        return table_checks.check_document(
            long_text, fragments={}, checked=formulas.values(), grid=grid
        )

    main_path, long_path = layout.DOCUMENTS
    texts[main_path] = main_text
    texts[long_path] = long_text
    checks.append(read_back.check_file(main_path, check_main))
    checks.append(read_back.check_file(long_path, check_long))
    return CheckedTexts(texts, checks)

"""Build and check the LaTeX: the three kinds of table, tables.tex and formulas.tex."""

from functools import partial
from pathlib import Path

from giftexchange import files, layout, table_cells
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import read_back
from giftexchange.check.read_back import bare_tables as bare_table_checks
from giftexchange.check.read_back import long_tables as long_table_checks
from giftexchange.check.read_back import tables as table_checks
from giftexchange.config.settings import TableSizes
from giftexchange.formulas import storage
from giftexchange.latex import bare_tables, document, long_tables, paper_tables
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


def build_bare_and_long(
    sizes: TableSizes, grid: table_checks.Grid, stored: StoredArrays
) -> CheckedTexts:
    """Return the text of each bare table and each long table, with a comparison for each file."""
    texts = {}
    checks = []
    g_cells = table_cells.g_grid(stored, grid.sigmas, sizes)
    for sigma in grid.sigmas:
        e_cells = table_cells.e_grid(stored, sigma, sizes)
        path = layout.bare_e_table(sigma)
        texts[path] = bare_tables.e_table(e_cells)
        read = partial(bare_table_checks.check_e, texts[path], path.name, sizes, grid)
        checks.append(read_back.check_file(path, read))

        long_texts = {
            layout.long_table("E", sigma): long_tables.e_table(sigma, e_cells),
            layout.long_table("G", sigma): long_tables.g_table(sigma, g_cells.loc[sigma]),
        }
        for path, text in long_texts.items():
            texts[path] = text
            read = partial(long_table_checks.check, text, path.name, sizes, grid)
            checks.append(read_back.check_file(path, read))

    path = layout.BARE_G_TABLE
    texts[path] = bare_tables.g_table(g_cells)
    read = partial(bare_table_checks.check_g, texts[path], sizes, grid)
    checks.append(read_back.check_file(path, read))
    return CheckedTexts(texts, checks)

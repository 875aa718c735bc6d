"""Build the table of comparisons, the check's report, the index of b-files and the HTML page."""

from pathlib import Path
from typing import Any

from giftexchange import files, layout
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import checks_table
from giftexchange.check.findings import Findings
from giftexchange.config import schema
from giftexchange.formulas import storage
from giftexchange.oeis.notes import read_note
from giftexchange.report import contributions, page
from giftexchange.report.rendering import render


def texts(
    findings: Findings,
    inputs: list[Path],
    skipped: dict[str, str],
    settings: str,
    last_rows: dict[str, int] | None = None,
) -> dict[Path, str]:
    """Save checks.parquet, and return the texts of the report, the index and the page, by path.

    `inputs` are the files of the b-file notes, arrays, formulas and plots. If any comparison
    disagrees, the page shows no array values, array formulas or plots. `skipped` maps each sequence
    that the settings do not cover to advice, and `settings` describes the run's settings. The page
    shows no row of an array beyond `last_rows`.
    """
    table = checks_table.frame(findings.checks)
    checks_table.write(layout.CHECK_TABLE, table)
    notes = [read_note(path) for path in inputs if path.parent == layout.NOTES]
    shown = inputs if findings.passed else []
    # Users will paste these formulas, so copy them from the checked files without reformatting.
    text_by_path = {
        str(path): files.read_text(path).strip()
        for path in inputs
        if path.suffix == ".txt" and path.parent in (layout.RECURRENCES, layout.ASYMPTOTICS)
    }
    run: dict[str, Any] = {
        "findings": findings,
        "totals": checks_table.totals(table),
        "contributions": [contributions.of(note, findings, text_by_path) for note in notes],
        "skipped": skipped,
        "settings": settings,
    }
    plots = files.read_json(layout.PLOTS) if layout.PLOTS in shown else {}
    report = render(
        "report.md",
        ratios=checks_table.ratios(table),
        not_covered=checks_table.not_covered(table),
        defaults=schema.defaults(),
        **run,
    )
    return {
        layout.REPORT: report,
        layout.BFILE_INDEX: render("bfiles.md", **run),
        layout.PAGE: page.render(
            StoredArrays(shown, last_rows), storage.load(shown), plots=plots, **run
        ),
    }

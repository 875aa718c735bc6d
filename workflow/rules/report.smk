rule plots:
    """Draw the plots of the page."""
    input:
        arrays=ARRAYS,
    output:
        plots="results/.plots.json",
    log:
        "results/logs/plots.log",
    localrule: True
    conda:
        environment("report")
    script:
        "../../scripts/draw_plots.py"


rule report_page:
    """Write the table of comparisons, its report, the index of b-files and the page."""
    input:
        checks=CHECKS,
        notes="results/bfiles/.notes.json",
        plots="results/.plots.json",
        arrays=ARRAYS,
        formulas=FORMULAS,
        recurrences=RECURRENCES,
    output:
        page=report("results/index.html", caption="../report/page.rst", category="Results"),
        report=report("results/check/report.md", caption="../report/check.rst", category="Results"),
        bfile_index=report(
            "results/bfiles/index.md", caption="../report/bfiles.rst", category="Results"
        ),
        table="results/check/checks.parquet",
        errata="results/check/parts/errata.json",
    log:
        "results/logs/report_page.log",
    localrule: True
    conda:
        environment("report")
    params:
        grid=PLAN.settings.describe_grid(),
        skipped=PLAN.skipped,
    script:
        "../../scripts/write_reports.py"


rule verdict:
    """Fail if any comparison disagrees, once everything is written."""
    input:
        checks=CHECKS,
        errata="results/check/parts/errata.json",
        tables=rules.tables.output,
    output:
        passed="results/check/passed.txt",
    log:
        "results/logs/verdict.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/give_verdict.py"


rule gather_checks:
    input:
        rules.report_page.output.table,


rule bfile_index:
    input:
        rules.report_page.output.bfile_index,

rule plots:
    """Draw the plots of the page."""
    input:
        arrays=ARRAYS,
        marker=marker("plots"),
    output:
        plots="results/.plots.json",
    log:
        "results/logs/plots.log",
    localrule: True
    conda:
        environment("report")
    params:
        last_rows=LAST_ROWS,
    script:
        "../../scripts/draw_plots.py"


rule report_page:
    """Write the table of comparisons, its report, the index of b-files and the page."""
    input:
        checks=ALL_CHECKS,
        notes=checks_of(f"notes/{stem}" for stem in PLAN.requests),
        plots="results/.plots.json",
        arrays=ARRAYS,
        cuts=CUTS,
        formulas=FORMULAS,
        # The plain texts of the formulas that the page offers for pasting into the OEIS.
        quoted=paths(PLAN.quoted_formulas()),
        marker=marker("report_page"),
    output:
        page=report(
            update("results/index.html"),
            caption="../report/page.rst",
            category="Results",
        ),
        report=report(
            update("results/check/report.md"),
            caption="../report/check.rst",
            category="Results",
        ),
        bfile_index=report(
            update("results/bfiles/index.md"),
            caption="../report/bfiles.rst",
            category="Results",
        ),
        table=update("results/check/checks.parquet"),
        # This job's own comparisons, which say that the skipped sequences are not covered.
        checks="results/check/parts/skipped.json",
    log:
        "results/logs/report_page.log",
    localrule: True
    conda:
        environment("report")
    params:
        # A name may have braces, which Snakemake would take for a wildcard in a plain string.
        settings=Packed(PLAN.describe_settings()),
        last_rows=LAST_ROWS,
        # Advice on the sequences that the settings do not cover, and on the user's b-files of those.
        skipped=PLAN.skipped,
        uncompared=PLAN.uncompared,
    script:
        "../../scripts/write_reports.py"


rule verdict:
    """Write passed.txt once every comparison has passed. A parent workflow can wait for this file."""
    input:
        report="results/check/report.md",
        checks=ALL_CHECKS + checks_of(["skipped"]),
        marker=marker("verdict"),
    output:
        passed=update("results/check/passed.txt"),
    log:
        "results/logs/verdict.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/write_verdict.py"


# A workflow has only one hook of each name, so ours give way to those of a user's Snakefile.
if RUN.can_define_hook("onstart"):

    onstart:
        RUN.begin()


if RUN.can_define_hook("onsuccess"):

    onsuccess:
        RUN.end(log, snakemake_failed=False)


if RUN.can_define_hook("onerror"):

    onerror:
        RUN.end(log, snakemake_failed=True)

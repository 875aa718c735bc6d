rule plots:
    """Draw the plots of the page."""
    input:
        ARRAYS,
    output:
        "results/.plots.json",
    log:
        "results/logs/plots.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("draw_plots"),
    shell:
        RUN


rule report_page:
    """Write the page that shows the whole run."""
    input:
        "results/check/checks.parquet",
        "results/bfiles/.notes.json",
        "results/.plots.json",
        ARRAYS,
        paths(PLAN.formulas("json")),
        data("report/templates/index.html", "report/templates/page.css"),
    output:
        report("results/index.html", caption="../report/page.rst", category="Results"),
    log:
        "results/logs/report_page.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("write_page", all_settings),
    shell:
        RUN


rule verdict:
    """Fail if any comparison disagrees, once everything is written."""
    input:
        "results/check/checks.parquet",
        "results/index.html",
        "results/tables/tables.tex",
    output:
        "results/check/passed.txt",
    log:
        "results/logs/verdict.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("give_verdict", all_settings),
    shell:
        RUN

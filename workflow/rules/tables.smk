rule tables:
    """Write the paper's tables as fragments, and the document that gathers them."""
    input:
        ARRAYS,
        paths(PLAN.formulas("json") + PLAN.formulas("tex")),
        data("data/paper/errata.yaml"),
    output:
        report("results/tables/tables.tex", caption="../report/tables.rst", category="Results"),
        paths(PLAN.tables.values()),
    log:
        "results/logs/tables.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("write_tables"),
    shell:
        RUN


rule pdf:
    """Typeset the tables. This optional target needs pdflatex."""
    input:
        "results/tables/tables.tex",
    output:
        "results/tables/tables.pdf",
    log:
        "results/logs/pdf.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("typeset_tables"),
    shell:
        RUN

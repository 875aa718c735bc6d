rule tables:
    """Write and check the LaTeX: the paper's tables, the bare and long tables, and two documents."""
    input:
        arrays=ARRAYS,
        formulas=FORMULAS,
        typeset_formulas=paths(each.path("tex") for each in PLAN.formulas),
        checked=ARRAY_CHECKS + PAPER_CHECKS,
        marker=marker("tables"),
    output:
        fragments=update(paths(PLAN.tables.values())),
        bare=update(paths(PLAN.bare_tables)),
        long=update(paths(PLAN.long_tables)),
        tables=report(
            update("results/tables/tables.tex"),
            caption="../report/tables.rst",
            category="Results",
        ),
        formulas=update("results/tables/formulas.tex"),
        checks="results/check/parts/tables.json",
    log:
        "results/logs/tables.log",
    localrule: True
    conda:
        environment("report")
    params:
        paths=PLAN.tables,
        grid=(PLAN.settings.sigmas, PLAN.settings.n_max, PLAN.settings.last_row),
        last_rows=LAST_ROWS,
        sizes=Packed(PLAN.settings.table_sizes),
    script:
        "../../scripts/write_tables.py"


rule typeset:
    """Typeset one of the documents. This is optional, and needs pdflatex."""
    input:
        source="results/tables/{document}.tex",
        marker=marker("typeset"),
    output:
        pdf=update("results/tables/{document,tables|formulas}.pdf"),
    log:
        "results/logs/typeset_{document}.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/typeset.py"

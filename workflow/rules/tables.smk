rule tables:
    """Write the paper's tables as fragments, and the two documents, and read them back."""
    input:
        arrays=ARRAYS,
        formulas=FORMULAS,
        checked=ARRAY_CHECKS + PAPER_CHECKS,
        marker=marker("tables"),
    output:
        fragments=paths(PLAN.tables.values()),
        tables=report(
            "results/tables/tables.tex", caption="../report/tables.rst", category="Results"
        ),
        formulas="results/tables/formulas.tex",
        checks="results/check/parts/tables.json",
    log:
        "results/logs/tables.log",
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        paths=PLAN.tables,
    script:
        "../../scripts/write_tables.py"


rule typeset:
    """Typeset one of the documents. This is optional, and needs pdflatex."""
    input:
        source="results/tables/{document}.tex",
        marker=marker("typeset"),
    output:
        pdf="results/tables/{document,tables|formulas}.pdf",
    log:
        "results/logs/typeset_{document}.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/typeset.py"

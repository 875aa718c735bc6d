rule tables:
    """Write the paper's tables as fragments, and the two documents."""
    input:
        arrays=ARRAYS,
        formulas=FORMULAS,
        checked=ARRAY_CHECKS + PAPER_CHECKS,
    output:
        fragments=updated(PLAN.tables.values()),
        tables=(
            report("results/tables/tables.tex", caption="../report/tables.rst", category="Results")
            if PLAN.whole
            else []
        ),
        formulas="results/tables/formulas.tex" if PLAN.whole else [],
    log:
        "results/logs/tables.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        numbers=list(PLAN.tables),
    script:
        "../../scripts/write_tables.py"


rule typeset:
    """Typeset one of the documents. This is optional, and needs pdflatex."""
    input:
        source="results/tables/{document}.tex",
    output:
        pdf="results/tables/{document,tables|formulas}.pdf",
    log:
        "results/logs/typeset_{document}.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/typeset.py"


rule pdf:
    input:
        "results/tables/tables.pdf",
        "results/tables/formulas.pdf",

rule write_own_table:
    """Compute, check and write one table of the setting `tables`."""
    input:
        marker=marker("write_own_table"),
    output:
        table=update("results/tables/own/{name}.tex"),
        checks="results/check/parts/own-table-{name}.json",
    log:
        "results/logs/write_own_table/{name}.log",
    wildcard_constraints:
        name=one_of(PLAN.own_tables),
    localrule: True
    conda:
        environment("arrays")
    params:
        table=lambda wildcards: Packed(PLAN.own_tables[wildcards.name]),
    script:
        "../../scripts/write_own_table.py"


rule tables:
    """Write and check the LaTeX: the paper's tables, the bare and long tables, and two documents."""
    input:
        arrays=ARRAYS,
        formulas=FORMULAS,
        typeset_formulas=paths(each.path("tex") for each in PLAN.formulas),
        checked=ARRAY_CHECKS + PAPER_CHECKS,
        # These make the target `tables` include the user's own.
        own_tables=OWN_TABLE_CHECKS,
        marker=marker("tables"),
    output:
        fragments=update(paths(PLAN.paper_tables.values())),
        built_in=update(paths(PLAN.built_in_tables)),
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
        paths=PLAN.paper_tables,
        sigmas=PLAN.settings.sigmas,
        last_rows=LAST_ROWS,
        built_in=Packed(PLAN.built_in_tables),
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

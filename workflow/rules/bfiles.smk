rule bfile:
    """Write one b-file from the stored arrays."""
    input:
        lambda wildcards: paths(PLAN.sources(entry_of(wildcards))),
    output:
        "results/bfiles/{stem}.txt",
    log:
        "results/logs/bfile/{stem}.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("write_bfile", bfile_spec),
    shell:
        RUN


rule bfile_index:
    """List the b-files with their ranges and link lines, and draft the new entries."""
    input:
        "results/check/checks.parquet",
        ARRAYS,
        paths(PLAN.cuts),
        paths(PLAN.formulas("json")),
        data("data/oeis.json", "report/templates/bfiles.md"),
    output:
        report("results/bfiles/index.md", caption="../report/bfiles.rst", category="Results"),
        "results/bfiles/.notes.json",
        paths(PLAN.drafts.values()),
    log:
        "results/logs/bfile_index.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("write_index", all_settings),
    shell:
        RUN

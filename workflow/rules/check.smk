# Each check writes its comparisons and succeeds, so that a disagreement cannot take the report
# with it. Only the rule `verdict` fails.


rule check_array:
    """Check every value of one stored file."""
    input:
        lambda wildcards: paths(PLAN.checked_with(part_of(wildcards))),
    output:
        "results/check/parts/{array}/sigma{sigma}_n{first}-{last}.json",
    log:
        "results/logs/check_array/{array}{sigma}_{first}-{last}.log",
    group:
        lambda wildcards: cluster.group(cluster.array_seconds(part_of(wildcards)))
    conda:
        CONDA
    resources:
        mem_mb=lambda wildcards: cluster.array_memory_mb(part_of(wildcards)),
        runtime=lambda wildcards: cluster.minutes(cluster.array_seconds(part_of(wildcards))),
    params:
        **step("check_array"),
    shell:
        RUN


rule check_cuts:
    """Check every value of the tables that cut across the grid."""
    input:
        paths(PLAN.cuts),
    output:
        "results/check/parts/cuts.json",
    log:
        "results/logs/check_cuts.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("check_cuts", lambda wildcards: settings(*CUT_SETTINGS)),
    shell:
        RUN


rule check_numbers:
    """Check the paper's tables and numbers, and play the game."""
    input:
        ARRAYS,
        PAPER,
        data("data/catalogue.yaml"),
    output:
        "results/check/parts/numbers.json",
    log:
        "results/logs/check_numbers.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("check_numbers"),
    shell:
        RUN


rule check_claims:
    """Check every formula of the paper as it is printed."""
    input:
        ARRAYS,
        PAPER,
        "results/recurrences/E2.json" if "E2" in PLAN.recurrences else [],
    output:
        "results/check/parts/claims.json",
    log:
        "results/logs/check_claims.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("check_claims"),
    shell:
        RUN


rule check_derived:
    """Check the derived recurrences and series as they were written."""
    input:
        ARRAYS,
        PAPER,
        paths(PLAN.formulas("json")),
    output:
        "results/check/parts/derived.json",
    log:
        "results/logs/check_derived.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("check_derived"),
    shell:
        RUN


rule check_bfiles:
    """Check our b-files against the OEIS, and the user's own against the arrays."""
    input:
        ARRAYS,
        paths(PLAN.cuts + PLAN.entries),
        data("data/oeis.json"),
    output:
        "results/check/parts/bfiles.json",
    log:
        "results/logs/check_bfiles.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("check_bfiles", own_bfiles_spec),
    shell:
        RUN


rule gather_checks:
    """Gather the comparisons into one table and one report."""
    input:
        rules.check_numbers.output,
        rules.check_claims.output,
        rules.check_derived.output,
        rules.check_bfiles.output,
        rules.check_cuts.output,
        paths(map(PLAN.check_of, PLAN.parts)),
        PAPER,
        data("report/templates/report.md"),
    output:
        "results/check/checks.parquet",
        report("results/check/report.md", caption="../report/check.rst", category="Results"),
    log:
        "results/logs/gather_checks.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("gather_checks", all_settings),
    shell:
        RUN

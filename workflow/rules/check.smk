# A job fails if any of its comparisons disagrees. Snakemake then deletes its outputs, so the job
# saves the comparisons beside its log, where the report of the failure finds them.
# Helpers such as `checked_rows` and `marker` are defined in common.smk, and `Packed` in run/params.py.


rule check_array:
    """Check every value and row sum in some rows of E. The job for the first rows also checks G."""
    input:
        arrays=checked_files,
        marker=marker("check_array"),
    output:
        checks="results/check/parts/sigma{sigma,[0-9]+}_n{first}-{last}_of{n_max}.json",
    log:
        "results/logs/check_array/sigma{sigma}_n{first}-{last}_of{n_max}.log",
    group:
        lambda wildcards: cluster.group_of_rows(*checked_rows(wildcards))
    conda:
        environment("arrays")
    resources:
        mem_mb=lambda wildcards: cluster.megabytes(*checked_rows(wildcards)),
        runtime=lambda wildcards: cluster.minutes(*checked_rows(wildcards)),
    params:
        rows=lambda wildcards: Packed(checked_rows(wildcards)),
    script:
        "../../scripts/check_array.py"


rule check_cuts:
    """Check every value of the cuts."""
    input:
        cuts=CUTS,
        marker=marker("check_cuts"),
    output:
        checks="results/check/parts/cuts.json",
    log:
        "results/logs/check_cuts.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        cuts=Packed(tuple(PLAN.cuts.values())),
    script:
        "../../scripts/check_cuts.py"


rule check_numbers:
    """Check the paper's tables and numbers, and count small games by brute force."""
    input:
        arrays=ARRAYS,
        marker=marker("check_numbers"),
    output:
        checks="results/check/parts/numbers.json",
    log:
        "results/logs/check_numbers.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        last_rows=LAST_ROWS,
    script:
        "../../scripts/check_numbers.py"


rule check_claims:
    """Check every formula of the paper as it is printed, and the answers to its questions."""
    input:
        arrays=ARRAYS,
        # The recurrence for E at sigma = 2, if the settings ask for it.
        e2=paths(each.path() for each in PLAN.formulas if each == Formula("E", 2)),
        marker=marker("check_claims"),
    output:
        checks="results/check/parts/claims.json",
    log:
        "results/logs/check_claims.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        last_rows=LAST_ROWS,
    script:
        "../../scripts/check_claims.py"


rule check_derived:
    """Check the formulas that we derive against the stored values and the paper."""
    input:
        arrays=ARRAYS,
        formulas=FORMULAS,
        marker=marker("check_derived"),
    output:
        checks="results/check/parts/derived.json",
    log:
        "results/logs/check_derived.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        last_rows=LAST_ROWS,
    script:
        "../../scripts/check_derived.py"

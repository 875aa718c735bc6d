# Each check writes its comparisons and succeeds, so that a disagreement cannot take the report
# with it. The run fails at its end, and sets aside whatever a disagreement touches.


rule check_array:
    """Check every value of some stored files, and the row sums of E against G."""
    input:
        arrays=lambda wildcards: paths(check_job(wildcards).pieces),
        row_sums=lambda wildcards: paths(PLAN.summing(check_job(wildcards).pieces)),
    output:
        checks="results/check/parts/arrays-{batch}.json",
    log:
        "results/logs/check_array_{batch}.log",
    priority: 1
    conda:
        environment("arrays")
    resources:
        mem_mb=lambda wildcards: check_job(wildcards).mem_mb,
        runtime=lambda wildcards: check_job(wildcards).runtime,
    script:
        "../../scripts/check_array.py"


rule check_cuts:
    """Check every value of the cuts."""
    input:
        cuts=CUTS,
    output:
        checks="results/check/parts/cuts.json",
    log:
        "results/logs/check_cuts.log",
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        extents=PLAN.extents,
    script:
        "../../scripts/check_cuts.py"


rule check_numbers:
    """Check the paper's tables and numbers, and play the game."""
    input:
        arrays=ARRAYS,
    output:
        checks="results/check/parts/numbers.json",
    log:
        "results/logs/check_numbers.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/check_numbers.py"


rule check_claims:
    """Check every formula of the paper as it is printed."""
    input:
        arrays=ARRAYS,
        e2=paths(f.path() for f in PLAN.formulas if f == Formula("E", 2)),
    output:
        checks="results/check/parts/claims.json",
    log:
        "results/logs/check_claims.log",
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/check_claims.py"


rule check_derived:
    """Check the formulas of the arrays as they were written."""
    input:
        arrays=ARRAYS,
        formulas=FORMULAS,
    output:
        checks="results/check/parts/derived.json",
    log:
        "results/logs/check_derived.log",
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/check_derived.py"

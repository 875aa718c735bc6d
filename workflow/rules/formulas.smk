# Each formula has three files: its JSON, its LaTeX and its plain text. Normally one job makes one
# formula. But for a small sigma, the four formulas of G take less time than starting a job does, so
# one job makes all four. QUICK_SIGMAS, in common.smk, lists those sigma.
#
# These wildcard constraints give each file to exactly one of the two rules.
QUICK_SIGMA = one_of(str(sigma) for sigma in QUICK_SIGMAS)
ANY_NUMBER = "(?:0|[1-9][0-9]*)"
END_OF_NUMBER = "(?![0-9])"
UNLESS_QUICK = f"(?!(?:{QUICK_SIGMA}){END_OF_NUMBER})"
OTHER_SIGMA = UNLESS_QUICK + ANY_NUMBER


rule construct_formula:
    """Construct and confirm one recurrence, equation or series of an array."""
    input:
        marker=marker("construct_formula"),
    output:
        texts=in_three_forms("results/{folder}/{formula}"),
        checks="results/check/parts/{folder}-{formula}.json",
    log:
        "results/logs/construct_formula/{folder}-{formula}.log",
    wildcard_constraints:
        folder="recurrences|equations|asymptotics",
        formula=f"E[0-9]+|G{OTHER_SIGMA}(?:-short)?",
    priority: 1
    group:
        lambda wildcards: cluster.group_of(*formulas(wildcards))
    conda:
        environment("arrays")
    resources:
        mem_mb=lambda wildcards: cluster.megabytes(*formulas(wildcards)),
        runtime=lambda wildcards: cluster.minutes(*formulas(wildcards)),
    params:
        formulas=lambda wildcards: Packed(formulas(wildcards)),
    script:
        "../../scripts/construct_formula.py"


# The same rule, with the outputs of all four formulas of G for one quick sigma.
use rule construct_formula as construct_formulas_of_g with:
    input:
        marker=marker("construct_formulas_of_g"),
    output:
        monic=in_three_forms("results/recurrences/G{sigma}"),
        short=in_three_forms("results/recurrences/G{sigma}-short"),
        equation=in_three_forms("results/equations/G{sigma}"),
        series=in_three_forms("results/asymptotics/G{sigma}"),
        checks="results/check/parts/G{sigma}.json",
    log:
        "results/logs/construct_formula/G{sigma}.log",
    wildcard_constraints:
        sigma=QUICK_SIGMA,

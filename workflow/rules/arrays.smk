# A stored file of E or G is never rewritten, so its rules make only the files that are missing.
# To Snakemake, a stored file is then a plain input, which no change of code or date can replace.
#
# Helpers such as `part` and `marker` are defined in common.smk. `Packed` wraps a param that is an
# object of ours, so that the job does not import the library before its script has started.
APPENDED_PARTS = [each for each in PLAN.new_parts if PLAN.new_part_before(each)]
DIRECT_PARTS = [each for each in PLAN.new_parts if each not in APPENDED_PARTS]


if workflow.is_main_process:
    COMPUTED_PART = names_of(DIRECT_PARTS)
else:
    # A cluster job must not rely on the settings, which the user may have edited meanwhile.
    STORED_PART = names_of(each for parts in PLAN.stored.values() for each in parts)
    COMPUTED_PART = f"(?!{STORED_PART})[EG]/sigma[0-9_n-]+"


rule compute_array:
    """Compute one file of E or G. Its name says which cells it holds."""
    input:
        marker=marker("compute_array"),
    output:
        array="results/arrays/{part}.parquet",
    log:
        "results/logs/compute_array/{part}.log",
    wildcard_constraints:
        part=COMPUTED_PART,
    priority: 1
    group:
        lambda wildcards: cluster.group_of_rows(part(wildcards))
    conda:
        environment("arrays")
    resources:
        mem_mb=lambda wildcards: cluster.megabytes(part(wildcards)),
        runtime=lambda wildcards: cluster.minutes(part(wildcards)),
    params:
        part=lambda wildcards: Packed(part(wildcards)),
    script:
        "../../scripts/compute_array.py"


# The files of a large triangle are computed side by side, but a killed run must leave no gap. So a
# later file gets a hidden name at first, and `append_rows` renames the files in order. The hidden
# file has no marker, because it is needed only if the file that it becomes is missing.
use rule compute_array as compute_later_rows with:
    input:
        [],
    output:
        array=f"results/arrays/E/.{{name}}{layout.PENDING_SUFFIX}",
    log:
        "results/logs/compute_array/E/{name}.log",


rule append_rows:
    """Add a file of later rows to E, once the rows before it are stored."""
    input:
        rows=lambda wildcards: str(part(wildcards).pending_path),
        earlier_rows=lambda wildcards: paths([PLAN.new_part_before(part(wildcards))]),
        marker=marker("append_rows"),
    output:
        array="results/arrays/{part}.parquet",
    log:
        "results/logs/append_rows/{part}.log",
    wildcard_constraints:
        part=names_of(APPENDED_PARTS if workflow.is_main_process else []),
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    script:
        "../../scripts/append_rows.py"


rule compute_cut:
    """Compute or lengthen a cut: values that a sequence needs but the grid lacks."""
    input:
        marker=marker("compute_cut"),
    output:
        cut=update("results/arrays/cuts/{cut}.parquet"),
    log:
        "results/logs/compute_cut/{cut}.log",
    wildcard_constraints:
        cut=one_of(PLAN.new_cuts),
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        stored=lambda wildcards: Packed(PLAN.cuts[wildcards.cut]),
    script:
        "../../scripts/compute_cut.py"

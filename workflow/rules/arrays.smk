rule array:
    """Compute G for one sigma, or one range of rows of E."""
    output:
        "results/arrays/{array}/sigma{sigma}_n{first}-{last}.parquet",
    log:
        "results/logs/array/{array}{sigma}_{first}-{last}.log",
    group:
        lambda wildcards: cluster.group(cluster.array_seconds(part_of(wildcards)))
    conda:
        CONDA
    resources:
        mem_mb=lambda wildcards: cluster.array_memory_mb(part_of(wildcards)),
        runtime=lambda wildcards: cluster.minutes(cluster.array_seconds(part_of(wildcards))),
    params:
        **step("compute_array"),
    shell:
        RUN


rule cut:
    """Compute a column or diagonal of G, its antidiagonals, or column sums of E."""
    output:
        "results/arrays/cuts/{cut}.parquet",
    log:
        "results/logs/cut/{cut}.log",
    wildcard_constraints:
        cut=r"(column|diagonal|antidiagonals|sums)_\d+_-?\d+",
    localrule: True
    conda:
        CONDA
    params:
        **step("compute_cut", cut_spec),
    shell:
        RUN


rule set_aside:
    """Move what the settings no longer call for to results/set-aside/."""
    output:
        temp(touch("results/logs/set-aside.done")),
    log:
        "results/logs/set_aside.log",
    localrule: True
    conda:
        CONDA
    params:
        **step("set_aside", lambda wildcards: {"paths": paths(OUTDATED)}),
    shell:
        RUN

rule recurrence:
    """Derive and prove one recurrence."""
    output:
        multiext("results/recurrences/{name}", ".json", ".tex", ".txt"),
    log:
        "results/logs/recurrence/{name}.log",
    wildcard_constraints:
        name=r"[EG]\d+|G\d+-short",
    group:
        lambda wildcards: cluster.group(cluster.recurrence_seconds(wildcards.name))
    conda:
        CONDA
    resources:
        mem_mb=lambda wildcards: cluster.recurrence_memory_mb(wildcards.name),
        runtime=lambda wildcards: cluster.minutes(cluster.recurrence_seconds(wildcards.name)),
    params:
        **step("derive_recurrence"),
    shell:
        RUN


rule series:
    """Derive the asymptotic series of G for one sigma."""
    output:
        multiext("results/asymptotics/G{sigma}", ".json", ".tex", ".txt"),
    log:
        "results/logs/series/G{sigma}.log",
    wildcard_constraints:
        sigma=r"[1-9]\d*",
    localrule: True
    conda:
        CONDA
    params:
        **step("derive_series"),
    shell:
        RUN

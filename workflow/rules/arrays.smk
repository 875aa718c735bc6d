# Helpers such as `part` and `marker` are defined in common.smk. `Packed` wraps a param that is an
# object of ours, so that the job does not import the library before its script has started.


rule compute_array:
    """Compute one file of E or G. Its name says which cells it holds."""
    input:
        marker=marker("compute_array"),
    output:
        array="results/arrays/{array,[EG]}/sigma{sigma,[0-9]+}_n{first,[0-9]+}-{last,[0-9]+}.parquet",
    log:
        "results/logs/compute_array/{array}{sigma}_n{first}-{last}.log",
    priority: 1
    group:
        lambda wildcards: group_of(part(wildcards))
    conda:
        environment("arrays")
    resources:
        mem_mb=lambda wildcards: megabytes(part(wildcards)),
        runtime=lambda wildcards: minutes(part(wildcards)),
    params:
        part=lambda wildcards: Packed(part(wildcards)),
    script:
        "../../scripts/compute_array.py"


rule compute_cut:
    """Compute a cut: values that a sequence needs but the grid lacks, such as a long column of G."""
    input:
        marker=marker("compute_cut"),
    output:
        cut="results/arrays/cuts/{cut}.parquet",
    log:
        "results/logs/compute_cut/{cut}.log",
    wildcard_constraints:
        cut=one_of(PLAN.cuts),
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        stored=lambda wildcards: Packed(PLAN.cuts[wildcards.cut]),
    script:
        "../../scripts/compute_cut.py"


rule set_aside:
    """Move the files that the settings no longer require to results/set-aside/."""
    input:
        marker=lambda _: marker_as_input(RUN.obsolete.marker),
    output:
        done=str(layout.SET_ASIDE_DONE),
    log:
        "results/logs/set_aside.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        outdated=lambda _: tuple(RUN.obsolete.to_set_aside()),
    script:
        "../../scripts/set_aside.py"

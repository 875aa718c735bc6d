for number, batch in RUN.array_jobs.items():

    rule:
        """Compute some files of E and G. The name of each says which cells it holds."""
        name:
            f"arrays_{number}"
        output:
            arrays=paths(batch.pieces),
        log:
            f"results/logs/arrays_{number}.log",
        priority: 2
        conda:
            environment("arrays")
        resources:
            mem_mb=batch.mem_mb,
            runtime=batch.runtime,
        script:
            "../../scripts/compute_arrays.py"


rule cuts:
    """Compute what the sequences need beyond the grid: columns, diagonals, sums and variants."""
    output:
        cuts=CUTS,
    log:
        "results/logs/cuts.log",
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        extents=PLAN.extents,
    script:
        "../../scripts/compute_cuts.py"


rule set_aside:
    """Move what the settings no longer call for to results/set-aside/."""
    output:
        done=temp("results/logs/set-aside.done"),
    log:
        "results/logs/set_aside.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        outdated=paths(RUN.outdated),
    script:
        "../../scripts/set_aside.py"

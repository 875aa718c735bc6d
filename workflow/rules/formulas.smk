for number, batch in RUN.formula_jobs.items():

    rule:
        """Construct and confirm some recurrences, equations and series of the arrays."""
        name:
            f"formulas_{number}"
        output:
            formulas=paths(path for formula in batch.pieces for path in formula.paths),
        log:
            f"results/logs/formulas_{number}.log",
        priority: 1
        conda:
            environment("arrays")
        resources:
            mem_mb=batch.mem_mb,
            runtime=batch.runtime,
        script:
            "../../scripts/construct_formulas.py"


rule sequence_recurrences:
    """Derive a proved recurrence for each sequence that has a system."""
    output:
        recurrences=paths(PLAN.recurrence_paths),
    log:
        "results/logs/sequence_recurrences.log",
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        entries=PLAN.recurrent,
    script:
        "../../scripts/derive_recurrences.py"

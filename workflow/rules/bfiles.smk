rule bfiles:
    """Write the b-files and drafts, and compare them with what is published."""
    input:
        arrays=ARRAYS + CUTS,
        checked=ARRAY_CHECKS + CUT_CHECKS,
        recurrences=RECURRENCES,
        formulas=FORMULAS if PLAN.drafted else [],
    output:
        bfiles=updated(PLAN.entries),
        drafts=updated(entry.draft_path for entry in PLAN.drafted),
        notes="results/bfiles/.notes.json",
        checks="results/check/parts/bfiles.json",
    log:
        "results/logs/bfiles.log",
    priority: 1
    localrule: True
    conda:
        environment("arrays")
    params:
        entries=PLAN.prospects,
        skipped=PLAN.skipped,
        max_digits=PLAN.settings.bfile_max_digits,
        max_terms=PLAN.settings.bfile_max_terms,
    script:
        "../../scripts/write_bfiles.py"


rule check_bfiles:
    """Check the user's own b-files against the stored arrays."""
    input:
        arrays=ARRAYS + CUTS,
        notes="results/bfiles/.notes.json",
    output:
        checks="results/check/parts/own-bfiles.json",
    log:
        "results/logs/check_bfiles.log",
    localrule: True
    conda:
        environment("arrays")
    params:
        files=PLAN.own_files,
        skipped=PLAN.skipped,
    script:
        "../../scripts/check_bfiles.py"

# One job writes all the files of a sequence and checks each before it is saved. A sequence may have
# a recurrence, and has a draft if it has no A-number. So the rule has four variants, which differ
# only in their outputs.


rule write_bfile:
    """Write the b-file of an entry, and compare it with its definition and with what is published."""
    input:
        sources=sources,
        marker=marker("write_bfile"),
    output:
        bfile=update("results/bfiles/{stem}.txt"),
        note="results/check/parts/notes/{stem}.json",
        checks="results/check/parts/{stem}.json",
    log:
        "results/logs/write_sequence/{stem}.log",
    wildcard_constraints:
        stem=one_of(entry.stem for entry in PLAN.entries(draft=False, recurrence=False)),
    priority: -1
    localrule: True
    conda:
        environment("arrays")
    params:
        request=lambda wildcards: Packed(request(wildcards)),
    script:
        "../../scripts/write_sequence.py"


# The names b144416.txt and A144416.json share only the digits, so the wildcard is the number.
use rule write_bfile as write_bfile_and_recurrence with:
    input:
        sources=sources,
        marker=marker("write_bfile_and_recurrence"),
    output:
        bfile=update("results/bfiles/b{number}.txt"),
        recurrence=in_three_forms("results/recurrences/A{number}"),
        note="results/check/parts/notes/b{number}.json",
        checks="results/check/parts/b{number}.json",
    log:
        "results/logs/write_sequence/b{number}.log",
    wildcard_constraints:
        number=one_of(entry.stem[1:] for entry in PLAN.entries(draft=False, recurrence=True)),
    localrule: True


use rule write_bfile as write_bfile_and_draft with:
    input:
        sources=sources,
        marker=marker("write_bfile_and_draft"),
    output:
        bfile=update("results/bfiles/{stem}.txt"),
        draft=update("results/drafts/{stem}.txt"),
        note="results/check/parts/notes/{stem}.json",
        checks="results/check/parts/{stem}.json",
    wildcard_constraints:
        stem=one_of(entry.stem for entry in PLAN.entries(draft=True, recurrence=False)),
    localrule: True


use rule write_bfile as write_bfile_draft_and_recurrence with:
    input:
        sources=sources,
        marker=marker("write_bfile_draft_and_recurrence"),
    output:
        bfile=update("results/bfiles/{stem}.txt"),
        draft=update("results/drafts/{stem}.txt"),
        recurrence=in_three_forms("results/recurrences/{stem}"),
        note="results/check/parts/notes/{stem}.json",
        checks="results/check/parts/{stem}.json",
    wildcard_constraints:
        stem=one_of(entry.stem for entry in PLAN.entries(draft=True, recurrence=True)),
    localrule: True

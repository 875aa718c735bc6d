# Targets such as `bfiles` and `A144416`. Each becomes a rule that only has inputs.
TARGETS = {
    "bfiles": PLAN.entries(),
    "check_bfiles": [each.entry for each in PLAN.requests.values() if each.compared_files],
    "sequence_recurrences": [entry.recurrence_path() for entry in PLAN.entries(recurrence=True)],
    "cuts": CUTS,
    "gather_checks": ["results/check/checks.parquet"],
    "bfile_index": ["results/bfiles/index.md"],
    "pdf": ["results/tables/tables.pdf", "results/tables/formulas.pdf"],
}
for entry in PLAN.known:
    for name in (entry.name, entry.stem, entry.name.upper(), entry.name.lower()):
        TARGETS.setdefault(name, [entry])

for name, items in TARGETS.items():
    if not has_rule(name):

        rule:
            name:
                name
            input:
                paths(items),


SEQUENCE = "(?:[Ab][0-9]+|new[a-z0-9-]*)"
OUR_NAMES = (
    f"[Aa][0-9][0-9][0-9][0-9][0-9][0-9]|results/(?:bfiles|recurrences)/{SEQUENCE}[.](?:txt|tex|json)"
    "|results/drafts/new[a-z0-9-]*[.]txt|results/tables/table(?:[1-9]|1[01])[.]tex"
)


rule out_of_reach:
    """Explain why a requested table or sequence cannot be made with these settings."""
    input:
        lambda wildcards: sys.exit(
            f"{wildcards.target}: {PLAN.why_not_available(wildcards.target)}"
        ),
    output:
        "{target}",
    wildcard_constraints:
        target=f"(?!(?:{one_of(map(str, PLAN.products()))})$)(?:{OUR_NAMES})",

# Targets such as `bfiles` and `A144416`. Each becomes a rule that only has inputs.
TARGETS = {
    "arrays": ARRAYS + ARRAY_CHECKS + checks_of(["numbers"]),
    "bfiles": PLAN.entries(),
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


# Patterns for the targets that some settings can make.
NEW_SEQUENCE = "new[a-z0-9-]*"
OUR_NAMES = [
    "[Aa][0-9][0-9][0-9][0-9][0-9][0-9]",
    f"results/bfiles/(?:b[0-9]+|{NEW_SEQUENCE})[.]txt",
    f"results/recurrences/(?:A[0-9]+|{NEW_SEQUENCE})[.](?:txt|tex|json)",
    f"results/drafts/{NEW_SEQUENCE}[.]txt",
    "results/tables/table(?:[1-9]|1[01])[.]tex",
    "results/tables/bare/E(?:0|[1-9][0-9]*)[.]tex",
    "results/tables/long/[EG](?:0|[1-9][0-9]*)[.]tex",
    "results/tables/own/[^/]+[.]tex",
]
NOT_IN_THE_PLAN = f"(?!(?:{one_of(paths(PLAN.products()))})$)"
OUR_NAME = "|".join(OUR_NAMES)
TYPED = one_of(RUN.possible_file_targets())


rule out_of_reach:
    """Explain a target that is mistyped, or that these settings cannot make."""
    input:
        lambda wildcards: explain_target(wildcards.target, OUR_NAME),
    output:
        "{target}",
    wildcard_constraints:
        target=f"{NOT_IN_THE_PLAN}(?:{OUR_NAME}|{one_of(ARRAY_FOLDERS)}|{TYPED})",

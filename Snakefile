# The gift exchange problem: arrays, b-files, tables, recurrences and their check.
from snakemake.utils import min_version

min_version("9.6")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/arrays.smk"
include: "workflow/rules/formulas.smk"
include: "workflow/rules/sequences.smk"
include: "workflow/rules/check.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        "results/check/passed.txt",
        "results/index.html",
        paths(PLAN.products()),
        lambda _: paths(RUN.obsolete.inputs_of_rule_all(rules.all)),


include: "workflow/rules/targets.smk"

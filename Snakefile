# The gift exchange problem: arrays, b-files, tables, recurrences and their check.
#
# common.smk reads the settings and builds PLAN, the list of every file that they require. The rules
# take their inputs from it. Each rule that writes files also has an input called `marker`. It holds
# no data: it reruns the job after a change that Snakemake would miss, such as an edited output.
from snakemake.utils import min_version

min_version("9.14")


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
        # The arrays, b-files, tables and formulas of these settings.
        paths(PLAN.products()),


include: "workflow/rules/targets.smk"

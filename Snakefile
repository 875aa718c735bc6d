# The gift exchange problem: arrays, b-files, tables, recurrences and their check.
import sys

from snakemake.utils import min_version

min_version("9.27")
sys.path.insert(0, str(workflow.current_basedir.join("scripts").get_path_or_uri(secret_free=True)))


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/arrays.smk"
include: "workflow/rules/formulas.smk"
include: "workflow/rules/check.smk"
include: "workflow/rules/bfiles.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.verdict.output,
        rules.report_page.output,
        rules.tables.output,
        paths(PLAN.products()),
        CHECKS,
        rules.set_aside.output if RUN.outdated else [],

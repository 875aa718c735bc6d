# The gift exchange problem: arrays, b-files, tables, recurrences and their check.
import sys
from pathlib import Path

sys.path.insert(0, str(Path(workflow.basedir, "scripts")))


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/hooks.smk"
include: "workflow/rules/arrays.smk"
include: "workflow/rules/bfiles.smk"
include: "workflow/rules/formulas.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/check.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        rules.verdict.output,
        paths(PLAN.products()),
        rules.report_page.output,
        rules.bfile_index.output,
        rules.gather_checks.output,
        rules.tables.output,
        rules.set_aside.output if OUTDATED else [],

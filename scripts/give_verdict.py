"""Fail if any comparison disagrees. Otherwise write the lines that end the run."""

from giftexchange import files, layout
from giftexchange.check import own_bfiles, table
from giftexchange.check.findings import Findings
from giftexchange.config.settings import Settings
from giftexchange.workflow import step
from giftexchange.workflow.plan import Plan


def main(job: step.Job) -> None:
    checks, page = job.inputs[:2]
    findings = Findings(table.read(checks))
    findings.fail_on_disagreement()
    plan = Plan(Settings(**job.spec["settings"]))
    lines = [
        *(f"{row.place}: {row.detail}" for row in findings.rows(group=own_bfiles.GROUP)[:10]),
        findings.verdict,
        f"Checked {findings.values_checked} stored values ({plan.settings.describe_grid()}).",
        f"Wrote the arrays, {len(plan.entries)} b-files, {len(plan.tables)} tables, "
        f"{len(plan.recurrences)} recurrences and {len(plan.series)} asymptotic series "
        f"to {layout.RESULTS}/.",
        f"Open {page}",
    ]
    files.write_text(job.outputs[0], "\n".join(lines) + "\n")


if __name__ == "__main__":
    step.run(main)

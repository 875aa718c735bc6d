"""Write index.html."""

import json

from giftexchange import files
from giftexchange.arrays.stored import Stored
from giftexchange.check import table
from giftexchange.check.findings import Findings
from giftexchange.config.settings import Settings
from giftexchange.formulas import storage
from giftexchange.report import page
from giftexchange.workflow import step
from giftexchange.workflow.plan import Plan


def main(job: step.Job) -> None:
    checks, notes, plots = job.inputs[:3]
    settings = Settings(**job.spec["settings"])
    text = page.render(
        Findings(table.read(checks)),
        Stored(job.inputs),
        storage.recurrences(job.inputs),
        storage.series(job.inputs),
        notes=json.loads(files.read_text(notes)),
        plots=json.loads(files.read_text(plots)),
        skipped=Plan(settings).skipped,
        grid=settings.describe_grid(),
    )
    files.write_text(job.outputs[0], text)


if __name__ == "__main__":
    step.run(main)

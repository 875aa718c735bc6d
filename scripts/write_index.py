"""Write the index of the b-files, and a draft entry for each sequence without an A-number."""

import json
from dataclasses import asdict

from giftexchange import files
from giftexchange.arrays.stored import Stored
from giftexchange.check import table
from giftexchange.check.findings import Findings
from giftexchange.config.settings import Settings
from giftexchange.formulas import storage
from giftexchange.oeis import bfile, draft, submission
from giftexchange.report.rendering import render
from giftexchange.workflow import step
from giftexchange.workflow.plan import Plan


def main(job: step.Job) -> None:
    index, notes_for_page = job.outputs[:2]
    settings = Settings(**job.spec["settings"])
    plan, stored, notes = Plan(settings), Stored(job.inputs), []
    formulas = storage.recurrences(job.inputs), storage.series(job.inputs)
    for entry in plan.entries:
        selected = bfile.select(entry, stored, *settings.bfile_limits)
        notes.append(submission.note(selected, settings))
        if entry in plan.drafts:
            files.write_text(
                plan.drafts[entry], draft.text(selected, notes[-1].link_line, *formulas)
            )
    passed = Findings(table.read(job.inputs[0])).passed
    grid = settings.describe_grid()
    text = render("bfiles.md", notes=notes, skipped=plan.skipped, passed=passed, grid=grid)
    files.write_text(index, text)
    files.write_text(notes_for_page, json.dumps([asdict(note) for note in notes]))


if __name__ == "__main__":
    step.run(main)

"""Derive and prove one recurrence, and write it as JSON, LaTeX and plain text."""

from giftexchange import files
from giftexchange.formulas import plain, storage
from giftexchange.latex import formulas
from giftexchange.maths import construction, families
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    as_json, as_latex, as_text = job.outputs
    name = as_json.stem
    sigma = int(name[1:].removesuffix("-short"))
    is_short = name.endswith("-short")
    recurrence = families.short(sigma) if is_short else construction.monic(name[0], sigma)
    storage.save_recurrence(as_json, recurrence)
    files.write_text(as_latex, formulas.recurrence_fragment(name, recurrence))
    files.write_text(as_text, plain.recurrence_text(recurrence) + "\n")


if __name__ == "__main__":
    step.run(main)

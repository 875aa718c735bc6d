"""Run pdflatex on one document. TeX's own log stays in results/logs/."""

import job_setup  # noqa: F401

import shutil
import subprocess

from giftexchange import files, layout
from giftexchange.errors import UserError
from giftexchange.run.job import Job, run


def main(job: Job) -> None:
    source = job.input.source
    pdf = job.output.pdf
    folder = layout.LOGS / "pdflatex"
    if not shutil.which("pdflatex"):
        raise UserError(f"{pdf}: this target needs pdflatex. Install TeX Live, or leave it out.")
    folder.mkdir(exist_ok=True)
    options = ["-interaction=batchmode", "-halt-on-error", f"-output-directory={folder}"]
    if subprocess.run(["pdflatex", *options, str(source)], check=False).returncode:
        raise UserError(f"{source}: pdflatex failed. See {folder / source.stem}.log.")
    files.move(folder / pdf.name, pdf)


if __name__ == "__main__":
    run(main)

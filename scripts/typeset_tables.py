"""Run pdflatex on tables.tex. TeX's own log stays in results/logs/."""

import shutil
import subprocess

from giftexchange import layout
from giftexchange.errors import UserError
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    (source,), (pdf,) = job.inputs, job.outputs
    if not shutil.which("pdflatex"):
        raise UserError(f"{pdf}: this target needs pdflatex. Install TeX Live, or leave it out.")
    folder = layout.RESULTS / "logs" / "pdflatex"
    folder.mkdir(exist_ok=True)
    command = [
        "pdflatex",
        "-interaction=batchmode",
        "-halt-on-error",
        f"-output-directory={folder}",
    ]
    if subprocess.run([*command, str(source)], check=False).returncode:
        raise UserError(f"{source}: pdflatex failed. See {folder / 'tables.log'}.")
    (folder / pdf.name).replace(pdf)


if __name__ == "__main__":
    step.run(main)

"""Derive the asymptotic series of G for one sigma, as JSON, LaTeX and plain text."""

from giftexchange import files
from giftexchange.formulas import plain, storage
from giftexchange.latex import formulas
from giftexchange.maths import asymptotics
from giftexchange.workflow import step


def main(job: step.Job) -> None:
    as_json, as_latex, as_text = job.outputs
    sigma = int(as_json.stem[1:])
    series = asymptotics.coefficients(sigma)
    storage.save_series(as_json, sigma, series)
    files.write_text(as_latex, formulas.series_fragment(sigma, series))
    files.write_text(as_text, plain.series_text(sigma, series) + "\n")


if __name__ == "__main__":
    step.run(main)

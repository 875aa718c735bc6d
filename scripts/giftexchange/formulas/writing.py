"""Make one formula, confirm it, and write it as JSON, LaTeX and plain text."""

from pathlib import Path

from giftexchange import files
from giftexchange.formulas import plain, storage
from giftexchange.formulas.names import Formula
from giftexchange.latex import formulas as latex
from giftexchange.maths import asymptotics, construction, families
from giftexchange.maths.recurrence import Recurrence, is_proved
from giftexchange.sequences.entry import Entry


def of_array(formula: Formula) -> None:
    path, sigma = formula.path(), formula.sigma
    if formula.kind == "series":
        series = asymptotics.coefficients(sigma)
        storage.save_series(path, sigma, series)
        _beside(path, plain.series_text(sigma, series), latex.fragment(formula, series))
    elif formula.kind == "equation":
        equation = construction.equation(sigma)
        _confirmed(equation.recurrence())
        storage.save_equation(path, equation)
        _beside(path, plain.equation_text(equation), latex.fragment(formula, equation))
    else:
        is_short = formula.kind == "short"
        made = families.short(sigma) if is_short else construction.monic(formula.array, sigma)
        storage.save_recurrence(path, _confirmed(made))
        _beside(path, plain.recurrence_text(made), latex.fragment(formula, made))


def of_sequence(entry: Entry) -> None:
    path, made = entry.recurrence_path(), entry.model().shortest()
    storage.save_recurrence(path, made, sigma=entry.reading.cut.sigma, sequence=entry.name)
    _beside(path, plain.recurrence_text(made), latex.sequence_fragment(path.stem, made))


def _confirmed(recurrence: Recurrence) -> Recurrence:
    if not is_proved(recurrence):
        raise ArithmeticError(f"the moment system denies a recurrence of {recurrence.array}")
    return recurrence


def _beside(path: Path, text: str, fragment: str) -> None:
    files.write_text(path.with_suffix(".txt"), text + "\n")
    files.write_text(path.with_suffix(".tex"), fragment)

"""What `snakemake --cores 8` leaves behind."""

import json
import re
from fractions import Fraction

import pandas as pd
import pytest

from giftexchange import E, G, published


def test_everything_is_covered_and_only_the_errata_differ(default_run):
    checks = default_run.checks()
    assert set(checks.status) == {"agrees", "erratum"}
    assert checks.place.is_unique
    errata = published.paper("errata")
    listed = {place for e in errata for place in (e["place"], *e.get("explains", []))}
    assert set(default_run.checks("erratum").place) == listed
    sizes = checks.group.value_counts()
    assert (sizes["Paper: Tables 3 to 8"], sizes["OEIS: b-file checksums"]) == (684, 31)
    assert sizes["OEIS: terms"] == sum(len(e["terms"]) for e in published.oeis().values())


def test_every_stored_value_is_checked(default_run):
    paths = (default_run.results / "arrays").rglob("*.parquet")
    stored = sum(len(pd.read_parquet(path, columns=["sigma"])) for path in paths)
    assert f"Checked {stored} stored values" in default_run.output
    assert "Open results/index.html" in default_run.output.splitlines()[-3:]


def test_the_report_opens_with_the_errata(default_run):
    report = (default_run.results / "check/report.md").read_text()
    assert re.findall(r"^## (.*)", report, re.MULTILINE)[0] == "Errata"
    assert "1 July 2009" in report
    assert "| 1 | 0.9740669 |" in report


@pytest.mark.parametrize("name", published.oeis())
def test_bfiles_obey_the_rules(default_run, name):
    theirs = published.oeis()[name]
    data = (default_run.results / f"bfiles/b{name[1:]}.txt").read_bytes()
    assert re.fullmatch(rb"(#[ -~]*\n)*(\d+ (0|[1-9]\d{0,999})\n){1,20000}\n", data)
    indices = [int(index) for index in re.findall(rb"^\d+", data, re.MULTILINE)]
    assert indices == list(range(theirs["offset"], theirs["offset"] + len(indices)))
    assert len(indices) >= (theirs["bfile"] or {"term_count": 1})["term_count"]


@pytest.mark.parametrize("name", ["G0", "G5", "G9", "G9-short", "E5"])
def test_a_recurrence_file_holds_as_documented(default_run, name):
    record = json.loads((default_run.results / f"recurrences/{name}.json").read_text())
    sigma, n = record["sigma"], record["valid_from"]
    total = 0
    for term in record["terms"]:
        m, k = n - term["n_shift"], 3 * n - term["k_shift"]
        value = E(sigma, m, k) if record["array"] == "E" else G(sigma, m)
        total += value * sum(Fraction(c) * n**d for d, c in enumerate(term["coefficient"]))
    assert (total, record["status"]) == (0, "proved")


@pytest.mark.parametrize("name", ["G3", "G4-short", "E3"])
def test_a_plain_text_recurrence_holds(default_run, name):
    text = (default_run.results / f"recurrences/{name}.txt").read_text()
    sides, sigma = text.partition(" for ")[0].replace("^", "**").split(" = "), int(name[1])
    names = {"a": lambda n: Fraction(G(sigma, n)), "T": lambda n, k: Fraction(E(sigma, n, k))}
    left, right = (eval(side, names | {"n": 12, "k": 30}) for side in sides)
    assert left == right != 0


def test_snakemakes_own_report(default_run, tmp_path):
    default_run.succeeds("--report", tmp_path / "report.html")
    assert "index.html" in (tmp_path / "report.html").read_text()

"""What `snakemake --cores 8` leaves behind."""

import json
import re
from fractions import Fraction
from hashlib import sha256

import pandas as pd
import pytest
from flint import fmpz

from giftexchange import E, G, published
from giftexchange.formulas import storage
from giftexchange.maths.deciding import Claim
from giftexchange.oeis import parsing
from support import ROOT


def test_everything_is_covered_and_only_the_errata_differ(default_run):
    checks = default_run.checks()
    assert set(checks.status) == {"agrees", "erratum"}
    assert checks.place.is_unique
    assert list(checks) == ["group", "place", "status", "method", "expected", "computed", "detail"]
    assert checks.attrs == {"format": "giftexchange checks", "format_version": 1}
    errata = published.paper("errata")
    listed = {place for e in errata for place in (e["place"], *e.get("explains", []))}
    assert set(default_run.checks("erratum").place) == listed
    sizes = checks.group.value_counts()
    assert (sizes["Paper: Tables 3 to 8"], sizes["OEIS: b-file checksums"]) == (684, 33)
    assert sizes["OEIS: terms"] == sum(len(e["terms"]) for e in published.oeis().values())


def test_every_stored_value_is_checked(default_run):
    paths = (default_run.results / "arrays").rglob("*.parquet")
    stored = sum(len(pd.read_parquet(path, columns=["sigma"])) for path in paths)
    assert f"Checked {stored} stored values" in default_run.output
    assert "Open results/index.html" in default_run.output.splitlines()[-3:]


def test_the_run_is_quiet(default_run):
    lines = default_run.output.splitlines()
    assert len(lines) <= 60
    assert max(map(len, lines)) <= 200
    assert "too large to print" not in default_run.output


def test_the_conjectures_are_settled(default_run):
    methods = default_run.checks("agrees").set_index("place").method
    assert methods["A048775, formula 1"] == "proved for n ≥ 5"
    assert methods["G_3 has depth 5 beyond the degree bound"] == "proved for n ≥ 5"
    assert "Sharp bound on j, E5" in methods


def test_the_recurrences_of_the_arrays_are_those_of_version_0_1(default_run):
    for line in (ROOT / "tests/data/format-1/recurrences.sha256").read_text().splitlines():
        digest, name = line.split()
        text = re.sub(r',\n "initial_values": .*\]', "", (default_run.results / name).read_text())
        assert sha256(text.encode()).hexdigest() == digest


def test_the_open_questions_are_held_to_the_stored_arrays(default_run):
    methods = default_run.checks("agrees").set_index("place").method
    assert methods["Question (i)"] == "checked exactly for n ≤ 5, σ = 1, 2, 3, 4, 5"
    assert methods["Question (ii)"] == "checked exactly for n ≤ 3, σ = 1, 2, 3"
    assert methods["Question (iii)"] == "checked exactly for n ≤ 20, σ = 2"


def test_every_text_that_leaves_has_a_row_that_read_it_back(default_run):
    methods = default_run.checks("agrees").set_index("place").method
    folders = ("bfiles", "tables", "recurrences", "equations", "asymptotics")
    folders += ("tables/bare", "tables/long")
    paths = [path for name in folders for path in (default_run.results / name).glob("*.[tj]*")]
    assert len(paths) == 45 + 13 + 11 + 20 + 3 * (50 + 9 + 9)
    for path in paths:
        assert "read back" in methods[str(path.relative_to(default_run.root))]


def test_the_files_of_an_equation(default_run):
    folder = default_run.results / "equations"
    assert len(list(folder.iterdir())) == 27
    assert json.loads((folder / "G1.json").read_text()) == {
        "array": "G",
        "sigma": 1,
        "status": "proved",
        "terms": [
            {"order": 0, "coefficient": ["1", "-1", "-1"]},
            {"order": 1, "coefficient": ["0", "0", "-2"]},
        ],
        "right_side": ["1", "1"],
    }
    assert "(1 - x - x^2)*A(x) - 2*x^2*A'(x) = 1 + x." in (folder / "G1.txt").read_text()


def test_each_sequence_has_a_recurrence_on_all_its_terms_or_says_why_not(default_run):
    index = (default_run.results / "bfiles/index.md").read_text().partition("## Recurrences")[2]
    assert all(name in index for name in published.oeis())
    orders = {}
    for path in default_run.results.glob("recurrences/A*.json"):
        recurrence, bfile = storage.read(path), f"bfiles/b{path.stem[1:]}.txt"
        terms = {t.n: fmpz(t.digits) for t in parsing.read(default_run.results / bfile)}
        ns = range(recurrence.valid_from, max(terms) + 1)
        assert not list(Claim.of(recurrence).failures(terms.get, ns))
        orders[path.stem] = recurrence.order
    assert (len(orders), orders["A048775"], orders["A144511"], orders["A144416"]) == (24, 2, 4, 3)


def test_the_report_opens_with_the_summary(default_run):
    report = (default_run.results / "check/report.md").read_text()
    assert re.findall(r"^## (.*)", report, re.MULTILINE)[:2] == ["Summary", "Errata"]
    assert "This run confirms all of the 10 [errata](#errata) that we found" in report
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

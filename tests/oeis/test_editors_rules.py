"""Following our advice leads to nothing that an editor of the OEIS would reject."""

import json
import re
from pathlib import Path

import pytest

from giftexchange import G
from giftexchange.errors import UserError
from giftexchange.products.sequence import SequenceFiles
from support import ROOT, SMALL, own_request, verdict

MINE = "reading: G row, sigma: 2, offset: 0"
SYNTHESIZED = "# A999001 (b-file synthesized from sequence entry)\n"
EXACT = "reading: E column sums, sigma: 2, exact_size: true"


def made(fields, name, **settings):
    """Return a sequence's note, the text of its draft, and the comparisons of the user's files."""
    sequence = SequenceFiles(*own_request(fields, name, **settings))
    texts, checks = sequence.build([])
    assert [
        row for row in checks if row.status == "disagrees" and row.group != "Your b-files"
    ] == []
    draft = texts.get(Path(f"results/drafts/new-{name}.txt"))
    return sequence.note, draft, [row for row in checks if row.group == "Your b-files"]


def compared(text, fields=MINE, **settings):
    Path("b999001.txt").write_text(text)
    note, _, rows = made(fields, "A999001", compare_bfiles="b999001.txt", **settings)
    return note, rows


def lines(ns):
    return "".join(f"{n} {G(2, n)}\n" for n in ns)


def test_no_advice_leads_past_1000_digits(folder):
    note, *_ = made("title: T", "A001515", n_max=500)
    assert note.next_steps == [
        "It adds no term to the entry, so do not upload it. "
        "The entry has every term within the OEIS's limit of 1000 digits."
    ]
    note, *_ = made("title: T", "A001515", n_max=500, bfile_max_digits=50)
    assert note.advice.endswith('For more, raise "bfile_max_digits".')


def test_a_file_past_1000_digits_has_a_warning_beside_its_link_line(folder):
    note, *_ = made("title: T", "A001515", n_max=500, bfile_max_digits=1500)
    link_line, warning = note.next_steps
    assert (note.status.word, "n = 0..500" in link_line) == ("longer", True)
    assert "terms of 1284 digits, and the OEIS asks for at most 1000" in warning
    _, draft, _ = made("reading: H, sigma: 2", "mine", n_max=300, bfile_max_digits=1500)
    assert "the OEIS asks for at most 1000" in draft


def test_a_draft_with_too_few_terms_says_so(folder):
    draft = made("reading: E row, sigma: 1, n: 1", "mine")[1]
    assert "An entry needs 4 terms. The sequence has no more terms." in draft
    draft = made("reading: G diagonal, sigma: 2, n: 100n", "mine")[1]
    assert "An entry needs 4 terms. More terms would pass the OEIS's limit" in draft


def test_the_search_for_a_new_sequence_finds_its_entry(folder):
    note, draft, _ = made(EXACT, "exact")
    query = note.search.removeprefix("https://oeis.org/search?q=")
    entries = json.loads((ROOT / "tests/data/neighbours.json").read_text())["entries"]
    assert f",{query}," in f",{','.join(entries['A229245']['terms'])},"
    assert query.count(",") == 5
    assert note.status.word == "new"
    for text in (note.next_steps[-1], draft):
        assert "Only the built-in entries were searched" in text
        assert note.search in text


def test_every_report_of_a_whole_run_has_the_cautions(empty):
    settings = SMALL.replace("n_max: 30", "n_max: 230\ntriangle_n_max: 5\nbfile_max_digits: 1100")
    empty.configure(f"{settings}sequences: {{exact: {{{EXACT}}}}}")
    summary = empty.succeeds()
    index, page = empty.read("bfiles/index.md"), empty.read("index.html")
    for text in (summary, index, page):
        assert "Only the built-in entries were searched" in text
        assert "https://oeis.org/search?q=4,20,90," in text
    assert "1 b-file has terms of over 1000 digits" in summary
    assert re.search(r"b144416.txt.*n = 0..230.* Do not upload this file", index)
    assert re.search(r"Do not upload this file.*n = 0..230", page)


@pytest.mark.parametrize("header", [SYNTHESIZED, "# Mine\n" + SYNTHESIZED.replace(" ", "\xa0")])
def test_a_synthesized_file_means_that_the_entry_has_none(folder, header):
    note, _ = compared(header + lines(range(10)))
    assert (note.status.word, note.status.published_range) == ("new", "none")
    assert note.link_line.endswith("</a>")
    assert "needs no credit" in note.advice
    note, _ = compared(SYNTHESIZED + lines(range(10)), n_max=9)
    assert (note.status.word, note.is_worth_uploading) == ("same", False)


@pytest.mark.parametrize(
    ("text", "status"), [(lines([17, 18]), "agrees"), ("5000 7\n", "not covered")]
)
def test_a_file_that_starts_later_is_not_the_published_one(folder, text, status):
    note, (row,) = compared(text)
    assert (note.status.word, row.status) == ("not in the snapshot", status)
    assert note.link_line.endswith("</a>")
    assert "does not start at a(0)" in row.detail
    assert ("Nothing published was compared" in note.warning) == (status == "not covered")


def test_a_late_wrong_digit_is_shown(folder):
    right = str(G(2, 30))
    wrong = right[:60] + str(9 - int(right[60])) + right[61:]
    _, (row,) = compared(lines(range(30)) + f"30 {wrong}\n")
    assert f"…{wrong[50:71]}…, but" in row.detail
    assert f"…{right[50:71]}… They differ from digit 61." in row.detail
    assert row.detail.endswith("Our term agrees with the independent computation.")


@pytest.mark.parametrize(
    ("settings", "names"),
    [
        ({"column_reach": 20}, '"column_reach"'),
        ({"column_reach": 40, "bfile_max_digits": 5}, '"bfile_max_digits"'),
        ({"column_reach": 20, "bfile_max_digits": 5}, '"column_reach" and "bfile_max_digits"'),
    ],
)
def test_only_the_settings_that_limit_a_file_are_named(folder, settings, names):
    text = "".join(f"{sigma} {G(sigma, 2)}\n" for sigma in range(26))
    _, rows = compared(text, "reading: G column, n: 2, offset: 0", **settings)
    assert rows[-1].detail.endswith(f"Raise {names}.")


def test_larger_gains_come_first_and_a_proof_says_what_it_proves(default_run):
    page = default_run.read("index.html")
    order = re.findall(r'<tr><td><a href="bfiles/b(\d+)', page)
    gains = re.findall(r"(\d+) → </span>(\d+)", page)
    assert order.index("144416") < order.index("048775")
    assert int(gains[0][1]) > 2 * int(gains[0][0])
    assert re.search(r"is true for n &gt;= 5\. It follows from the recurrence .* with a\(1\)", page)


@pytest.mark.parametrize(
    "line", ["T(n,k) = T(n-1,k-1) + (k-1)*T(n-1,k-2)", "a(n, k) = a(n-1, k) + a(n, k-1) for n > 0"]
)
def test_a_recurrence_in_two_indices_is_told_so(line):
    with pytest.raises(UserError, match="Only recurrences in one index are decided"):
        verdict(line)


def test_the_data_of_a_draft_counts_the_spaces(folder):
    draft = made("reading: E triangle, sigma: 2, steal_weight: 2", "mine")[1]
    data = "".join(re.findall(r"^%[STU] A______ (.*)", draft, re.MULTILINE))
    assert 250 < len(data.replace(",", ", ")) <= 260

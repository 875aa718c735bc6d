"""What the user shows us of an entry outranks the snapshot, and advice gives true causes."""

from pathlib import Path

import pytest

from giftexchange import G
from giftexchange.errors import UserError
from giftexchange.products.sequence import SequenceFiles
from support import G1, SMALL, own_request, verdict

BESSEL = "a(n) = (2*n-1)*a(n-1) + a(n-2)"
DOUBLE_FACTORIALS = {"reading": "E diagonal", "sigma": 1, "k": "2n", "prepend": [0], "offset": 0}
MINE = "reading: G row, sigma: 2, offset: 0"


def write_bfile(path, last):
    Path(path).write_text("".join(f"{n} {G(2, n)}\n" for n in range(last + 1)))


def made(fields, name, **settings):
    sequence = SequenceFiles(*own_request(fields, name, **settings))
    texts, checks = sequence.build([])
    return sequence.note, texts, [check for check in checks if check.status == "disagrees"]


def test_a_longer_live_file_takes_away_the_link_line(empty):
    write_bfile(empty.root / "b144416.txt", 223)
    output = empty.succeeds("A144416", "--config", "n_max=110", "compare_bfiles=b144416.txt")
    assert "terms 0..110 (shorter)\nIt adds no term to b144416.txt, so do not upload it." in output
    assert "<a href" not in output


def test_the_summary_the_index_and_the_page_agree(project):
    write_bfile(project.root / "b144416.txt", 223)
    project.configure(SMALL.replace("n_max: 30", "n_max: 110\ntriangle_n_max: 30"))
    output = project.succeeds("--config", "compare_bfiles=b144416.txt")
    for text in (output, project.read("bfiles/index.md"), project.read("index.html")):
        assert "It adds no term to b144416.txt, so do not upload it." in text
        assert "/A144416/b144416.txt" not in text


@pytest.mark.parametrize(
    ("name", "file_ends", "terms", "word", "link_ends"),
    [
        ("A144416", 50, 0, "longer", "(terms 0..100 from David Applegate and N. J. A. Sloane)"),
        ("A144416", 100, 0, "longer", "(terms 0..100 from David Applegate and N. J. A. Sloane)"),
        ("A144416", 105, 0, "longer", "0..110</a> (terms 0..105 from Name)"),
        ("A144416", 110, 0, "same", None),
        ("A144416", 111, 0, "shorter", None),
        ("A144416", 105, 111, "same", None),
        ("A999001", 5, 0, "longer", "0..110</a> (terms 0..5 from Name)"),
        ("A999001", 111, 0, "shorter", None),
        ("A999001", None, 110, "not in the snapshot", "0..110</a>"),
        ("A999001", None, 111, "same", None),
        ("A999001", None, 112, "shorter", None),
    ],
)
def test_the_longest_evidence_decides(folder, name, file_ends, terms, word, link_ends):
    fields, settings = [MINE if name == "A999001" else "title: T"], {"n_max": 110}
    if file_ends:
        write_bfile(f"b{name[1:]}.txt", file_ends)
        settings["compare_bfiles"] = f"b{name[1:]}.txt"
    if terms:
        fields.append(f"terms: {[G(2, n) for n in range(terms)]}")
    note, _, wrong = made(", ".join(fields), name, **settings)
    assert (note.status.word, note.is_worth_uploading, wrong) == (word, bool(link_ends), [])
    assert not link_ends or note.link_line.endswith(link_ends)
    assert note.status.source in note.advice
    assert ("do not upload" in note.advice) == (not link_ends)


def test_a_complete_sequence_is_not_told_to_raise_anything(folder):
    note, *_ = made("reading: E row, sigma: 1, n: 1, offset: 0, terms: '0, 1, 1'", "A999001")
    assert note.advice == 'It adds no term to the "terms" that you gave, so do not upload it.'


def test_a_refutation_names_the_offset_that_it_assumed(folder):
    fields = "reading: G row, sigma: 1, formulas: ['a(n) = (2*n-3)*a(n-1) + a(n-2)']"
    (wrong,) = made(fields, "A999001")[2]
    assert "Its offset is taken to be 0. Give the entry's own" in wrong.detail
    assert not made(f"{fields}, offset: 1, shift: -1", "A999001")[2]
    assert "offset" not in made(f"{fields}, offset: 0", "A999001")[2][0].detail


@pytest.mark.parametrize(
    "line",
    [
        "a(0) = 0; thereafter a(n) = (2*n-1)*a(n-1)",
        "a(0) = 0; thereafter a(n) = (2*n-1)*a(n-1); e.g., a(3) = 15.",
        "a(0) = 0; thereafter a(n) = (2*n-1)*a(n-1), and a(3) = 15",
        "a(n) = (2*n-1)*a(n-1) with a(0) = 0; e.g., a(1) = 1",
        "a(n) = (2*n-1)*a(n-1) (e.g., a(1) = 1), with a(0) = 0",
        "a(n) = (2*n-1)*a(n-1) for all n",
        "a(n) = (2*n-1)*a(n-1); e.g., a(3) = 15; initial conditions: a(0) = 0",
        "a(n) = (2*n-1)*a(n-1), e.g., a(3) = 15; a(0) = 0.",
        "a(n) = (2*n-1)*a(n-1), e.g., a(3) = 15, with a(0) = 0.",
        "a(n) = (2*n-1)*a(n-1) (e.g., a(3) = 15), a(0) = 0.",
        "a(0) = 0; a(n) = (2*n-1)*a(n-1); e.g., with a(1) = 1, a(2) = 3.",
        "a(0) = 0; a(n) = (2*n-1)*a(n-1); e.g., a(2) = 3, where a(1) = 1.",
        "a(0) = 0; a(n) = (2*n-1)*a(n-1); a(2) = 3*a(1).",
        "a(0) = 0, thereafter a(n) = (2*n-1)*a(n-1), with a(3) = 15",
    ],
)
def test_an_example_moves_no_range(line):
    assert verdict(line, DOUBLE_FACTORIALS) == "refuted: the first counterexample is n = 1."


@pytest.mark.parametrize(
    "line",
    [
        "a(0) = 0; e.g., a(3) = 15; a(1) = 1; a(n) = (2*n-1)*a(n-1)",
        "a(0) = 0; a(n) = (2*n-1)*a(n-1); e.g., a(3) = 15; a(1) = 1",
        "a(0) = 0, thereafter a(n) = (2*n-1)*a(n-1), with a(1) = 1.",
        "a(0) = 0, a(1) = a(0) + 1, a(n) = (2*n-1)*a(n-1)",
        "a(n) = (2*n-1)*a(n-1), e.g., a(3) = 15, with initial terms (0,1)",
    ],
)
def test_an_example_hides_no_initial_value(line):
    assert verdict(line, DOUBLE_FACTORIALS) == "proved for n ≥ 2"


def test_too_few_terms_refute_nothing():
    fields = DOUBLE_FACTORIALS | {"sigma": "n-1", "n": 2, "prepend": [1]}
    said = {
        count: verdict("n*a(n) = (4*n-2)*a(n-1)", fields, has_system=False, count=count)
        for count in range(3, 30)
    }
    assert {text[:11] for text in said.values()} == {"not covered", "checked for"}
    assert said[29].endswith(". A proof needs the sequence's own recurrence. Why.")
    assert verdict("n*a(n) = (4*n-1)*a(n-1)", fields, has_system=False, count=9).startswith(
        "refuted"
    )


@pytest.mark.parametrize(
    "ending",
    [
        " (for n>1)",
        " (for n > 1).",
        " (with a(0)=1)",
        " (with a(0)=1, a(1)=2) for n>=2",
        " for all n",
        " for all n, with a(0) = 1.",
        " for all n >= 2",
        " for all n (n>1)",
        " for all n and a(0)=1",
        " (with initial terms (1,2))",
        ". [Corrected by _B. Other_, Feb 02 2021.]",
        ". (Corrected by _B. Other_, Feb 02 2021.)",
        ". - _A. Name_, Jan 01 2020, corrected by _B. Other_, Feb 02 2021",
        ". - _A. Name_, Jan 01 2020; corrected by _B. Other_",
        ". - _A. Name_, Jan 01 2020 (corrected by Ann Other, Feb 02 2021)",
        ". - _A. Name_, Jan 01 2020. Edited by _B. Other_, Feb 02 2021",
        " = 2*n*a(n-1) - a(n-1) + a(n-2)",
    ],
)
def test_a_true_line_is_read_with_any_usual_ending(ending):
    assert verdict(BESSEL + ending) == "proved for n ≥ 2"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a(n) = binomial(2n,2)*a(n-1)", "Write it as a polynomial in n"),
        ("a(n) = C(2*(n+1), 3)*a(n-1)", "Write it as a polynomial in n"),
        ("a(n) = floor(n/2)*a(n-1)", "nor a coefficient with a function in it"),
        (f"{BESSEL}, e.g., for n >= 3, a(3) = 37", "the range after"),
        ("a(n+1)/a(n) = 2*n+1", "Multiply both sides by that term"),
        ("a(n) = n*a(n-1) = n*a(n-1) + 1", "two of its sides differ by a number"),
        (f"{BESSEL}. - _A. Name_, corrected by adding a(n-3)", "more follows it"),
    ],
)
def test_a_refused_line_gets_its_true_cause(line, cause):
    with pytest.raises(UserError, match=cause):
        verdict(line, G1)


@pytest.mark.parametrize(
    ("fields", "start", "goes_to_minus_two"),
    [
        ("reading: E column sums, sigma: 2", "a(4) = ", False),
        ("reading: E column sums triangle", "Triangle begins:", True),
        ("reading: E column sums triangle, first_column: 1", "Triangle begins:", False),
        ("reading: E column sums antidiagonals, title: Array read by rows", "Array begins:", True),
    ],
)
def test_a_draft_says_only_what_applies(folder, fields, start, goes_to_minus_two):
    _, texts, wrong = made(f"{fields}, exact_size: true", "mine")
    draft, bfile = (texts[Path(f"results/{x}/new-mine.txt")] for x in ("drafts", "bfiles"))
    assert not wrong
    assert f"%e A______ {start}" in draft
    assert ("U_{-2} = 0" in draft) == ("E_{-2} = 0" in bfile) == goes_to_minus_two


def test_the_draft_of_an_existing_sequence_has_no_link_line(folder):
    note, texts, wrong = made(MINE, "mine")
    assert (note.status.word, wrong) == ("already A144416", [])
    assert "b______.txt" not in texts[Path("results/drafts/new-mine.txt")]


def test_a_finite_sequence_has_not_ended_where_only_its_bfile_does(folder):
    fields = "reading: E row, sigma: 1, n: 2, offset: 1, shift: 1, terms: '1, 3, 3{}'"
    assert not made(fields.format(""), "A999001", bfile_max_terms=2)[2]
    (wrong,) = made(fields.format(", 0"), "A999001", bfile_max_terms=2)[2]
    assert (wrong.place, wrong.detail) == ("A999001, your a(4)", "the sequence has ended by then.")

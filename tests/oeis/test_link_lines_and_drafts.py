"""What goes to the OEIS: link lines, definitions and drafts."""

import html
import re
import subprocess
from random import Random

import pytest

from giftexchange import G, files, published
from giftexchange.arrays.parts import Part
from giftexchange.check.entries import offset_hints
from giftexchange.errors import UserError
from giftexchange.formulas.names import Formula
from giftexchange.oeis import bfile, first_terms, upload_status
from giftexchange.oeis.assessment import note_on
from giftexchange.oeis.notes import POLICY
from giftexchange.products import formula as formula_files
from giftexchange.products.sequence import SequenceFiles
from giftexchange.sequences import catalogue, descriptions
from giftexchange.sequences.counts import symbols
from giftexchange.sequences.fields import build
from giftexchange.sequences.readings import READINGS
from support import need, own_request, reader_of, request_named, write


def drafted(fields, formulas=(), digits=1000):
    """Return the draft of a sequence, once every comparison of its job has agreed."""
    for formula in formulas:
        for path, text in formula_files.build(formula).texts.items():
            files.write_text(path, text)
    request, sources = own_request(fields, bfile_max_digits=digits, bfile_max_terms=99)
    texts, checks = SequenceFiles(request, sources).build([])
    assert {check.status for check in checks} == {"agrees"}, checks
    return texts[request.entry.draft_path]


def data_of(text):
    return "".join(re.findall(r"^%[STU] A_+ (.*)", text, re.MULTILINE))


@pytest.mark.parametrize(
    ("name", "terms", "word", "advice"),
    [
        ("A144510", 6, "shorter", 'do not upload it. For more, raise "bfile_max_terms".'),
        ("A144643", 1326, "same", 'do not upload it. For more, raise "bfile_max_terms".'),
        (
            "A144643",
            2000,
            "longer",
            "0..30 of the triangle, flattened</a> (rows 0..25 from G. C. Greubel)",
        ),
        ("A144662", 9, "shorter", 'do not upload it. For more, raise "bfile_max_terms".'),
        ("A144662", 20, "new", '"/A144662/b144662.txt">Table of n, a(n) for n = 0..19</a>'),
    ],
)
def test_only_a_file_that_adds_terms_gets_a_link_line(plan, stored, name, terms, word, advice):
    request = request_named(plan, name)
    note = note_on(bfile.select(request.entry, reader_of(request).groups, 1000, terms), request)
    assert note.status.word == word
    (line,) = note.next_steps
    assert line.endswith(advice)


def test_a_longer_file_keeps_every_credit():
    def credit_of(name, terms):
        entry = next(entry for entry in catalogue.built_in_entries() if entry.name == name)
        return upload_status.of(entry, terms, None).credit

    assert credit_of("A001515", 406) == (
        " (first 101 terms from T. D. Noe, terms 0..404 from Seiichi Manyama)"
    )
    assert credit_of("A144502", 1891) == " (antidiagonals 0..50 from G. C. Greubel)"


@pytest.mark.parametrize(
    ("fields", "relation"),
    [
        ("G row, sigma: 2", "a(n) = A144416(n), checked for n = 0..99"),
        ("E row sums, sigma: 2, shift: 2, offset: 1", "a(n) = A144416(n+2)"),
        ("G row, sigma: 2, shift: 30", "a(n) = A144416(n+30)"),
        ("G row, sigma: 1, prepend: [1], shift: -1", "a(n) = A001515(n-1), checked for n = 1..100"),
        ("position, sigma: 1, k: 1", "a(n) = A001515(n)"),
        ("G row, sigma: 1, shift: -1, times_factorial: yes", "a(n) = A143990(n)"),
        ("G column, n: 3", "a(n) = A144511(n+1)"),
        ("E triangle, sigma: 5", "a(n) = A151359(n-1), checked for n = 1..100"),
        ("E triangle, sigma: 2, by: k, first_row: 1", "a(n) = A144402(n)"),
        ("G diagonal, sigma: n+7, n: 5", "a(n) = A147984(n+7)"),
        ("G diagonal, sigma: n+12, n: n+12", "a(n) = A281901(n+12)"),
        ("G diagonal, sigma: 2, n: n+50", "a(n) = A144416(n+50)"),
        ("position, sigma: n+40, n: 4, k: 0", "a(n) = A144511(n+41)"),
        ("position, sigma: 1, n: n+50, k: 1", "a(n) = A001515(n+50)"),
        ("E column sums, sigma: 3, k: n+90", "a(n) = A001681(n+90)"),
        ("G row, sigma: 1, steal_back: no, shift: 35", "a(n) = A001515(n+35)"),
        ("E triangle, sigma: 1, by: k, first_row: 20, offset: 0", "a(n) = A122848(n+210)"),
        ("G row, sigma: 1, prepend: [5]", "from a(1) on: a(n) = A001515(n)"),
        ("G diagonal, sigma: n+12, n: n+11", None),
        ("G row, sigma: 2, partial_sums: yes", None),
        ("E column sums, sigma: 30", None),  # Its first terms are those of A229227.
        ("E triangle, sigma: 1, by: k, first_column: 1", None),
        ("E row, sigma: 1, n: 4, offset: 4", None),
    ],
)
def test_a_copy_of_a_built_in_entry_is_not_called_new(folder, fields, relation):
    request, sources = own_request(f"reading: {fields}", column_reach=9)
    sequence = SequenceFiles(request, sources)
    note = sequence.note
    draft = sequence.build([]).texts[request.entry.draft_path]
    assert note.is_worth_uploading == (note.status.word == "new") == (not relation)
    assert ("has these terms" in draft) == bool(relation)
    assert not relation or (relation in note.warning and relation in draft)


@pytest.mark.parametrize(
    ("fields", "related"),
    [
        ({"reading": "G column", "n": 6}, "A144510 A144511 A144512 A144662 A147984"),
        ({"reading": "G row", "sigma": 10}, "A144510 A144512 A281359 A281360 A281361"),
        ({"reading": "E column sums", "sigma": 11}, "A229225 A229226 A229227"),
        ({"reading": "E triangle", "sigma": 6, "by": "k"}, "A144644 A151509 A151511"),
        ({"reading": "E row", "sigma": 4, "n": 3}, "A144643 A144644 A151338 A151509 A151510"),
    ],
)
def test_the_cross_references_are_the_nearest_entries_and_its_array(fields, related):
    assert catalogue.nearest(build("mine", fields)) == related.split()


def test_a_draft_has_data_offsets_keywords_and_the_proved_formula(stored):
    text = drafted("reading: G row, sigma: 1, title: Größe", [Formula("series", 1)])
    data = data_of(text)
    assert 200 < len(data) <= 260
    assert data == ",".join(str(G(1, n)) for n in range(data.count(",") + 1))
    fields = [(line[:2], line[11:]) for line in text.splitlines()]
    assert {("%O", "0,2"), ("%K", "nonn"), ("%N", "Grosse.")} <= set(fields)
    assert ("%F", "a(n) = (2*n - 1)*a(n-1) + a(n-2) for n >= 2, with a(0) = 1, a(1) = 2.") in fields
    assert all(word in text for word in ("exp(1)", "Verify", "your own words", POLICY))


@pytest.mark.parametrize(("by", "keyword", "offsets"), [("k", "tabl", "0,9"), ("n", "tabf", "0,8")])
def test_a_draft_of_a_triangle(stored, by, keyword, offsets):
    text = drafted(f"reading: E triangle, sigma: 1, by: {by}", [Formula("E", 1)])
    assert f"nonn,{keyword}\n%O A______ {offsets}\n" in text
    assert f"%F A______ T(n,k) = E_1({'k,n' if by == 'k' else 'n,k'}), 0 <= k <= " in text
    assert "%e A______ Triangle begins:\n%e A______   1;\n%e A______   0, 1" in text
    assert "Rows n = 0.." not in text  # A built-in entry has this triangle, but not the next.
    assert "Rows n = 0.." in drafted(f"reading: E triangle, sigma: 1, by: {by}, steal_weight: 2")
    assert ("%F A______ T(n,k) = (2*n - 1)*T(n-1,k-2) + T(n-2,k-2)" in text) == (by == "n")


def draft_and_its_check(fields, **settings):
    request, sources = own_request(f"reading: {fields}", sequence_recurrence_seconds=0, **settings)
    texts, checks = SequenceFiles(request, sources).build([])
    path = request.entry.draft_path
    (check,) = [check for check in checks if check.place == str(path)]
    return texts[path], check


@pytest.mark.parametrize(
    ("fields", "most_terms", "offsets"),
    [
        ("G row, sigma: 1", 1, "0,2"),
        ("G row, sigma: 1, prepend: [0, -1, 5]", 2, "0,3"),
        ("G column, n: 1, steal_weight: -2", 2, "0,3"),
        ("E diagonal, sigma: 1, k: 2n-31", 9, "0,33"),
        ("E diagonal, sigma: 1, k: 2n-500", 9, "0,502"),
        ("E column sums, sigma: 30, exact_size: yes", 9, "0,33"),
        ("E row, sigma: 1, n: 30", 9, "0,32"),
        ("E triangle, sigma: 1, by: k", 6, "0,9"),
        ("G antidiagonals", 3, "0,5"),
    ],
)
def test_a_wrong_second_offset_of_1_is_found_beyond_the_bfile(
    folder, monkeypatch, fields, most_terms, offsets
):
    text, check = draft_and_its_check(fields, bfile_max_terms=most_terms)
    assert f"%O A______ {offsets}\n" in text
    assert check.status == "agrees"

    # Plant a bug: the writer looks no further than the b-file.
    monkeypatch.setattr(first_terms, "terms", lambda entry, stored, written: written)
    _, check = draft_and_its_check(fields, bfile_max_terms=most_terms)
    assert check.status == "disagrees"
    assert f"the offsets would be written as 0,1, but should be {offsets}." in check.detail


@pytest.mark.parametrize(
    "fields",
    [
        "G row, sigma: 0",
        "G column, n: 1, steal_weight: -1",
        "G diagonal, sigma: n, steal_weight: 0",
        "E diagonal, sigma: n, k: n",
        "E column sums, sigma: 0, k: 50n",
        "E row, sigma: 3, n: 1",
        "E triangle, sigma: 0",
        "E triangle, sigma: 0, zeros: no",
        "position antidiagonals, sigma: 0",
    ],
)
def test_the_second_offset_is_1_if_no_term_is_large(folder, fields):
    text, check = draft_and_its_check(fields)
    assert "%O A______ 0,1\n" in text
    assert check.status == "agrees"
    assert ("The second offset, 1, is right only if" in text) != ("full" in text)


def test_a_formula_says_more_than_the_name_and_only_of_this_sequence(stored):
    formulas = re.findall("%F.*", drafted("reading: E row, sigma: 3, n: 4", [Formula("E", 3)]))
    assert len(formulas) == 1
    assert "E_3(4,n). Here E_s(n,k) is the coefficient of x^k/k! in p_s(x)^n/n!" in formulas[0]
    text = drafted("reading: G row, sigma: 2, steal_back: no")
    assert "a(n) = W_2(n). Here W_s(n) = Integral_{x=0..oo} exp(-x)*p_s(x)^n/n! dx" in text


def test_a_draft_has_four_terms_or_says_how_to_get_them(stored):
    assert data_of(drafted("reading: G column, n: 60")).count(",") == 3
    short = drafted("reading: G column, n: 60", digits=200)
    assert 'needs 4 terms. Raise "bfile_max_digits"' in short


@pytest.mark.parametrize(
    "fields", ["reading: E row, sigma: 2, n: 12", "reading: E column, sigma: 2, k: 6"]
)
def test_a_complete_sequence_says_so(stored, fields):
    text = drafted(fields)
    assert "%K A______ nonn,fini,full\n" in text
    assert "</a> (complete sequence)\n" in text
    assert "nonn,fini\n" in drafted(fields, digits=1)


def test_a_long_formula_is_linked(folder):
    write(Part("G", 6, 0, 40))
    text = drafted("reading: G row, sigma: 6")
    assert max(map(len, text.splitlines())) < 1000
    assert "Upload results/recurrences/new-mine.txt as a______.txt" in text
    assert '<a href="/A______/a______.txt">Recurrence</a>' in text


@pytest.mark.parametrize(
    "modifier", [None, "ordered", "exact_size", "steal_weight", "partial_sums"]
)
@pytest.mark.parametrize("reading", READINGS)
def test_every_symbol_is_defined_and_every_sum_has_limits(reading, modifier):
    kind = READINGS[reading]
    fields = {"reading": reading} | dict.fromkeys(kind.number_keys + kind.line_keys, 2)
    entry = build("mine", fields | ({modifier: 2} if modifier else {}))
    notation = symbols.notation(entry.reading.count)
    for letter in re.findall(r"\b([A-Z])_", descriptions.definition(entry) + notation):
        assert re.search(rf"{letter}_s\([nk,]+\) (=|counts|is) ", notation)
    assert not re.search(
        r"Sum_(?!\{\w=[^}]+\.\.[^}]+\})", descriptions.definition(entry) + notation
    )


def printed_by_gp(programs):
    """Paste the programs into one real gp, as they stand, and return what each one prints."""
    text = "".join(f"{program}\n" for program in programs)
    result = subprocess.run(
        [need("gp"), "-q", "-f"], input=text, capture_output=True, text=True, check=True
    )
    assert not result.stderr
    return [
        line.replace(" ", "") for line in re.findall(r"^\[(.*)\]$", result.stdout, re.MULTILINE)
    ]


RULES = ["", "ordered: yes", "exact_size: yes", "steal_weight: -2", "steal_weight: 0"]
MODIFIERS = [*RULES, "times_factorial: yes", "partial_sums: yes", "prepend: [-7, 0]", "offset: 3"]
WHERE_TAKEN = {
    "shift": ["shift: 1", "shift: -2", "shift: 2, offset: -1"],
    "direction": ["direction: descending", "first_row: 2", "first_column: 2"],
    "zeros": ["zeros: no", "by: k", "by: k, zeros: no", "zeros: no, first_column: 1"],
}


@pytest.mark.parametrize("reading", READINGS)
@pytest.mark.slow
def test_each_reading_and_modifier_is_read_back_and_gp_prints_its_data(stored, reading):
    kind = READINGS[reading]
    lines = {"sigma": "n+1" if reading == "G diagonal" else "2", "k": "2n-1"}
    fields = [f"reading: {reading}", *(f"{key}: 2" for key in kind.number_keys)]
    fields += (f"{key}: {lines[key]}" for key in kind.line_keys)
    singles = [*MODIFIERS, *(m for key in kind.optional_keys for m in WHERE_TAKEN.get(key, ()))]
    if kind.count_class.letter in "GP":
        singles.append("steal_back: no")
    random = Random(reading)
    choices = [[one] for one in singles]
    choices += [random.sample(singles, 4) for _ in range(12)]
    drafts = []
    for chosen in choices:
        keys = dict(re.findall(r"(\w+): (\[.*\]|[^,]+)", ", ".join([*fields, *chosen])))
        try:
            drafts.append(drafted(", ".join(f"{key}: {value}" for key, value in keys.items())))
        except UserError:  # Some mixtures start before the array does, or after it ends.
            assert len(chosen) > 1 or kind.__name__ == "EColumn"
    drafts = list(filter(data_of, drafts))  # A row can be too long for a b-file of 99 terms.
    assert len(drafts) >= len(singles)
    programs = ["\n".join(re.findall(r"^%o A_+ (.*)", text, re.MULTILINE)) for text in drafts]
    assert printed_by_gp(programs) == [data_of(text) for text in drafts]
    for text in drafts:
        assert re.search(r"^%N A_+ .*\b(partitions|game)s?\b.*\.$", text, re.MULTILINE)
        assert re.search(r"^%Y A_+ Cf. (A\d{6}, ){2,5}A\d{6}\.$", text, re.MULTILINE)


@pytest.mark.parametrize("rule", [*RULES, "steal_back: no", "steal_back: no, steal_weight: 3"])
def test_gp_prints_the_data_under_each_rule_of_the_game(stored, rule):
    text = drafted(f"reading: G row, sigma: 3, {rule}")
    program = "\n".join(re.findall(r"^%o A_+ (.*)", text, re.MULTILINE))
    assert printed_by_gp([program]) == [data_of(text)]


def test_gp_prints_the_published_terms_from_each_program_on_the_page(default_run):
    page = html.unescape((default_run.results / "index.html").read_text())
    rows = re.findall(r'href="bfiles/b(\d{6})\.txt".*?<code>(\(PARI\).*?)</code>', page, re.DOTALL)
    assert len(rows) == 45
    for (number, _), data in zip(rows, printed_by_gp(row[1] for row in rows), strict=True):
        ours = data.split(",")
        theirs = published.oeis()[f"A{number}"]["terms"]
        assert len(ours) >= 4
        assert ours[: len(theirs)] == theirs[: len(ours)]


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("A144510", "Array read by descending antidiagonals: T(n,k) = G_{n-1}(k), n >= 1, k >= 0."),
        ("A144512", "Array read by ascending antidiagonals: T(n,k) = G_{n}(k), n >= 0, k >= 0."),
        ("A001498", "Triangle read by rows: T(n,k) = E_1(n,n+k), 0 <= k <= n, n >= 0."),
        ("A144399", "Triangle read by rows: T(n,k) = E_2(n,n+k), 0 <= k <= 2*n, n >= 0."),
        ("A144299", "Triangle read by rows: T(n,k) = E_1(n-k,n), 0 <= k <= n, n >= 0."),
        ("A151359", "Triangle read by rows: T(n,k) = E_5(n,k), 0 <= k <= 6*n, n >= 1."),
        ("A048775", "a(n) = G_{n-1}(2)."),
        ("A143990", "a(n) = n!*G_1(n-1) for n >= 1; a(0) = 1."),
    ],
)
def test_a_header_uses_the_indices_of_its_entry(name, header):
    assert descriptions.definition(build(name, catalogue.built_in()[name])) == header


@pytest.mark.parametrize(
    ("fields", "terms", "cure"),
    [
        ({"offset": 0}, "7, 37, 266, 2431", 'would agree with "shift: 2".'),
        ({}, "2, 7, 37", 'would agree with "shift: 1".'),
        ({"offset": 0}, "5, 1, 2, 7, 37", 'would agree with "prepend: [5]" and "shift: -1".'),
        ({"offset": 2}, "2, 7, 37, 266", 'would agree with "shift: -1"'),
        ({"offset": 0, "reading": "E triangle"}, "0, 1, 1, 0, 0, 1, 3", 'with "first_row: 1".'),
        ({"reading": "H"}, "4, 42, 888", 'Give the index of your first term as "offset"'),
        ({"offset": 0}, "1, 2, 8, 37", 'Fix its reading, or its "terms".'),
    ],
)
def test_terms_that_are_only_displaced_get_the_setting_that_mends_them(fields, terms, cure):
    entry = build("mine", {"reading": "G row", "sigma": 1, "terms": terms} | fields)
    assert cure in offset_hints.advice(entry)


def test_an_entry_is_asked_for_its_offset_and_the_hints_then_keep_it():
    fields = {"reading": "E diagonal", "sigma": 1, "n": "n-1", "k": "n+1", "terms": "0,0,0,3,15,45"}
    assert offset_hints.advice(build("A050534", fields)).endswith(
        "first number in its OFFSET field."
    )
    with pytest.raises(UserError, match=r'before a\(1\) in "prepend", or raise "shift" by 1'):
        build("A050534", fields | {"offset": 0})
    cure = offset_hints.advice(build("A050534", fields | {"offset": 0, "shift": 1}))
    assert cure == 'Your terms would agree with "prepend: [0]" and "shift: 0".'

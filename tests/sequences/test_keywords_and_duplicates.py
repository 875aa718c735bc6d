"""What is said of a whole sequence is true of all its terms, however many were computed."""

import re
from contextlib import chdir
from random import Random
from tempfile import mkdtemp

import pytest
import yaml

from giftexchange.check.entries import offset_hints
from giftexchange.errors import UserError
from giftexchange.products.sequence import SequenceFiles
from giftexchange.sequences.fields import build
from support import own_request, random_fields

SEEDS = pytest.mark.parametrize("seed", range(4))
MAX_DRAWS = 500  # Without a limit, a test would never end if every definition were refused.
TABLES = [
    *(f"reading: E triangle, sigma: {s}, by: {by}, zeros: no" for s in (1, 9) for by in "nk"),
    *("reading: E triangle, sigma: 1, by: k", "reading: G antidiagonals"),
    "reading: E column sums triangle",
]
OF_TABLES = [
    *("first_row: 1", "first_column: 1", "direction: descending", "prepend: [1]", "offset: 0"),
    *("steal_weight: -1", "partial_sums: yes", "exact_size: yes"),
]


def drawn(random):
    """Half are tables, with the modifiers that bear on their shape."""
    if random.random() < 0.5:
        return random_fields(random)
    return ", ".join([random.choice(TABLES), *random.sample(OF_TABLES, random.randint(0, 4))])


def made(fields, reach, name="mine"):
    """Return the sequence and its texts, in a folder of their own. All its checks must agree."""
    settings = dict.fromkeys(["n_max", "column_reach", "diagonal_reach"], reach)
    with chdir(mkdtemp(dir=".")):
        sequence = SequenceFiles(
            *own_request(fields, name, sequence_recurrence_seconds=0, **settings)
        )
        texts, checks = sequence.build([])
    assert "disagrees" not in {check.status for check in checks}, (fields, checks)
    return sequence, texts


def said(fields, reach):
    sequence, texts = made(fields, reach)
    note, draft = sequence.note, texts[sequence.bfile.entry.draft_path]
    return sequence.bfile, {
        **{code: re.findall(rf"^%{code} A_+ (.*)", draft, re.MULTILINE)[0] for code in "NFYKO"},
        "header": sequence.bfile.header,
        "link": re.sub(r"\.\.-?\d+", "", note.link_line),
        "standing": (note.status.word, note.warning),
    }


def hold_to_the_file(sequence):
    """The link line covers every term, and the header owns up to those before its table."""
    bfile, entry = sequence.bfile, sequence.bfile.entry
    first, last = map(int, re.search(r"n = (-?\d+)\.\.(-?\d+)", sequence.note.link_line).groups())
    assert first == entry.offset
    if "Table of n, a(n)" in sequence.note.link_line:
        assert last - first + 1 == len(bfile.terms)
    else:
        assert last - first + 1 == len(bfile.rows), entry.given
    assert (f"after {len(entry.prepend)} other" in bfile.header[1]) == bool(
        entry.flattened and entry.prepend
    )


@SEEDS
@pytest.mark.slow
def test_a_draft_says_the_same_under_a_small_and_a_large_reach(folder, seed):
    random, compared = Random(seed), 0
    for _ in range(MAX_DRAWS):
        fields = drawn(random)
        try:
            _, small = said(fields, random.randint(1, 3))
        except UserError:
            continue
        bfile, large = said(fields, 16)
        assert small == large, fields
        keywords, lengths = large["K"].split(","), [len(row.terms) for row in bfile.rows]
        assert ("sign" in keywords) == any(term[0] == "-" for term in bfile.terms), fields
        assert "without zeros" not in large["N"] or "0" not in bfile.terms, fields
        if bfile.entry.flattened:
            ends = {sum(lengths[:i]) for i in range(len(bfile.entry.prepend), len(lengths))}
            regular = {i * (i + 1) // 2 for i in range(99)}
            is_regular = ends == {end for end in regular if min(ends) <= end <= max(ends)}
            assert ("tabl" in keywords) == is_regular, fields
        compared += 1
        if compared == 40:
            break
    assert compared == 40


@SEEDS
@pytest.mark.slow
def test_every_hint_leads_to_a_file_of_which_all_is_true(folder, seed):
    """The user's data is that of one sequence, and the definition starts somewhere else."""
    random, followed = Random(seed), 0
    for _ in range(MAX_DRAWS):
        fields = yaml.safe_load(f"{{{drawn(random)}}}") | {"offset": random.randint(0, 1)}
        try:
            right = made(as_text(fields), 12)[0].bfile
            key = "first_row" if right.entry.flattened else "shift"
            wrong = fields | {key: fields.get(key, 0) + random.choice([0, 1, 1, 2])}
            theirs = [*random.choice([[], [], ["5"]]), *right.terms[:10]]
            if made(as_text(wrong), 12)[0].bfile.terms[: len(theirs)] == theirs:
                continue
        except UserError:
            continue
        wrong["terms"] = ",".join(theirs)
        cure = offset_hints.advice(build("A999999", wrong))
        if right.entry.flattened and theirs == right.terms[:10]:
            assert "prepend" not in cure, (wrong, cure)
        for way in cure.split(", or with ") if "would agree" in cure else []:
            changed = wrong | yaml.safe_load("\n".join(re.findall(r'"(.*?)"', way)))
            sequence, _ = made(as_text(changed), 16, "A999999")
            assert sequence.bfile.terms[: len(theirs)] == theirs
            hold_to_the_file(sequence)
            followed += 1
        if followed >= 25:
            break
    assert followed >= 25


def as_text(fields):
    return yaml.safe_dump(fields, default_flow_style=True, width=10**6).strip()[1:-1]


def test_the_rows_of_a_table_with_prepended_terms(folder):
    fields = "reading: E triangle, sigma: 1, zeros: no, direction: descending, first_row: 1"
    given = yaml.safe_load(f"{{{fields}, terms: '1,1,1,3,3,1,15,15,6,1'}}")
    cure = offset_hints.advice(build("A001497", given | {"offset": 0}))
    assert cure == 'Your terms would agree with "first_row: 0".'
    assert 'as "offset"' in offset_hints.advice(build("mine", given))
    _, texts = said(f"{fields}, offset: 0, prepend: [1]", 4)
    assert texts["header"][1] == (
        "# Triangle read by rows, after 1 other term: "
        "T(n,k) = E_1(n,2*n-k), 0 <= k <= n, n >= 1; a(0) = 1."
    )
    assert ("Table of n, a(n) for n = 0<" in texts["link"], texts["K"]) == (True, "nonn,tabl")


@pytest.mark.parametrize(
    ("fields", "code", "text"),
    [
        ("E triangle, sigma: 9, by: k, zeros: no, first_row: 1", "K", "nonn,tabf"),
        ("E diagonal, sigma: 1, k: 2n-31, steal_weight: -1", "K", "sign"),
        ("E diagonal, sigma: 1, k: 2n-31", "O", "0,33"),
        (
            "E triangle, sigma: 1, by: k, zeros: no, steal_weight: -1, partial_sums: yes",
            "N",
            "Triangle read by rows, where the last summand is not 0: ",
        ),
    ],
)
def test_what_the_computed_terms_do_not_show(folder, fields, code, text):
    assert said(f"reading: {fields}", 10)[1][code].startswith(text)


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ("G column, n: 2, steal_back: no", "a column of G without stealing back"),
        ("G column, n: 2, steal_weight: 0", "a column of G in which a steal has the weight 0"),
        ("G diagonal, sigma: 2n", "a line of G on which both sigma and n move"),
        ("position, sigma: n, n: 3, k: 0", "a position if sigma moves"),
    ],
)
def test_the_reason_for_having_no_recurrence(folder, fields, reason):
    sequence, texts = made(f"reading: {fields}", 4)
    assert f"None is derived for {reason}." in texts[sequence.bfile.entry.draft_path]

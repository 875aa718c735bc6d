"""Settings as people write them: read correctly, or refused in one line."""

import os
from dataclasses import asdict
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from giftexchange.config import numbers, schema, sources
from giftexchange.errors import UserError
from giftexchange.estimates import results
from giftexchange.sequences.descriptions import definition
from giftexchange.sequences.fields import build
from giftexchange.sequences.readings import READINGS
from support import ROOT, plan_from, resolved_from, settings_from

pytestmark = pytest.mark.usefixtures("folder")


def accept(text, *arguments):
    Path("config.yaml").write_text(text)
    return plan_from(*arguments)


def test_the_shipped_config_shows_every_default():
    shipped = sources.load([ROOT / "config.yaml"], [])[0]
    assert asdict(shipped) == schema.defaults()
    assert all(f"{key}:" in (ROOT / "config.yaml").read_text() for key in schema.defaults())


@pytest.mark.parametrize(
    ("text", "sigmas"),
    [
        ("2", [2]),
        ("[1,2]", [1, 2]),
        ("2,1", [1, 2]),
        ("0 .. 2", [0, 1, 2]),
        ("[0..1, 5, 5]", [0, 1, 5]),
        ("'1..2'", [1, 2]),
        ("2.0", [2]),
    ],
)
def test_spellings_of_sigma(text, sigmas):
    assert settings_from(f"sigma={text}").sigmas == sigmas
    assert accept(f"sigma: {text}").settings.sigmas == sigmas


@given(st.lists(st.tuples(st.integers(0, 40), st.integers(0, 5)), min_size=1))
def test_spans_hold_each_number_once(pairs):
    text = ",".join(f"{low}..{low + width}" for low, width in pairs)
    expected = {low + i for low, width in pairs for i in range(width + 1)}
    assert [n for span in numbers.spans(text) for n in span] == sorted(expected)


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *(("", encoding) for encoding in ("utf-8", "utf-16-le", "utf-16-be", "cp1252")),
        *(("\ufeff", encoding) for encoding in ("utf-8", "utf-16-le", "utf-16-be")),
        *(("\ufeff", encoding) for encoding in ("utf-32-le", "utf-32-be")),
    ],
)
def test_encodings(mark, encoding, caplog):
    text = "n_max:\t1e3 # größer\r\nsequences:\r\n  é€: {reading: H, sigma: 1}\r\n"
    Path("config.yaml").write_bytes((mark + text).encode(encoding))
    settings, _, warnings = sources.load([], [])
    assert (settings.n_max, list(settings.sequences)) == (1000, ["é€"])
    assert bool(warnings) == (encoding == "cp1252")

    Path("config.yaml").write_bytes(mark.encode(encoding))
    settings, _, warnings = sources.load([], [])
    assert (asdict(settings), warnings, caplog.messages) == (schema.defaults(), [], [])


def test_a_stray_byte_and_tab_indents_are_accepted():
    Path("config.yaml").write_bytes(b"# \x81\xe9\nsequences:\n\tmine:\n\t\treading: H")
    assert settings_from().sequences == {"mine": {"reading": "H"}}


def test_a_config_that_ends_inside_a_character_is_refused():
    Path("config.yaml").write_bytes("n_max: 50".encode("utf-16")[:-1])
    with pytest.raises(UserError, match=r"^config\.yaml: this is not readable text"):
        settings_from()


def test_a_pipe_is_refused_because_its_settings_would_be_lost():
    os.mkfifo("pipe")
    with pytest.raises(UserError, match="pipe: this is a pipe"):
        sources.load([Path("pipe")], [])


def test_later_sources_win_and_sequences_add_up():
    Path("config.yaml").write_text("n_max: 1\nsigma: 1\nsequences: {a: {reading: H, sigma: 1}}")
    Path("more.json").write_text('{"n_max": 2, "sequences": {"b": {"reading": "H", "sigma": 1}}}')
    settings, origins, _ = resolved_from("sigma=3", configfiles=[Path("more.json")])
    assert (settings.n_max, settings.sigmas, list(settings.sequences)) == (2, [3], ["a", "b"])
    assert (origins["n_max"], origins["sigma"]) == ("more.json", "--config")


def own(fields):
    return f"sequences:\n  mine: {{{fields}}}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("nmax: 5", 'unknown setting "nmax". Did you mean "n_max"?'),
        ("n_max: -1", '"n_max": -1 is negative'),
        ("n_max: 2.5", '"n_max": 2.5 is a fraction'),
        ("n_max: 010", "leading zero"),
        ("n_max: 1.000", "without separators"),
        ("n_max: 1:30", "not a number"),
        ("n_max: true", "not a number"),
        ("n_max: 1e999", "too large"),
        ("n_max:", "no value"),
        ("n_max: [1]", "single value"),
        ("n_max:5", "space after the colon"),
        ("n_max: 5\nn_max: 6", 'line 2: "n_max" is set twice'),
        ("n_max: 5\n---\nsigma: 1", "second document"),
        ("sigma: [1:3]", "Write 1..3"),
        ("sigma: []", "list is empty"),
        ("sigma: 3..1", "is empty"),
        ("sigma: [-1]", "negative"),
        ("sigma: [1, 2", "not valid YAML"),
        ("sequences:\n  a:\n\treading: H", "line 3: tabs and spaces are mixed"),
        ("sigma: &a [*a]", "aliases expand too far"),
        ("n_max: 1000000000", "GB, over the limit of 20 GB"),
        ("sigma: 0..1000000000", 'raise "max_gigabytes"'),
        ("sigma: 1000000\ntriangle_n_max: 0\nn_max: 2", "over the limit"),
        ("n_max: 1000000000\nmax_gigabytes: 1e18", "the disk has"),
        ("tables:\nsmall: {array: G}", 'indent it under "tables"'),
        ("sequences: [a]", "no dashes"),
        (own("sigma: 1"), '"reading" is missing'),
        (own("reading: G rows, sigma: 1"), 'Did you mean "G row"?'),
        (own("reading: G diagonal, sigma: 1000000n"), "over the limit"),
        (own("reading: G row"), 'needs "sigma"'),
        (own("reading: G row, sigma: 1, zeros: no"), '"zeros" does not apply'),
        (own("reading: G row, sigma: n"), "is fixed"),
        (own("reading: G row, sigma: 12, shift: 600"), 'Raise "n_max" to at least 600'),
        (own("reading: G row, sigma: 1, offset: 0, shift: -2"), '"shift" by 2'),
        (own("reading: E row, sigma: 1, n: 1e9"), "over the limit"),
        (own("reading: G column, n: 2, offset: 5000"), 'Raise "column_reach"'),
        (own("reading: E diagonal, sigma: 1, k: '__import__(1)'"), "not understood"),
        (own("reading: H, sigma: 1") + "\n  MINE: {reading: H, sigma: 2}", "Rename one"),
        ("sequences: {A144416: {reading: H, sigma: 1}}", "built in"),
        ("sequences: {A1515: {reading: H, sigma: 1}}", "six digits"),
        ("n_max: " + "9" * 2_000_000, "too long for a number"),
        ("sigma: 1-" + "9" * 2_000_000, "is not a range"),
        (own("reading: G column, n: 1e9"), '"mine": one term would take'),
        (own("reading: G column, n: 1e18, steal_back: no"), "one term would take"),
        (own("reading: G diagonal, sigma: 0, n: n+1000000000"), "one term would take"),
        (own("reading: position, sigma: 0, k: 1e9"), "one term would take"),
        (own("reading: E column sums, sigma: 1, k: 1e9"), "one term would take"),
        (own("reading: E diagonal, sigma: 1, n: 1e9, k: 1e9, ordered: yes"), "one term would take"),
        (
            own("reading: G row, sigma: 1, offset: 1e9, shift: -1e9, times_factorial: true"),
            "one term would take",
        ),
        (own("reading: H, sigma: 1, formulas: ['a(n) = a(n-1), a(1)=\uff12']"), "not understood"),
        ("sigma: 3-1", "Write 1..3"),
        (own("reading: H, sigma: 1, times: 2"), '"times". Use one of'),
        (own("reading: H, sigma: 1, min_size: 2"), '"min_size". Use one of'),
        (own("reading: G row, sigma: 0..9"), "Give one number, 0 or more."),
        (own("reading: E row, sigma: 1, n: 2, steal_back: no"), '"steal_back" does not apply'),
        (own("reading: E diagonal, sigma: 1, n: 1000000n, k: 1500000n"), "over the limit"),
        (own("reading: H, sigma: 1, terms: '1, 2.5'"), '"terms": "2.5" is not an integer'),
        (own("reading: H, sigma: 1, formulas: ['a(n) = 2^n']"), '"formulas": formula 1: an expo'),
        (own("<<: 5"), '"<<" merges settings'),
        ("compare_bfiles: b144416.txt", 'no file matches "b144416.txt"'),
        ("compare_bfiles: config.yaml", "its name tells no sequence"),
    ],
    ids=lambda value: value[:60],
)
def test_bad_settings_get_one_line_that_names_the_file(text, message):
    with pytest.raises(UserError) as caught:
        accept(text)
    assert str(caught.value).startswith("config.yaml: ")
    assert message in str(caught.value)
    assert "\n" not in str(caught.value)
    assert len(str(caught.value)) < 500


def test_merge_keys():
    plan = accept(
        "sequences:\n  a: &base {reading: G row, sigma: 1, title: A}\n"
        "  b: {sigma: 2, <<: *base}\n  c: {<<: [{title: C}, *base]}"
    )
    assert [(e.title, definition(e)) for e in plan.known[1:3]] == [
        ("A", "a(n) = G_2(n)."),
        ("C", "a(n) = G_1(n)."),
    ]


@pytest.mark.parametrize(
    ("title", "encoding", "read_as"),
    [("Игры", "cp1251", "cp1252"), ("游戏", "gbk", "cp1252"), ("ゲーム", "sjis", "cp850")],
)
def test_a_guessed_encoding_is_announced(title, encoding, read_as):
    text = own(f"reading: H, sigma: 1, title: '{title}'")
    Path("config.yaml").write_bytes(text.encode(encoding))
    (warning,) = sources.load([], []).warnings
    assert f"read as {read_as}" in warning
    assert "save the file as UTF-8" in warning
    Path("config.yaml").write_bytes(text.encode("utf-16"))
    assert not sources.load([], []).warnings


@pytest.mark.parametrize(
    "name", ["config.yml", "config.yaml.txt", "Config.YAML", "config/config.yaml"]
)
def test_a_file_that_was_not_read_is_announced(name):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("n_max: 3")
    (warning,) = sources.load([], []).warnings
    assert warning.startswith(f"{name}: this file was not read, because")
    assert not sources.load([Path(name)], []).warnings


@pytest.mark.parametrize("reading", READINGS)
def test_the_advice_on_a_coordinate_can_be_followed(reading):
    kind = READINGS[reading]
    given = {"reading": reading} | dict.fromkeys(kind.number_keys + kind.line_keys, "2")
    for key in {"sigma", "n", "k"}.intersection(
        kind.number_keys + kind.line_keys + kind.optional_keys
    ):
        with pytest.raises(UserError, match="Give one number") as caught:
            build("mine", given | {key: "0..9"})
        lines = str(caught.value).partition("or a line: ")[2].rstrip(".").replace(",", "").split()
        for value in ["3", *lines]:
            assert build("mine", given | {key: value}).name == "mine"


def test_a_built_in_entry_takes_the_users_terms():
    plan = accept("sequences: {A144416: {terms: 1}}")
    assert [e.terms for e in plan.known if e.name == "A144416"] == [("1",)]


def test_a_unicode_minus_is_a_minus():
    fields = "reading: E diagonal, sigma: 1, k: 2n-1, offset: 3, shift: -1, prepend: [-7]"
    ascii_entry = accept(own(fields)).known[0]
    assert accept(own(fields.replace("-", "−"))).known[0] == ascii_entry
    assert accept(own(fields.replace("2n-1", "2n – 1"))).known[0] == ascii_entry


def test_json_may_be_indented_with_both_tabs_and_spaces():
    assert accept('{\n\t"n_max": 7,\n  "sigma": 1\n}').settings.n_max == 7


def test_the_size_estimate_fits_the_default_run(default_run):
    actual = sum(map(len, default_run.products().values()))
    predicted = results.total_bytes(settings_from(), plan_from().cuts.values(), own_tables=[])
    assert actual < predicted < 1.5 * actual

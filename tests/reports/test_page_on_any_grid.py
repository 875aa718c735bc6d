"""The page and the reports read truly on any grid, and show the user's text as it was typed."""

import html
import json
import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from giftexchange import files, layout
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import Comparison, Group
from giftexchange.check.findings import Findings
from giftexchange.check.formulas import against_arrays
from giftexchange.check.paper import open_questions, printed_numbers
from giftexchange.check.paper.claims import all_claims
from giftexchange.config import schema
from giftexchange.oeis.notes import note_to_json
from giftexchange.products import reports
from giftexchange.products.sequence import SequenceFiles
from giftexchange.report import plots
from support import own_request, plan_from, request_named, write

TYPED = [
    *("run_2024", "G_2", "G_{n-1}", "sigma <= 3 and eta", "A144416", "2^n", "<b>x</b>", "&amp;"),
    *("*x*", "_x_", "~~x~~", "a|b", "$x$", "`x`", "[x](y)", "\\input{x} 50%", "{{ x }}"),
    *("# x", "> x", "- x", "+ x", "1. x", "2) x", "<=a@b.org>"),
]


def reports_on(*settings):
    """Check the paper on a grid. Return the comparisons, the report and the page."""
    plan = plan_from(*settings)
    write(*plan.parts)
    paths = [part.path for part in plan.parts]
    stored = StoredArrays(paths)
    files.write_text(layout.PLOTS, json.dumps(plots.plots(stored)))
    checks = [*all_claims.checks(stored, None), *open_questions.checks(stored)]
    checks += [*printed_numbers.checks(stored), *against_arrays.checks(stored, {})]
    texts = reports.texts(
        Findings(checks), [*paths, layout.PLOTS], plan.skipped, plan.describe_settings()
    )
    return checks, texts[layout.REPORT], texts[layout.PAGE]


def visible(markup):
    """Return each run of text between two tags, as a browser shows it."""
    markup = re.sub(r"<(style|script|svg)\b.*?</\1>", "", markup, flags=re.DOTALL)
    return [" ".join(html.unescape(text).split()) for text in re.split(r"<[^>]*>", markup)]


def rendered(markdown):
    return MarkdownIt().enable(["table", "strikethrough"]).render(markdown)


def test_one_large_sigma(folder):
    checks, report, page = reports_on("sigma=12", "n_max=50", "triangle_n_max=12")
    assert re.findall(r"^## (.*)", report, re.MULTILINE)[:3] == ["Summary", "Not covered", "Errata"]
    assert "| 12 | 1.0505828 | 1.0241310 | 1.0093947 |" in report
    assert "confirms 1 of the 10 [errata]" in report

    missing = [row for row in checks if row.status == "not covered"]
    assert all(re.search(r'Include \d in "sigma"', row.detail) for row in missing)
    section = report.partition("## Not covered")[2].partition("## Errata")[0]
    assert sum(map(int, re.findall(r"^\| (\d+) \|", section, re.MULTILINE))) == len(missing)
    assert f"\nsigma: {schema.defaults()['sigma']}\n" in section

    words = " ".join(visible(page))
    assert "10 errata that we found in their paper, each with its correction." in words
    assert "correction. This run confirms 1 of" in words
    assert page.count("In this run: not covered. It is outside the grid.") == 9 + 2  # 2 questions.
    assert page.count("<svg") == 3
    assert "Stirling" in words
    assert not re.search("above|below|series", words.partition("The numbers, by σ")[2])


@pytest.mark.parametrize(
    ("settings", "captions"),
    [
        (["sigma=0", "n_max=3"], []),
        (["sigma=11", "n_max=0"], []),
        (["sigma=11", "n_max=1", "triangle_n_max=0"], ["How fast", "How close"]),
    ],
)
def test_a_plot_that_would_be_empty_is_left_out_with_its_caption(folder, settings, captions):
    checks, report, page = reports_on(*settings)
    assert re.findall(r"<h3>(How \w+)", page) == captions
    assert page.count("<svg") == len(captions)
    assert "Stirling" not in page
    assert "the ratio as n grows" not in report
    assert "confirms none of the 10 errata that we found" in " ".join(visible(page))
    assert all(row.detail for row in checks if row.status == "not covered")


def test_a_term_beyond_the_bfile_names_the_setting_to_raise(folder):
    _, checks = SequenceFiles(*own_request("title: T", "A001515", n_max=5)).build([])
    reasons = {row.detail for row in checks if row.status == "not covered"}
    assert reasons == {'Our b-file ends too soon. Raise "n_max".'}


def test_the_default_run_leaves_nothing_uncovered_as_the_report_promises(default_run):
    assert default_run.checks("not covered").empty
    assert "## Not covered" not in default_run.read("check/report.md")


def test_the_users_text_is_shown_as_it_was_typed(folder):
    own = {
        f"{typed} {number}": {"reading": "H", "sigma": 2, "title": typed}
        for number, typed in enumerate(TYPED)
    }
    plan = plan_from("sigma=2", "n_max=8", f"sequences={json.dumps(own)}")
    write(*plan.parts)
    note_paths, checks = [], []
    for number, typed in enumerate(TYPED):
        name = f"{typed} {number}"
        sequence = SequenceFiles(request_named(plan, name), [part.path for part in plan.parts])
        texts, rows = sequence.build([])
        assert all(row.status == "agrees" for row in rows)
        assert texts[sequence.bfile.entry.path].startswith(f"# {name}: {typed}\n")
        assert f"\n%N A______ {typed}.\n" in texts[sequence.bfile.entry.draft_path]
        # The heading of the LaTeX is made from the file's name, so it has no special characters.
        latex = texts[sequence.bfile.entry.recurrence_path("tex")]
        assert re.search(r"\\boldmath new[a-z0-9 ]*: recurrence", latex)
        note_paths.append(layout.NOTES / f"{number}.json")
        files.write_text(note_paths[-1], note_to_json(sequence.note))
        checks.append(Comparison(Group.YOUR_BFILES, f"{typed} b.txt", "disagrees", detail=typed))

    skipped = {f"{typed} skipped": "Advice." for typed in TYPED}
    texts = reports.texts(Findings(checks), note_paths, skipped, "")
    page = texts[layout.PAGE]
    index = visible(rendered(texts[layout.BFILE_INDEX]))
    report = visible(rendered(texts[layout.REPORT]))
    labels = re.findall(r'<span class="what">(.*?)</span>', page)
    assert sorted(map(visible, labels)) == sorted([typed] for typed in TYPED)
    for number, typed in enumerate(TYPED):
        assert {f"{typed} {number}", f"{typed} b.txt (disagrees): {typed}"} <= set(visible(page))
        assert {typed, f"{typed} {number}", f"{typed} {number}:"} <= set(index)
        assert f"{typed} skipped: the grid does not cover it. Advice." in index
        assert {typed, f"{typed} b.txt", f"{typed} b.txt: {typed}"} <= set(report)


def test_our_own_label_still_has_subscripts(folder):
    note = SequenceFiles(*own_request("reading: H, sigma: 2", n_max=8)).note
    path = Path(layout.NOTES, "mine.json")
    files.write_text(path, note_to_json(note))
    checks = [Comparison(Group.BFILES, "mine", "agrees")]
    page = reports.texts(Findings(checks), [path], {}, "")[layout.PAGE]
    assert '<span class="what">n!*G<sub>2</sub>(n-1)</span>' in page

"""index.html, and how it behaves in a real browser."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import sync_playwright

from giftexchange import layout
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check import checks_table, comparison
from giftexchange.check.findings import Findings
from giftexchange.formulas import storage
from giftexchange.formulas.names import Formula
from giftexchange.oeis.notes import read_note
from giftexchange.products import reports
from giftexchange.report import contributions, page, plots
from support import need, write


@pytest.fixture
def visit(default_run):
    url, errors = (default_run.results / "index.html").as_uri(), []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=need("chromium"))

        def opened(width=1280, **options):
            tab = browser.new_page(
                viewport={"width": width, "height": 800}, offline=True, **options
            )
            requests = []
            tab.on("request", lambda request: requests.append(request.url))
            tab.on("pageerror", errors.append)
            tab.goto(url)
            assert requests == [url]
            return tab

        yield opened
    assert not errors


def column(tab, number):
    return tab.locator(f"#bfile-table tr:visible td:nth-child({number})").all_inner_texts()


@pytest.mark.slow
@pytest.mark.parametrize("width", [1280, 360])
def test_the_page_works_offline_at_any_width(default_run, visit, width):
    tab = visit(width)
    assert tab.inner_text("#verdict").startswith("Passed.")
    assert tab.locator("#verdict").bounding_box()["y"] < 200
    assert tab.locator("h2").all_inner_texts()[:2] == [
        "What you could add to the OEIS",
        "The numbers, by σ",
    ]
    heights = [row.bounding_box()["height"] for row in tab.locator("#bfile-table tbody tr").all()]
    assert max(heights) < (35 if width > 1000 else 65)
    assert tab.locator("td mark").all_text_contents() == ["270270"]
    assert tab.locator("#sigma-2 math").first.bounding_box()["width"] > 30
    tab.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    for button in tab.locator("#choices button").all():
        button.click()
        assert tab.evaluate("document.documentElement.scrollWidth") <= width
    assert "short recurrence, proved for n ≥ 10" in tab.inner_text(".panel:visible")
    widths = [svg.bounding_box()["width"] for svg in tab.locator("svg").all()]
    assert [each > min(500, width - 40) for each in widths] == [True] * 3
    links = tab.eval_on_selector_all("a", "links => links.map(a => a.getAttribute('href'))")
    local = [link for link in links if not re.match("#|https:", link)]
    assert len(local) > 45
    assert all((default_run.results / link).is_file() for link in local)


@pytest.mark.slow
def test_sorting_filtering_and_copying_by_keyboard(visit):
    tab = visit(permissions=["clipboard-read", "clipboard-write"])
    assert (column(tab, 2)[0], column(tab, 2)[-1]) == ("new b-file recurrence program", "nothing")
    for backwards in (False, True):
        tab.get_by_role("button", name="Terms").press("Enter")
        terms = [int(cell.split()[-1]) for cell in column(tab, 3)]
        assert terms == sorted(terms, reverse=backwards)
    tab.get_by_label("Filter").fill("1,3,31, 842")
    assert (column(tab, 1), tab.inner_text("output")) == (["A144416"], "1 of 45")
    for key in ["Tab"] * 5 + ["Enter"]:
        tab.keyboard.press(key)
    assert tab.locator("details[open] .additions code").count() == 1
    assert tab.locator("details[open] .present code").count() == 3
    tab.get_by_role("button", name="Copy").first.press("Enter")
    tab.get_by_text("Copied").wait_for()
    assert tab.evaluate("navigator.clipboard.readText()").endswith(
        "n = 0..223</a> (terms 0..100 from David Applegate and N. J. A. Sloane)"
    )
    tab.get_by_role("button", name="σ = 3").press("Space")
    assert "the least among recurrences of degree at most 3" in tab.inner_text(".panel:visible")


@pytest.mark.slow
def test_without_javascript_and_in_the_dark(visit):
    tab = visit(java_script_enabled=False)
    assert (tab.locator(".panel:visible").count(), len(column(tab, 1))) == (10, 45)
    assert tab.locator("button:visible, input:visible").count() == 0
    tab.locator("#errata-table summary").first.click()
    assert "A001498" in tab.inner_text("#errata-table")
    tab = visit(color_scheme="dark")
    assert tab.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(18, 22, 28)"
    assert (
        tab.evaluate("getComputedStyle(document.querySelector('svg text')).fill") != "rgb(0, 0, 0)"
    )


@pytest.mark.slow
def test_the_script_runs_on_the_page_of_a_failed_run(folder):
    wrong = comparison.Comparison(comparison.Group.STORED, "G_2(3)", "disagrees", detail="Wrong.")
    text = reports.texts(Findings([wrong]), [], {}, "")[layout.PAGE]
    errors = []
    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=need("chromium")).new_page()
        tab.on("pageerror", errors.append)
        tab.set_content(text)
        tab.get_by_label("Filter").fill("A")
        assert tab.inner_text("output") == "0 of 0"
    assert not errors


def test_the_page_stays_small_on_a_vast_run(default_run, folder):
    parts = [Part(array, sigma, 0, 6) for array in "EG" for sigma in range(0, 120, 3)]
    write(*parts)
    stored, results = StoredArrays(part.path for part in parts), default_run.results
    longest, fitting = (storage.read(results / f"recurrences/{n}.json") for n in ("G9-short", "G4"))
    note = read_note(results / "check/parts/notes/b144511.json")
    texts = dict.fromkeys(["name", "title", "label", "definition", "warning"], "<" * 5000)
    findings = Findings(comparison.load(results.glob("check/parts/*.json")))
    quoted = {"results/recurrences/A144511.txt": "7" * 1500}
    text = page.render(
        stored,
        {Formula("short", sigma): longest for sigma in range(60)}
        | {Formula("G", sigma): fitting for sigma in range(60)},
        [contributions.of(replace(note, **texts), findings, quoted)] * 5000,
        findings=findings,
        totals=checks_table.totals(checks_table.frame(findings.checks)),
        plots=plots.plots(stored),
        skipped={},
        settings="",
    )
    assert "too long for the page" in text
    assert "<<" not in text
    assert len(text.encode()) < 3_000_000

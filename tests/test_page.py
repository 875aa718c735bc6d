"""index.html in a real browser."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from giftexchange.arrays import compute, parquet
from giftexchange.arrays.parts import Part
from giftexchange.arrays.reader import Stored
from giftexchange.check import table
from giftexchange.check.findings import Findings
from giftexchange.formulas import storage
from giftexchange.report import page, plots
from support import need


@pytest.mark.parametrize("width", [1280, 360])
def test_the_page_works_offline_at_any_width(default_run, width):
    url = (default_run.results / "index.html").as_uri()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=need("chromium"))
        tab = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        requests = []
        tab.on("request", lambda request: requests.append(request.url))
        tab.goto(url)
        assert requests == [url]
        assert tab.inner_text("#verdict").startswith("Passed.")
        assert tab.locator("#verdict").bounding_box()["y"] < 200
        assert tab.locator("h2").all_inner_texts()[:3] == ["Errata", "b-files", "Tables"]
        assert tab.locator("td mark").all_inner_texts() == ["270270"]
        tab.get_by_text("G9: short recurrence").click()
        assert "G9(n−10)" in tab.locator("details[open]").last.inner_text()
        assert tab.evaluate("document.documentElement.scrollWidth") <= width
        assert [svg.bounding_box()["width"] > 250 for svg in tab.locator("svg").all()] == [True] * 3
        links = tab.eval_on_selector_all("a", "links => links.map(a => a.getAttribute('href'))")
    local = [link for link in links if not re.match("#|https:", link)]
    assert len(local) > 43
    assert all((default_run.results / link).is_file() for link in local)


def test_the_page_stays_small_on_a_vast_run(default_run, folder):
    parts = [Part(array, sigma, 0, 6) for array in "EG" for sigma in range(0, 120, 3)]
    for part in parts:
        parquet.write(part, compute.part_values(part), part.path)
    stored = Stored(part.path for part in parts)
    Path("results/recurrences").symlink_to(default_run.results / "recurrences")
    longest = storage.recurrences([Path("results/recurrences/G9-short.json")])["G9-short"]
    note = dict.fromkeys(["name", "title"], "<" * 5000) | {"file": "f", "draft": True}
    text = page.render(
        Findings(table.read(default_run.results / "check/checks.parquet")),
        stored,
        {f"G{i}-short": longest for i in range(60)},
        {},
        notes=[note | dict.fromkeys(["range", "published_range", "standing"], "")] * 5000,
        plots=plots.plots(stored),
        skipped={},
        grid="",
    )
    assert "too long for the page" in text
    assert len(text.encode()) < 3_000_000

"""`make picture`: take the README's picture of results/index.html. This needs Chromium."""

import shutil
import sys

from playwright.sync_api import sync_playwright

from giftexchange import layout

if __name__ == "__main__":
    chromium = shutil.which("chromium") or sys.exit("make picture needs Chromium. Install it.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        tab = browser.new_page(viewport={"width": 1160, "height": 1080})
        tab.goto(layout.PAGE.absolute().as_uri())
        tab.screenshot(path=layout.ROOT / "docs" / "page.png")

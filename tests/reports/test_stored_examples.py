"""One stored example of each kind of text, so that no word of it changes unnoticed.

After a change that you meant, run this file with REWRITE_EXAMPLES=1 and read the diff.
"""

import os
import re

import pytest

from support import ROOT, Project

CONFIG = """
sigma: 2
n_max: 4
column_reach: 4
diagonal_reach: 2
sequence_recurrence_seconds: 0.005
sequences:
  line: {reading: E diagonal, sigma: 2, k: n+1, steal_weight: 3}
  games: {reading: position, sigma: 2, k: 1, exact_size: yes, title: Games to finish}
  table: {reading: E triangle, sigma: 1, by: k, ordered: yes, first_row: 1}
"""
TEXTS = [
    *("bfiles/b144416.txt", "bfiles/new-games.txt", "bfiles/index.md", "check/report.md"),
    *("drafts/new-line.txt", "drafts/new-games.txt", "drafts/new-table.txt", "index.html"),
    *("tables/tables.tex", "tables/formulas.tex", "recurrences/A144416.tex"),
    *("tables/bare/E2.tex", "tables/bare/G.tex", "tables/long/E2.tex", "tables/long/G2.tex"),
    *("recurrences/G2.txt", "equations/G2.txt", "asymptotics/G2.txt"),
]


@pytest.fixture(scope="module")
def example_run(tmp_path_factory):
    project = Project.copy_to(tmp_path_factory.mktemp("examples"))
    project.configure(CONFIG)
    project.succeeds()
    return project


def words_of(page):
    """Keep what a reader sees, with one row of the list. Other tests read its numbers."""
    page = re.sub(r"<(style|script|svg|math)\b.*?</\1>", "…", page, flags=re.DOTALL)
    page = re.sub(r'<tr><td><a href="bfiles/(?!b144416).*?</details>', "", page, flags=re.DOTALL)
    page = re.sub(r'<table class="numbers">.*?</table>', "", page, flags=re.DOTALL)
    lines = (" ".join(line.split()) for line in re.sub(r"<[^>]*>", " ", page).splitlines())
    return "".join(f"{line}\n" for line in lines if line)


@pytest.mark.xdist_group("examples")
@pytest.mark.parametrize("name", TEXTS)
def test_a_text_is_as_stored(example_run, name):
    text, stored = example_run.read(name), ROOT / "tests/data/examples" / name.replace("/", "-")
    if name.endswith(".html"):
        text, stored = words_of(text), stored.with_suffix(".txt")
    if os.environ.get("REWRITE_EXAMPLES"):
        stored.write_text(text)
    assert text == stored.read_text()

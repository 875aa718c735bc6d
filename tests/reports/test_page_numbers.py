"""Every number on the default run's page, read back from its HTML and MathML."""

import html
import json
import re
from collections import Counter
from xml.etree import ElementTree

import pytest

from giftexchange import E, G, published
from giftexchange.check.read_back import ReadBackError, formulas
from giftexchange.oeis import upload_status
from giftexchange.pasted.parsing import recurrences as read_line
from support import ROOT

_SHAPES = {"mfrac": "(({})/({}))", "msub": "{}_{}", "msup": "{}^{}"}


def spelled(element):
    """Spell MathML with a space between any two symbols that are set side by side."""
    children = [*map(spelled, element)]
    if element.tag in _SHAPES:
        return _SHAPES[element.tag].format(*children)
    return element.text or " ".join(children)


def plain(markup):
    text = spelled(ElementTree.fromstring(f"<p>{markup}</p>")).replace("−", "-").replace(" ′", "'")
    text = re.sub(r"\^\( (\d+) \)", r"^(\1)", text)
    text = re.sub(r"([A-Z]\S*) +\(", r"\1(", text)
    text = re.sub(r"(?<=[\w)]) +(?=[\w(])", "*", text)
    return text.replace(" ", "").replace("=", " = ")


def failed_checks_path(table):
    rows = re.findall(r"<tr><th>.*?</th>(<td.*?)</tr>", table)
    return [re.findall(r">([\d…]+)</", row) for row in rows]


@pytest.fixture
def page(default_run):
    return default_run.read("index.html")


def test_the_tables(page):
    top, *panels = page.split("<h2 ")[2].split('<section id="sigma-')
    shown = failed_checks_path(top)
    assert [len(row) for row in shown] == [6] * 10
    for sigma, row in enumerate(shown):
        for n, cell in enumerate(row):
            assert cell in (str(G(sigma, n)), f"{str(G(sigma, n))[:49]}…")
    assert re.findall(r"<th>n = (\d+)", top) == [*"012345"]
    for sigma, panel in enumerate(panels):
        assert f"<h3>σ = {sigma}:" in panel
        assert re.findall(r"<th>(\d+)", panel) == [*map(str, [*range(14), *range(9)])]
        assert failed_checks_path(panel) == [
            [str(E(sigma, n, k)) for k in range(14)] for n in range(9)
        ]


def test_the_formulas(default_run, page):
    pattern = (
        r'<p class="formula" [^>]*>(.*)</p>\n(?:<p class="formula initial"[^>]*>(.*)</p>\n)?.*'
    )
    found = re.findall(pattern + r'href="(.*)\.txt"', page)
    assert len(found) == page.split("<h2 ")[2].count('<p class="formula" ') > 20
    for markup, initial, stem in found:
        record, text = json.loads(default_run.read(f"{stem}.json")), plain(markup)
        name, m = f"{record['array']}_{record['sigma']}", record["sigma"] + 1
        if "coefficients" in record:
            text = re.sub(r"O\(.*\^(\d+)\)*", r"O(1/n^\1)", text)
            text = f"a(n) = exp(1)*({m}*n)!/(n!*{m}!^n)*({text})."
        elif "right_side" in record:
            text = f"G.f. A(x) satisfies {text}."
        else:
            values = ", ".join(map(plain, re.findall("<math>.*?</math>", initial)))
            rest = initial.rpartition("</math>")[2]
            record["initial_values"] *= bool(initial)
            text += f" for n >= {record['valid_from']}{', with ' * bool(values)}{values}{rest}."
        assert formulas.check_text(text, record, name)
        with pytest.raises(ReadBackError):
            formulas.check_text(text.replace(" = ", " = 1+", 1), record, name)


def test_the_list_of_bfiles(default_run, page):
    rows = re.findall(r'<tr><td><a href="(bfiles/.*?)">(.*?)</details>', page, re.DOTALL)
    assert len(rows) == 45
    for path, row in rows:
        terms = re.findall(r"^-?\d+ (.*)", default_run.read(path), re.MULTILINE)
        assert re.search(rf'data-order="{len(terms)}">(<span.*</span>)?{len(terms)}<', row)
        shown = re.findall(r"\d+", re.search(r'first note">([^<]+)', row)[1])
        assert shown == terms[: max(3, len(shown))]
        span = re.search(r"Our b-file: \w+ (\d+\.\.\d+)", row)[1]
        pasted = {
            heading.split(",")[0].split(".")[0]: html.unescape(text)
            for heading, text in re.findall(
                r'"pasted"><span.*?>(.*?)<.*?<code>(.*?)</code>', row, re.S
            )
        }
        assert ("Link line" in pasted) == ("b-file</span>" in row)
        if link := pasted.get("Link line"):
            assert f"n = {span}" in link
            assert f'{path.removeprefix("bfiles")}"' in link
        if recurrence := pasted.get("Recurrence"):
            assert len(read_line(recurrence, 0)) == 1, "What we offer can be pasted back."
            recurrence = recurrence.removesuffix(" (Cf. the Maple program by Alois P. Heinz.)")
            assert f"{recurrence}\n" == default_run.read(path.replace("bfiles/b", "recurrences/A"))


def test_only_what_an_entry_lacks_is_offered(page):
    rows = dict(re.findall(r'<tr><td><a href="bfiles/.*?">(\w+)(.*?)</details>', page, re.DOTALL))
    edits = {name: re.findall(r'class="edit .*?">(.*?)<', row) for name, row in rows.items()}
    assert edits["A001515"] == []
    assert "additions" not in rows["A001515"]
    assert rows["A001515"].partition("Already there")[2].count("<code>") == 3
    assert edits["A144416"] == ["longer b-file"]
    assert edits["A144502"] == ["longer b-file", "program"]
    assert edits["A110038"] == ["formula line", "program"]
    assert edits["A144511"] == ["longer b-file", "recurrence"]
    credited = [name for name, row in rows.items() if "program by Alois P. Heinz.)</code>" in row]
    assert sorted(credited) == ["A110038", "A148092", *(f"A22922{i}" for i in range(4, 8))]
    assert edits["A048775"] == ["longer b-file", "proof", "recurrence"]
    count = Counter(edit for each in edits.values() for edit in each)
    readme = " ".join((ROOT / "README.md").read_text().split())
    assert f"{count['new b-file']} are new and {count['longer b-file']} are longer" in readme
    manual = " ".join((ROOT / "docs/sequences.md").read_text().split())
    assert f"{count['recurrence']} of their entries lack one" in manual
    assert f"{count['formula line']} more have it only as a program" in manual
    assert upload_status.age() in manual


def test_the_verdict_counts_the_rows_of_the_check(default_run, page):
    banner = re.search(r"<strong>Passed\.(.*?)<a ", page, re.DOTALL)[1]
    counts = [len(default_run.checks()), 0, 0, len(published.paper("errata"))]
    assert [*map(int, re.findall(r"\d+", banner))] == counts
    assert "This run confirms all of the 10 errata that we found" in banner
    assert f"<strong>{counts[-1]} errata</strong>" in page

"""The commands and examples in the docs, run as they are shown."""

import doctest
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest

from giftexchange import G, published
from giftexchange.check.paper import errata
from giftexchange.config import schema
from support import BIN, ROOT, Project, need

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(ROOT.glob("docs/*.md"))]
IN_AN_EMPTY_FOLDER = {"walkthrough.md", "sequences.md", "tables.md"}


def blocks(page):
    return re.findall(r"^```(console|pycon|yaml)\n(.*?)^```", page.read_text(), re.M | re.S)


def run_command(command, *, real):
    """Unless `real`, Snakemake runs in a fork; see forked.py."""
    words = shlex.split(command, comments=True)
    if words[0] == "snakemake":
        return Project(Path.cwd()).run(*words[1:])
    if words[:2] == ["giftexchange", "run"] and not real:
        return Project(Path.cwd()).run_as_the_command("--snakefile", ROOT / "Snakefile", *words[2:])
    environment = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}
    result = subprocess.run(
        command, shell=True, env=environment, capture_output=True, text=True, check=False
    )
    return result.returncode, result.stdout + result.stderr


def run_commands(text, *, real):
    """Run each command. Its output must be as shown, where … stands for what is left out."""
    commands = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M)
    assert commands, f"This console block has no command:\n{text}"
    for command, shown in commands:
        if ".pdf" in command:
            need("pdflatex")
        status, output = run_command(command, real=real)
        assert bool(status) == command.endswith("# This fails."), output[-2000:]
        left_out = r"\d+ of \d+ steps done|The C kernel is not in use.*|Using workflow specific .*"
        output = re.sub(rf"(?m)^({left_out})\n", "", output)
        lines = (re.escape(line).replace("…", ".*") + r"\n" for line in shown.splitlines())
        pattern = "".join(r"(?:.*\n)+" if line == r".*\n" else line for line in lines)
        assert re.fullmatch(pattern, output), f"{command}\n{output[-3000:]}"


def with_examples(in_an_empty_folder):
    pages = [p for p in PAGES if blocks(p) and (p.name in IN_AN_EMPTY_FOLDER) == in_an_empty_folder]
    assert pages  # pytest would only skip a test that has no parameters.
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@with_examples(False)
def test_examples_after_the_default_run(page, folder, default_run, monkeypatch):
    monkeypatch.chdir(default_run.root)
    run_examples(page, folder)


@with_examples(True)
@pytest.mark.slow
def test_examples_in_an_empty_folder(page, folder):
    run_examples(page, folder)


def run_examples(page, folder):
    # This stands for the download in the walk-through.
    (folder / "b144416.txt").write_text("".join(f"{n} {G(2, n)}\n" for n in range(101)))
    for language, text in blocks(page):
        if language == "yaml":
            (folder / text.partition("\n")[0].removeprefix("# ")).write_text(text)
        elif language == "console":
            run_commands(text, real=page.name == "walkthrough.md")
        else:
            example = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
            assert example.examples, f"This pycon block has no example:\n{text}"
            assert doctest.DocTestRunner().run(example).failed == 0


def test_the_readmes_configs_give_a_table_and_a_bfile_outside_the_grid(empty):
    configs = [text for language, text in blocks(PAGES[0]) if language == "yaml"]
    empty.configure("sigma: 1\n" + "".join(configs))
    empty.succeeds("twelve", "tables")
    assert f"\n3 {G(12, 3)}\n" in empty.read("bfiles/new-twelve.txt")
    assert f" & {G(11, 4)} " in empty.read("tables/own/small.tex")
    assert "270270" in empty.read("tables/table3.tex")
    assert [path.name[:8] for path in empty.stamps("arrays/E/*")] == ["sigma001"]


def test_the_files_that_the_development_page_names_exist():
    text = (ROOT / "docs/development.md").read_text().replace("`…/", "`scripts/giftexchange/")
    names = re.findall(r"`((?:scripts|workflow|tests|\.github)/[\w./-]*)`", text)
    assert len(names) > 40
    assert [name for name in names if not (ROOT / name).exists()] == []


def test_the_settings_page_has_every_default():
    rows = dict(
        re.findall(r"^\| `(\w+)` \| `?([\w.]+)`? \|", (ROOT / "docs/settings.md").read_text(), re.M)
    )
    assert rows == {key: str(value or "none") for key, value in schema.defaults().items()}


def test_the_readme_has_every_erratum():
    table = (ROOT / "README.md").read_text().partition("| place | printed | correct |")[2]
    rows = re.findall(r"^\| (.*) \| `(.*)` \| `(.*)` \|$", table.partition("\n\n")[0], re.M)
    for (place, *values), erratum in zip(rows, published.paper("errata"), strict=True):
        assert re.findall(r"(?:Table|Theorem) \d+|\(\d+\)", erratum["place"])[-1] in place
        assert tuple(values) == errata.replacements(erratum)[0]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]

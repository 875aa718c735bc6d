"""Under results/, a job reads only the files that its rule declares."""

import json
import re

from support import ROOT, SMALL, edit, need

WATCH = """
import json, os, sys

_job = getattr(sys.modules["__main__"], "snakemake", None)
if hasattr(_job, "rule"):
    _declared = {os.path.abspath(path) for path in [*_job.input, *_job.output, *_job.log]}
    _seen = open(f"watched/{os.getpid()}.json", "w", buffering=1)
    print(json.dumps([_job.rule, None]), file=_seen)

    def _watch(event, arguments):
        if event != "open" or isinstance(arguments[0], int) or arguments[2] & 3 != os.O_RDONLY:
            return
        path, frame = os.path.abspath(arguments[0]), sys._getframe()
        if "/results/" not in path or path in _declared or path.endswith(".partial"):
            return
        while frame:  # These two modules keep the records and the backups.
            if frame.f_code.co_filename.endswith(("run/records.py", "run/result_files.py")):
                return
            frame = frame.f_back
        print(json.dumps([_job.rule, os.path.relpath(path)]), file=_seen)

    sys.addaudithook(_watch)
"""
SEQUENCES = """
sequences:
  row: {reading: G row, sigma: 2}
  line: {reading: E diagonal, sigma: 1, k: n+1}
  table: {reading: E triangle, sigma: 1}
"""
WITH_RECURRENCES = SMALL.replace("0.005", "0.02") + SEQUENCES
OWN_TABLE = "tables: {mine: {array: G, sigma: 1, n: 0..3}}\n"


def test_no_job_reads_an_undeclared_result(empty):
    need("pdflatex")
    (empty.root / "watched").mkdir()
    with (empty.root / "scripts/giftexchange/__init__.py").open("a") as package:
        package.write(WATCH)
    edit(  # pyarrow opens its files without Python.
        empty.root / "scripts/giftexchange/arrays/parquet.py",
        "        with pq.ParquetFile(",
        "        path.open('rb').close()\n        with pq.ParquetFile(",
    )
    empty.configure(WITH_RECURRENCES + OWN_TABLE)
    edit(empty.root / "scripts/giftexchange/arrays/parts.py", "DIGITS = 100e6", "DIGITS = 40e3")
    empty.succeeds("all", "pdf")
    lines = (
        line for path in empty.root.glob("watched/*") for line in path.read_text().splitlines()
    )
    seen = [json.loads(line) for line in lines]
    assert sorted({(rule, path) for rule, path in seen if path}) == []
    rules = "".join(path.read_text() for path in ROOT.glob("workflow/rules/*.smk"))
    names = set(re.findall(r"^(?:use rule \w+ as|rule) (\w+)", rules, re.MULTILINE))
    assert {rule for rule, _ in seen} == names - {"out_of_reach"}  # That rule has no job.


def test_fewer_formulas_pass_on_one_core(project):
    project.succeeds("--cores=1", "--config", "g_recurrence_sigma_max=1")
    assert "asymptotics/G2" not in project.read("index.html")


def test_the_page_quotes_only_formulas_that_were_checked(project):
    project.configure(SMALL + SEQUENCES + "g_recurrence_sigma_max: 1\n")
    project.succeeds()
    page = project.read("index.html")
    assert page.count("Asymptotic formula") == 1  # It is that of A001515.
    (project.results / "asymptotics/G2.txt").write_text("a(n) ~ 42\n")
    (project.results / "index.html").unlink()
    project.succeeds()
    assert project.read("index.html") == page

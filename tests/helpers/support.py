"""Helpers that the tests share."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import chdir
from itertools import islice
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import forked
import verdict_watch
from giftexchange import cli_options, layout
from giftexchange.arrays import compute, digits, parquet
from giftexchange.arrays.reader import StoredArrays
from giftexchange.config import sources, yaml_text
from giftexchange.errors import UserError
from giftexchange.pasted import comparisons as pasted
from giftexchange.products import defined_table
from giftexchange.run import workflow_run
from giftexchange.sequences.cuts import StoredCut
from giftexchange.sequences.fields import build
from giftexchange.sequences.readings import READINGS

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
_SHORT = "column_reach: 30\ndiagonal_reach: 10\nsequence_recurrence_seconds: 0.005\n"
SMALL = f"sigma: [1, 2]\nn_max: 30\n{_SHORT}"
X = "sequences:\n  x: {reading: E diagonal, sigma: 2, k: n+4, offset: 2}\n"
G1 = {"reading": "G row", "sigma": 1}
B144416 = "results/bfiles/b144416.txt"
G2 = "results/arrays/G/sigma002_n00000-00030.parquet"
LARGER = f"sigma: 3\nn_max: 300\ntriangle_n_max: 300\n{_SHORT}"


def resolved_from(*arguments, configfiles=()):
    return sources.load(configfiles, [("--config", yaml_text.read_arguments(list(arguments)))])


def settings_from(*arguments):
    return resolved_from(*arguments).settings


def plan_from(*arguments, configfiles=()):
    return workflow_run.make_plan(resolved_from(*arguments, configfiles=configfiles))


def write(*parts):
    for part in parts:
        parquet.write(part, compute.blocks(part))


def write_cuts(*cuts):
    for stored in filter(None, cuts):
        parquet.write(stored.cut, map(digits.block, stored.values()))


def own_request(fields, name="mine", **settings):
    """Plan one sequence on a small grid, store what it reads, and return its request and files."""
    settings = {"n_max": 40, "column_reach": 20, "diagonal_reach": 9} | settings
    arguments = (f"{key}={value}" for key, value in settings.items())
    plan = plan_from(*arguments, f"sequences={{{name}: {{{fields}}}}}")
    request = request_named(plan, name)
    write_cuts(request.stored_cut)
    sources = plan.sources(request.entry)
    write(*(part for part in plan.parts if part.path in sources and not part.path.exists()))
    return request, list(filter(Path.exists, sources))


def random_fields(random):
    """Return a random reading with random modifiers, as text. Some of these are refused."""
    reading = random.choice(list(READINGS))
    kind, lines = READINGS[reading], ["0", "1", "2", "n", "n+1", "n-1", "2n", "2n-1", "n+3"]
    fields = {"reading": reading} | {key: random.randint(0, 3) for key in kind.number_keys}
    fields |= {key: random.choice(lines) for key in kind.line_keys}
    taken = {
        **dict.fromkeys(["n", "k"], lines),
        **dict.fromkeys(["first_row", "first_column"], range(1, 5)),
        "shift": range(-2, 4),
        "direction": ["descending"],
        "by": ["k"],
        "zeros": ["no"],
    }
    choices = {key: taken[key] for key in kind.optional_keys} | {
        **dict.fromkeys(["ordered", "exact_size", "times_factorial", "partial_sums"], ("yes",)),
        "steal_weight": [-2, -1, 0, 3],
        "offset": range(-1, 4),
        "prepend": [[7], [0, -1]],
    }
    if kind.count_class.letter in "GP":
        choices["steal_back"] = ["no"]
    fields |= {key: random.choice(each) for key, each in choices.items() if random.random() < 0.3}
    return ", ".join(f"{key}: {value}" for key, value in fields.items())


def terms_of(entry, count):
    """Read the terms as a b-file does, from the values that would be stored."""

    def groups(cut, first):
        return islice(StoredCut(cut, 10**6, 10**6).values(), first - cut.first, None)

    return list(islice(entry.read(groups), count))


def verdict(formula, fields=G1, *, has_system=True, count=40):
    """Return what is said of a pasted line, given so many terms."""
    entry = build("mine", fields | {"formulas": [formula]})
    own = entry.model().shortest() if has_system else None
    row = list(pasted.checks(entry, terms_of(entry, count), own, "Why.", "40"))[-1]
    assert row.place == "mine, formula 1"
    assert (row.status == "disagrees") == (row.method == "refuted")
    return row.detail or row.method


def checked_text(table):
    """Return the text of a grid or a long table, after its read-back has agreed."""
    texts, checks = defined_table.build(table)
    assert [check.status for check in checks] == ["agrees"]
    return texts[table.path]


def sized_tables(kind, *arguments):
    """Return the built-in "bare" or "long" tables of these settings, by file name."""
    tables = plan_from(*arguments).built_in_tables
    return {each.path.name: checked_text(each) for each in tables if each.path.parent.name == kind}


def own_table(fields):
    """Return the table with these fields, which are written as in a config."""
    return plan_from(f"tables={{mine: {{{fields}}}}}").own_tables["mine"]


def reader_of(request):
    """Return the reader through which a sequence's job gets its stored values."""
    return StoredArrays(layout.ARRAYS.glob("[EG]/*"), request.last_rows, request.stored_cut)


def own_entry(fields):
    return own_request(fields)[0].entry


def request_named(plan, name):
    return next(request for request in plan.requests.values() if request.entry.name == name)


def need(program):
    """Find an optional program. Only CI must have them all."""
    path = shutil.which(program, path=os.environ["PATH"] + ":/usr/sbin")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
    return path


def overflows(log):
    return re.findall(r"Overfull.*|Float too large.*", log.read_text(errors="replace"))


def typeset(folder, text):
    """Compile a LaTeX document, and list what does not fit on its pages."""
    (folder / "test.tex").write_text(text)
    command = [need("pdflatex"), "-interaction=batchmode", "-halt-on-error", "test.tex"]
    subprocess.run(command, cwd=folder, check=True)
    return overflows(folder / "test.log")


def hand_over(*folders):
    """Give folders to another user of our group, and return a wrapper that takes root's powers."""
    if os.geteuid():
        pytest.skip("giving files to another user needs root")
    subprocess.run(["chown", "-R", f"65534:{os.getegid()}", *folders], check=True)
    subprocess.run(["chmod", "-R", "g+rwX", *folders], check=True)
    return need("setpriv"), "--bounding-set=-all"


def link_elsewhere(folder, disk):
    """Move a folder to another file system, and leave a link to it."""
    folder.mkdir(parents=True, exist_ok=True)
    folder.symlink_to(shutil.move(folder, tempfile.mkdtemp(dir=disk)))


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def change_digit(path, row, position=0):
    """Change one digit of one value, and keep the file valid."""
    table = pq.read_table(path)
    values = table["value"].to_pylist()
    digits = list(values[row])
    digits[position] = str((int(digits[position]) + 1) % 10)
    values[row] = "".join(digits)
    column = pa.array(values, pa.large_string())
    pq.write_table(table.set_column(table.num_columns - 1, "value", column), path)


class Project:
    """A folder in which the real workflow runs, without the environment being activated."""

    def __init__(self, root):
        self.root, self.results = root, root / "results"

    @classmethod
    def copy_to(cls, root):
        for name in ("profiles", "scripts", "workflow"):
            shutil.copytree(ROOT / name, root / name)
        shutil.copy2(ROOT / "Snakefile", root)
        return cls(root)

    def start(self, *arguments, wrapper=(), command=(BIN / "snakemake",)):
        """Start the real command."""
        cores = [] if "--profile" in arguments else ["--cores", "8"]
        return subprocess.Popen(
            [*wrapper, *command, *cores, *arguments],
            cwd=self.root,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
            # A shell has its background jobs ignore Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    def wait_for(self, process, pattern):
        """Return the first result that matches the pattern, once the started run has made one."""
        deadline = time.monotonic() + 600
        while not (path := next(self.results.glob(pattern), None)):
            assert process.poll() is None, process.stdout.read()
            assert time.monotonic() < deadline, f"The run hangs, and has made no {pattern}."
            time.sleep(0.01)
        return path

    def run(self, *arguments, wrapper=None):
        """With a `wrapper`, even an empty one, this is the real command and not a fork."""
        if wrapper is not None:
            process = self.start(*arguments, wrapper=wrapper)
            output, _ = process.communicate(timeout=1200)
            return verdict_watch.checked(self.root, process.returncode, output)
        return forked.snakemake(self.root, ["--cores=2", *map(str, arguments)])

    def run_without_profile(self, *arguments):
        """Run as when Snakemake does not find our default profile. The hooks then end the run."""
        return self.run("--workflow-profile=none", *arguments)

    def run_as_the_command(self, *arguments):
        """Run with the options rewritten, as `giftexchange run` does."""
        try:
            with chdir(self.root):
                arguments = cli_options.rewritten([*map(str, arguments)])
        except UserError as error:
            return 1, f"{error}\n"
        return self.run(*arguments)

    def configure(self, text):
        (self.root / "config.yaml").write_text(text)

    def read(self, name):
        return (self.results / name).read_text()

    def jobs_run(self):
        """List the rules of the last run's jobs, from Snakemake's own log."""
        log = max((self.root / ".snakemake/log").iterdir()).read_text()
        return sorted(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)\)", log))

    def planned(self, *arguments):
        output = self.succeeds("--dry-run", *arguments)
        return set(re.findall(r"^ *(?:local)?rule (\w+):", output, re.MULTILINE))

    def stamps(self, pattern="**/*"):
        return {p: p.stat().st_mtime_ns for p in self.results.glob(pattern) if p.is_file()}

    def succeeds(self, *arguments, wrapper=None):
        status, output = self.run(*arguments, wrapper=wrapper)
        assert status == 0, output[-4000:]
        return output

    def fails(self, *arguments):
        status, output = self.run(*arguments)
        assert status != 0
        assert "Traceback" not in output, output[-4000:]
        return output

    def checks(self, status=None):
        frame = pd.read_parquet(self.results / "check/checks.parquet")
        return frame if status is None else frame[frame.status == status]

    def products(self):
        """Every result but the logs and the records, by its name."""
        paths = (path for path in self.results.rglob("*") if path.is_file())
        named = {str(path.relative_to(self.results)): path for path in paths}
        return {
            name: p.read_bytes()
            for name, p in named.items()
            if not name.startswith(("logs/", ".records/"))
        }

    def differing(self, expected):
        """Name the results that are missing, extra or other than in `expected`."""
        found = self.products()
        return sorted(name for name in found | expected if found.get(name) != expected.get(name))

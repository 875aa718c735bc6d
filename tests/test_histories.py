"""Random histories of a folder, on the real workflow and a tiny grid. Three rules hold throughout.

1. After exit 0, each file that was asked for is what a run in an empty folder writes, apart from a
   person's comments in a b-file.
2. What a person saved in a result before its job began is still in results/, and a summary says so.
3. A command that only reports changes nothing in results/, and nothing about a later run. So a run
   fails only over what is on the disk, and no comment comes back once it is taken out.

HISTORIES=25 gives a long version, and HISTORY_SEED other histories. With -s, each step is printed.
"""

import base64
import os
import re
import shutil
import signal
import tempfile
import time
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path

import pytest
import yaml
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test

import forked
from giftexchange import launcher
from support import Project, change_digit, edit

B = "bfiles/b001515.txt"
ENTRIES = ("A001515", "A000085", "A001498")
FIXED = {"diagonal_reach": 4, "g_recurrence_sigma_max": 1, "e_recurrence_sigma_max": 1}
X = {"reading": "G row", "sigma": 1}
CHOICES = {
    "sigma": ["1", "1..2"],
    "n_max": [6, 8],
    "bfile_max_terms": [20, 5],
    "column_reach": [7, 4],
    "sequence_recurrence_seconds": [5, 0],
    "sequences": [{"x": X}, {"x": X | {"steal_weight": 2}}, {}],
}
FILES = [
    *(B, B, B, "bfiles/b000085.txt", "bfiles/new-x.txt", "drafts/new-x.txt", "bfiles/index.md"),
    *("recurrences/A001515.txt", "recurrences/G1.tex", "asymptotics/G1.json", "tables/table3.tex"),
    *("tables/tables.tex", "index.html", "check/report.md", "check/passed.txt"),
    *("arrays/G/sigma001*", "arrays/E/sigma001*", "arrays/cuts/B_1*"),
]
FOLDERS = ["bfiles", "arrays", "check", "check/parts", "logs", ".records", "../.snakemake"]
TARGETS = [
    "all",
    "A001515",
    "all",
    "A000085",
    "bfiles",
    "results/tables/table3.tex",
    f"results/{B}",
]
REPORTING = ["--summary", "--dag", "--dry-run", "--list-input-changes", "--rulegraph"]

files, targets = st.sampled_from(FILES), st.sampled_from(TARGETS)
moments = st.integers(0, 6)
"""How many jobs have finished when something happens to a run."""

COMMENT = re.compile(rb"# Mine \d+\n")
_TOKENS = count(1)


def contents(results):
    return {str(p.relative_to(results)): p.read_bytes() for p in results.rglob("*") if p.is_file()}


def is_product(name):
    return not re.match(r"logs/|set-aside/|\.records/|.*\.partial$", name)


def without_comments(data):
    return COMMENT.sub(b"", data)


class Workflow:
    """The real workflow with three built-in entries, and what it writes in an empty folder."""

    def __init__(self, root):
        self.root, self._snakefile = root, Project.copy_to(root / "code").root / "Snakefile"
        catalogue = root / "code/scripts/giftexchange/sequences/catalogue.py"
        edit(catalogue, "if entry.stem not in own)", f"if entry.name in {ENTRIES})")

    def arguments(self, launched, *arguments):
        arguments = ["--snakefile", str(self._snakefile), "--cores=2", *arguments]
        return launcher.prepared(arguments) if launched else arguments

    @cache  # noqa: B019
    def fresh(self, config, target):
        folder = Path(tempfile.mkdtemp(dir=self.root))
        (folder / "config.yaml").write_text(config)
        status, output = forked.snakemake(folder, self.arguments(True, target))
        assert status == 0, output
        return folder


class History(RuleBasedStateMachine):
    steps = 0

    def __init__(self, workflow, launched):
        super().__init__()
        self.workflow, self.launched, self.flags = workflow, launched, []
        self.chosen = {key: values[0] for key, values in CHOICES.items()}
        self.move_to_a_copy_of(workflow.fresh(self.config, "all"), shutil.copy2)
        self.saved = {}  # What the person has saved, and is still under its name.
        self.earlier = []  # What each edit replaced.
        self.spoiled = set()  # The contents that a run may fail over.
        self.unnamed = set()  # The files whose edits were moved, until a summary names them.
        self.withdrawn = set()  # The comments that the person took out again.
        self.has_lost_records = False

    @property
    def config(self):
        return yaml.safe_dump(FIXED | self.chosen)

    def move_to_a_copy_of(self, source, copy):
        self.folder = Path(tempfile.mkdtemp(dir=self.workflow.root))
        self.results = self.folder / "results"
        shutil.copytree(source, self.folder, copy_function=copy, dirs_exist_ok=True)

    def step(self, *words):
        History.steps += 1
        print(History.steps, *words, flush=True)

    # What a person does to the files.

    @rule(name=files, digit=st.booleans(), keep_date=st.booleans())
    def edit(self, name, digit, keep_date):
        self.step("edit", name, "digit" if digit else "comment", f"{keep_date=}")
        self.change(name, digit, keep_date)

    def change(self, pattern, digit, keep_date=False):
        for path in sorted(self.results.glob(pattern))[:1]:
            before, date = path.read_bytes(), path.stat().st_mtime_ns
            if path.suffix == ".parquet":
                change_digit(path, -1, -1)
            elif digit:
                new = str(next(_TOKENS) % 8 + 2).encode()
                path.write_bytes(re.sub(rb"(?<= )1\b(?!,\.)", new, before, count=1))
            else:
                path.write_bytes(before + b"# Mine %d\n" % next(_TOKENS))
            if keep_date:
                os.utime(path, ns=(date, date))
            if path.read_bytes() != before:
                name = str(path.relative_to(self.results))
                self.earlier.append((name, before, path.read_bytes(), self.saved.get(name)))
                self.saved[name] = path.read_bytes()
                if digit or path.suffix == ".parquet" or before in self.spoiled:
                    self.spoiled.add(self.saved[name])

    @rule()
    def undo(self):
        """Put the old content back, even if a run has replaced the file since."""
        self.step("undo")
        if self.earlier and (self.results / self.earlier[-1][0]).exists():
            name, before, after, saved = self.earlier.pop()
            if self.saved.pop(name, None) != after:
                self.spoiled.add(before)
            elif not self.flags:
                self.withdrawn |= set(COMMENT.findall(after)) - set(COMMENT.findall(before))
            (self.results / name).write_bytes(before)
            self.saved |= {name: before} if saved else {}

    @rule(pattern=st.sampled_from(FILES + FOLDERS))
    def delete(self, pattern):
        self.step("delete", pattern)
        for path in list(self.results.glob(pattern)):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        self.saved = {n: data for n, data in self.saved.items() if (self.results / n).exists()}
        self.has_lost_records |= pattern == ".records"

    @rule(
        pattern=st.sampled_from(
            ["**/*", "**/*", "bfiles/*", "arrays/*/*", "check/**/*", "logs/**/*"]
        ),
        seconds=st.sampled_from([600, -600, 10**8, -(10**8)]),
    )
    def redate(self, pattern, seconds):
        self.step("redate", pattern, seconds)
        for path in self.results.glob(pattern):
            os.utime(path, (time.time() + seconds,) * 2)

    @rule(keep_dates=st.booleans())
    def copy(self, keep_dates):
        self.step("copy", f"{keep_dates=}")
        old = self.folder
        self.move_to_a_copy_of(old, shutil.copy2 if keep_dates else shutil.copy)
        shutil.rmtree(old)

    @rule(key=st.sampled_from(list(CHOICES)), by=st.integers(1, 2))
    def change_setting(self, key, by):
        others = [value for value in CHOICES[key] if value != self.chosen[key]]
        self.chosen[key] = others[by % len(others)]
        self.step("set", key, self.chosen[key])
        (self.folder / "config.yaml").write_text(self.config)

    # Commands.

    @rule(option=st.sampled_from(REPORTING), goal=targets)
    def report(self, option, goal):
        self.step("report", option, goal)

        def state():
            return contents(self.results), {
                p: p.stat().st_mtime_ns for p in self.results.rglob("*")
            }

        before = state()
        arguments = self.workflow.arguments(self.launched, goal, option, "-c99", *self.flags)
        status, output = forked.snakemake(self.folder, arguments)
        assert status == 0, output
        assert state() == before, "Rule 3: it changed results/."

    @rule(goal=targets)
    def run(self, goal):
        self.step("run", goal)
        self.execute(goal)

    @rule()
    def run_everything(self):
        self.step("run all, on eight cores")
        self.execute("all", cores=8)

    @rule(goal=targets, moment=moments, name=files, digit=st.booleans())
    def edit_during_a_run(self, goal, moment, name, digit):
        self.step("run", goal, "and edit", name, "digit" if digit else "comment", "at", moment)

        def happen(pid):
            marks = (self.folder / ".snakemake/incomplete").glob("*")
            begun = {self.folder / base64.urlsafe_b64decode(p.name).decode() for p in marks}
            if begun.isdisjoint(self.results.glob(name)):
                self.change(name, digit)

        self.execute(goal, moment, happen)

    @rule(goal=targets, moment=moments, how=st.sampled_from([signal.SIGINT, signal.SIGKILL]))
    def interrupt(self, goal, moment, how):
        self.step("run", goal, "and", how.name, "at", moment)
        status, output = self.launch(goal, moment, lambda pid: os.killpg(pid, how))
        self.flags = ["--rerun-incomplete"]
        shutil.rmtree(self.folder / ".snakemake/locks", ignore_errors=True)  # As --unlock does.
        self.hold_rule_2(output, is_summed_up=False)
        self.cure(output)
        if status == 0:
            self.hold_rule_1(goal)

    def launch(self, goal, moment=None, happen=None, cores=2):
        """Run, and let something happen once so many jobs are done, unless that is all of them."""
        logs = self.folder / ".snakemake/log"
        shutil.rmtree(logs, ignore_errors=True)

        def is_due():
            log = "".join(path.read_text() for path in logs.glob("*"))
            is_under_way = "Job stats" in log and "(100%) done" not in log
            return is_under_way and log.count("Finished jobid") >= moment

        with tempfile.NamedTemporaryFile("r") as output:
            arguments = self.workflow.arguments(self.launched, goal, f"-c{cores}", *self.flags)
            process = forked.start(self.folder, arguments, output.name)
            while happen and process.is_alive() and not is_due():
                time.sleep(0.002)
            with suppress(ProcessLookupError):
                if happen and process.is_alive():
                    os.killpg(process.pid, signal.SIGSTOP)
                    if is_due():
                        happen(process.pid)
                    os.killpg(process.pid, signal.SIGCONT)
            process.join(300)
            assert process.exitcode is not None, "The run hangs."
            return process.exitcode, output.read()

    def execute(self, goal, moment=None, happen=None, cores=2):
        edits = len(self.earlier)
        checked = [*self.results.glob("arrays/*/*"), *self.results.glob("bfiles/*.txt")]
        may_fail = any(path.read_bytes() in self.spoiled for path in checked)
        status, output = self.launch(goal, moment, happen, cores)
        self.hold_rule_2(output, is_summed_up=self.launched or "Nothing to be done" not in output)
        if status == 0:
            self.hold_rule_1(goal)
            if goal == "all":
                self.flags, self.has_lost_records = [], False
            return
        assert may_fail or len(self.earlier) > edits, f"Rule 3: it has no cause to fail.\n{output}"
        assert not re.search("^Passed", output, re.MULTILINE), output
        assert not self.launched or not re.search("Traceback|Exception", output), output
        assert re.search("(?i)run again", output), output
        self.cure(output)

    def cure(self, output):
        for name in re.findall(r"results/(arrays/\S+\.parquet).* the file", output):
            (self.results / name).unlink(missing_ok=True)
            self.saved.pop(name, None)

    def hold_rule_1(self, goal):
        wanted = contents(self.workflow.fresh(self.config, goal) / "results")
        found = contents(self.results)
        names = wanted.keys() | found.keys() if goal == "all" else wanted.keys()
        for name in filter(is_product, sorted(names)):
            data = found.get(name)
            if data and re.fullmatch(r"bfiles/.*\.txt", name):
                assert not any(comment in data for comment in self.withdrawn), f"Rule 3: {name}"
                data = without_comments(data)
            is_left_over = name.startswith("check/parts/") and name not in wanted
            if not is_left_over and (goal == "all" or not name.startswith("arrays/")):
                assert data == wanted.get(name), f"Rule 1: {name} is not what an empty folder gets."

    def hold_rule_2(self, output, is_summed_up):
        found = contents(self.results)
        for name, data in list(self.saved.items()):
            if found.get(name) != data:
                assert data in found.values(), f"Rule 2: what was saved in {name} is lost."
                del self.saved[name]
                self.unnamed.add(name)
        self.unnamed = {name for name in self.unnamed if f"results/{name} was" not in output}
        if is_summed_up:
            assert self.has_lost_records or not self.unnamed, f"Rule 2: {self.unnamed}\n{output}"
            self.unnamed = set()

    def teardown(self):
        shutil.rmtree(self.folder)


@pytest.mark.slow
@pytest.mark.parametrize("launched", [True, False], ids=["launcher", "stock"])
def test_the_three_rules_hold_in_random_histories(tmp_path, launched):
    workflow = Workflow(tmp_path)
    chosen = settings(
        max_examples=int(os.environ.get("HISTORIES", "3")),
        stateful_step_count=25,
        phases=[Phase.generate],  # Each history takes a minute, which is too long to shrink it.
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    factory = seed(os.environ.get("HISTORY_SEED", "0") + str(launched))(
        lambda: History(workflow, launched)
    )
    run_state_machine_as_test(factory, settings=chosen)

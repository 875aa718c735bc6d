"""A folder that runs the real workflow on a tiny grid, and holds it to four rules.

1. After exit 0, each file that was asked for is what a run in an empty folder writes, apart from a
   person's comments in a b-file. After a whole run, there is no other file of ours.
2. What a person saved in a result before its job began is still in results/, and a summary says so.
   A file of the person's own stays where it is.
3. A command that only reports changes nothing in results/, and nothing about a later run. So a run
   fails only over what is on the disk, and no comment comes back once it is taken out.
4. After exit 0, E and G have each row from 0 to the last once, for each sigma that the run worked
   on. The parts of other sigma stay where they are.

Each run is also checked by verdict_watch.py.
"""

import os
import re
import shutil
import signal
import tempfile
import time
from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path

import yaml

import forked
from giftexchange.arrays.parts import Part
from support import Project, edit, hand_over
from verdict_watch import VerdictWatch

ENTRIES = ("A001515", "A000085", "A001498")
COMMENT = re.compile(rb"# Mine \d+\n")


def paths_in(results):
    """List the files of a folder, also those behind a link."""
    walk = os.walk(results, followlinks=True)
    return [Path(folder, name) for folder, _, names in walk for name in names]


def contents(results):
    return {str(path.relative_to(results)): path.read_bytes() for path in paths_in(results)}


def is_product(name):
    return not re.match(r"logs/|set-aside/|\.records/|.*\.partial$", name)


class Workflow:
    """The real workflow with three built-in entries, and what it writes in an empty folder."""

    def __init__(self, root, other_disk=None):
        self.other_disk = other_disk
        self.root, self._snakefile = root, Project.copy_to(root / "code").root / "Snakefile"
        (root / "b001515.txt").write_text("0 1\n1 2\n2 7\n")  # For `compare_bfiles`.
        catalogue = root / "code/scripts/giftexchange/sequences/catalogue.py"
        edit(catalogue, "if entry.stem not in own)", f"if entry.name in {ENTRIES})")
        # With parts this small, a triangle of nine rows has two or three.
        edit(root / "code/scripts/giftexchange/arrays/parts.py", "DIGITS = 100e6", "DIGITS = 700")

    def arguments(self, has_profile, *arguments):
        arguments = ["--snakefile", str(self._snakefile), "--cores=2", *arguments]
        return arguments if has_profile else ["--workflow-profile=none", *arguments]

    @cache  # noqa: B019
    def fresh(self, config, target):
        folder = Path(tempfile.mkdtemp(dir=self.root))
        (folder / "config.yaml").write_text(config)
        status, output = forked.snakemake(folder, self.arguments(True, target))
        assert status == 0, output
        return folder


class Folder:
    """It starts as a finished run of the chosen settings."""

    def __init__(self, workflow, has_profile, chosen):
        self.workflow, self.has_profile, self.chosen, self.flags = (
            workflow,
            has_profile,
            dict(chosen),
            [],
        )
        self.move_to_a_copy_of(workflow.fresh(self.config, "all"), shutil.copy2)
        self.saved = {}  # What the person has saved in a result, and is still under its name.
        self.own = {}  # The files that the person wrote.
        self.earlier = []  # What each edit replaced.
        self.spoiled = set()  # The contents that a run may fail over.
        self.unnamed = set()  # The files whose edits were moved, until a summary names them.
        self.withdrawn = set()  # The comments that the person took out again.
        self.unrecorded = set()  # The files whose records were lost, which may pass for a person's.
        self.has_lost_records = False

    @property
    def config(self):
        return yaml.safe_dump(self.chosen)

    def choose(self, key, value):
        self.chosen[key] = value
        (self.folder / "config.yaml").write_text(self.config)

    def move_to_a_copy_of(self, source, copy):
        self.folder = Path(tempfile.mkdtemp(dir=self.workflow.root))
        self.results = self.folder / "results"
        shutil.copytree(source, self.folder, copy_function=copy, dirs_exist_ok=True)

    def launch(self, goal, moment=None, happen=None, cores=2, as_a_member=False, more=()):
        """Run, and let something happen once so many jobs are done, unless that is all of them."""
        logs = self.folder / ".snakemake/log"
        shutil.rmtree(logs, ignore_errors=True)
        wrapper = hand_over(self.folder, self.workflow.other_disk) if as_a_member else ()

        backups = self.folder / ".snakemake/backups/results/arrays"

        def is_due():
            log = "".join(path.read_text() for path in logs.glob("*"))
            is_under_way = "Job stats" in log and "(100%) done" not in log
            return is_under_way and log.count("Finished jobid") >= moment

        with tempfile.NamedTemporaryFile("r") as output:
            words = goal, f"-c{cores}", *self.flags, *more
            watch, arguments = (
                VerdictWatch(self.folder),
                self.workflow.arguments(self.has_profile, *words),
            )
            process = forked.start(self.folder, arguments, output.name, wrapper)
            while happen and process.is_alive() and not is_due():
                time.sleep(0.002)
            with suppress(ProcessLookupError):
                if happen and process.is_alive():
                    os.killpg(process.pid, signal.SIGSTOP)
                    if is_due():
                        happen(process.pid)
                    os.killpg(process.pid, signal.SIGCONT)
            deadline, has_copied = time.monotonic() + 300, False
            while process.is_alive() and time.monotonic() < deadline:
                has_copied |= backups.exists()
                process.join(0.01)
            assert not has_copied, "It has copied an array."
            assert process.exitcode is not None, "The run hangs."
            return watch.check(process.exitcode, output.read())

    def execute(self, goal, **how):
        edits = len(self.earlier)
        checked = [*self.results.glob("arrays/*/*"), *self.results.glob("bfiles/*.txt")]
        may_fail = any(path.read_bytes() in self.spoiled for path in checked)
        parts_before = self.stored_parts()
        status, output = self.launch(goal, **how)
        self.hold_rule_2(
            output, is_summed_up=self.has_profile or "Nothing to be done" not in output
        )
        if status == 0:
            if how.get("more"):  # Snakemake has left out some of the goal's jobs.
                return True
            self.hold_rule_1(goal)
            if goal != "all":
                self.hold_other_sigmas(goal, parts_before)
            if goal == "all":
                self.flags, self.has_lost_records = [], False
            return True
        assert may_fail or len(self.earlier) > edits, f"Rule 3: it has no cause to fail.\n{output}"
        assert not self.has_profile or not re.search("Traceback|Exception", output), output
        assert re.search("(?i)run again", output), output
        self.hold_to_its_word(output)
        self.cure(output)
        return False

    def hold_to_its_word(self, output):
        """A b-file that disagrees is where the last lines say."""
        if "is now in results/set-aside/" in output:
            for name in re.findall(r"^results/(bfiles/\S+): line", output, re.MULTILINE):
                assert not (self.results / name).exists(), f"{name} was not moved.\n{output}"

    def cure(self, output):
        for name in re.findall(r"results/(arrays/\S+\.parquet).* the file", output):
            (self.results / name).unlink(missing_ok=True)
            self.saved.pop(name, None)

    def stored_parts(self, results=None):
        return [Part.named(path) for path in (results or self.results).glob("arrays/[EG]/sigma*")]

    def sigmas_of(self, goal):
        parts = self.stored_parts(self.workflow.fresh(self.config, goal) / "results")
        return {part.sigma for part in parts}

    def hold_other_sigmas(self, goal, parts_before):
        sigmas = self.sigmas_of(goal)
        gone = set(parts_before) - set(self.stored_parts())
        assert {part.sigma for part in gone} <= sigmas, f"Rule 4: {gone} was moved."

    def hold_rule_4(self, goal):
        for array, sigma in product("EG", self.sigmas_of(goal)):
            parts = [p for p in self.stored_parts() if (p.array, p.sigma) == (array, sigma)]
            rows = sorted(n for part in parts for n in range(part.first, part.last + 1))
            assert rows == list(range(len(rows))), f"Rule 4: {array}_{sigma} has the rows {rows}."

    def hold_rule_1(self, goal):
        self.hold_rule_4(goal)
        wanted = contents(self.workflow.fresh(self.config, goal) / "results")
        found = contents(self.results)
        names = wanted.keys() | found.keys() if goal == "all" else wanted.keys()
        for name in filter(is_product, sorted(names)):
            data = found.get(name)
            if data and re.fullmatch(r"bfiles/.*\.txt", name):
                assert not any(comment in data for comment in self.withdrawn), f"Rule 3: {name}"
                data = COMMENT.sub(b"", data)
            is_unknown = name in self.unrecorded and f".records/{name}.json" not in found
            may_stay = is_unknown or name in self.own or name.startswith("check/parts/")
            if not (may_stay and name not in wanted) and (
                goal == "all" or not name.startswith("arrays/")
            ):
                assert data == wanted.get(name), f"Rule 1: {name} is not what an empty folder gets."

    def hold_rule_2(self, output, is_summed_up):
        found = contents(self.results)
        for name, data in self.own.items():
            assert found.get(name) == data, f"Rule 2: {name} is the person's own, and has gone."
        for name, data in list(self.saved.items()):
            if found.get(name) != data:
                assert data in found.values(), f"Rule 2: what was saved in {name} is lost."
                del self.saved[name]
                self.unnamed.add(name)
        self.unnamed = {name for name in self.unnamed if f"results/{name} was" not in output}
        if is_summed_up:
            assert self.has_lost_records or not self.unnamed, f"Rule 2: {self.unnamed}\n{output}"
            self.unnamed = set()

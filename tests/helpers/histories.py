"""A folder that runs the real workflow on a tiny grid, and holds it to five rules.

1. After exit 0, each text or report that was asked for is what a run in an empty folder writes,
   apart from a person's comments in a b-file. No recurrence of an old definition is beside it.
2. What a person saved in a result before its job began is still in results/, and a summary says so.
   A file of the person's own stays where it is.
3. A command that only reports changes nothing in results/, and nothing about a later run. So a run
   fails only over what is on the disk, and no comment comes back once it is taken out.
4. Arrays only grow. An array that has each row from 0 to the last once keeps all its files, and is
   still whole after any run, even a killed one. It gains no file if it had enough rows. After exit
   0, E and G are whole for each sigma that the run worked on, and no cut has lost a value.
5. After exit 0, every file that was not asked for is as it was, including the page and the reports.
   set-aside/ has gained only what a person saved, and files of arrays that were not whole.

Each run is also checked by verdict_watch.py.
"""

import io
import os
import re
import shutil
import signal
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import pyarrow.parquet as pq
import yaml

import forked
import verdict_watch
from giftexchange.arrays.parts import Part
from support import Project, edit, hand_over

ENTRIES = ("A001515", "A000085", "A001498")
RECURRENCE = "recurrences/new-x.txt"
COMMENT = re.compile(rb"# Mine \d+\n")


def paths_in(results):
    """List the files of a folder, also those behind a link, but no broken link."""
    walk = os.walk(results, followlinks=True)
    paths = [Path(folder, name) for folder, _, names in walk for name in names]
    return [path for path in paths if path.exists()]


def contents(results):
    return {str(path.relative_to(results)): path.read_bytes() for path in paths_in(results)}


def is_text(name):
    """Return whether this is a result other than an array."""
    return not re.match(r"arrays/|logs/|set-aside/|\.records/|.*\.partial$", name)


def arrays_in(found):
    """Return the parts among the `contents` of a folder, under keys such as ("E", 2)."""
    arrays = {}
    for name in found:
        if part := Part.named(Path(name)):
            arrays.setdefault((part.array, part.sigma), set()).add(part)
    return arrays


def rows_of(parts):
    return sorted(n for part in parts for n in range(part.first, part.last + 1))


def is_whole(parts):
    return rows_of(parts) == list(range(len(rows_of(parts))))


def cell_count(parquet_bytes):
    return pq.read_metadata(io.BytesIO(parquet_bytes)).num_rows


class Workflow:
    """The real workflow with three built-in entries, and what it writes in an empty folder."""

    def __init__(self, root):
        self.root, self._snakefile = root, Project.copy_to(root / "code").root / "Snakefile"
        (root / "b001515.txt").write_text("0 1\n1 2\n2 7\n")  # For `compare_bfiles`.
        catalogue = root / "code/scripts/giftexchange/sequences/catalogue.py"
        edit(catalogue, "if entry.stem not in own)", f"if entry.name in {ENTRIES})")
        # With parts this small, a triangle of nine rows has three or four.
        edit(root / "code/scripts/giftexchange/arrays/parts.py", "DIGITS = 100e6", "DIGITS = 500")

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

    def __init__(self, workflow, has_profile, chosen, other_disk=None):
        self.workflow = workflow
        self.has_profile = has_profile
        self.chosen = dict(chosen)
        self.other_disk = other_disk
        self.flags = []
        self.move_to_a_copy_of(workflow.fresh(self.config, "all"), shutil.copy2)
        self.saved = {}  # What the person has saved in a result, and is still under its name.
        self.own = {}  # The files that the person wrote.
        self.earlier = []  # What each edit replaced.
        self.spoiled = set()  # The contents that a run may fail over.
        self.unnamed = set()  # The files whose edits were moved, until a summary names them.
        self.withdrawn = set()  # The comments that the person took out again.
        self.unrecorded = set()  # The files whose records were lost, which may pass for a person's.
        self.ever_saved = set()  # Everything that the person has saved in a result.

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

    def launch(
        self, goal, moment=None, happen=None, cores=2, as_a_member=False, more=(), kill_after=None
    ):
        """Run, and let something happen once so many jobs are done, unless that is all of them.

        If the run is still going `kill_after` seconds later, it is killed.
        """
        logs = self.folder / ".snakemake/log"
        shutil.rmtree(logs, ignore_errors=True)
        wrapper = hand_over(self.folder, self.other_disk) if as_a_member else ()

        backups = self.folder / ".snakemake/backups/results/arrays/E"
        before = contents(self.results)

        def is_due():
            log = "".join(path.read_text() for path in logs.glob("*"))
            is_under_way = "Job stats" in log and "(100%) done" not in log
            return is_under_way and log.count("Finished jobid") >= moment

        with tempfile.NamedTemporaryFile("r") as output:
            words = goal, f"-c{cores}", *self.flags, *more
            arguments = self.workflow.arguments(self.has_profile, *words)
            process = forked.start(self.folder, arguments, output.name, wrapper)
            while happen and process.is_alive() and not is_due():
                time.sleep(0.002)
            with suppress(ProcessLookupError):
                if happen and process.is_alive():
                    os.killpg(process.pid, signal.SIGSTOP)
                    if is_due():
                        happen(process.pid)
                    os.killpg(process.pid, signal.SIGCONT)
            deadline, has_copied = time.monotonic() + (kill_after or 300), False
            while process.is_alive() and time.monotonic() < deadline:
                has_copied |= backups.exists()
                process.join(0.01)
            if kill_after and process.is_alive():
                os.killpg(process.pid, signal.SIGKILL)
                process.join()
            assert not has_copied, "It has copied an array."
            assert process.exitcode is not None, "The run hangs."
            status, text = verdict_watch.checked(self.folder, process.exitcode, output.read())
        self.hold_whole_arrays(before, text)
        return status, text

    def execute(self, goal, **how):
        edits = len(self.earlier)
        before = contents(self.results)
        may_fail = not self.spoiled.isdisjoint(
            data for name, data in before.items() if re.match(r"arrays/|bfiles/.*txt", name)
        )
        status, output = self.launch(goal, **how)
        has_summary = self.has_profile or "Nothing to be done" not in output
        self.hold_rule_2(output, is_summed_up=has_summary)
        if status == 0:
            if not how.get("more"):  # Otherwise Snakemake has left out some of the goal's jobs.
                self.hold_rule_1(goal)
                self.hold_rule_4(goal, before, has_summary=has_summary)
            self.hold_rule_5(goal, before | {edit[0]: edit[2] for edit in self.earlier[edits:]})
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

    def wanted(self, goal, **settings):
        """Return the contents of an empty folder after a run."""
        config = yaml.safe_dump(self.chosen | settings)
        return contents(self.workflow.fresh(config, goal) / "results")

    def hold_rule_1(self, goal):
        wanted, found = self.wanted(goal), contents(self.results)
        for name in filter(is_text, sorted(wanted)):
            data = found.get(name)
            if data and re.fullmatch(r"bfiles/.*\.txt", name):
                assert not any(comment in data for comment in self.withdrawn), f"Rule 3: {name}"
                data = COMMENT.sub(b"", data)
            assert data == wanted[name], f"Rule 1: {name} is not what an empty folder gets."
        if "bfiles/new-x.txt" in wanted and RECURRENCE in found.keys() - wanted.keys():
            right = self.wanted("results/bfiles/new-x.txt", sequence_recurrence_seconds=5)
            assert found[RECURRENCE] == right[RECURRENCE], "Rule 1: an old recurrence has stayed."

    def hold_whole_arrays(self, before, output):
        """The part of rule 4 that holds after any run, unless a stored value has disagreed."""
        after = arrays_in(contents(self.results))
        for key, parts in arrays_in(before).items():
            if is_whole(parts):
                assert parts <= after.get(key, set()), f"Rule 4: {key} has lost a file.\n{output}"
        for key, parts in after.items():
            if is_whole(arrays_in(before).get(key, ())) and "FAILED" not in output:
                assert is_whole(parts), f"Rule 4: {key} has the rows {rows_of(parts)}.\n{output}"

    def hold_rule_4(self, goal, before, has_summary):
        wanted, found = self.wanted(goal), contents(self.results)
        needed, earlier, stored = arrays_in(wanted), arrays_in(before), arrays_in(found)
        for key, parts in needed.items():
            assert set(rows_of(parts)) <= set(rows_of(stored[key])), f"Rule 4: {key} lacks rows."
        for key, parts in stored.items():
            if has_summary and key[1] in {sigma for _, sigma in needed}:
                assert is_whole(parts), f"Rule 4: {key} has the rows {rows_of(parts)}."
            old_parts = earlier.get(key, set())
            if is_whole(old_parts) and len(rows_of(old_parts)) >= len(rows_of(needed.get(key, ()))):
                assert parts == old_parts, f"Rule 4: {key} had enough rows, but has changed."
        for name, data in [*before.items(), *wanted.items()]:
            if name.startswith("arrays/cuts/") and name.endswith(".parquet"):
                assert cell_count(found[name]) >= cell_count(data), f"Rule 4: {name} is shorter."

    def hold_rule_5(self, goal, before):
        wanted, found = self.wanted(goal), contents(self.results)
        sigmas = {sigma for _, sigma in arrays_in(wanted)}
        may_go = {
            str(part.path.relative_to("results"))
            for (_, sigma), parts in arrays_in(before).items()
            for part in parts
            if sigma in sigmas and not is_whole(parts)
        }
        if "bfiles/new-x.txt" in wanted:  # Rule 1 says when its recurrence must go.
            may_go |= {name for name in before if name.startswith("recurrences/new-x.")}
        for name in before.keys() - wanted.keys() - may_go:
            if is_text(name) or name.endswith(".parquet"):
                assert found.get(name) == before[name], f"Rule 5: {name} was not asked for."
        for name in found.keys() - before.keys():
            if name.startswith("set-aside/") and found[name] not in self.ever_saved:
                origin = re.sub(r"^set-aside/|\.\d+(?=\.\w+$)", "", name)
                is_stray = origin in may_go and origin.startswith("arrays/")
                assert is_stray or origin in self.unrecorded, f"Rule 5: {name} is nobody's edit."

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
            assert self.unnamed <= self.unrecorded, f"Rule 2: {self.unnamed}\n{output}"
            self.unnamed = set()

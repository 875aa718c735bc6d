"""Random histories of a folder, and each setting in turn, under the five rules of histories.py.

HISTORIES=20 gives 500 steps with our profile and 500 without, and HISTORY_SEED other histories. The
output of a failed test lists its steps.
"""

import base64
import os
import re
import shutil
import signal
import time
from itertools import count
from random import Random

import pytest
import yaml

import forked
from giftexchange.config import schema
from histories import COMMENT, Folder, Workflow, contents, paths_in
from support import change_digit, link_elsewhere

B = "bfiles/b001515.txt"
X = {"reading": "G row", "sigma": 1}
T = {"array": "G", "sigma": 3, "n": "1..4"}
CHOICES = {
    "sigma": ["1..2", "1"],
    "n_max": [8, 6, 10],
    "triangle_n_max": [8, 4, 1, 10],
    "e_table_n_max": [8, 2],
    "e_table_k_max": [13, 4],
    "g_table_n_max": [7, 3],
    "bfile_max_terms": [20, 5],
    "column_reach": [7, 4, 9],
    "diagonal_reach": [4, 3],
    "g_recurrence_sigma_max": [1, 0],
    "e_recurrence_sigma_max": [1, 0],
    "sequence_recurrence_seconds": [5, 0],
    "bfile_max_digits": [1000, 3],
    "max_hours": [2, 1],
    "max_gigabytes": [20, 1],
    "compare_bfiles": [["../b001515.txt"], []],
    "sequences": [
        {"x": X},
        {},
        {"x": X | {"steal_weight": 2}},
        {"X": X | {"title": "Renamed"}},
        {"x!": X | {"title": "Renamed: again"}},
    ],
    "tables": [{"t": T}, {}, {"t": T | {"layout": "long"}}, {"u": T | {"array": "E"}}],
}
FIRST = {key: values[0] for key, values in CHOICES.items()}
FILES = [
    *(B, B, B, "bfiles/b000085.txt", "bfiles/new-x.txt", "drafts/new-x.txt", "bfiles/index.md"),
    *("recurrences/A001515.txt", "recurrences/G1.tex", "asymptotics/G1.json", "tables/table3.tex"),
    *("tables/tables.tex", "index.html", "check/report.md", "check/passed.txt"),
    *("tables/bare/E2.tex", "tables/bare/G.tex", "tables/long/E2.tex", "tables/long/G1.tex"),
    "tables/own/t.tex",
    "arrays/E/sigma001_n00000*",
    "arrays/E/sigma002_n0000[1-9]*",
    *("arrays/G/sigma001*", "arrays/E/sigma001*", "arrays/cuts/B_1*"),
]
FOLDERS = ["bfiles", "arrays", "check", "check/parts", "logs", ".records", "../.snakemake"]
TARGETS = [
    "all",
    "A001515",
    "all",
    "A000085",
    "bfiles",
    "arrays",
    "results/tables/table3.tex",
    f"results/{B}",
]
RULES = ["compute_array", "check_array", "write_bfile", "plots", "tables", "append_rows", "verdict"]
REPORTING = ["--summary", "--dag", "--dry-run", "--list-input-changes", "--rulegraph"]
OWN_FILES = [
    *("drafts/new-x-final.txt", "bfiles/new-x-2.txt", "bfiles/b000045.txt", "tables/table12.tex"),
    *("tables/table5.tex", "tables/table3.pdf", "recurrences/A001498.txt", "equations/G7.tex"),
    *("tables/bare/E7.tex", "tables/long/G7.tex", "tables/own/mine.tex"),
]
SUBFOLDERS = [
    *("arrays", "arrays", "arrays/G", "bfiles", "bfiles", "set-aside", "set-aside", "recurrences"),
    *("tables", "drafts", "check", "logs", ".records"),
]
WEIGHTS = {
    "change_setting": 10,
    "run": 4,
    "run_everything": 4,
    "run_on_one_core": 3,
    "run_as_a_member": 3,
    "run_a_part": 3,
    "run_without_set_aside": 3,
    "rename": 2,
    "edit_during_a_run": 2,
    "interrupt": 2,
    "report": 2,
    "edit": 5,
    "undo": 1,
    "save_own": 2,
    "delete": 2,
    "copy_a_part_back": 3,
    "redate": 1,
    "copy": 1,
    "link": 2,
}
STEPS = 25

_TOKENS = count(1)


class History(Folder):
    """Each method that `WEIGHTS` names is one kind of step."""

    def __init__(self, workflow, has_profile, other_disk, random):
        super().__init__(workflow, has_profile, FIRST, other_disk)
        self.random = random
        self.was_interrupted = False

    def pick(self, choices):
        choice = self.random.choice(choices)
        print("   ", choice, flush=True)
        return choice

    # What a person does to the files.

    def edit(self):
        self.change(self.pick(FILES), self.pick(["digit", "comment"]), self.pick(["", "keep date"]))

    def change(self, pattern, kind, keep_date=False):
        digit = kind == "digit"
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
                self.ever_saved |= {before, path.read_bytes()}  # `undo` may save the first again.
                if digit or path.suffix == ".parquet" or before in self.spoiled:
                    self.spoiled.add(self.saved[name])

    def undo(self):
        """Put the old content back, even if a run has replaced the file since."""
        if self.earlier and (self.results / self.earlier[-1][0]).exists():
            name, before, after, saved = self.earlier.pop()
            if self.saved.pop(name, None) != after:
                self.spoiled.add(before)
            elif not self.was_interrupted:
                self.withdrawn |= set(COMMENT.findall(after)) - set(COMMENT.findall(before))
            (self.results / name).write_bytes(before)
            self.saved |= {name: before} if saved else {}

    def save_own(self):
        """Save a copy of a b-file under a name like ours."""
        path = self.results / (name := self.pick(OWN_FILES))
        path.parent.mkdir(parents=True, exist_ok=True)
        self.own[name] = contents(self.results).get(B, b"0 1\n")
        path.write_bytes(self.own[name])

    def delete(self):
        pattern = self.pick(FILES + FOLDERS)
        for path in list(self.results.glob(pattern)):
            shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
        found = contents(self.results)
        self.saved = {name: data for name, data in self.saved.items() if name in found}
        self.own = {name: data for name, data in self.own.items() if name in found}
        if pattern == ".records":
            self.unrecorded |= found.keys()

    def copy_a_part_back(self):
        """Copy in a part of another grid, which may duplicate rows or come after a gap."""
        other = self.chosen | {"sigma": "1..2", "n_max": 8, "triangle_n_max": self.pick([8, 4])}
        source = self.workflow.fresh(yaml.safe_dump(other), "arrays") / "results"
        name = self.pick(sorted(path.relative_to(source) for path in source.glob("arrays/*/*")))
        if not (self.results / name).exists():
            (self.results / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source / name, self.results / name)

    def redate(self):
        start = self.pick(["", "", "bfiles/", "arrays/", "check/", "logs/"])
        date = time.time() + self.pick([600, -600, 10**8, -(10**8)])
        for path in paths_in(self.results / start):
            os.utime(path, (date, date))

    def copy(self):
        old = self.folder
        self.move_to_a_copy_of(old, self.pick([shutil.copy2, shutil.copy]))
        shutil.rmtree(old)

    def link(self):
        if not (folder := self.results / self.pick(SUBFOLDERS)).is_symlink():
            link_elsewhere(folder, self.other_disk)

    def change_setting(self):
        key = self.pick([*CHOICES, "sigma", "sigma", "sigma", "n_max", "sequences"])
        self.choose(key, self.pick([value for value in CHOICES[key] if value != self.chosen[key]]))

    def rename(self):
        others = [
            each for each in CHOICES["sequences"] if each.keys() - self.chosen["sequences"].keys()
        ]
        self.choose("sequences", self.pick(others))

    # Commands.

    def report(self):
        def state():
            dates = {path: path.stat().st_mtime_ns for path in paths_in(self.results)}
            return contents(self.results), dates, {*self.results.rglob("*")}

        before, words = state(), [self.pick(TARGETS), self.pick(REPORTING), "-c99", *self.flags]
        status, output = forked.snakemake(
            self.folder, self.workflow.arguments(self.has_profile, *words)
        )
        assert status == 0, output
        assert state() == before, "Rule 3: it changed results/."

    def run(self):
        self.execute(self.pick(TARGETS))

    def run_everything(self):
        self.execute("all", cores=8)

    def run_on_one_core(self):
        self.execute("all", cores=1)

    def run_as_a_member(self):
        self.execute(self.pick(TARGETS), as_a_member=True)

    def run_a_part(self):
        flag, rule = self.pick(["--until", "--omit-from"]), self.pick(RULES)
        self.execute("all", more=[flag, rule])

    def run_without_set_aside(self):
        """Run while results/set-aside is a link to a disk that is gone."""
        folder, hidden = self.results / "set-aside", self.results / "set-aside.partial"
        if folder.exists():
            folder.rename(hidden)
        folder.symlink_to("/no/such/disk")
        status, output = self.launch(goal := self.pick(TARGETS))
        folder.unlink()
        if hidden.exists():
            hidden.rename(folder)
        for path in self.results.glob("check/edited-*.txt"):  # An edited verdict was renamed.
            self.own[f"check/{path.name}"] = path.read_bytes()
            self.saved.pop("check/passed.txt", None)
        self.hold_rule_2(output, is_summed_up=False)
        assert not self.has_profile or not re.search("Traceback|Exception", output), output
        if status == 0:
            self.hold_rule_1(goal)
        else:
            assert re.search("set-aside: it links to|(?i:run again)", output), output

    def edit_during_a_run(self):
        name, kind = self.pick(FILES), self.pick(["digit", "comment"])

        def happen(pid):
            marks = (self.folder / ".snakemake/incomplete").glob("*")
            begun = {self.folder / base64.urlsafe_b64decode(p.name).decode() for p in marks}
            if begun.isdisjoint(self.results.glob(name)):
                before = dict(self.saved)
                self.change(name, kind)
                if name.startswith("arrays/"):  # Snakemake deletes one before computing it again.
                    self.saved = {n: data for n, data in before.items() if self.saved[n] == data}

        self.execute(self.pick(TARGETS), moment=self.pick(range(7)), happen=happen)

    def interrupt(self):
        goal, how = self.pick(TARGETS), self.pick([signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
        # Snakemake's handler for SIGTERM deadlocks if the signal arrives while it schedules jobs.
        kill_after = 30 if how == signal.SIGTERM else None
        status, output = self.launch(
            goal, self.pick(range(7)), lambda pid: os.killpg(pid, how), kill_after=kill_after
        )
        self.flags = [] if self.has_profile else ["--rerun-incomplete"]
        self.was_interrupted = True
        shutil.rmtree(self.folder / ".snakemake/locks", ignore_errors=True)  # As --unlock does.
        self.hold_rule_2(output, is_summed_up=False)
        self.cure(output)
        if status == 0:
            self.hold_rule_1(goal)


@pytest.fixture(scope="module")
def workflow(tmp_path_factory):
    """The histories share one workflow, so that each run in an empty folder is made only once."""
    return Workflow(tmp_path_factory.mktemp("histories"))


@pytest.mark.slow
@pytest.mark.parametrize("has_profile", [True, False], ids=["profile", "no profile"])
@pytest.mark.parametrize("number", range(int(os.environ.get("HISTORIES", "3"))))
def test_the_five_rules_hold_in_a_random_history(workflow, other_disk, has_profile, number):
    weights = WEIGHTS | ({"run_as_a_member": 0} if os.geteuid() else {})
    random = Random(f"{os.environ.get('HISTORY_SEED', '0')} {has_profile} {number}")
    history = History(workflow, has_profile, other_disk, random)
    for kind in random.choices(list(weights), list(weights.values()), k=STEPS):
        print(kind, flush=True)
        getattr(history, kind)()
    shutil.rmtree(history.folder)


def test_the_histories_change_every_setting():
    assert CHOICES.keys() == schema.defaults().keys()


@pytest.mark.slow
@pytest.mark.parametrize("key", CHOICES)
def test_each_setting_can_go_down_and_up_again(workflow, key):
    """One of the two runs has our profile, and the settings take turns at which."""
    high, low, *_ = CHOICES[key]
    folder = Folder(workflow, has_profile=list(CHOICES).index(key) % 2 == 0, chosen=FIRST)
    folder.choose(key, low)
    assert folder.execute("all", cores=1)
    folder.has_profile = not folder.has_profile
    folder.choose(key, high)
    assert folder.execute("all", cores=2)

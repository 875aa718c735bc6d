"""Only a run that exits 0 prints "Passed", and a run that finds a wrong file leaves no passed.txt.

verdict_watch.py asserts that after every run. These tests set up the cases that are hard for it.
"""

import pytest

from support import B144416, G2, SMALL, Project, change_digit, edit, hand_over

PASSED = "results/check/passed.txt"


@pytest.mark.parametrize(
    ("how", "has_profile"), [("link", True), ("link", False), ("read-only", True), ("file", True)]
)
def test_a_run_that_cannot_keep_an_edit_fails_and_leaves_no_verdict(project, how, has_profile):
    edit(project.root / B144416, "3 842", "3 843")
    aside, wrapper = project.results / "set-aside", None
    if how == "link":
        aside.symlink_to("/no/such/disk")
    elif how == "file":
        aside.touch()
    else:
        aside.mkdir()
        wrapper = hand_over(project.root)
        aside.chmod(0o555)
    status, output = project.run(wrapper=wrapper) if has_profile else project.run_without_profile()
    assert (status, "Passed" in output, "Traceback" in output) == (1, False, False)
    assert f"Still in place, and edited: {B144416}.\nresults/set-aside" in output
    assert "3 843" in (project.root / B144416).read_text()
    assert not project.stamps("check/passed.txt") | project.stamps("index.html")


def test_an_edited_verdict_goes_even_if_it_cannot_be_set_aside(project):
    (project.root / PASSED).write_text("Passed. Mine")
    edit(project.root / B144416, "3 842", "3 843")
    (project.results / "set-aside").touch()
    project.fails()
    assert not (project.root / PASSED).exists()
    assert [path.read_text() for path in project.stamps("check/edited-*")] == ["Passed. Mine"]


@pytest.mark.parametrize("hook", ["onstart", "onsuccess"])
def test_a_users_hook_that_exits_gets_no_passed(empty, hook):
    with (empty.root / "Snakefile").open("a") as snakefile:
        snakefile.write(f"{hook}:\n sys.exit('Stop')\n")
    assert "Passed" not in empty.fails("A144416")


def test_a_broken_progress_bar_does_not_lose_the_verdict(empty):
    with (empty.root / "Snakefile").open("a") as snakefile:
        snakefile.write(
            "import snakemake_logger_plugin_giftexchange as plugin\n"
            "plugin.LogHandler._show_progress = lambda *_: 1 / 0\n"
        )
    assert empty.succeeds("A144416").startswith("Passed.")
    edit(empty.root / B144416, "3 842", "3 843")
    assert "has a(3) = 843" in empty.fails("A144416")


@pytest.mark.parametrize("flags", ["--until compute_array", "--omit-from check_numbers"])
def test_a_pruned_run_is_not_a_whole_run(project, flags):
    before = project.stamps("index.html")
    assert "index.html" not in project.succeeds(*flags.split(), "--config", "sigma=0,2")
    assert project.stamps("arrays/G/sigma000*")
    assert project.stamps("index.html") == before


def test_a_job_that_fails_withdraws_the_verdict_even_without_any_hook(project):
    change_digit(project.root / G2, 3)
    assert project.run_without_profile("A144416", "--no-hooks")[0] == 1
    assert not (project.root / PASSED).exists()


def test_a_renamed_sequence_has_only_its_new_title(empty):
    sequence = "sequences: {%s: {title: %s, reading: G row, sigma: 1}}"
    empty.configure(SMALL + sequence % ("mine", "Old"))
    empty.succeeds("mine")
    edit(empty.results / "bfiles/new-mine.txt", "0 1\n", "# Mine too: a remark\n0 1\n")
    empty.configure(SMALL + sequence % ("Mine", "New"))
    empty.succeeds("Mine")
    lines = empty.read("bfiles/new-mine.txt").splitlines()
    assert (lines[0], lines[3:5]) == ("# Mine: New", ["# Mine too: a remark", "0 1"])


@pytest.mark.slow
def test_one_failed_module_silences_the_verdict_of_another(tmp_path):
    Project.copy_to(tmp_path / "a")
    (tmp_path / "profiles").symlink_to("a/profiles")
    modules = "".join(
        f"module {name}:\n snakefile: 'a/Snakefile'\n config: {{'n_max': 5}}\n prefix: '{name}'\n"
        f"use rule * from {name} as {name}_*\n"
        for name in "xy"
    )
    (tmp_path / "Snakefile").write_text(
        f"{modules}onsuccess:\n open('y/{B144416}', 'a').write('#')\n"
    )
    output = Project(tmp_path).fails(f"x/{B144416}", f"y/{B144416}")
    assert "changed during the run" in output

"""Whether a run has passed, and what it leaves behind. Only the last test starts real runs."""

import json
from pathlib import Path
from types import SimpleNamespace

import pytest

from giftexchange import files, layout
from giftexchange.check import comparison
from giftexchange.check.comparison import AGREES, DISAGREES, NOT_COVERED, Comparison
from giftexchange.check.findings import Findings
from giftexchange.run import job, records
from giftexchange.run.markers import Markers
from giftexchange.run.outcome import RunOutcome
from results_folder import BFILE, fake_rule, fake_workflow, finish_job, finish_reports, set_aside
from support import B144416, SMALL, Project, edit, plan_from

CHECKS = layout.CHECK_PARTS / "b144416.json"
LOG = layout.LOGS / "job.log"
TRACEBACK = 'Traceback:\n  File "job.py", line 1\n    main()\nValueError: one\ntwo\n'


@pytest.fixture
def run(folder):
    """A run of one job, which has finished. Call `run.outcome.conclude` to end it."""
    plan, rule = plan_from("sigma=2", "n_max=5"), fake_rule(BFILE, CHECKS)
    finish_job(BFILE)
    finish_job(CHECKS, json.dumps([Comparison("b-files", "a(0)", AGREES)]))
    finish_reports(about=[BFILE, CHECKS])
    workflow = fake_workflow(
        dag=SimpleNamespace(jobs=[rule], finished=lambda _: True, needrun=lambda _: True)
    )
    markers = Markers(workflow, Path())
    markers.plan_job(rule, {})
    outcome = RunOutcome(plan, Path(), workflow, markers)
    return SimpleNamespace(outcome=outcome, workflow=workflow)


def fail_job(run, log):
    records.update(BFILE, recipe=None)
    files.write_text(LOG, log)
    run.workflow.dag.finished = lambda _: False
    run.workflow.scheduler.failed = [SimpleNamespace(name="fake", log=[str(LOG)])]


def test_a_run_passes_if_every_output_is_up_to_date(run):
    ending = run.outcome.conclude(failed=False, interrupted=False)
    assert ending.has_passed
    assert ending.passed_line.startswith("Passed. Of 1 comparison, 1 agrees")
    assert ending.passed_line in ending.lines
    assert layout.PASSED.exists()


@pytest.mark.parametrize(
    ("groups", "ending"),
    [
        ([], "0 are not covered."),
        (["OEIS: terms"], "1 is not covered. That is a published value outside this grid."),
        (["OEIS: terms", "Paper: text"], ". Those are published values outside this grid."),
        (["OEIS: terms", "Paper: text", "The game"], ". Most of those are published values"),
        (["OEIS: terms", "Your b-files"], ". Those could not be checked with these settings."),
    ],
)
def test_the_verdict_says_what_is_not_covered(groups, ending):
    assert ending in Findings([Comparison(group, "here", NOT_COVERED) for group in groups]).verdict


def test_an_edit_during_the_run_fails_it_and_takes_the_verdict(run):
    BFILE.write_text("mine")
    ending = run.outcome.conclude(failed=False, interrupted=False)
    assert not ending.has_passed
    assert ending.lines == [f"{BFILE}: it changed during the run. Run again."]
    assert (BFILE.read_text(), layout.PASSED.exists()) == ("mine", False)


def test_a_job_that_never_finished_fails_the_run_even_if_snakemake_succeeded(run):
    records.update(BFILE, recipe=None)
    run.workflow.dag.finished = lambda _: False
    ending = run.outcome.conclude(failed=False, interrupted=False)
    assert not ending.has_passed
    assert ending.lines == ["The run did not finish. Its log is in .snakemake/log/."]


def test_an_error_outside_any_job_fails_the_run(run):
    run.outcome.errors_outside_jobs.append("The disk is full.")
    ending = run.outcome.conclude(failed=False, interrupted=False)
    assert (ending.has_passed, ending.lines) == (False, ["The disk is full."])


def test_a_failure_of_snakemake_fails_the_run_even_if_every_output_is_up_to_date(run):
    ending = run.outcome.conclude(failed=True, interrupted=False, snakemake_errors=["Its error."])
    assert (ending.has_passed, ending.lines) == (False, ["Its error."])


def test_a_disagreement_sets_aside_its_file(run):
    fail_job(run, f"{job.DISAGREES}a(0): wrong\n")
    wrong = Comparison("b-files", "a(0)", DISAGREES, detail="it is wrong.", about=str(BFILE))
    comparison.save(job.failed_checks_path(LOG), [wrong])
    ending = run.outcome.conclude(failed=True, interrupted=False)
    assert not ending.has_passed
    assert ending.lines[0].startswith("FAILED.")
    assert ending.lines[-1] == "a(0): it is wrong."
    assert (BFILE.exists(), layout.PASSED.exists()) == (False, False)
    assert list(set_aside()) == ["bfiles/b144416.txt"]


@pytest.mark.parametrize(
    ("log", "interrupted", "last_line"),
    [
        (f"{job.ERROR}The disk is full.\n", False, "The disk is full."),
        ("Killed\n\n", False, f"A job of fake failed. {LOG} ends with: Killed"),
        (TRACEBACK, False, f"{LOG}: the job stopped with ValueError: one two"),
        ("", True, "The run was interrupted. Run it again to finish it."),
    ],
)
def test_the_last_line_gives_the_cause_of_a_failure(run, log, interrupted, last_line):
    fail_job(run, log)
    ending = run.outcome.conclude(failed=True, interrupted=interrupted)
    assert (ending.has_passed, ending.lines) == (False, [last_line])


def test_touching_the_files_gives_no_verdict(run):
    run.workflow.touch = True
    ending = run.outcome.conclude(failed=False, interrupted=False)
    assert (ending.has_passed, ending.lines, ending.passed_line) == (True, [], "")


def test_a_job_of_the_user_plays_no_part(run):
    run.workflow.dag.jobs.append(fake_rule("mine.txt"))
    assert run.outcome.conclude(failed=False, interrupted=False).has_passed


def test_the_reports_stay_if_only_a_rule_of_the_user_fails(run):
    run.workflow.scheduler.failed = [SimpleNamespace(name="mine", log=[])]
    assert not run.outcome.conclude(failed=True, interrupted=False).has_passed
    assert layout.PASSED.exists()


def test_a_real_edit_is_kept_and_its_file_written_again(tmp_path):
    project = Project.copy_to(tmp_path)
    project.configure(SMALL)
    project.succeeds("A144416")
    path = project.root / B144416
    ours = path.read_text()
    edit(path, "a(n) = G_2(n).", "a(n) = my own words.")
    assert f"{B144416} was edited. A copy is in" in project.succeeds("A144416")
    assert project.jobs_run() == ["A144416", "write_bfile_and_recurrence"]
    assert "my own words" in project.read("set-aside/bfiles/b144416.txt")
    assert path.read_text() == ours.replace("\n0 1\n", "\n# a(n) = my own words.\n0 1\n")

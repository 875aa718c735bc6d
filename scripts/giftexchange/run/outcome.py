"""Decide whether a finished run has passed, and clean up after one that has failed.

A run can fail even if every job succeeded, for example if a result was edited while it ran. After a
disagreement, this module sets aside the affected files and writes a report of the failure.

Errors come from three places: Snakemake's own messages, the logs of the failed jobs, and our code
outside any job. They are collected in one list, `causes`, which the summary prints.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import chdir, contextmanager
from itertools import dropwhile
from pathlib import Path
from typing import Any, NamedTuple

from giftexchange import layout
from giftexchange.check import comparison
from giftexchange.check.findings import Findings
from giftexchange.errors import UserError, error_message
from giftexchange.formulas.names import SUFFIXES
from giftexchange.run import job, records, result_files, stray_parts, summary
from giftexchange.run.markers import Markers
from giftexchange.run.plan import Plan
from snakemake_logger_plugin_giftexchange import Conclusion


class OutputStates(NamedTuple):
    """The outputs of all the jobs that the targets depend on, by their state when the run ends."""

    up_to_date: list[Path]
    stale: list[Path]
    computed: list[Path]
    """The outputs of the jobs that ran and finished in this run."""
    changed: set[Path]
    """The outputs or inputs that matched a record earlier in this run, but no longer do."""


class RunOutcome:
    """Concludes the run for one results/ folder, which is in `root`."""

    def __init__(self, plan: Plan, root: Path, workflow: Any, markers: Markers) -> None:
        self._plan = plan
        self._root = root
        self._workflow = workflow
        self._markers = markers
        self._snakemake_folder = Path.cwd()
        self.errors_outside_jobs: list[str] = []
        """Any such error fails the run, even if every job has succeeded."""

    def conclude(
        self, failed: bool, interrupted: bool, snakemake_errors: Sequence[str] = ()
    ) -> Conclusion:
        """Clean up, and return whether the run has passed, with the summary lines to print.

        `failed` and `interrupted` say how Snakemake ended, and `snakemake_errors` are its error
        messages.
        """
        workflow = self._workflow
        # With --touch or --immediate-submit, Snakemake waits for no job, so there is no verdict.
        if workflow.touch or workflow.remote_execution_settings.immediate_submit:
            return Conclusion(has_passed=not failed, lines=list(snakemake_errors))
        with chdir(self._snakemake_folder):
            causes, rows = self._read_failed_jobs([] if interrupted else snakemake_errors)
            with _collecting_errors(causes):
                result_files.delete_snakemake_backups(self._root)
            with chdir(self._root):
                conclusion = self._decide(failed, interrupted, causes, rows)
                backups = summary.backup_lines(result_files.pop_new_backups(), self._root)
                return conclusion._replace(lines=[*backups, *conclusion.lines])

    def _read_failed_jobs(
        self, snakemake_errors: Sequence[str]
    ) -> tuple[list[str], list[comparison.Comparison]]:
        """Return the error messages in the logs of the failed jobs, and those jobs' comparisons.

        `snakemake_errors` are included only where the logs do not explain the failure.
        """
        causes: list[str] = []
        rows: list[comparison.Comparison] = []
        for failed_job in sorted(
            self._workflow.scheduler.failed, key=lambda each: sorted(each.log)
        ):
            logs = _read_logs(failed_job.log)
            is_explained = False
            for log, lines in logs.items():
                messages = list(_errors_in_log(log, lines))
                has_disagreed = any(line.startswith(job.DISAGREES) for line in lines)
                if has_disagreed:
                    rows += comparison.load([job.failed_checks_path(log)])
                if messages or has_disagreed:
                    is_explained = True
                causes += messages
            if not is_explained:
                causes += [
                    *snakemake_errors,
                    f"A job of {failed_job.name} failed. {_end_of_logs(logs)}",
                ]
        if not causes and not rows:
            causes = list(snakemake_errors)
        return causes, rows

    def _output_states(self) -> OutputStates:
        """Check every job's records again, and group the outputs by their state."""
        dag = self._workflow.dag
        outputs = OutputStates(up_to_date=[], stale=[], computed=[], changed=set())
        for each in dag.jobs:
            planned = self._markers.find_planned_job(each)
            if planned is None:  # It is a target, or a rule of the user's.
                continue
            if dag.finished(each):
                outputs.computed.extend(planned.outputs)
            stale_file = records.find_stale_file(planned.outputs, planned.recipe)
            if stale_file is None:
                outputs.up_to_date.extend(planned.outputs)
                continue
            outputs.stale.extend(planned.outputs)
            if dag.finished(each) or not dag.needrun(each):  # It was up to date during this run.
                outputs.changed.add(stale_file)
        return outputs

    def _decide(
        self, failed: bool, interrupted: bool, causes: list[str], rows: list[comparison.Comparison]
    ) -> Conclusion:
        """Decide whether the run has passed, and clean up if it has not.

        `causes` and `rows` are the failed jobs' messages and comparisons.
        """
        outputs = self._output_states()
        comparison_files = sorted(
            path for path in outputs.up_to_date if path.parent == layout.CHECK_PARTS
        )
        findings = Findings(comparison.load(comparison_files) + rows)
        used = self._markers.paths_used()
        advice_by_file = dict(_externally_modified(findings, outputs, used))
        if not failed:
            with _collecting_errors(self.errors_outside_jobs):
                stray_parts.remove(used)  # No hook has run if there was nothing to be done.
                stray_parts.delete_unfinished_files(used)
        causes += self.errors_outside_jobs
        # A disagreement fails its job, so `failed` covers that too.
        if failed or self.errors_outside_jobs or outputs.stale:
            return self._fail(findings, outputs, advice_by_file, causes, interrupted=interrupted)
        lines = summary.passed_lines(findings, outputs.up_to_date, self._plan, self._root)
        return Conclusion(has_passed=True, lines=list(lines), passed_line=findings.verdict)

    def _fail(
        self,
        findings: Findings,
        outputs: OutputStates,
        advice_by_file: dict[Path, str],
        causes: list[str],
        *,
        interrupted: bool,
    ) -> Conclusion:
        """Clean up after a failed run, and return its summary.

        `advice_by_file` has the files that were modified from outside.

        The old reports stay only if a run with a target was interrupted, or if only a rule of the
        user's failed. New reports are written only if a disagreement has stopped a run that was to
        write them. They include index.html only if nothing else went wrong.
        """
        # The reports count as stale only if the targets include them and they were not written.
        was_to_write_reports = layout.REPORT in outputs.stale
        has_disagreement = not findings.passed
        if was_to_write_reports or advice_by_file or has_disagreement or self.errors_outside_jobs:
            with _collecting_errors(causes):
                result_files.withdraw_reports()
        in_place = []
        if has_disagreement:
            in_place = _set_aside_affected_files(findings, outputs, causes)
        has_report = False
        if has_disagreement and was_to_write_reports:
            has_other_faults = bool(causes or outputs.changed)
            with _collecting_errors(causes):
                self._write_failure_reports(
                    findings, outputs.up_to_date, has_page=not has_other_faults
                )
                has_report = True
        causes += [f"{self._root / path}: {advice}" for path, advice in advice_by_file.items()]
        if interrupted:
            # Snakemake treats a job that ended during the interrupt as incomplete, and then refuses
            # to run again without --rerun-incomplete.
            has_flag = self._workflow.dag_settings.force_incomplete
            flag = "" if has_flag else " with --rerun-incomplete"
            causes = [f"The run was interrupted. Run it again{flag} to finish it."]
        lines = summary.failed_lines(
            findings, causes, self._root, has_report=has_report, in_place=in_place
        )
        return Conclusion(has_passed=False, lines=list(lines))

    def _write_failure_reports(
        self, findings: Findings, up_to_date: list[Path], *, has_page: bool
    ) -> None:
        """Write the reports of a failed run, from the comparisons that were made."""
        from giftexchange.products import reports  # Imported here, as only a failure needs it.

        inputs = [path for path in up_to_date if path.exists()]
        texts = reports.texts(findings, inputs, self._plan.skipped, self._plan.describe_settings())
        if not has_page:
            texts.pop(layout.PAGE, None)
        result_files.save_texts(texts)
        # No job has the empty recipe, so the next run finds these reports stale.
        written = [path for path in layout.REPORTS if path.exists()]
        records.save(written, recipe="", inputs={})


def _read_logs(names: Iterable[str]) -> dict[Path, list[str]]:
    """Return the lines of each of these logs that exists."""
    logs = [Path(name) for name in names]
    return {log: log.read_text("utf-8", "replace").splitlines() for log in logs if log.is_file()}


def _end_of_logs(logs: dict[Path, list[str]]) -> str:
    """Return a sentence that quotes the last line of a job's logs, or else names Snakemake's."""
    for log, lines in reversed(logs.items()):
        for line in reversed(lines):
            if line.strip():
                return f"{log} ends with: {line[:300]}"
    return "See the log in .snakemake/log/."


def _errors_in_log(log: Path, lines: list[str]) -> Iterator[str]:
    """Yield the error messages in a job's log, and the exception of its last traceback, if any."""
    for line in lines:
        if line.startswith(job.ERROR):
            yield line.removeprefix(job.ERROR)
    if exception := _last_exception(lines):
        yield f"{log}: the job stopped with {exception[:300]}"


def _last_exception(lines: list[str]) -> str:
    """Return the exception of the last traceback in these lines, as one line, or "" if none."""
    frames = [i for i, line in enumerate(lines) if line.startswith('  File "')]
    if not frames:
        return ""
    # The exception starts at the first unindented line after the last frame, and may be long.
    message_lines = dropwhile(lambda line: line.startswith(" "), lines[frames[-1] :])
    words = " ".join(message_lines).split()
    return " ".join(words)


def _externally_modified(
    findings: Findings, outputs: OutputStates, used: set[Path]
) -> Iterator[tuple[Path, str]]:
    """Yield each file that was modified outside the workflow, with advice for the user."""
    for path in sorted(outputs.changed):
        yield path, "it changed during the run. Run again."
    is_damage_reported = any(row.group == comparison.Group.STORED for row in findings.disagreements)
    # A run can stop before a damaged array is checked. The disagreements that the damage causes
    # would then look like errors in the paper, so look for modified files here.
    if findings.disagreements and not is_damage_reported:
        for path in sorted(used - outputs.changed):
            if layout.ARRAYS in path.parents and records.is_known_to_be_modified(path):
                yield path, "it was changed from outside. Delete the file and run again."


def _set_aside_affected_files(
    findings: Findings, outputs: OutputStates, causes: list[str]
) -> list[Path]:
    """After a disagreement, set aside the affected files. Return those that are still in place.

    The affected files are those that a failed comparison is about, and every stale output that is
    not internal. An array or cut that this run did not compute stays in place, because it was
    damaged outside the workflow. Errors in moving a file are appended to `causes`.
    """
    wrong = {Path(row.about) for row in findings.disagreements if row.about}
    formulas = [path for path in wrong if path.suffix == ".json"]
    for path in formulas:  # The other forms of a wrong formula are wrong too.
        wrong.update(path.with_suffix(f".{suffix}") for suffix in SUFFIXES)
    stale = {path for path in outputs.stale if not layout.is_internal(path)}
    affected = sorted(wrong | stale)
    for path in affected:
        if layout.ARRAYS not in path.parents or path in outputs.computed:
            with _collecting_errors(causes):
                result_files.set_aside(path)
    return [path for path in affected if path.exists()]


@contextmanager
def _collecting_errors(causes: list[str]) -> Iterator[None]:
    """Catch a `UserError` or `OSError`, and append its message to `causes`.

    Cleaning up can itself fail, as on a full disk, and must not hide why the run failed.
    """
    try:
        yield
    except (UserError, OSError) as error:
        causes.append(error_message(error))

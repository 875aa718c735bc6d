"""Connect the Snakefile to this package: read the settings, plan the run, and start and end it.

`RunOutcome.conclude` ends a run: it decides whether the run has passed, and returns the summary.
Exactly one of two callers reaches it:

- Normally the logger plugin does, when Snakemake closes the logger. The default profile turns the
  plugin on, and `WorkflowRun` registers the function with it at the start.
- Without that profile, `WorkflowRun.end` does. The hooks `onsuccess` and `onerror` call it, and so
  does `onstart` if it has to stop the run.

This module reads a few attributes of Snakemake's `workflow` object, and changes none.
"""

import os
import re
import shlex
import sys
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path
from typing import Any

import snakemake_logger_plugin_giftexchange as logger_plugin
from giftexchange import layout
from giftexchange.arrays import parts
from giftexchange.config import options, sources, tables
from giftexchange.errors import UserError, error_message, error_prefix, exit_on_user_error
from giftexchange.oeis import user_files
from giftexchange.pasted import parsing as pasted
from giftexchange.run import limits, records, result_files, stray_parts, unknown_targets
from giftexchange.run.markers import Markers
from giftexchange.run.outcome import RunOutcome
from giftexchange.run.plan import Plan
from giftexchange.sequences import catalogue

_MARKERS: dict[tuple[int, Path], Markers] = {}
"""The markers of each workflow and root folder. As a Snakemake module, our Snakefile is
parsed again for each rule that the parent overrides. Every parse must share one `Markers`."""


class _QuotedPath(str):
    """A path that is quoted for the shell whenever it is formatted into a string.

    Snakemake puts `sys.executable` into the command of a `script` without quoting it.
    """

    def __format__(self, spec: str) -> str:
        return shlex.quote(str(self))


class WorkflowRun:
    """The state of one run, which the rules know as `RUN`.

    Attributes:
        root: The folder that holds results/. For a Snakemake module, this is the module's prefix.
        loaded_settings: The settings, the source of each, and the warnings about them.
        plan: The files that the settings require.
        markers: The extra inputs that make stale jobs run again.
    """

    def __init__(self, workflow: Any, config: Any) -> None:
        if shlex.quote(sys.executable) != sys.executable:
            sys.executable = _QuotedPath(sys.executable)
        self._workflow = workflow
        self._is_module = workflow.modifier.namespace is not None
        with exit_on_user_error():
            # Ask where Snakemake would put the page, to find the prefix of a module.
            page = str(workflow.modifier.modify_path(str(layout.PAGE)))
            if not page.endswith(str(layout.PAGE)):
                raise UserError('module: "replace_prefix" cannot rename results/. Use "prefix".')
            self.root = Path(page.removesuffix(str(layout.PAGE)))
            self.root.mkdir(parents=True, exist_ok=True)
            # A program that calls Snakemake's API has a command line of its own.
            if "snakemake.cli" in sys.modules and not self._is_module:
                options.refuse_repeated(sys.argv[1:], workflow.config_settings)
            self.loaded_settings, self.plan = self._read_settings_and_plan(config)
        self.markers = _MARKERS.setdefault((id(workflow), self.root), Markers(workflow, self.root))
        self._outcome = RunOutcome(self.plan, self.root, workflow, self.markers)
        if workflow.is_main_process:
            self._announce()

    def _read_settings_and_plan(self, config: Any) -> tuple[sources.LoadedSettings, Plan]:
        try:
            loaded = sources.of_workflow(self._workflow, config, is_module=self._is_module)
            return loaded, make_plan(loaded, self.root, self._warn)
        except UserError:
            if self._workflow.is_main_process:
                raise
            # A cluster job reads the config again, perhaps while the user is editing it. The job
            # needs only its wildcards, so use the defaults, with no time limit.
            no_time_limit: sources.Layer = ("a cluster job", {"max_hours": "1e18"})
            loaded = sources.layered([no_time_limit])
            return loaded, make_plan(loaded, self.root)

    def _announce(self) -> None:
        """Print the warnings about this run, and tell the logger plugin how to conclude it."""
        for warning in self.loaded_settings.warnings:
            self._warn(warning)
        logger_plugin.register_conclusion(
            self.root, self._outcome.conclude, is_module=self._is_module
        )

    def _warn(self, warning: str) -> None:
        if self._workflow.is_main_process:
            print(warning, file=sys.stderr, flush=True)

    def can_define_hook(self, name: str) -> bool:
        """Return whether the rules may define a hook such as `onstart`.

        A workflow has only one hook of each name. So the answer is no if the user's Snakefile
        defines that hook, or uses this workflow as a module.
        """
        text = Path(self._workflow.main_snakefile).read_text("utf-8", "replace")
        is_taken = name in self._workflow.globals or re.search(rf"^\s*{name}:", text, re.MULTILINE)
        return not (self._is_module or is_taken)

    def possible_file_targets(self) -> list[str]:
        """List the words of the command line that may be targets, written as paths.

        Snakemake does not tell a Snakefile the targets until it has read every rule. A module gets
        no words, because its parent answers for the targets.
        """
        if self._is_module or not self._workflow.is_main_process:
            return []
        # A wildcard constraint cannot hold a brace.
        words = [word for word in sys.argv[1:] if re.fullmatch(r"[^-{}][^{}]*", word)]
        return [_as_file_target(word) for word in words]

    def refuse_if_unknown_target(self, path: str, asking_rule: str) -> None:
        """Exit with one line that names the nearest real target, if `path` is a mistyped one.

        `path` is mistyped if it is a target of this run, and only `asking_rule` claims to make it.
        """
        typed = [str(target) for target in self._workflow.dag_settings.targets]
        files = [_as_file_target(word) for word in typed if not self._workflow.is_rule(word)]
        rules = [rule for rule in self._workflow.rules if rule.name != asking_rule]
        if path not in files or any(rule.is_producer(path) for rule in rules):
            return
        names = [rule.name for rule in rules if not rule.has_wildcards()]
        paths = [*self.plan.products(), *layout.DOCUMENTS, *layout.REPORTS]
        sys.exit(f"{path}: {unknown_targets.advice(path, names, paths)}")

    def begin(self) -> None:
        """Back up edited outputs, and remove stray parts. This is the `onstart` hook.

        Each job backs up its outputs too, but Snakemake deletes the outputs of a cluster job that
        cannot start. Stray parts go first so that passed.txt is never written beside one.
        """
        jobs = self.markers.planned_among(self._workflow.dag.needrun_jobs())
        outputs = [path for job in jobs for path in job.outputs]
        try:
            result_files.delete_snakemake_backups(self.root)
            result_files.prepare_to_overwrite(outputs)
            stray_parts.remove(self.markers.paths_used())
        except (UserError, OSError) as error:
            present = [path for path in outputs if path.exists()]
            edited = [str(path) for path in present if records.is_known_to_be_modified(path)]
            if edited:
                self._outcome.errors_outside_jobs.append(
                    f"Still in place, and edited: {', '.join(edited)}."
                )
            self._outcome.errors_outside_jobs.append(error_message(error))
            self.end([], snakemake_failed=True)  # Snakemake calls no further hook after sys.exit.
            sys.exit(1)

    def end(self, logs: list[str], *, snakemake_failed: bool) -> None:
        """Conclude the run and print its summary, from the `onsuccess` or `onerror` hook.

        `logs` are the paths of Snakemake's log files. If the logger plugin is in use, this does
        nothing, because the plugin concludes the run itself.
        """
        if logger_plugin.is_on():
            return
        log = "".join(Path(path).read_text("utf-8", "replace") for path in logs)
        interrupted = any(message in log for message in logger_plugin.INTERRUPTED)
        has_passed = logger_plugin.finish([self._outcome.conclude], snakemake_failed, interrupted)
        # Our final check can fail a run in which every job succeeded. Snakemake would then exit 0.
        if not has_passed and not snakemake_failed:
            sys.exit(1)


def _as_file_target(word: str) -> str:
    """Return the path for which Snakemake seeks a rule when `word` is typed as a target."""
    return word if Path(word).is_absolute() else os.path.relpath(word)


def make_plan(
    loaded: sources.LoadedSettings, root: Path = Path(), warn: Callable[[str], object] = print
) -> Plan:
    """Return the plan for a run whose results/ is in `root`, or raise `UserError`.

    Warnings that cannot wait for the plan go to `warn`, and later ones are appended to
    `loaded.warnings`. Nothing is written to the disk.
    """
    settings = loaded.settings
    origins = loaded.origins
    limits.refuse_too_many_entries(settings, origins)
    entries = catalogue.entries(settings, origins)
    pasted.refuse_unreadable(settings, origins)
    own_tables = tables.own(settings, origins)
    with error_prefix(f'{origins["compare_bfiles"]}: "compare_bfiles"'):
        paths = user_files.find(settings.compare_bfiles)
        user_bfiles = [user_files.load(path, entries, root) for path in paths]
    with chdir(root):
        limits.refuse_if_too_large(settings, entries, own_tables, origins)
        parts.refuse_unknown_files()
        for warning in limits.warnings_before_planning(settings):
            warn(warning)
        plan = Plan(settings, entries, own_tables, user_bfiles)
        loaded.warnings.extend(limits.warnings(plan))
    return plan

"""The one place that reaches into Snakemake, for what it has no public way to do.

- The targets are read while the Snakefile is, so that one rule can write one b-file or all.
- A job is forced if its record in results/ no longer fits; see `records`.
- The screen is kept quiet, and the run ends with our own lines, even with nothing to be done.
  Hooks such as `onsuccess` would not do: Snakemake skips them then, and in a module.
- Cluster jobs get the settings from a file, and not from the shell or from config.yaml.

pyproject.toml pins the series of Snakemake that this is tested with.
"""

import inspect
import os
import shlex
import sys
import time
from contextlib import ExitStack, chdir
from pathlib import Path
from typing import Any

from snakemake.api import DAGApi
from snakemake.exceptions import WorkflowError
from snakemake.logging import logger
from snakemake.settings.enums import RerunTrigger

from giftexchange import layout
from giftexchange.check import comparison
from giftexchange.check.findings import Findings
from giftexchange.config import sources, yaml_text
from giftexchange.errors import UserError, exit_on_user_error
from giftexchange.run import ending, job, preparation, records
from giftexchange.run.screen import Screen


def start(workflow: Any, config: Any) -> preparation.Run:
    """Return the run that the rules are to describe, and watch over it."""
    _reach_this_package()
    with exit_on_user_error():
        root = job.root_of(workflow.modifier.modify_path(str(layout.LOGS / "any")))
        if not str(workflow.modifier.modify_path(str(layout.PAGE))).endswith(str(layout.PAGE)):
            raise UserError('module: "replace_prefix" cannot rename results/. Use "prefix".')
        if not workflow.is_main_process:
            with chdir(root):
                return preparation.thawed()
        asked, given = _dag_settings(), workflow.config_settings
        if workflow.modifier.is_main_snakefile():
            resolved = sources.load(given.configfiles, given.config_args or [])
            given.config_args, given.configfiles = [], []
            words = asked.targets if asked else ()
            if asked:  # The records cover the other triggers, and know when an array is still good.
                asked.rerun_triggers = frozenset([RerunTrigger.MTIME])
        else:
            resolved = sources.layered([("the module's config", yaml_text.as_text(config))])
            words = ()
            root.mkdir(parents=True, exist_ok=True)
        run = preparation.prepared(resolved, words, root)
    if words:
        asked.targets = {str(run.plan.targets.aliases.get(word, word)) for word in words}
        asked.targets |= {"check_bfiles"} if run.plan.own_files and not run.plan.whole else set()
    _Watch(workflow, run, root)
    return run


def _dag_settings() -> Any:
    """Find the targets, which Snakemake hands to the workflow only once it has been read."""
    frame = inspect.currentframe()
    while frame and not isinstance(frame.f_locals.get("self"), DAGApi):
        frame = frame.f_back
    return frame and frame.f_locals["self"].dag_settings


class _Executable(str):
    """Snakemake formats `sys.executable` into the command of a script, and forgets to quote it."""

    def __format__(self, spec: str) -> str:
        return shlex.quote(str(self))


def _reach_this_package() -> None:
    """Let scripts start from any path, and import this checkout rather than another copy."""
    sys.executable = _Executable(sys.executable)
    if layout.PACKAGE.parent == layout.SCRIPTS:
        paths = [str(layout.SCRIPTS), *filter(None, [os.environ.get("PYTHONPATH")])]
        os.environ["PYTHONPATH"] = os.pathsep.join(paths)


class _Watch:
    def __init__(self, workflow: Any, run: preparation.Run, root: Path) -> None:
        self._workflow, self._run, self._root = workflow, run, root
        self._globals = workflow.globals
        self._build, workflow._build_dag = workflow._build_dag, self.build_dag
        self._execute, workflow.execute = workflow.execute, self.execute
        shown = workflow.output_settings
        is_plain = not (shown.verbose or shown.quiet or shown.printshellcmds or shown.debug_dag)
        ours = is_plain and workflow.modifier.is_main_snakefile()
        self._handlers = [h for h in logger.handlers if ours and h.name == "DefaultStreamHandler"]
        for handler in self._handlers:
            handler.addFilter(
                lambda record: not str(record.msg).startswith("Assuming unrestricted")
            )
        self._is_real = False
        self._began: float | None = None
        self._contents: dict[Path, str | None] = {}

    def _jobs(self) -> list[Any]:
        """List our jobs that the targets need, whether or not they have to run."""
        return [
            j
            for j in self._workflow.dag.jobs
            if j.rule.script and j.rule.run_func.__globals__ is self._globals
        ]

    def _local(self, paths: Any) -> list[Path]:
        return [Path(path).relative_to(self._root) for path in paths]

    def build_dag(self) -> None:
        self._build()
        workflow, dag = self._workflow, self._workflow.dag
        recipes = {
            j: records.recipe(dict(j.params.items()), self._local(j.input)) for j in self._jobs()
        }
        with chdir(self._root):
            for each, recipe in recipes.items():
                if any(records.is_stale(output, recipe) for output in self._local(each.output)):
                    dag.forcefiles.update(each.output)
        workflow.async_run(dag.update_needrun())
        if self._is_real and not (workflow.execution_settings.lock and workflow.persistence.locked):
            with chdir(self._root), exit_on_user_error():
                self._begin()
            workflow.iocache.deactivate()  # It remembers the reports that have just been removed.

    def _begin(self) -> None:
        self._began = time.time()
        due = {
            path
            for j in self._jobs()
            if self._workflow.dag.needrun(j)
            for path in self._local(j.output)
        }
        self._contents = {path: records.content(path) for path in filter(records.is_uploaded, due)}
        if self._run.plan.whole or not self._workflow.local_exec:
            self._run.freeze()
        for path in due.intersection(layout.REPORTS):  # It must not outlive a run that fails early.
            path.unlink(missing_ok=True)

    def execute(self, **arguments: Any) -> None:
        executor = arguments["executor_plugin"].common_settings
        self._is_real = not (executor.dryrun_exec or executor.touch_exec)
        self._say(self._run.warnings)
        failure = None
        with ExitStack() as stack:
            screen = Screen(stack)
            for handler in self._handlers if self._is_real else ():
                handler.addFilter(screen)
                stack.callback(handler.removeFilter, screen)
            if self._handlers and executor.local_exec:
                # Snakemake loads pandas, if it can, to look for frames among the params of a
                # script. We have none, and that is an eighth of the time of a one-file run.
                for name in {"pandas", "numpy"} - sys.modules.keys():
                    sys.modules[name] = None  # type: ignore[assignment]
                    stack.callback(sys.modules.pop, name)
            try:
                self._execute(**arguments)
            except (WorkflowError, OSError) as error:
                if self._began is None:
                    raise
                failure = [*screen.complaints[-3:], str(error)]
        if self._began is not None:
            with chdir(self._root), exit_on_user_error():
                self._end(failure, self._began)

    def _end(self, failure: list[str] | None, began: float) -> None:
        """Judge the run by the checks that it needed. `failure` is Snakemake's account of one."""
        dag, plan = self._workflow.dag, self._run.plan
        undone = [each for each in self._jobs() if dag.needrun(each) and not dag.finished(each)]
        made = [
            path for each in self._jobs() if each not in undone for path in self._local(each.output)
        ]
        parts = sorted(path for path in made if layout.CHECK_PARTS in path.parents)
        findings = Findings(comparison.restore(filter(Path.exists, parts)))
        changed = any(records.content(path) != was for path, was in self._contents.items())
        if layout.PAGE not in made and (changed or not findings.passed):
            ending.withdraw_reports()
        if findings.passed and failure is None:
            self._say(ending.summary(plan, findings, set(made), self._root))
            return
        logs = [log for each in undone for log in self._local(each.log) if log.exists()]
        lines = [] if findings.passed else ending.failure(plan, findings, self._root)
        lines += ending.errors(log for log in logs if log.stat().st_mtime >= began - 1)
        if not lines:
            whole_log = ", ".join(self._workflow.logger_manager.get_logfile())
            lines = [*(failure or ()), f"The run did not finish. See {whole_log}, and run again."]
        self._say(dict.fromkeys(lines))
        sys.exit(1)

    @staticmethod
    def _say(lines: Any) -> None:
        for line in lines:
            print(line, file=sys.stderr, flush=True)

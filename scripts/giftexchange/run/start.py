"""What the Snakefile calls. It reads a few attributes of the workflow, and changes none."""

import os
import re
import shlex
import sys
import time
from contextlib import chdir
from pathlib import Path
from typing import Any

import snakemake_logger_plugin_giftexchange as screen
from giftexchange import layout
from giftexchange.config import sources
from giftexchange.errors import UserError, exit_on_user_error, naming
from giftexchange.oeis import own_files
from giftexchange.run import budget, records, tidy
from giftexchange.run.ending import Ending, Step
from giftexchange.run.plan import Plan
from giftexchange.sequences import catalogue


class _QuotedPath(str):
    """Snakemake puts `sys.executable` into the command of a `script`, and forgets to quote it."""

    def __format__(self, spec: str) -> str:
        return shlex.quote(str(self))


class Run:
    def __init__(self, workflow: Any, config: Any) -> None:
        if shlex.quote(sys.executable) != sys.executable:
            sys.executable = _QuotedPath(sys.executable)
        if layout.PACKAGE.parent == layout.SCRIPTS:  # The scripts of a checkout use its library.
            paths = [str(layout.SCRIPTS), *filter(None, [os.environ.get("PYTHONPATH")])]
            os.environ["PYTHONPATH"] = os.pathsep.join(paths)
        self._workflow, self._markers = workflow, dict[Path, tuple[str, bool]]()
        self._is_module = workflow.modifier.namespace is not None
        with exit_on_user_error():
            results = str(workflow.modifier.modify_path(str(layout.PAGE)))
            if not results.endswith(str(layout.PAGE)):
                raise UserError('module: "replace_prefix" cannot rename results/. Use "prefix".')
            self.root = Path(results.removesuffix(str(layout.PAGE)))
            self.root.mkdir(parents=True, exist_ok=True)
            try:
                self.resolved = sources.of_workflow(workflow, config, is_module=self._is_module)
                self.plan = planned(self.resolved, self.root)
            except UserError:
                if workflow.is_main_process:
                    raise
                # A cluster job needs only its wildcards, so a config that is being edited is fine.
                self.resolved = sources.layered([("", {"max_hours": "1e18"})])
                self.plan = planned(self.resolved, self.root)
        self.ending = Ending(self.plan, self.root, workflow)
        if workflow.is_main_process:
            for warning in self.resolved.warnings:
                print(warning, file=sys.stderr)
            screen.show(self.ending.lines, is_module=self._is_module)

    def takes_hook(self, name: str) -> bool:
        """A workflow has one hook of each name, so ours must not replace the user's."""
        text = Path(self._workflow.main_snakefile).read_text("utf-8", "replace")
        is_taken = name in self._workflow.globals or re.search(rf"^\s*{name}:", text, re.MULTILINE)
        return not (self._is_module or is_taken or screen.is_on())

    def end(self, logs: list[str], *, failed: bool) -> None:
        """Print our last lines from a hook, which gets the paths of Snakemake's log."""
        interrupted = any(screen.INTERRUPTED in Path(log).read_text("utf-8") for log in logs)
        for line in self.ending.lines(failed, interrupted):
            print(line, file=sys.stderr, flush=True)

    def marker(self, rule: Any, wildcards: Any) -> tuple[str, bool]:
        """Return the marker of a job, and whether the job's records still fit.

        If they do not, the marker is written anew, which makes Snakemake run the job. Snakemake
        will delete its outputs, so any that a person may have written is copied first.
        """

        def filled(item: Any) -> list[Path]:
            if isinstance(item, list) or (callable(item) and not isinstance(item, str)):
                items = item if isinstance(item, list) else item(wildcards)
                return [path for each in items for path in filled(each)]
            return [Path(str(item).format(**wildcards)).relative_to(self.root)]

        (log,) = filled(rule.log[0])
        # Snakemake lists a folder only once, so each marker has a folder of its own.
        marker = layout.MARKERS / log.relative_to(layout.LOGS).with_suffix("") / "marker"
        if log not in self._markers:
            params = {k: v(wildcards) if callable(v) else v for k, v in rule.params.items()}
            inputs = filled([item for name, item in rule.input.items() if name != "marker"])
            step = Step(log, filled(list(rule.output)), records.recipe(params, inputs))
            with chdir(self.root):
                fits = not self._workflow.is_main_process or step.is_done()
                if not fits and not self._workflow.dryrun:
                    self.ending.copies |= {path: records.keep(path) for path in step.outputs}
                if not fits or not marker.exists():
                    marker.parent.mkdir(parents=True, exist_ok=True)
                    marker.write_text(f"{time.time_ns()} {os.getpid()}\n")
            self.ending.steps.append(step)
            self._markers[log] = str(marker), fits
        return self._markers[log]

    def outdated(self) -> list[Path]:
        """List the files in results/ that neither the settings nor the targets call for."""
        asked = (path for step in self.ending.steps for path in step.outputs)
        with chdir(self.root):
            return tidy.outdated([*self.plan.products(), *asked])


def planned(resolved: sources.Resolved, root: Path = Path()) -> Plan:
    """Plan a run whose results/ is in `root`, or refuse it. This changes nothing on the disk."""
    settings, origins, warnings = resolved
    known = catalogue.entries(settings, origins)
    with naming(f'{origins["compare_bfiles"]}: "compare_bfiles"'):
        paths = own_files.find(settings.compare_bfiles)
        own = [own_files.accepted(path, known, root) for path in paths]
    with chdir(root):
        budget.refuse_if_too_large(settings, known, origins)
        tidy.refuse_foreign_arrays()
        plan = Plan(settings, known, own)
        warnings += budget.warnings(plan)
    return plan

"""What the Snakefile calls. It reads a few attributes of the workflow, and changes none."""

import re
import shlex
import sys
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path
from typing import Any

import snakemake

import snakemake_logger_plugin_giftexchange as screen
from giftexchange import layout
from giftexchange.arrays import parts
from giftexchange.config import sources
from giftexchange.errors import UserError, exit_on_user_error, explained, naming
from giftexchange.oeis import own_files
from giftexchange.run import budget, keeping, records
from giftexchange.run.clearing import Clearing
from giftexchange.run.ending import Ending
from giftexchange.run.markers import Markers
from giftexchange.run.plan import Plan
from giftexchange.sequences import catalogue

_UPGRADE = "Under Snakemake 9.13.7, {} could be lost. Upgrade it to 9.14 or later."
_MARKERS: dict[tuple[int, Path], Markers] = {}
"""A module is read again for each rule that its parent overrides, but it is still one run."""


class _QuotedPath(str):
    """Snakemake puts `sys.executable` into the command of a `script`, and forgets to quote it."""

    def __format__(self, spec: str) -> str:
        return shlex.quote(str(self))


class Run:
    def __init__(self, workflow: Any, config: Any) -> None:
        if shlex.quote(sys.executable) != sys.executable:
            sys.executable = _QuotedPath(sys.executable)
        self._workflow, self._is_module = workflow, workflow.modifier.namespace is not None
        with exit_on_user_error():
            results = str(workflow.modifier.modify_path(str(layout.PAGE)))
            if not results.endswith(str(layout.PAGE)):
                raise UserError('module: "replace_prefix" cannot rename results/. Use "prefix".')
            self.root = Path(results.removesuffix(str(layout.PAGE)))
            self.root.mkdir(parents=True, exist_ok=True)
            try:
                self.resolved = sources.of_workflow(workflow, config, is_module=self._is_module)
                self.plan = planned(self.resolved, self.root, self._warn)
            except UserError:
                if workflow.is_main_process:
                    raise
                # A cluster job needs only its wildcards, so a config that is being edited is fine.
                self.resolved = sources.layered([("", {"max_hours": "1e18"})])
                self.plan = planned(self.resolved, self.root)
        self.markers = _MARKERS.setdefault((id(workflow), self.root), Markers(workflow, self.root))
        self.clearing = Clearing(self.plan, self.root, self.markers)
        self._ending = Ending(self.plan, self.root, workflow, self.markers, self.clearing)
        self.can_update = snakemake.__version__ != "9.13.7"  # Its `update` fails on a new file.
        if workflow.is_main_process:
            if not self.can_update:
                if not self.takes_hook("onstart"):
                    sys.exit(_UPGRADE.format("an edit of a result"))
                self.resolved.warnings.append(_UPGRADE.format("an edit that you make during a run"))
            for warning in self.resolved.warnings:
                self._warn(warning)
            screen.show(self.root, self._ending.conclude, is_module=self._is_module)

    def _warn(self, warning: str) -> None:
        if self._workflow.is_main_process:
            print(warning, file=sys.stderr, flush=True)

    def takes_hook(self, name: str) -> bool:
        """A workflow has one hook of each name, so ours must not replace the user's."""
        text = Path(self._workflow.main_snakefile).read_text("utf-8", "replace")
        is_taken = name in self._workflow.globals or re.search(rf"^\s*{name}:", text, re.MULTILINE)
        return not (self._is_module or is_taken)

    def begin(self) -> None:
        """Keep edits at once: an older Snakemake deletes the outputs of a job that cannot start."""
        steps = list(filter(None, map(self.markers.of, self._workflow.dag.needrun_jobs())))
        try:
            keeping.drop_backups(self.root)
            for step in steps:
                keeping.take_over(step.outputs)
        except (UserError, OSError) as error:
            paths = (path for step in steps for path in step.outputs if path.exists())
            if edited := [str(path) for path in paths if records.is_as_written(path) is False]:
                self._ending.errors.append(f"Still in place, and edited: {', '.join(edited)}.")
            self._ending.errors.append(explained(error))
            self.end([], failed=True)  # Snakemake calls no further hook after sys.exit.
            sys.exit(1)

    def end(self, logs: list[str], *, failed: bool) -> None:
        """End the run from a hook, which gets the paths of Snakemake's log."""
        if not screen.is_on():
            interrupted = any(screen.INTERRUPTED.encode() in Path(x).read_bytes() for x in logs)
            if not screen.finish([self._ending.conclude], failed, interrupted) and not failed:
                sys.exit(1)


def planned(
    resolved: sources.Resolved, root: Path = Path(), warn: Callable[[str], object] = print
) -> Plan:
    """Plan a run whose results/ is in `root`, or refuse it. This changes nothing on the disk."""
    settings, origins, warnings = resolved
    budget.refuse_too_many_sequences(settings, origins)
    known = catalogue.entries(settings, origins)
    with naming(f'{origins["compare_bfiles"]}: "compare_bfiles"'):
        paths = own_files.find(settings.compare_bfiles)
        own = [own_files.accepted(path, known, root) for path in paths]
    with chdir(root):
        budget.refuse_if_too_large(settings, known, origins)
        parts.refuse_foreign_files()
        for warning in budget.warnings_before_planning(settings):
            warn(warning)
        plan = Plan(settings, known, own)
        warnings += budget.warnings(plan)
    return plan

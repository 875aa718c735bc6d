"""Which files of ours a whole run must set aside, because nothing calls for them any more."""

from collections.abc import Iterable
from contextlib import chdir
from functools import cached_property
from pathlib import Path
from typing import Any

from giftexchange import layout
from giftexchange.run import result_files
from giftexchange.run.markers import Marker, Markers
from giftexchange.run.plan import Plan


class ObsoleteFiles:
    def __init__(self, plan: Plan, root: Path, markers: Markers) -> None:
        self._plan, self._root, self._markers = plan, root, markers
        self._whole_run = ""  # The name of the rule `all`, once Snakemake has asked for its inputs.

    def inputs_of_rule_all(self, rule: Any) -> list[Path]:
        """Return the output of the rule `set_aside`, if it has anything to move."""
        self._whole_run = rule.rule.name
        return [layout.SET_ASIDE_DONE] if self._found else []

    @cached_property
    def marker(self) -> Marker:
        """No record can tell that the rule is done, for the same files may have come back."""
        return self._markers.create([layout.SET_ASIDE_DONE], has_work=bool(self._found))

    def outdated(self) -> list[Path]:
        """List what was found when the run began, less what its targets turn out to need."""
        return sorted(set(self._found) - set(self._asked()))

    def still_present(self, jobs: Iterable[Any]) -> list[Path]:
        """Look again at the end of a whole run. The working folder must be the one with results/.

        Flags such as --until remove the rule `all` from the jobs, and the run is then not whole.
        """
        is_whole_run = any(job.rule.name == self._whole_run for job in jobs)
        return (
            result_files.find_obsolete([*self._plan.products(), *self._asked()])
            if is_whole_run
            else []
        )

    @cached_property
    def _found(self) -> list[Path]:
        with chdir(self._root):
            return result_files.find_obsolete(self._plan.products())

    def _asked(self) -> list[Path]:
        return [path for step in self._markers.steps.values() for path in step.outputs]

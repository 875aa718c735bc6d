"""Find the results of earlier runs that the current settings no longer require.

A whole run (one with no target) moves these files to results/set-aside/, in the rule `set_aside`.
"""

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
    """Answers the questions about obsolete files that come up in a run, in this order.

    1. While Snakemake lists the jobs, `inputs_of_rule_all` and `marker` bring in the rule
       `set_aside` if there is an obsolete file.
    2. `to_set_aside` gives that rule the files to move.
    3. After the run, `still_present` makes sure that no obsolete file is left.

    `root` is the folder that holds results/.
    """

    def __init__(self, plan: Plan, root: Path, markers: Markers) -> None:
        self._plan = plan
        self._root = root
        self._markers = markers
        self._name_of_rule_all: str | None = None

    def inputs_of_rule_all(self, rule_name: str) -> list[Path]:
        """Return the output of the rule `set_aside` if there are any obsolete files.

        This also remembers `rule_name` for `still_present`. It is "all", unless another workflow
        imports this one as a module and renames its rules.
        """
        self._name_of_rule_all = rule_name
        return [layout.SET_ASIDE_DONE] if self._obsolete_at_start else []

    @cached_property
    def marker(self) -> Marker:
        """Create the marker of the rule `set_aside`, which triggers it if any file is obsolete.

        This rule has no record, and each run looks at what is on disk instead. A record would say
        that the work is done, even after the same file has been made and become obsolete again.
        """
        return self._markers.create([layout.SET_ASIDE_DONE], has_work=bool(self._obsolete_at_start))

    def to_set_aside(self) -> list[Path]:
        """List the files that were obsolete at the start, except those that a target needs.

        That can happen if a file outside the plan is named beside the target `all`.
        """
        return sorted(set(self._obsolete_at_start) - set(self._outputs_of_targets()))

    def still_present(self, jobs: Iterable[Any]) -> list[Path]:
        """List the obsolete files that remain after a whole run. For other runs, list none.

        A run is whole if the rule `all` is among its `jobs`. With an option such as --until it is
        not, even if no target is named. The working directory must be the one with results/.
        """
        if not any(job.rule.name == self._name_of_rule_all for job in jobs):
            return []
        return result_files.find_obsolete([*self._plan.products(), *self._outputs_of_targets()])

    @cached_property
    def _obsolete_at_start(self) -> list[Path]:
        """List the generated files that are not in the plan. The search is done only once."""
        with chdir(self._root):
            return result_files.find_obsolete(self._plan.products())

    def _outputs_of_targets(self) -> list[Path]:
        """List the outputs of every job that the targets depend on, even those outside the plan."""
        return [path for planned in self._markers.planned_jobs.values() for path in planned.outputs]

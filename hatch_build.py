"""Put the workflow into the wheel, under giftexchange/pipeline/ and laid out as it is here."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class IncludeWorkflow(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version != "editable":
            scripts = (f"scripts/{path.name}" for path in Path(self.root).glob("scripts/*.py"))
            for name in ("Snakefile", "config.yaml", "workflow", *scripts):
                build_data["force_include"][name] = f"giftexchange/pipeline/{name}"

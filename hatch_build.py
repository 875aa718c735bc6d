"""Compile the C kernel if possible, and add it and the workflow's files to the wheel.

The workflow goes into giftexchange/pipeline/, with the same layout as in the checkout. An editable
install only compiles the kernel in place.
"""

import runpy
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class WorkflowAndKernelHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        kernel = Path(self.root, "scripts", "giftexchange", "kernel")
        build = runpy.run_path(str(kernel / "build.py"))
        self._scratch = TemporaryDirectory()
        folder = kernel if version == "editable" else Path(self._scratch.name)
        if not build["compile_into"](folder):
            print("The C kernel was not built, so the Python path will run.", file=sys.stderr)
        elif version != "editable":
            built = str(folder / build["NAME"])
            build_data["force_include"][built] = f"giftexchange/kernel/{build['NAME']}"
            build_data.update(pure_python=False, infer_tag=True)
        if version != "editable":
            scripts = (f"scripts/{path.name}" for path in Path(self.root).glob("scripts/*.py"))
            for name in ("Snakefile", "config.yaml", "profiles", "workflow", *scripts):
                build_data["force_include"][name] = f"giftexchange/pipeline/{name}"

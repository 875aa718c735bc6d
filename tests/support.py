"""Helpers that the tests share."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from giftexchange.config import sources

ROOT = Path(__file__).parents[1]
BIN = Path(sys.executable).parent
SMALL = "sigma: [1, 2]\nn_max: 30\ncolumn_reach: 30\ndiagonal_reach: 10\n"
LARGER = "sigma: 3\nn_max: 300\ntriangle_n_max: 300\ncolumn_reach: 30\ndiagonal_reach: 10\n"


def settings_from(*arguments):
    return sources.load([], list(arguments))[0]


def need(program):
    """Find an optional program. Only CI must have them all."""
    path = shutil.which(program, path=os.environ["PATH"] + ":/usr/sbin")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
    return path


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def change_digit(path, row, position=0):
    """Change one digit of one value, and keep the file valid."""
    table = pq.read_table(path)
    values = table["value"].to_pylist()
    digits = list(values[row])
    digits[position] = str((int(digits[position]) + 1) % 10)
    values[row] = "".join(digits)
    column = pa.array(values, pa.large_string())
    pq.write_table(table.set_column(table.num_columns - 1, "value", column), path)


def jobs_run(output):
    """Count the finished jobs of a run by rule."""
    return pd.Series(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)\)", output)).value_counts()


class Project:
    """A folder in which the real workflow runs, without the environment being activated."""

    def __init__(self, root):
        self.root, self.results = root, root / "results"

    @classmethod
    def copy_to(cls, root):
        for name in ("scripts", "workflow"):
            shutil.copytree(ROOT / name, root / name)
        shutil.copy2(ROOT / "Snakefile", root)
        return cls(root)

    def start(self, *arguments, wrapper=()):
        cores = [] if "--profile" in arguments else ["--cores", "8"]
        return subprocess.Popen(
            [*wrapper, BIN / "snakemake", *cores, *arguments],
            cwd=self.root,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, wrapper=()):
        process = self.start(*arguments, wrapper=wrapper)
        output, _ = process.communicate(timeout=1200)
        return process.returncode, output

    def succeeds(self, *arguments, wrapper=()):
        status, output = self.run(*arguments, wrapper=wrapper)
        assert status == 0, output[-4000:]
        return output

    def fails(self, *arguments):
        status, output = self.run(*arguments)
        assert status != 0
        assert "Traceback" not in output, output[-4000:]
        return output

    def checks(self, status=None):
        frame = pd.read_parquet(self.results / "check/checks.parquet")
        return frame if status is None else frame[frame.status == status]

    def products(self):
        """Every result but the logs, by its name."""
        paths = (path for path in self.results.rglob("*") if path.is_file())
        named = {str(path.relative_to(self.results)): path for path in paths}
        return {name: p.read_bytes() for name, p in named.items() if not name.startswith("logs/")}

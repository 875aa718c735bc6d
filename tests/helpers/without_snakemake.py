"""Make one target by calling the functions that its jobs call, in the working folder.

Snakemake starts a new Python for each job, so this is many times quicker than a run.
"""

from pathlib import Path

from giftexchange import files, layout
from giftexchange.arrays import compute, digits, parquet
from giftexchange.arrays.reader import StoredArrays
from giftexchange.check.comparison import disagreeing
from giftexchange.check.read_back.tables import Grid
from giftexchange.config import sources
from giftexchange.formulas import storage
from giftexchange.formulas.names import Formula
from giftexchange.products import defined_table, formula, paper_tables
from giftexchange.products.sequence import SequenceFiles
from giftexchange.run import workflow_run


def make(target):
    """Save the target's texts as a job would, and return the first comparisons that disagree."""
    plan = workflow_run.make_plan(sources.load([], []))
    for texts, checks in _batches(plan, target):
        if wrong := disagreeing(checks):
            return wrong
        for path, text in texts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            files.write_text(path, text)
    return []


def _batches(plan, target):
    path = Path(target)
    if target == "tables":
        yield from _tables(plan)
    elif path.parent == layout.OWN_TABLES:
        yield defined_table.build(plan.own_tables[path.stem])
    elif Formula.named(path):
        yield formula.build(Formula.named(path))
    else:
        yield from _sequence(plan, target)


def _tables(plan):
    """The arrays and the formulas must be stored already."""
    settings = plan.settings
    stored = StoredArrays([part.path for part in plan.parts], settings.last_rows)
    derived = storage.load([each.path() for each in plan.formulas])
    for table in plan.built_in_tables:
        yield defined_table.build(table)
    grid = Grid(settings.sigmas, settings.n_max, settings.last_row)
    yield paper_tables.build(plan.paper_tables, grid, stored, derived)


def _sequence(plan, name):
    (request,) = (each for each in plan.requests.values() if each.entry.name == name)
    inputs = plan.sources(request.entry)
    for part in plan.parts:
        if part.path in inputs:
            parquet.write(part, compute.blocks(part))
    for stored in plan.cuts.values():
        if stored.cut.path in inputs:
            parquet.write(stored.cut, map(digits.block, stored.values()))
    for each in plan.formulas:
        if each.path() in inputs:
            yield formula.build(each)
    yield SequenceFiles(request, inputs).build(comments=[])

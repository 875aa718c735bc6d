# Read the settings, and define the helpers that the rules share.
#
# PLAN lists every file that the settings require: which Parquet files, b-files, tables and formulas.
# Snakemake still decides which of them a target needs.
#
# Markers make a job run again when its result is stale. Each output has a record in
# results/.records/, with checksums of itself and its params, inputs and code. While the DAG is built,
# `marker` compares that record with the present state. If they differ, the job gets a freshly dated
# file as an input, so Snakemake runs it. If not, the same file is flagged `ancient` and is ignored.
# docs/development.md explains why Snakemake's own rerun triggers are not enough.
import re
import sys
from pathlib import Path

# Use the library beside this Snakefile, even if another copy is installed.
LIBRARY = Path(workflow.snakefile).absolute().parents[2] / "scripts"
sys.path.insert(0, str(LIBRARY))

try:
    from giftexchange import layout
    from giftexchange.arrays.parts import Part
    from giftexchange.formulas.names import Formula
    from giftexchange.run import limits
    from giftexchange.run.params import Packed
    from giftexchange.run.workflow_run import WorkflowRun
except ModuleNotFoundError as missing:
    cure = f'Run "make", or "pip install -e {LIBRARY.parent}".'
    sys.exit(f'This Python lacks "{missing.name}". {cure}')

RUN = WorkflowRun(workflow, config)
PLAN = RUN.plan


def updated_in_place(outputs):
    """Stop Snakemake from deleting these outputs first, so that their job can back up any edits."""
    return update(outputs) if RUN.can_update else outputs


def marker(name):
    """Return the input function of a rule's marker, which reruns a job whose record is stale."""
    return lambda wildcards: as_input(RUN.markers.plan_job(getattr(rules, name), wildcards).marker)


def as_input(file):
    """Return the path of a marker file, flagged `ancient` unless it is to rerun its job."""
    return str(file.path) if file.triggers_job else ancient(str(file.path))


def has_rule(name):
    try:
        return bool(getattr(rules, name))
    except WorkflowError:
        return False


def paths(items):
    """Return the paths, as strings, of some paths or of objects that have a `path`."""
    return [str(getattr(item, "path", item)) for item in items]


def one_of(words):
    """Return a wildcard constraint that matches exactly these words."""
    return "|".join(map(re.escape, words)) or "(?!)"


def environment(name):
    """Return the path of a file in workflow/envs/, with braces escaped so they are no wildcards."""
    path = layout.ROOT / "workflow" / "envs" / f"{name}.yaml"
    return str(path).replace("{", "{{").replace("}", "}}")


# The next three functions give a cluster job its group and resources, from the estimates of the
# arrays or formulas that it handles. Jobs of under a second share a submission. A cluster job runs
# three Python processes, which take 800 MB, and a busy node may be ten times slower than estimated.
def group_of(*pieces):
    return "small" if sum(piece.seconds for piece in pieces) < 0.9 else None


def megabytes(*pieces):
    return 800 + round(max(piece.megabytes for piece in pieces))


def minutes(*pieces):
    return 5 + round(10 * sum(piece.seconds for piece in pieces) / 60)


def part(wildcards):
    """Return the file of E or G that the wildcards name."""
    numbers = map(int, [wildcards.sigma, wildcards.first, wildcards.last])
    return Part(wildcards.get("array", "E"), *numbers)


def row_sums(wildcards):
    """Return the file of G that the rows of E must sum to."""
    return Part("G", int(wildcards.sigma), 0, int(wildcards.n_max))


def formulas(wildcards):
    """Return the formulas that a job constructs, or refuse them if they would take too long."""
    if sigma := wildcards.get("sigma"):
        found = Formula.of("G", int(sigma))
    else:
        path = layout.RESULTS / wildcards.folder / f"{wildcards.formula}.json"
        found = [Formula.named(path) or sys.exit(f"{path}: an array has no such formula.")]
    limits.refuse_if_too_slow(PLAN, RUN.loaded_settings.origins, found[0])
    return tuple(found)


def request(wildcards):
    """Return the definition and the settings of the sequence that the wildcards name."""
    return PLAN.requests[wildcards.get("stem") or f"b{wildcards.number}"]


def sources(wildcards):
    """Return the files that a sequence is read from."""
    return paths(PLAN.sources(request(wildcards).entry))


def in_three_forms(stem):
    return updated_in_place([f"{stem}.json", f"{stem}.tex", f"{stem}.txt"])


def checks_of(names):
    return [f"results/check/parts/{name}.json" for name in names]


ARRAYS = paths(PLAN.parts)
CUTS = paths(stored.cut for stored in PLAN.cuts.values())
FORMULAS = paths(each.path() for each in PLAN.formulas)

# Each job saves its comparisons in results/check/parts/, and the rule `report_page` gathers them.
ARRAY_CHECKS = checks_of(
    f"{each.path.stem}_of{PLAN.settings.n_max:05}" for each in PLAN.parts if each.array == "E"
)
PAPER_CHECKS = checks_of(["numbers", "claims", "derived"])
# One job makes all four formulas of G for sigma = 1 to 9, so a dict removes the duplicate names.
FORMULA_CHECKS = checks_of(
    {
        f"G{f.sigma}" if f.array == "G" and 1 <= f.sigma <= 9 else f"{f.path().parent.name}-{f}": 0
        for f in PLAN.formulas
    }
)
OTHER_CHECKS = checks_of([*PLAN.requests, "cuts", "tables"])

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
#
# Text outputs are flagged `update`. Snakemake then leaves them in place when their job starts, so
# that the job can back up a user's edits.
import re
import sys
from pathlib import Path

# Use the library beside this Snakefile, even if another copy is installed.
LIBRARY = Path(workflow.snakefile).absolute().parents[2] / "scripts"
sys.path.insert(0, str(LIBRARY))

try:
    from giftexchange import layout
    from giftexchange.arrays import arrow  # If pyarrow is broken, stop before any job starts.
    from giftexchange.arrays.parts import Part
    from giftexchange.estimates import cluster
    from giftexchange.formulas.names import Formula
    from giftexchange.run import limits
    from giftexchange.run.params import Packed
    from giftexchange.run.workflow_run import WorkflowRun
except ModuleNotFoundError as missing:
    cure = f'Run "make", or "pip install -e {LIBRARY.parent}".'
    sys.exit(f'This Python lacks "{missing.name}". {cure}')
except ImportError as broken:
    sys.exit(str(broken))

RUN = WorkflowRun(workflow, config)
PLAN = RUN.plan


def marker(name):
    """Return the input function of a rule's marker, which reruns a job whose record is stale."""

    def input_function(wildcards):
        marker_file = RUN.markers.plan_job(getattr(rules, name), wildcards).marker
        if marker_file.triggers_job:
            return str(marker_file.path)
        return ancient(str(marker_file.path))

    return input_function


def has_rule(name):
    """Return whether a rule of this name has been defined so far."""
    try:
        return bool(getattr(rules, name))
    except WorkflowError:
        return False


def paths(items):
    """Return the paths, as strings, of some paths or of objects that have a `path`."""
    return [str(getattr(item, "path", item)) for item in items]


def one_of(words):
    """Return a wildcard constraint that matches exactly these words."""
    alternatives = [re.escape(word) for word in words]
    if not alternatives:
        return "(?!)"  # This pattern matches nothing.
    return "|".join(alternatives)


def names_of(parts):
    """Return a wildcard constraint for these parts, with names like E/sigma002_n00000-00125."""
    return one_of(f"{each.array}/{each.path.stem}" for each in parts)


def environment(name):
    """Return the path of a file in workflow/envs/, with braces escaped so they are no wildcards."""
    path = layout.ROOT / "workflow" / "envs" / f"{name}.yaml"
    return str(path).replace("{", "{{").replace("}", "}}")


def part(wildcards):
    """Return the file of E or G that a job computes. A file of later rows has only a `name`."""
    name = wildcards.part if "part" in wildcards.keys() else f"E/{wildcards.name}"
    return Part.named(layout.ARRAYS / f"{name}.parquet")


def checked_rows(wildcards):
    """Return the rows of E that a job checks, and the rows of G that they must sum to."""
    sigma = int(wildcards.sigma)
    e = Part("E", sigma, int(wildcards.first), int(wildcards.last))
    return e, Part("G", sigma, 0, int(wildcards.n_max))


def checked_files(wildcards):
    """Return the files that hold the rows which a job checks."""
    return paths(each for rows in checked_rows(wildcards) for each in PLAN.parts_holding(rows))


def formulas(wildcards):
    """Return the formulas that a job constructs, or refuse them if they would take too long."""
    if "sigma" in wildcards.keys():  # The job makes all the formulas of G for one sigma.
        found = Formula.of("G", int(wildcards.sigma))
    else:
        path = layout.RESULTS / wildcards.folder / f"{wildcards.formula}.json"
        formula = Formula.named(path)
        if formula is None:
            sys.exit(f"{path}: an array has no such formula.")
        found = [formula]
    # A job makes several formulas only if all are quick, so the first stands for them all.
    limits.refuse_if_too_slow(PLAN, RUN.loaded_settings.origins, found[0])
    return tuple(found)


def request(wildcards):
    """Return the definition and the settings of the sequence that the wildcards name.

    The wildcard is a `stem` such as b144416, except that one rule has only the `number`.
    """
    if "stem" in wildcards.keys():
        return PLAN.requests[wildcards.stem]
    return PLAN.requests[f"b{wildcards.number}"]


def sources(wildcards):
    """Return the files that a sequence is read from."""
    return paths(PLAN.sources(request(wildcards).entry))


ARRAY_FOLDERS = ["results/arrays/E", "results/arrays/G"]


def explain_target(target, our_name):
    """Exit with one line on why a target cannot be made. This is the input of `out_of_reach`.

    `our_name` is a pattern for the targets that other settings can make.
    """
    if target in ARRAY_FOLDERS and not Path(RUN.root, target).exists():
        cure = 'Name the target "arrays", or give your rule the input "rules.arrays.input".'
        sys.exit(f"{target}: no rule makes this folder. {cure}")
    if re.fullmatch(our_name, target):
        sys.exit(f"{target}: {PLAN.why_not_available(target)}")
    RUN.refuse_if_unknown_target(target, asking_rule="out_of_reach")
    # The file is not ours to explain. An input that never exists makes Snakemake pass over the rule.
    return str(layout.MARKERS / "never")


def in_three_forms(stem):
    """Return the outputs for one formula: its JSON, its LaTeX and its plain text."""
    return update([f"{stem}.json", f"{stem}.tex", f"{stem}.txt"])


def checks_of(names):
    """Return the paths of the files in which the jobs of these names save their comparisons."""
    return [f"results/check/parts/{name}.json" for name in names]


# For these sigma, one job makes all four formulas of G: see formulas.smk.
QUICK_SIGMAS = range(1, 10)


def formula_job_name(formula):
    """Return the name under which the job that makes this formula saves its comparisons."""
    if formula.array == "G" and formula.sigma in QUICK_SIGMAS:
        return f"G{formula.sigma}"
    return f"{formula.path().parent.name}-{formula}"


ARRAYS = paths(PLAN.parts)
LAST_ROWS = PLAN.settings.last_rows  # The files may go further, but a job reads only this far.
CUTS = paths(stored.cut for stored in PLAN.cuts.values())
FORMULAS = paths(each.path() for each in PLAN.formulas)

# Each job saves its comparisons in results/check/parts/, and the rule `report_page` gathers them.
# The check of some rows of E also reads G, so its name includes n_max.
ARRAY_CHECKS = checks_of(
    f"{each.path.stem}_of{PLAN.settings.n_max:05}" for each in PLAN.checked_ranges
)
PAPER_CHECKS = checks_of(["numbers", "claims", "derived"])
FORMULA_CHECKS = checks_of(dict.fromkeys(formula_job_name(each) for each in PLAN.formulas))
OWN_TABLE_CHECKS = checks_of(f"own-table-{name}" for name in PLAN.own_tables)
SEQUENCE_STEMS = list(PLAN.requests)
OTHER_CHECKS = checks_of([*SEQUENCE_STEMS, "cuts", "tables"]) + OWN_TABLE_CHECKS
ALL_CHECKS = PAPER_CHECKS + OTHER_CHECKS + FORMULA_CHECKS + ARRAY_CHECKS

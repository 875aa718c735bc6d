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
PLAN = RUN.plan  # Every file that the settings call for.


def updated_in_place(outputs):
    """Leave old texts in place, so that their job can copy what a person has saved in them."""
    return update(outputs) if RUN.can_update else outputs


def marker(name):
    """Return an input that makes a job of this rule run again once its record no longer fits."""
    return lambda wildcards: as_input(RUN.markers.step(getattr(rules, name), wildcards).marker)


def as_input(marker):
    return str(marker.path) if marker.triggers_job else ancient(str(marker.path))


def has_rule(name):
    try:
        return bool(getattr(rules, name))
    except WorkflowError:
        return False


def paths(items):
    return [str(getattr(item, "path", item)) for item in items]


def one_of(words):
    return "|".join(map(re.escape, words)) or "(?!)"


def environment(name):
    """Name a file of workflow/envs/. Snakemake would take a brace in its path for a wildcard."""
    path = layout.ROOT / "workflow" / "envs" / f"{name}.yaml"
    return str(path).replace("{", "{{").replace("}", "}}")


# On a cluster, small jobs share a submission. Each job there runs three Pythons, which take 800 MB,
# and a busy node may be ten times slower than the estimate.
def group_of(*pieces):
    return "small" if sum(piece.seconds for piece in pieces) < 0.9 else None


def megabytes(*pieces):
    return 800 + round(max(piece.megabytes for piece in pieces))


def minutes(*pieces):
    return 5 + round(10 * sum(piece.seconds for piece in pieces) / 60)


def part(wildcards):
    numbers = map(int, [wildcards.sigma, wildcards.first, wildcards.last])
    return Part(wildcards.get("array", "E"), *numbers)


def row_sums(wildcards):
    return Part("G", int(wildcards.sigma), 0, int(wildcards.n_max))


def formulas(wildcards):
    if sigma := wildcards.get("sigma"):
        found = Formula.of("G", int(sigma))
    else:
        path = layout.RESULTS / wildcards.folder / f"{wildcards.formula}.json"
        found = [Formula.named(path) or sys.exit(f"{path}: an array has no such formula.")]
    limits.refuse_if_too_slow(PLAN, RUN.resolved.origins, found[0])
    return tuple(found)


def request(wildcards):
    return PLAN.requests[wildcards.get("stem") or f"b{wildcards.number}"]


def sources(wildcards):
    return paths(PLAN.sources(request(wildcards).entry))


def in_three_forms(stem):
    return updated_in_place([f"{stem}.json", f"{stem}.tex", f"{stem}.txt"])


def checks_of(names):
    return [f"results/check/parts/{name}.json" for name in names]


ARRAYS = paths(PLAN.parts)
CUTS = paths(stored.cut for stored in PLAN.cuts.values())
FORMULAS = paths(each.path() for each in PLAN.formulas)

ARRAY_CHECKS = checks_of(
    f"{each.path.stem}_of{PLAN.settings.n_max:05}" for each in PLAN.parts if each.array == "E"
)
PAPER_CHECKS = checks_of(["numbers", "claims", "derived"])
FORMULA_CHECKS = checks_of(
    {
        f"G{f.sigma}" if f.array == "G" and 1 <= f.sigma <= 9 else f"{f.path().parent.name}-{f}": 0
        for f in PLAN.formulas
    }
)
OTHER_CHECKS = checks_of([*PLAN.requests, "cuts", "tables"])

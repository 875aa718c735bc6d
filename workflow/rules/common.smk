# RUN has the jobs. PLAN lists all that the settings call for, or only what named targets need.
# The long jobs and what they wait for have a priority, so that short ones fill the cores at the end.
from giftexchange import layout
from giftexchange.formulas.names import Formula

try:
    from giftexchange.run import engine
except ModuleNotFoundError as missing:
    sys.exit(f'This Python lacks "{missing.name}". Run "make", or "pip install {layout.ROOT}".')

RUN = engine.start(workflow, config)
PLAN = RUN.plan


def paths(items):
    return [str(getattr(item, "path", item)) for item in items]


def environment(name):
    """Name a file of workflow/envs/. Snakemake would take a brace in its path for a wildcard."""
    path = layout.ROOT / "workflow" / "envs" / f"{name}.yaml"
    return str(path).replace("{", "{{").replace("}", "}}")


def updated(items):
    """Snakemake leaves these in place for the job, which keeps what a user added to them."""
    return [update(path) for path in paths(items)]


def check_job(wildcards):
    return RUN.check_jobs[wildcards.batch]


def checks_of(*names):
    return [f"results/check/parts/{name}.json" for name in names]


ARRAYS = paths(PLAN.parts)
CUTS = paths(extent.cut for extent in PLAN.extents)
FORMULAS = paths(formula.path() for formula in PLAN.formulas)
RECURRENCES = paths(entry.recurrence_path() for entry in PLAN.recurrent)

ARRAY_CHECKS = checks_of(*(f"arrays-{batch}" for batch in RUN.check_jobs))
CUT_CHECKS = checks_of("cuts") if CUTS else []
PAPER_CHECKS = checks_of("numbers", "claims", "derived")
OWN_CHECKS = checks_of("own-bfiles") if PLAN.own_files else []
CHECKS = PAPER_CHECKS + OWN_CHECKS + checks_of("bfiles") + CUT_CHECKS + ARRAY_CHECKS

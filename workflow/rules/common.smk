# Read the settings, refuse what cannot run, and define how a job is started.
import json
from dataclasses import asdict

from giftexchange import layout
from giftexchange.arrays import parts
from giftexchange.config import sources
from giftexchange.errors import exit_on_user_error
from giftexchange.workflow import cluster, code, preflight, tidy

with exit_on_user_error():
    SETTINGS, ORIGINS = sources.load(
        workflow.config_settings.configfiles, workflow.config_settings.config_args or []
    )
    PLAN, OWN_BFILES = preflight.plan(SETTINGS, ORIGINS, main=workflow.is_main_process)

config.clear()
config.update(asdict(SETTINGS))

OUTDATED = tidy.outdated(PLAN.products())
ARRAYS = [str(part.path) for part in PLAN.parts]
PAPER = sorted(map(str, (layout.DATA / "paper").glob("*.yaml")))
CUT_SETTINGS = ("column_reach", "diagonal_reach", "bfile_max_digits")
CONDA = "../envs/giftexchange.yaml"
RUN = (
    "{params.script:q} {params.spec:q} --input {input:q} --output {output:q}"
    " 2>&1 | tee {log:q} >&2"
)


def step(name, spec=lambda wildcards: {}):
    """Return the params that run a script. The job reruns when its spec or its code changes."""
    script = layout.ROOT / "scripts" / f"{name}.py"
    return {
        # Snakemake does not track a param that takes `threads`, so a new Python reruns nothing.
        "script": lambda wildcards, threads: [sys.executable, str(script)],
        "spec": lambda wildcards: json.dumps(spec(wildcards) | {"code": code.fingerprint(script)}),
    }


def settings(*names):
    return {name: config[name] for name in names}


def all_settings(wildcards):
    return {"settings": config}


def paths(items):
    return [str(getattr(item, "path", item)) for item in items]


def data(*names):
    return [str(layout.PACKAGE / name) for name in names]


def part_of(wildcards):
    return parts.Part(
        wildcards.array, *map(int, (wildcards.sigma, wildcards.first, wildcards.last))
    )


def entry_of(wildcards):
    with exit_on_user_error():
        return PLAN.entry(wildcards.stem)


def bfile_spec(wildcards):
    name = entry_of(wildcards).name
    return {"name": name, "fields": PLAN.fields[name]} | settings(
        "bfile_max_digits", "bfile_max_terms"
    )


def cut_spec(wildcards):
    reach = parts.Cut.named(Path(f"{wildcards.cut}.parquet")).reach_setting
    return settings(reach, "bfile_max_digits")


def own_bfiles_spec(wildcards):
    """Name the files here and not under `input`, where Snakemake would read braces in a name."""
    stamps = {str(path): (path.stat().st_size, path.stat().st_mtime_ns) for path in OWN_BFILES}
    return all_settings(wildcards) | {"own": stamps}


wildcard_constraints:
    array="E|G",
    sigma=r"\d+",
    first=r"\d+",
    last=r"\d+",

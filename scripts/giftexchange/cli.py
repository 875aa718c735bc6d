"""The `giftexchange` command, which runs the workflow in any folder."""

import argparse
import sys
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path

from giftexchange import files, launcher, layout
from giftexchange.errors import UserError, exit_on_user_error

_RUN = """Compute and check the arrays, b-files, tables and recurrences, into results/ in this
folder. Settings come from config.yaml here, if there is one."""
_RUN_EPILOG = """Every other option and target goes to Snakemake, such as --dry-run or --report.
"--profile slurm" names the shipped profile for a Slurm cluster."""


def main() -> None:
    parser = _parser()
    arguments = sys.argv[1:]
    if arguments[:1] == ["run"] and not {"-h", "--help"} & set(arguments):
        _run(arguments[1:])
    parser.parse_args(arguments)
    with exit_on_user_error():
        _init(Path("config.yaml"))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="giftexchange",
        description="Exact arrays, OEIS b-files and checked tables for the gift exchange problem.",
    )
    parser.add_argument(
        "--version", action="version", version=f"%(prog)s {version('giftexchange')}"
    )
    commands = parser.add_subparsers(required=True, metavar="{run,init}")
    run = commands.add_parser(
        "run", help="run the workflow here", description=_RUN, epilog=_RUN_EPILOG
    )
    run.add_argument("--cores", metavar="N", help="how many cores to use (default: all)")
    run.add_argument("--config", metavar="KEY=VALUE", nargs="+", help="override settings")
    run.add_argument("--configfile", metavar="FILE", nargs="+", help="read further settings")
    commands.add_parser("init", help="write a commented config.yaml here, if there is none")
    return parser


def _run(arguments: list[str]) -> None:
    shipped = str(layout.ROOT / "workflow" / "profiles" / "slurm")
    if not Path("slurm").exists():
        pairs = pairwise(["", *arguments])
        arguments = [shipped if pair == ("--profile", "slurm") else pair[1] for pair in pairs]
    has_profile = any(argument.startswith("--profile") for argument in arguments)
    cores = [] if has_profile else ["--cores", "all"]  # A later --cores overrides this one.
    launcher.snakemake([*cores, "--snakefile", str(layout.ROOT / "Snakefile"), *arguments])


def _init(path: Path) -> None:
    if path.exists() or path.is_symlink():
        raise UserError(
            f"{path}: it exists already and was left as it is. Edit it, or move it first."
        )
    files.write_text(path, files.read_text(layout.ROOT / "config.yaml"))
    print(f'Wrote {path}. Edit it, then run "giftexchange run".')

"""Provide the `giftexchange` command, which runs the workflow in any folder."""

import argparse
import io
import os
import sys
from contextlib import redirect_stderr, suppress
from pathlib import Path
from typing import NoReturn

from giftexchange import __version__, cli_options, files, layout
from giftexchange.errors import UserError, exit_on_user_error

_RUN = """Compute and check the arrays, b-files, tables and recurrences, into results/ in this
folder. Settings come from config.yaml here, if there is one."""
_RUN_EPILOG = """A target such as A144416 makes and checks that one b-file. The targets "bfiles",
"arrays" and "tables" make all the results of that kind. A path such as
results/tables/own/NAME.tex makes only that file.
Other options and targets go to Snakemake: --verbose shows each job, and --dry-run runs none.
"--profile slurm" names the shipped profile for a Slurm cluster, unless you have your own."""


def main() -> None:
    arguments = sys.argv[1:]
    asks_for_help = "-h" in arguments or "--help" in arguments
    with exit_on_user_error():
        if arguments[:1] == ["run"] and not asks_for_help:
            _run(arguments[1:])  # This bypasses argparse, so that any option reaches Snakemake.
        else:
            _parser().parse_args(arguments)  # This exits unless the command is "init".
            _init(Path("config.yaml"))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="giftexchange",
        description="Exact arrays, OEIS b-files and checked tables for the gift exchange problem.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(required=True, metavar="{run,init}")
    run = commands.add_parser(
        "run", help="run the workflow here", description=_RUN, epilog=_RUN_EPILOG
    )
    # These options are declared only so that --help shows them. Snakemake reads them.
    run.add_argument("--cores", metavar="N", help="how many cores to use (default: all)")
    run.add_argument("--config", metavar="KEY=VALUE", nargs="+", help="override settings")
    run.add_argument("--configfile", metavar="FILE", nargs="+", help="read further settings")
    commands.add_parser("init", help="write a commented config.yaml here, if there is none")
    return parser


def _run(arguments: list[str]) -> NoReturn:
    """Replace this process with Snakemake on the shipped Snakefile, using all cores by default."""
    arguments = ["--snakefile", str(layout.ROOT / "Snakefile"), *cli_options.rewritten(arguments)]
    # Snakemake accepts abbreviations of --profile and --workflow-profile, and uses a profile called
    # "default" in this folder without being asked. Our own default profile sets no cores.
    has_profile = (
        any(argument.startswith(("--prof", "--workflow-p")) for argument in arguments)
        or "SNAKEMAKE_PROFILE" in os.environ
        or Path("default").exists()
        or (Path("profiles/default").exists() and not layout.ROOT.samefile(Path.cwd()))
    )
    # Snakemake's last --cores wins, so the default goes first.
    _exec_snakemake(_with_profiles(arguments) if has_profile else ["--cores", "all", *arguments])


def _exec_snakemake(arguments: list[str]) -> NoReturn:
    """Replace this process with Snakemake."""
    # If stdin, stdout or stderr is closed, open /dev/null in its place.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.execv(sys.executable, [sys.executable, "-P", "-m", "snakemake", *arguments])


def _with_profiles(arguments: list[str]) -> list[str]:
    """Adjust the arguments of a run that may use a Snakemake profile of the user's.

    "--profile slurm" becomes the shipped profile, unless the user has one of that name.
    "--cores all" is added only to a local run for which nothing sets the cores or jobs.
    """
    from snakemake import cli  # This import takes seconds, and most runs do not need it.

    if not cli.get_profile_dir("slurm"):
        shipped = str(layout.ROOT / "workflow" / "profiles" / "slurm")
        for i, argument in enumerate(arguments):
            if argument == "--profile=slurm":
                arguments[i] = f"--profile={shipped}"
            elif argument == "slurm" and i > 0 and arguments[i - 1] == "--profile":
                arguments[i] = shipped
    # Ignore invalid arguments here. Snakemake reports them when it starts.
    with redirect_stderr(io.StringIO()), suppress(Exception, SystemExit):
        parsed = cli.parse_args(arguments)[1]
        if parsed.cores is None and parsed.jobs is None and parsed.executor in (None, "local"):
            return ["--cores", "all", *arguments]
    return arguments


def _init(path: Path) -> None:
    """Copy the default config.yaml to `path`, unless something is already there."""
    if path.exists() or path.is_symlink():
        raise UserError(
            f"{path}: it exists already and was left as it is. Edit it, or move it first."
        )
    # In a checkout, the user may have saved the default file again.
    files.write_text(path, files.read_user_text(layout.ROOT / "config.yaml").text)
    print(f'Wrote {path}. Edit it, then run "giftexchange run".')

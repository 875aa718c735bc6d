"""Find the options --config and --configfile on a command line, and refuse unsafe uses of them.

Snakemake has two habits that would give wrong results. It keeps only the last of several such
options, and it passes --config to a cluster's shell in quotes that do not protect every character.
`giftexchange run` rewrites the options to avoid both. Under plain Snakemake, the workflow can only
stop and say what to do.

In this module, `given` is Snakemake's `ConfigSettings`, which has the options that it has kept.
"""

import re
from typing import Any, NamedTuple

from giftexchange.errors import UserError, quoted

SHELL_CHARACTERS = re.compile("['$`]")
"""The characters of a --config value that a cluster's shell would interpret."""

# -C is short for --config. It may follow flags that take no value, as in -nC or -Cn_max=5.
_SHORT_CONFIG = re.compile(r"-([fFknpt]*)C(?:=?(.+))?", re.DOTALL)


class CommandLine(NamedTuple):
    others: list[str]
    """Every argument before any "--" that does not belong to --config or --configfile."""
    settings: list[str]
    """The values of all the --config options."""
    configfiles: list[str]
    """The values of all the --configfile options."""
    tail: list[str]
    """Any "--", and the targets after it."""


def split(arguments: list[str]) -> CommandLine:
    """Separate the values of --config and --configfile from Snakemake's other arguments.

    argparse's `parse_known_args` cannot do this without knowing all of Snakemake's options. It
    misses the -C in -nC, and takes an unknown option that contains a space for a value:

    >>> split(["--config", "n_max=5", "--directory=My Runs"])
    CommandLine(others=['--directory=My Runs'], settings=['n_max=5'], configfiles=[], tail=[])
    """
    end = arguments.index("--") if "--" in arguments else len(arguments)
    line = CommandLine(others=[], settings=[], configfiles=[], tail=arguments[end:])
    values_of = {
        "--config": line.settings,
        "--configfile": line.configfiles,
        "--configfiles": line.configfiles,
    }
    current = line.others  # The list that gets the next argument, unless that is an option.
    for argument in arguments[:end]:
        if joined := _SHORT_CONFIG.fullmatch(argument):
            flags, setting = joined.groups()
            if flags:
                line.others.append(f"-{flags}")
            argument = f"--config={setting}" if setting else "--config"
        option, equals, value = argument.partition("=")
        if option in values_of and equals:
            values_of[option].append(value)
            current = line.others
        elif option in values_of:
            current = values_of[option]
        else:
            if argument.startswith("-"):
                current = line.others
            current.append(argument)
    return line


def refuse_repeated(arguments: list[str], given: Any) -> None:
    """Raise `UserError` if Snakemake has dropped a --config or --configfile of these arguments."""
    typed = split(arguments)
    if len(typed.settings) > len(given.config_args or ()):
        raise UserError(
            "--config: Snakemake keeps only the last --config, and would ignore "
            f"{quoted(typed.settings[0])}. Put all the settings after one --config."
        )
    if len(typed.configfiles) > len(given.configfiles):
        raise UserError(
            "--configfile: Snakemake keeps only the last --configfile, and would ignore "
            f"{quoted(typed.configfiles[0])}. Put all the files after one --configfile."
        )


def refuse_shell_characters(given: Any) -> None:
    """Raise `UserError` if a cluster's shell would interpret a character of a --config value."""
    for setting in given.config_args or ():
        if character := SHELL_CHARACTERS.search(setting):
            key = setting.partition("=")[0]
            raise UserError(
                f'--config: "{key}": the cluster\'s shell would interpret the {character[0]} in '
                "this value. Put the setting in config.yaml, or in a file that you name after "
                "--configfile."
            )

"""The `tollbook` command."""

import errno
import os
import sys

import click

from tollbook import __version__
from tollbook.discovery import declared
from tollbook.problems import RefusalError


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="tollbook")
def tollbook() -> None:
    """Carrier access billing and revenue assurance.

    Start with `tollbook demo DIR` for a made-up carrier, or `tollbook init DIR` for your own.
    Exit codes: 0 when done, 1 when input is refused or a check fails, 2 for a wrong call.
    """


for command in declared("tollbook.cli.commands", "COMMAND"):
    tollbook.add_command(command)


def main() -> None:
    try:
        tollbook(prog_name="tollbook")
    except RefusalError as refusal:
        _refuse(refusal)
    except OSError as error:
        cure = "Free some space" if error.errno == errno.ENOSPC else "Mend that"
        place = f"{os.fsdecode(error.filename)}: " if error.filename else ""
        _refuse(RefusalError(f"{place}{error.strerror or error}. {cure}, then try again."))


def _refuse(refusal: RefusalError) -> None:
    from tollbook.cli.screen import print_refusal

    print_refusal(refusal)
    sys.exit(1)

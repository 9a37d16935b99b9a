"""The `tollbook` command."""

import atexit
import gc
import io
import sys

import click

from tollbook.discovery import declared
from tollbook.version import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="tollbook")
def tollbook() -> None:
    """Carrier access billing (CABS) and revenue assurance, from call detail records (CDRs).

    Start with `tollbook demo DIR` for a made-up carrier, or `tollbook init DIR` for your own.
    Exit codes: 0 when done, 1 when input is refused or a check fails, 2 for a wrong call.
    """


for command in declared("tollbook.cli.commands", "COMMAND"):
    tollbook.add_command(command)


def _print_any_text() -> None:
    """A file or a pipe gets UTF-8 whatever the locale. A terminal shows what it can."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def main() -> None:
    _print_any_text()
    # Importing the large libraries makes millions of lasting objects, which the collector would walk again and again.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # A thread that reads files would otherwise wait 5 ms for its turn after every block while another imports.
    sys.setswitchinterval(0.0005)
    try:
        tollbook(prog_name="tollbook")
    except Exception as error:
        from tollbook.cli.screen import print_refusal
        from tollbook.machine_faults import as_refusal

        refusal = as_refusal(error)
        if refusal is None:
            raise
        print_refusal(refusal)
        sys.exit(1)

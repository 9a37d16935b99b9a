from pathlib import Path

import click

from tollbook.cli.options import workspace_option


@click.command("unload", short_help="Back a loaded file out, for good.")
@click.argument("file")
@workspace_option
def unload(file: str, folder: Path) -> None:
    """Back FILE's records out of the store, and never load the same bytes again.

    This is how a corrected file replaces a wrong one. FILE is a path, a name as fct_record_balance
    has it (the file itself may be gone), or the start of its fingerprint there.
    """
    from tollbook.cli.screen import say
    from tollbook.problems import counted
    from tollbook.store import unload as store
    from tollbook.workspace import Workspace

    for load in store.unload(Workspace.open(folder), file):
        say(f"Unloaded {load.file_name} ({counted(load.records_read, 'record')}, fingerprint {load.fingerprint[:12]}).")
    say("Run `tollbook run` to bring the outputs up to date.")


COMMAND = unload

from pathlib import Path

import click

from tollbook.cli.options import workspace_option


@click.command("unload", short_help="Back a loaded CDR file out, and keep it out.")
@click.argument("file")
@workspace_option
@click.option("--all", "every_version", is_flag=True, help="Unload every version that was loaded under this name.")
@click.option("--undo", is_flag=True, help="Let the next run load an unloaded file again.")
def unload(file: str, folder: Path, every_version: bool, undo: bool) -> None:
    """Back FILE's records out of the store, and never load the same bytes again.

    This is how a corrected file replaces a wrong one. FILE is a path, a name as fct_record_balance
    has it (the file itself may be gone), or the start of its fingerprint there.

    If a corrected file was saved over the wrong one, the wrong one is unloaded. If it is not clear which
    version of a name is meant, the versions are listed and nothing is changed.
    """
    from tollbook.cli.screen import say
    from tollbook.problems import counted
    from tollbook.store import unload as store
    from tollbook.workspace import Workspace

    workspace = Workspace.open(folder)
    if undo:
        for name in store.undo_unload(workspace, file):
            say(f"{name} will be loaded again, once it is in cdrs/.")
    else:
        for load in store.unload(workspace, file, every_version):
            if load.load_id == store.NOT_LOADED:
                say(f"{load.file_name} was not loaded, and runs will now pass over it. --undo reverses this.")
            else:
                records = counted(load.records_read, "record")
                say(f"Unloaded {load.file_name} ({records}, fingerprint {load.fingerprint[:12]}).")
    say("Run `tollbook run` to bring the outputs up to date.")


COMMAND = unload

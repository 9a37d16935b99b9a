import sys
from pathlib import Path

import click

from tollbook.cli.options import workspace_option
from tollbook.problems import RefusalError


@click.command("dbt", short_help="Run dbt itself on this workspace.", context_settings={"ignore_unknown_options": True})
@workspace_option
@click.argument("arguments", metavar="ARGS...", nargs=-1, type=click.UNPROCESSED)
def dbt(folder: Path, arguments: tuple[str, ...]) -> None:
    """Run dbt on the working database of the last run. out/ and store/ are not changed.

    \b
    tollbook dbt docs generate
    tollbook dbt show --select fct_invoices
    tollbook dbt -- build --help
    """
    from tollbook.inputs.settings import read_settings
    from tollbook.warehouse.dbt import run_as_typed
    from tollbook.workspace import Workspace

    workspace = Workspace.open(folder)
    if not workspace.warehouse.exists():
        raise RefusalError("This workspace has no working database yet. Run `tollbook run` first.")
    with workspace.locked():
        sys.exit(run_as_typed(workspace, read_settings(workspace).values, arguments))


COMMAND = dbt

import datetime as dt
from pathlib import Path

import click

from tollbook.cli.options import as_of_option, engine_option, workspace_option


@click.command("run", short_help="Load new CDRs, rate them, check the results and publish.")
@workspace_option
@as_of_option
@engine_option
@click.option("--reload", is_flag=True, help="Load again the files in cdrs/ from which an earlier Tollbook read less.")
def run(folder: Path, as_of: dt.date | None, engine: str, reload: bool) -> None:
    """Load the new CDR files in cdrs/, rate the usage, build every mart, check it all and publish it to out/.

    Usage that cannot be rated is held in suspense. Held usage and findings are results: the run still
    exits with 0. If input is refused or a check fails, it exits with 1 and out/ stays as it was.
    """
    from tollbook import pipeline
    from tollbook.cli.screen import say, showing_progress
    from tollbook.cli.summary import print_summary
    from tollbook.workspace import Workspace

    workspace = Workspace.open(folder)
    with showing_progress() as progress:
        result = pipeline.run(workspace, as_of, progress, engine, reload)
    if result.was_current:
        say("Nothing has changed since the last run.")
    print_summary(workspace)


COMMAND = run

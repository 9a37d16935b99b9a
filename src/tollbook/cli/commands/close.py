import datetime as dt
from pathlib import Path

import click

from tollbook.cli.options import DATE_TYPE, PERIOD_TYPE, as_of_option, engine_option, workspace_option
from tollbook.formatting import month_name


@click.command("close", short_help="Issue a month's invoices, and freeze them for good.")
@click.argument("period", type=PERIOD_TYPE)
@workspace_option
@click.option("--bill-date", type=DATE_TYPE, metavar="DATE", help="The date on the invoices; default: the as-of date.")
@click.option("--allow-held", is_flag=True, help="Close without suspense or rejected usage; bill it later.")
@click.option("--accept-adjustments", is_flag=True, help="Issue adjustments that are over adjustment_limit_usd.")
@click.option("--dry-run", is_flag=True, help="Show the checklist and the invoices, and freeze nothing.")
@as_of_option
@engine_option
def close(
    period: dt.date, folder: Path, bill_date: dt.date | None, as_of: dt.date | None, engine: str, **flags: bool
) -> None:
    """Run, show the checklist, then number and freeze the invoices of PERIOD, a month like 2024-05.

    A close cannot be undone, so try it with --dry-run first. Periods close in order, once they have ended.
    Whatever is learned later goes on the next invoice as an adjustment. Closing again changes nothing.
    """
    from tollbook.cli.checklist import print_checklist, print_invoices
    from tollbook.cli.screen import heading, say, showing_progress
    from tollbook.cli.summary import shown_path
    from tollbook.closing.close import CloseOptions, StoppedError, close_periods
    from tollbook.workspace import Workspace

    workspace, options = Workspace.open(folder), CloseOptions(**flags)
    try:
        with showing_progress() as progress:
            result = close_periods(workspace, {period: bill_date}, as_of, options, progress, engine)
    except StoppedError as stopped:
        print_checklist(stopped.checklist)
        if options.dry_run:
            print_invoices(stopped.checklist, "Would issue")
        say()
        raise
    if result.already_closed:
        say(f"{month_name(period)} is already closed, and its invoices are as they were.")
        return
    (checklist,) = result.checklists
    print_checklist(checklist)
    print_invoices(checklist, "Would issue" if options.dry_run else "Issued")
    if options.dry_run:
        say("\nNothing is frozen. Run it again without --dry-run to close.")
        return
    heading(f"{month_name(period)} is closed. Next:")
    say(f"  Send the invoices in {shown_path(workspace.out / 'invoices')}.")
    say("  Post the journal: `tollbook export fct_journal_entries`.")
    say(f"  Back up {shown_path(workspace.store)}.")


COMMAND = close

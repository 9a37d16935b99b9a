import datetime as dt
from pathlib import Path

import click

from tollbook.cli.options import PERIOD_TYPE, as_of_option, workspace_option
from tollbook.inputs.cells import CAUSES


@click.command("claim", short_help="Claim the errors on an account's bills, with a letter and a workbook.")
@click.argument("account")
@click.argument("period", type=PERIOD_TYPE)
@workspace_option
@click.option("--cause", type=click.Choice(CAUSES, case_sensitive=False), help="Only errors with this cause.")
@click.option("--end-office", metavar="CODE", help="Only errors at this end office (CLLI).")
@as_of_option
def claim(
    account: str, period: dt.date, folder: Path, cause: str | None, end_office: str | None, as_of: dt.date | None
) -> None:
    """Run, then claim the errors on the bills in billed/ for ACCOUNT in PERIOD, a month like 2024-05.

    It adds a row to inputs/claims for what is overbilled and one for what is underbilled, and writes each a letter
    and a workbook in claims/CLAIM_ID/. It sends nothing. A dollar that is already in a claim is not claimed again.
    Later runs follow each claim as new bills correct it.

    \b
    tollbook claim PA-100 2024-05
    tollbook claim PA-100 2024-05 --cause rate --end-office PHLAPA01DS0
    """
    from tollbook.claims.claim import make_claims
    from tollbook.cli.claims import print_claim_result
    from tollbook.cli.screen import showing_progress
    from tollbook.workspace import Workspace

    workspace = Workspace.open(folder)
    with showing_progress() as progress:
        result = make_claims(workspace, account, period, cause, end_office, as_of, progress)
    print_claim_result(result)


COMMAND = claim

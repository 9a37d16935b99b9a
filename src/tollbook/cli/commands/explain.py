import datetime as dt
from pathlib import Path

import click

from tollbook.cli.options import FILE, PERIOD_TYPE, workspace_option
from tollbook.inputs.cells import QUERY_UNITS, ROUTES


def _one_of(*names: str) -> click.Choice[str]:
    return click.Choice(names, case_sensitive=False)


@click.command("explain", short_help="Show how each amount was rated.")
@click.argument("account")
@click.argument("period", type=PERIOD_TYPE)
@workspace_option
@click.option("--calls", type=FILE, metavar="FILE", help="Also write the calls behind it, as .csv, .xlsx or .parquet.")
@click.option("--end-office", metavar="CODE", help="Only this end office (CLLI).")
@click.option("--direction", type=_one_of("originating", "terminating"))
@click.option("--traffic", type=_one_of("standard", "toll_free"))
@click.option("--route", type=_one_of(*ROUTES))
@click.option("--jurisdiction", type=_one_of("interstate", "intrastate", "voip", "local", "unknown"))
@click.option("--unit", type=_one_of("minute", *QUERY_UNITS))
@click.option("--item", metavar="CODE", help="Only the lines of this catalogue item.")
@click.option("--service", "service_id", metavar="ID", help="Only the lines of this service.")
def explain(account: str, period: dt.date, folder: Path, calls: Path | None, **filters: str | None) -> None:
    """Walk from seconds to cents for ACCOUNT in PERIOD (like 2024-05), as the last run published it.

    It shows the rounding to minutes of use (MOU), each factor and its source, and each rate element with its
    tariff section.
    For a closed period it also shows the invoice as it was sent, and what has changed since.
    The filters narrow it down, as far as one line. A jurisdiction is a share of minutes, not a set of calls,
    so --calls writes the calls of every jurisdiction.

    \b
    tollbook explain PA-100 2024-05
    tollbook explain PA-100 2024-05 --direction terminating --calls calls.csv
    """
    from tollbook.cli.explanation import print_explanation
    from tollbook.workspace import Workspace

    print_explanation(Workspace.open(folder), account, period, filters, calls)


COMMAND = explain

"""Carrier access billing (CABS) and revenue assurance.

These functions do what the commands of the same names do, for notebooks and schedulers:

    workspace = tollbook.Workspace.open("acme")
    tollbook.run(workspace)
    print(tollbook.explain(workspace, "PA-100", "2024-05"))
    tollbook.close(workspace, "2024-05")
    tollbook.export(workspace, "fct_journal_entries", "journal.csv")

Each takes a Workspace or the path of one, and raises RefusalError where the command would exit with 1.
None prints. Stages and notices go to the logger `tollbook`.
"""

# The other imports are inside the functions, because every command imports this module first.
from __future__ import annotations

from typing import TYPE_CHECKING

from tollbook.problems import RefusalError
from tollbook.version import __version__

if TYPE_CHECKING:
    import datetime as dt
    from os import PathLike
    from pathlib import Path

    from tollbook.explanations.explanation import Explanation
    from tollbook.pipeline import RunResult
    from tollbook.sql import Record
    from tollbook.workspace import Workspace

__all__ = ["RefusalError", "Workspace", "__version__", "claim", "close", "explain", "export", "run"]


def run(
    workspace: Workspace | str | PathLike[str], *, as_of: dt.date | str | None = None, engine: str = "duckdb"
) -> RunResult:
    """Loads new CDR files, rates the usage, checks the results and publishes them to out/."""
    from tollbook import pipeline, scripting

    with scripting.using(workspace) as opened:
        return pipeline.run(opened, scripting.day("as_of", as_of), scripting.LoggedProgress(), engine)


def close(
    workspace: Workspace | str | PathLike[str],
    period: dt.date | str,
    *,
    bill_date: dt.date | str | None = None,
    as_of: dt.date | str | None = None,
    allow_held: bool = False,
    accept_adjustments: bool = False,
    dry_run: bool = False,
    engine: str = "duckdb",
) -> list[Record]:
    """Runs, then numbers and freezes the period's invoices. Returns their rows of `fct_invoices`.

    A close cannot be undone. With `dry_run`, it returns the invoices that it would issue and freezes nothing.
    Closing a period again changes nothing, and returns the same invoices.
    """
    from tollbook import scripting
    from tollbook.closing.close import CloseOptions, close_periods
    from tollbook.publish.database import published
    from tollbook.sql import records

    with scripting.using(workspace) as opened:
        month = scripting.month(period)
        result = close_periods(
            opened,
            {month: scripting.day("bill_date", bill_date)},
            scripting.day("as_of", as_of),
            CloseOptions(allow_held=allow_held, accept_adjustments=accept_adjustments, dry_run=dry_run),
            scripting.LoggedProgress(),
            engine,
        )
        if dry_run and result.checklists:
            return result.checklists[0].invoices
        with published(opened) as marts:
            return records(marts, f"from fct_invoices where period = '{month}' order by invoice_sequence")


def claim(
    workspace: Workspace | str | PathLike[str],
    account: str,
    period: dt.date | str,
    *,
    cause: str | None = None,
    end_office: str | None = None,
    as_of: dt.date | str | None = None,
) -> list[Record]:
    """Claims the errors on an account's bills that are in no claim yet. Returns the new rows of `fct_claims`.

    Each claim gets a row in inputs/claims, and a letter and a workbook in claims/CLAIM_ID/.
    """
    from tollbook import scripting
    from tollbook.claims.claim import make_claims

    with scripting.using(workspace) as opened:
        month, day = scripting.month(period), scripting.day("as_of", as_of)
        return make_claims(opened, account, month, cause, end_office, day, scripting.LoggedProgress()).added


def export(workspace: Workspace | str | PathLike[str], mart: str, path: str | PathLike[str]) -> Path:
    """Writes a mart of the last run to a file, and returns its path. It is CSV unless it ends in .xlsx or .parquet."""
    from pathlib import Path

    from tollbook import scripting
    from tollbook.publish.database import published
    from tollbook.publish.export import export_query, find_mart

    with scripting.using(workspace) as opened, published(opened) as marts:
        name = find_mart(marts, mart)
        export_query(marts, name, f"from {name}", Path(path))
    return Path(path)


def explain(
    workspace: Workspace | str | PathLike[str],
    account: str,
    period: dt.date | str,
    *,
    calls: str | PathLike[str] | None = None,
    **filters: str | None,
) -> Explanation:
    """Shows how the last run rated an account's period. Print the result to read it.

    The filters are end_office, direction, traffic, route, jurisdiction, unit, item and service_id.
    `calls` names a file for the calls behind the lines: CSV, .xlsx or .parquet.
    """
    from pathlib import Path

    from tollbook import scripting
    from tollbook.explanations.explanation import read_explanation
    from tollbook.publish.database import published

    with scripting.using(workspace) as opened, published(opened) as marts:
        explanation = read_explanation(marts, account, scripting.month(period), filters)
        if calls:
            from tollbook.explanations.calls import write_calls

            write_calls(opened, marts, explanation.selection, Path(calls))
    return explanation


# Hidden from type checkers, which would otherwise accept any name from this module.
if not TYPE_CHECKING:

    def __getattr__(name):
        if name != "Workspace":
            raise AttributeError(f"module 'tollbook' has no attribute {name!r}")
        from tollbook.workspace import Workspace

        return Workspace

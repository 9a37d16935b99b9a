"""The closing summary of a run."""

import os
from decimal import Decimal
from pathlib import Path

from tollbook.cli.screen import heading, print_table, say
from tollbook.figures import dollars, number
from tollbook.problems import counted
from tollbook.publish.database import published
from tollbook.sql import Connection, records, value
from tollbook.workspace import Workspace

STATES = ("accepted", "duplicate", "not_billable", "held", "rejected")
MOST_ACCOUNTS = 15
MOST_HOLDS = 8
OUTPUTS = {
    "report.html": "the report; open it in a browser",
    "report.xlsx": "the same figures as a workbook",
    "invoices": "each invoice as PDF and CSV",
    "tollbook.duckdb": "every mart, for SQL and BI tools; also in marts/ as Parquet",
    "quality/index.html": "the checks",
}


def print_summary(workspace: Workspace) -> None:
    with published(workspace) as connection:
        _print_records(connection)
        _print_accounts(connection)
        _print_holds(connection)
        heading(f"Outputs ({counted(value(connection, 'select count(*) from fct_checks'), 'check')} passed)")
    paths = {
        shown_path(workspace.out / name): what for name, what in OUTPUTS.items() if (workspace.out / name).exists()
    }
    for path, what in paths.items():
        say(f"  {path:<{max(map(len, paths))}}  {what}")


def shown_path(path: Path) -> str:
    return os.path.relpath(path) if path.is_relative_to(Path.cwd()) else str(path)


def _print_records(connection: Connection) -> None:
    sums = ", ".join(f"sum(records_{state}) as {state}" for state in ("read", *STATES))
    (totals,) = records(connection, f"select count(*) as files, {sums} from fct_record_balance")
    if not totals["files"]:
        heading("No call records are loaded. Put files in cdrs/ and run again.")
        return
    heading(f"Records ({totals['read']:,} read from {counted(totals['files'], 'file')})")
    print_table([f">{state.replace('_', ' ')}" for state in STATES], [[f"{totals[state]:,}" for state in STATES]])
    if totals["rejected"]:
        say("  `tollbook export fct_rejected_records` gives each rejected record's file, line and reason.")


def _print_accounts(connection: Connection) -> None:
    accounts = records(
        connection,
        """
        select account_id, arg_max(bill_to_name, period) as name, arg_max(tariff_id, period) as tariff_id,
            count(*) as invoices, sum(total_usd) as total, min(period) as first, max(period) as last
        from fct_invoices
        group by all order by total desc, account_id""",
    )
    if not accounts:
        return
    months = sorted({min(row["first"] for row in accounts), max(row["last"] for row in accounts)})
    heading(f"Invoices ({' to '.join(f'{month:%B %Y}' for month in months)})")
    rows = [
        [row["account_id"], row["name"], row["tariff_id"], row["invoices"], dollars(row["total"])]
        for row in accounts[:MOST_ACCOUNTS]
    ]
    for label, group in (
        (f"{len(accounts) - MOST_ACCOUNTS:,} more", accounts[MOST_ACCOUNTS:]),
        ("Total", accounts),
    ):
        if group:
            rows.append(
                [
                    label,
                    "",
                    "",
                    sum(row["invoices"] for row in group),
                    dollars(sum(row["total"] for row in group)),
                ]
            )
    print_table(["account", "name", "tariff", ">invoices", ">amount"], rows[:-1], total=rows[-1])


def _print_holds(connection: Connection) -> None:
    holds = records(
        connection,
        """
        select cure, unit, sum(quantity) as quantity, sum(records) as records
        from fct_held_usage group by cure, unit order by unit != 'minute', quantity desc, cure""",
    )
    if not holds:
        return
    heading("Held, and billed by the first run after you mend it")
    rows = [[_held(hold["quantity"], hold["unit"]), hold["cure"]] for hold in holds[:MOST_HOLDS]]
    print_table([">held", "what to do"], rows)
    if len(holds) > MOST_HOLDS:
        say(f"  `tollbook export fct_held_usage` lists {len(holds) - MOST_HOLDS:,} more.")


def _held(quantity: Decimal, unit: str) -> str:
    one, many = {"minute": ("minute", "minutes"), "line": ("line", "lines")}.get(unit, ("query", "queries"))
    return f"{number(quantity)} {one if quantity == 1 else many}"

"""The closing summary of a run."""

import os
from pathlib import Path

from tollbook.cli.recovery import print_payables, print_recovery
from tollbook.cli.screen import heading, print_table, say
from tollbook.formatting import dollars, in_units, month_name
from tollbook.problems import counted
from tollbook.publication import is_payers
from tollbook.publish.database import published
from tollbook.sql import Connection, Record, records, value
from tollbook.workspace import Workspace

STATES = ("accepted", "duplicate", "not_billable", "held", "rejected")
MOST_ACCOUNTS = 15
MOST_HOLDS = 8
MOST_FINDINGS = 5
OUTPUTS = {
    "report.html": "the report; open it in a browser",
    "report.xlsx": "the same figures as a workbook",
    "invoices": "each invoice as PDF and CSV",
    "tollbook.duckdb": "every mart, for SQL and BI tools; also in marts/ as Parquet",
    "quality/index.html": "the checks",
}


def print_summary(workspace: Workspace) -> None:
    with published(workspace) as connection:
        is_payer = is_payers(connection)
        _print_records(connection, is_payer)
        _print_accounts(connection)
        _print_holds(connection, is_payer)
        _print_variances(connection)
        if is_payer:
            print_payables(connection)
        print_recovery(connection)
        _print_findings(connection)
        heading(f"Outputs ({counted(value(connection, 'select count(*) from fct_checks'), 'check')} passed)")
    paths = {
        shown_path(workspace.out / name): what for name, what in OUTPUTS.items() if (workspace.out / name).exists()
    }
    for path, what in paths.items():
        say(f"  {path:<{max(map(len, paths))}}  {what}")


def shown_path(path: Path) -> str:
    return os.path.relpath(path) if path.is_relative_to(Path.cwd()) else str(path)


def _print_records(connection: Connection, is_payer: bool) -> None:
    sums = ", ".join(f"sum(records_{state}) as {state}" for state in ("read", *STATES))
    (totals,) = records(connection, f"select count(*) as files, {sums} from fct_record_balance")
    if not totals["files"]:
        advice = "Rates are checked, but minutes are unverified." if is_payer else "Put files in cdrs/ and run again."
        heading(f"No call records are loaded. {advice}")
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
            count_if(status = 'closed') as closed, count_if(status = 'draft') as drafts, sum(total_usd) as total,
            min(period) as first, max(period) as last
        from fct_invoices
        group by all order by total desc, account_id""",
    )
    if not accounts:
        return
    months = sorted({min(row["first"] for row in accounts), max(row["last"] for row in accounts)})
    heading(f"Invoices ({' to '.join(month_name(month) for month in months)})")
    rows = [[row["account_id"], row["name"], row["tariff_id"], *_totals([row])] for row in accounts[:MOST_ACCOUNTS]]
    if others := accounts[MOST_ACCOUNTS:]:
        rows.append([f"{len(others):,} more", "", "", *_totals(others)])
    print_table(
        ["account", "name", "tariff", ">closed", ">drafts", ">amount"], rows, ["Total", "", "", *_totals(accounts)]
    )


def _totals(accounts: list[Record]) -> list[object]:
    closed, drafts, total = (sum(row[name] for row in accounts) for name in ("closed", "drafts", "total"))
    return [closed, drafts, dollars(total)]


def _print_holds(connection: Connection, is_payer: bool) -> None:
    holds = records(
        connection,
        """
        select cure, unit, sum(quantity) as quantity
        from (
            select cure, unit, quantity from fct_held_usage
            union all
            select cure, 'charge', 1 from fct_other_charges where hold_reason is not null
        )
        group by cure, unit order by unit != 'minute', quantity desc, cure""",
    )
    if not holds:
        return
    heading(f"Held in suspense, and {'verified' if is_payer else 'billed'} by the first run after you fix it")
    rows = [[in_units(hold["quantity"], hold["unit"]), hold["cure"]] for hold in holds[:MOST_HOLDS]]
    print_table([">held", "what to do"], rows)
    if len(holds) > MOST_HOLDS:
        say(f"  And {len(holds) - MOST_HOLDS:,} more, in fct_held_usage and fct_other_charges.")


def _print_variances(connection: Connection) -> None:
    if not value(connection, "select count(*) from fct_bill_comparisons"):
        return
    causes = records(
        connection,
        """
        select cause, nullif(sum(underbilled_usd), 0) as under, nullif(sum(overbilled_usd), 0) as over
        from fct_monthly_causes group by cause having coalesce(under, over) is not null order by min(cause_order)""",
    )
    heading("Billed against expected")
    if causes:
        total = ["Total", *(dollars(sum(row[side] or 0 for row in causes)) for side in ("under", "over"))]
        rows = [[row["cause"], dollars(row["under"]), dollars(row["over"])] for row in causes]
        print_table(["cause", ">underbilled", ">overbilled"], rows, total)
    else:
        say("  No difference is beyond the tolerances.")
    if unverified := value(connection, "select unverified_usd from fct_headline"):
        say(f"  {dollars(unverified)} that was billed cannot be verified: its usage is held, or is not loaded.")


def _print_findings(connection: Connection) -> None:
    findings = "from fct_findings where status = 'open'"
    counts = connection.execute(f"select count(*), severity {findings} group by severity order by min(rank)").fetchall()
    if not counts:
        return
    heading(f"Open findings ({', '.join(f'{count:,} {severity}' for count, severity in counts)})")
    rows = [
        [row["severity"], row["rule"], row["account_id"] or row["end_office"], dollars(row["amount_usd"])]
        for row in records(connection, f"{findings} order by rank limit {MOST_FINDINGS}")
    ]
    print_table(["severity", "rule", "where", ">at stake"], rows)
    say("  The report and `tollbook export fct_findings` say what to do about each.")

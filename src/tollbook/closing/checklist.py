"""What finance looks at before a period is closed, and what stops the close."""

import datetime as dt
from dataclasses import dataclass

from tollbook.formatting import dollars, in_units, month_name
from tollbook.problems import Problem, counted
from tollbook.sql import Connection, Record, records, value


@dataclass(frozen=True)
class Checklist:
    period: dt.date
    bill_date: dt.date
    records: dict[str, int]
    """The period's records by state."""
    missing_days: list[Record]
    holds: list[Record]
    rejected: list[Record]
    adjustments: list[Record]
    findings: list[Record]
    invoices: list[Record]
    audit_only_periods: int
    """Earlier periods with charges, which a first close leaves uninvoiced for good."""

    @property
    def held_problems(self) -> list[Problem]:
        held = [Problem(f"Held: {in_units(hold['quantity'], hold['unit'])}. {hold['cure']}") for hold in self.holds]
        return held + [
            Problem(
                f"{counted(file['records'], 'record')} rejected; `tollbook export fct_rejected_records` says why. "
                "Add a corrected file, and `tollbook unload` this one.",
                f"cdrs/{file['file_name']}",
            )
            for file in self.rejected
        ]

    @property
    def adjustment_problems(self) -> list[Problem]:
        return [
            Problem(
                f"{row['account_id']}: an adjustment of {dollars(row['adjustment_usd'])} "
                f"for {month_name(row['period'])}, which was billed at {dollars(row['billed_usd'])}."
            )
            for row in self.adjustments
            if row["is_over_limit"] and row["status"] == "pending"
        ]


def read_checklist(connection: Connection, period: dt.date, bill_date: dt.date) -> Checklist:
    month = f"date '{period}'"
    usage = f"intermediate.int_load_usage where period = {month}"
    # A record with no readable date may belong to any period that its file does.
    rejected = records(
        connection,
        f"""
        select file_name, count(*) as records
        from fct_rejected_records join staging.stg_loads using (file_name, load_order)
        where coalesce(
            date_trunc('month', written_date) = {month},
            load_id in (select load_id from {usage}) or load_id not in (select load_id from intermediate.int_load_usage)
        )
        group by all order by all""",
    )
    states = dict(connection.execute(f"select record_state, sum(records) from {usage} group by all").fetchall())
    holds = f"""
        select cure, unit, sum(quantity) as quantity
        from fct_held_usage where period = {month} group by all
        union all
        select cure, 'charge', count(*)
        from fct_other_charges where period = {month} and hold_reason is not null group by all
        order by all"""
    missing_days = f"""
        select end_office, list(usage_date order by usage_date) as days
        from fct_feed_days where date_trunc('month', usage_date) = {month} and status = 'missing'
        group by all order by all"""
    findings = f"""
        select severity, rule, count(*) as findings, sum(amount_usd) as amount_usd
        from fct_findings where status = 'open' and coalesce(period, {month}) = {month}
        group by severity, rule order by severity != 'high', severity != 'medium', rule"""
    earlier = """
        select count(distinct period) from intermediate.int_expected_charges, intermediate.int_billing_calendar
        where period < first_period and last_closed_period is null"""
    return Checklist(
        period,
        bill_date,
        states | {"rejected": sum(file["records"] for file in rejected)},
        records(connection, missing_days),
        records(connection, holds),
        rejected,
        records(connection, "from fct_adjustments order by account_id, period"),
        records(connection, findings),
        records(connection, f"from fct_invoices where period = {month} order by invoice_sequence"),
        value(connection, earlier),
    )

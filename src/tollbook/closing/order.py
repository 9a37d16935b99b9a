"""Which period may be closed next, and with which bill date."""

import datetime as dt

from tollbook.formatting import month_name, period_code
from tollbook.problems import RefusalError
from tollbook.store.ledger import Ledger

MOST_DAYS_AHEAD = 31
"""A later bill may not be dated before an earlier one, so a mistyped year would stop every close after it."""


def next_month(period: dt.date) -> dt.date:
    return (period + dt.timedelta(31)).replace(day=1)


def check_order(
    bill_dates: dict[dt.date, dt.date], ledger: Ledger, first_period: dt.date | None, as_of: dt.date
) -> None:
    """`bill_dates` has the periods to close, in order."""
    start = ledger.closes[0].period if ledger.closes else first_period
    expected = next_month(ledger.closes[-1].period) if ledger.closes else first_period
    last_bill_date = ledger.closes[-1].bill_date if ledger.closes else dt.date.min
    for period, bill_date in bill_dates.items():
        month = month_name(period)
        if period >= as_of.replace(day=1):
            raise RefusalError(f"{month} has not ended by {as_of}. Close it once it has; until then it has drafts.")
        if start and period < start:
            raise RefusalError(f"{month} is for audit only: billing starts with {month_name(start)} (first_period).")
        if expected and period != expected:
            command = f"tollbook close {period_code(expected)}"
            raise RefusalError(f"Periods close in order. Run `{command}` before {period_code(period)}.")
        expected = next_month(period)
        if bill_date < expected:
            raise RefusalError(f"{month} has not ended by {bill_date}. Give a --bill-date of {expected} or later.")
        if bill_date < last_bill_date:
            raise RefusalError(
                f"The last invoices are dated {last_bill_date}. Give a --bill-date no earlier than that."
            )
        if (bill_date - as_of).days > MOST_DAYS_AHEAD:
            raise RefusalError(f"{bill_date} is more than {MOST_DAYS_AHEAD} days after {as_of}. Correct --bill-date.")
        last_bill_date = bill_date

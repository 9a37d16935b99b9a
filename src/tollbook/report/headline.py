"""The answer, before the detail."""

from dataclasses import dataclass
from decimal import Decimal

from tollbook.formatting import dollars, month_span
from tollbook.problems import counted
from tollbook.report.tables import IS_COVERED, sums
from tollbook.sql import Connection, Record, records

_FACTS = f"""
    from (
        select min(period) as first_billed, max(period) as last_billed,
            {sums("expected_usd", "billed_usd", "underbilled_usd", "overbilled_usd", "recoverable_usd")},
            sum(unverified_usd) as unverified_usd
        from fct_variance_summary where is_counted
    ), (
        select min(period) as first_unbilled, max(period) as last_unbilled, sum(expected_usd) as unbilled_usd
        from fct_monthly_kpis where bill_source is null and {IS_COVERED}
    ), (
        select count(*) as drafts, sum(total_usd) as draft_usd from fct_invoices where status = 'draft'
    ), (
        select sum(open_usd) as open_usd, coalesce(sum(open_usd) filter (where days_past_due > 0), 0) as overdue_usd
        from fct_receivables
    ), (
        select count(*) as findings, count(*) filter (where severity = 'high') as severe
        from fct_findings where status = 'open'
    ), (
        select exists (from fct_held_usage) or exists (from fct_other_charges where hold_reason is not null)
            as is_held
    )"""


@dataclass(frozen=True)
class Figure:
    label: str
    amount_usd: Decimal | None
    note: str


@dataclass(frozen=True)
class Headline:
    verdict: str
    expected: Figure
    billed: Figure
    at_risk: Figure
    drafts: Figure
    owed: Figure
    findings: str

    @property
    def figures(self) -> tuple[Figure, ...]:
        return self.expected, self.billed, self.at_risk, self.drafts, self.owed


def read_headline(marts: Connection) -> Headline:
    (facts,) = records(marts, _FACTS)
    verdict, expected, billed, at_risk = _compared(facts) if facts["first_billed"] else _not_compared(facts)
    drafts = f"{counted(facts['drafts'], 'invoice')} not yet closed" if facts["drafts"] else "No draft invoices"
    overdue = "Nothing is closed yet" if facts["open_usd"] is None else f"{dollars(facts['overdue_usd'])} is past due"
    return Headline(
        verdict,
        expected,
        billed,
        at_risk,
        Figure("In draft", facts["draft_usd"], drafts),
        Figure("Owed to us", facts["open_usd"], overdue),
        f"{counted(facts['findings'], 'open finding')}, {facts['severe']:,} of high severity",
    )


def _compared(facts: Record) -> tuple[str, Figure, Figure, Figure]:
    months = month_span(facts["first_billed"], facts["last_billed"])
    under, over = facts["underbilled_usd"], facts["overbilled_usd"]
    net = facts["billed_usd"] - facts["expected_usd"]
    errors = " and ".join(
        f"{dollars(amount)} was {effect}" for amount, effect in ((under, "underbilled"), (over, "overbilled")) if amount
    )
    verdict = f"For {months}, {errors or 'no error was found in the bills'}."
    if under:
        share = {under: "All", 0: "None"}.get(facts["recoverable_usd"]) or dollars(facts["recoverable_usd"])
        verdict += f" {share} of the shortfall can still be back-billed."
    # Silence would pass for a clean bill, unless the sum is slight beside the errors.
    if (unverified := abs(facts["unverified_usd"])) * 100 > under + over:
        verdict += f" {dollars(unverified)} cannot be judged yet."
    gap = f"{dollars(abs(net))} {'more' if net > 0 else 'less'} than expected" if net else "The same as expected"
    return (
        verdict,
        Figure("Expected", facts["expected_usd"], f"What the tariffs give for {months}"),
        Figure("Billed", facts["billed_usd"], gap),
        Figure("At risk", under + over, "Underbilled plus overbilled: money to recover or refund"),
    )


def _not_compared(facts: Record) -> tuple[str, Figure, Figure, Figure]:
    verdict, note = "There is nothing to bill yet. Put call records in cdrs/ and run again.", "No calls or charges"
    if facts["first_unbilled"]:
        months = month_span(facts["first_unbilled"], facts["last_unbilled"])
        verdict = f"The tariffs give {dollars(facts['unbilled_usd'])} for {months}. There is no bill to compare yet."
        note = f"For {months}, before taxes"
    if facts["is_held"]:
        verdict += " Held usage and charges are left out."
    return (
        verdict,
        Figure("Expected", facts["unbilled_usd"], note),
        Figure("Billed", None, "Put bills in billed/, or close a month"),
        Figure("At risk", None, "Not known until there is a bill to compare"),
    )

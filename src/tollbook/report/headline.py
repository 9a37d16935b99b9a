"""The answer, before the detail."""

from dataclasses import dataclass
from decimal import Decimal

from tollbook.formatting import dollars, long_date, month_span
from tollbook.problems import counted
from tollbook.sql import Connection, Record, records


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
    books: tuple[Figure, Figure]
    """What is in draft and owed, or for a payer what to withhold and approve."""
    findings: str

    @property
    def figures(self) -> tuple[Figure, ...]:
        return self.expected, self.billed, self.at_risk, *self.books


def read_headline(marts: Connection, is_payer: bool) -> Headline:
    (facts,) = records(marts, "from fct_headline")
    verdict, expected, billed, at_risk = (_compared if facts["first_compared_period"] else _not_compared)(
        facts, is_payer
    )
    findings = f"{counted(facts['open_findings'], 'open finding')}, {facts['high_findings']:,} of high severity"
    return Headline(verdict, expected, billed, at_risk, (_payables if is_payer else _receivables)(facts), findings)


def _receivables(facts: Record) -> tuple[Figure, Figure]:
    invoices = facts["draft_invoices"]
    drafts = f"{counted(invoices, 'invoice')} not yet closed" if invoices else "No draft invoices"
    overdue = "Nothing is closed yet" if facts["open_usd"] is None else f"{dollars(facts['past_due_usd'])} is past due"
    return Figure("In draft", facts["draft_usd"], drafts), Figure("Owed to us", facts["open_usd"], overdue)


def _payables(facts: Record) -> tuple[Figure, Figure]:
    disputing = "Overbilled, and not yet corrected" if facts["withheld_usd"] else "Nothing to hold back"
    if facts["next_dispute_by"]:
        disputing = f"The next dispute is due by {long_date(facts['next_dispute_by'])}"
    paying = "Nothing is left to pay"
    if (facts["to_pay_usd"] or 0) > 0:
        due = f", first due {long_date(facts['first_pay_by'])}" if facts["first_pay_by"] else ""
        paying = f"{dollars(facts['to_pay_usd'])} is unpaid{due}"
    return Figure("Withhold", facts["withheld_usd"], disputing), Figure("Approve", facts["approved_usd"], paying)


def _compared(facts: Record, is_payer: bool) -> tuple[str, Figure, Figure, Figure]:
    months = month_span(facts["first_compared_period"], facts["last_compared_period"])
    under, over = facts["underbilled_usd"], facts["overbilled_usd"]
    net = facts["difference_usd"]
    errors = " and ".join(
        f"{dollars(amount)} was {effect}" for amount, effect in ((under, "underbilled"), (over, "overbilled")) if amount
    )
    verdict = f"For {months}, {errors or 'no error was found in the bills'}."
    if under and not is_payer:
        share = {under: "All", 0: "None"}.get(facts["recoverable_usd"]) or dollars(facts["recoverable_usd"])
        verdict += f" {share} of the shortfall can still be back-billed."
    # Silence would pass for a clean bill, unless the sum is slight beside the errors.
    if (unverified := abs(facts["unverified_usd"])) * 100 > facts["at_risk_usd"]:
        verdict += f" {dollars(unverified)} cannot be judged yet."
    if facts["claimed_usd"]:
        verdict += f" Claims have recovered {dollars(facts['recovered_usd'])} of {dollars(facts['claimed_usd'])}."
    exposure = "money to dispute, or that may still be charged" if is_payer else "money to recover or refund"
    gap = f"{dollars(abs(net))} {'more' if net > 0 else 'less'} than expected" if net else "The same as expected"
    return (
        verdict,
        Figure("Expected", facts["expected_usd"], f"What the tariffs give for {months}"),
        Figure("Billed", facts["billed_usd"], gap),
        Figure("At risk", facts["at_risk_usd"], f"Underbilled plus overbilled: {exposure}"),
    )


def _not_compared(facts: Record, is_payer: bool) -> tuple[str, Figure, Figure, Figure]:
    verdict, note = "There is nothing to bill yet. Put call records in cdrs/ and run again.", "No calls or charges"
    if is_payer:
        verdict = "There is nothing to audit yet. Put the bills that you receive in billed/ and run again."
    if facts["first_uncompared_period"]:
        months = month_span(facts["first_uncompared_period"], facts["last_uncompared_period"])
        verdict = f"The tariffs give {dollars(facts['uncompared_usd'])} for {months}. There is no bill to compare yet."
        note = f"For {months}, before taxes"
    if facts["has_holds"]:
        verdict += " Held usage and charges are left out."
    return (
        verdict,
        Figure("Expected", facts["uncompared_usd"], note),
        Figure("Billed", None, "Put bills in billed/" + ("" if is_payer else ", or close a month")),
        Figure("At risk", None, "Not known until there is a bill to compare"),
    )

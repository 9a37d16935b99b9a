"""The whole explanation of an account's period, and its text."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from tollbook.explanations.invoice import invoice_blocks
from tollbook.explanations.other_charges import other_blocks, other_lines
from tollbook.explanations.received import received_blocks
from tollbook.explanations.selection import Selection, select
from tollbook.explanations.steps import Block
from tollbook.explanations.usage import UsageSteps
from tollbook.formatting import dollars, month_name, period_code
from tollbook.problems import RefusalError, counted
from tollbook.sql import Connection, Record, literal

LABEL_WIDTH = 13

Paragraph = tuple[str, bool]
"""Its text, and whether it is a heading."""


@dataclass(frozen=True, repr=False)
class Explanation:
    selection: Selection
    usage_lines: list[Record]
    """Rows of fct_usage_charges."""
    other_lines: list[Record]
    """Rows of fct_other_charges."""
    rating_steps: list[Block]
    invoice_steps: list[Block]

    @property
    def expected_usd(self) -> Decimal:
        """A held line has no amount."""
        return sum((Decimal(line["amount_usd"] or 0) for line in self.usage_lines + self.other_lines), Decimal("0.00"))

    def paragraphs(self) -> Iterator[Paragraph]:
        account = self.selection.account
        title = [account["account_id"], account["name"], month_name(self.selection.period), account["tariff_id"]]
        yield ", ".join(filter(None, title)), True
        yield from _paragraphs(self.rating_steps)
        held = sum(line["hold_reason"] is not None for line in self.usage_lines + self.other_lines)
        total = dollars(self.expected_usd) + f", with {counted(held, 'line')} held" * bool(held)
        yield f"\nExpected on today's knowledge: {total}", True
        yield from _paragraphs(self.invoice_steps)

    def __repr__(self) -> str:
        """The text, so that a notebook shows it with or without `print`."""
        return "\n".join(text for text, _ in self.paragraphs())


def read_explanation(
    marts: Connection, account_id: str, period: dt.date, filters: Mapping[str, str | None]
) -> Explanation:
    selection = select(marts, account_id, period, filters)
    usage, others = UsageSteps(marts, selection), other_lines(marts, selection)
    invoice = invoice_blocks(marts, selection) + received_blocks(marts, selection)
    if not (usage.lines or others or invoice):
        raise _nothing_there(marts, selection)
    return Explanation(selection, usage.lines, others, usage.blocks() + other_blocks(others), invoice)


def _paragraphs(blocks: list[Block], indent: str = "") -> Iterator[Paragraph]:
    for block in blocks:
        yield f"\n{indent}{block.title}", not indent
        align = ">" if block.has_amounts else "<"
        if block.steps:
            yield "\n".join(f"{indent}  {label:{align}{LABEL_WIDTH}}  {text}" for label, text in block.steps), False
        yield from _paragraphs(block.blocks, f"{indent}  ")


def _nothing_there(marts: Connection, selection: Selection) -> RefusalError:
    account_id, month = selection.account["account_id"], month_name(selection.period)
    periods = " union ".join(
        f"select strftime(period, '%Y-%m') from {mart} where account_id = {literal(account_id)}"
        for mart in ("fct_usage_charges", "fct_other_charges", "fct_invoices", "fct_bill_comparisons")
    )
    months = [found for (found,) in marts.execute(f"{periods} order by 1").fetchall()]
    if period_code(selection.period) in months:
        return RefusalError(f"No line of {account_id} in {month} matches these filters. Leave some out.")
    cure = f"It has lines in {', '.join(months[-12:])}." if months else "It has none in any period."
    return RefusalError(f"{account_id} has no line in {month}. {cure}")

"""What `tollbook explain` prints."""

import datetime as dt
from collections.abc import Mapping
from pathlib import Path

from tollbook.cli.screen import say
from tollbook.explanations.invoice import invoice_blocks
from tollbook.explanations.other_charges import other_blocks, other_lines
from tollbook.explanations.selection import Selection, select
from tollbook.explanations.steps import Block
from tollbook.explanations.usage import UsageSteps
from tollbook.formatting import dollars, month_name, number, period_code
from tollbook.problems import RefusalError, counted
from tollbook.publish.database import published
from tollbook.sql import Connection, literal
from tollbook.workspace import Workspace

LABEL_WIDTH = 13


def print_explanation(
    workspace: Workspace, account_id: str, period: dt.date, filters: Mapping[str, str | None], calls: Path | None
) -> None:
    with published(workspace) as marts:
        selection = select(marts, account_id, period, filters)
        usage, others = UsageSteps(marts, selection), other_lines(marts, selection)
        lines, invoice = usage.lines + others, invoice_blocks(marts, selection)
        if not (lines or invoice):
            raise _nothing_there(marts, selection)
        account = selection.account
        title = [account["account_id"], account["name"], month_name(period), account["tariff_id"]]
        say(", ".join(filter(None, title)), "bold")
        _print_blocks(usage.blocks() + other_blocks(others))
        held = sum(line["hold_reason"] is not None for line in lines)
        total = dollars(sum(line["amount_usd"] or 0 for line in lines))
        say(f"\nExpected on today's knowledge: {total}" + f", with {counted(held, 'line')} held" * bool(held), "bold")
        _print_blocks(invoice)
        if calls:
            from tollbook.explanations.calls import write_calls

            count, seconds = write_calls(workspace, marts, selection, calls)
            say(f"\nWrote {counted(count, 'call')} of {number(seconds)} seconds to {calls}.")
            if any(line["is_estimated"] for line in usage.lines):
                say("The estimated parts have no calls behind them.")


def _print_blocks(blocks: list[Block], indent: str = "") -> None:
    for block in blocks:
        say(f"\n{indent}{block.title}", "" if indent else "bold")
        align = ">" if block.has_amounts else "<"
        if block.steps:
            say("\n".join(f"{indent}  {label:{align}{LABEL_WIDTH}}  {text}" for label, text in block.steps))
        _print_blocks(block.blocks, f"{indent}  ")


def _nothing_there(marts: Connection, selection: Selection) -> RefusalError:
    account_id, month = selection.account["account_id"], month_name(selection.period)
    periods = " union ".join(
        f"select strftime(period, '%Y-%m') from {mart} where account_id = {literal(account_id)}"
        for mart in ("fct_usage_charges", "fct_other_charges", "fct_invoices")
    )
    months = [found for (found,) in marts.execute(f"{periods} order by 1").fetchall()]
    if period_code(selection.period) in months:
        return RefusalError(f"No line of {account_id} in {month} matches these filters. Leave some out.")
    cure = f"It has lines in {', '.join(months[-12:])}." if months else "It has none in any period."
    return RefusalError(f"{account_id} has no line in {month}. {cure}")

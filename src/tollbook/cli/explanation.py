"""What `tollbook explain` prints."""

import datetime as dt
from collections.abc import Mapping
from pathlib import Path

from tollbook.cli.screen import say
from tollbook.explain.selection import Selection, select
from tollbook.explain.steps import Block
from tollbook.explain.usage import UsageSteps
from tollbook.figures import dollars, number
from tollbook.problems import RefusalError, counted
from tollbook.publish.database import published
from tollbook.sql import Connection, literal
from tollbook.workspace import Workspace

LABEL_WIDTH = 14


def print_explanation(
    workspace: Workspace, account_id: str, period: dt.date, filters: Mapping[str, str | None], calls: Path | None
) -> None:
    with published(workspace) as marts:
        selection = select(marts, account_id, period, filters)
        usage = UsageSteps(marts, selection)
        blocks = usage.blocks()
        if not blocks:
            raise _nothing_there(marts, selection)
        account = selection.account
        say(
            ", ".join(filter(None, [account["account_id"], account["name"], f"{period:%B %Y}", account["tariff_id"]])),
            "bold",
        )
        for block in blocks:
            _print_block(block, 0)
        held = sum(line["hold_reason"] is not None for line in usage.lines)
        total = dollars(sum(line["amount_usd"] or 0 for line in usage.lines))
        say(f"\nTotal of these lines: {total}" + (f", with {counted(held, 'line')} held" if held else ""), "bold")
        if calls:
            from tollbook.explain.calls import write_calls

            count, seconds = write_calls(workspace, marts, selection, calls)
            say(f"Wrote {counted(count, 'call')} of {number(seconds)} seconds to {calls}.")


def _print_block(block: Block, depth: int) -> None:
    indent = "  " * depth
    say(f"\n{indent}{block.title}", "" if depth else "bold")
    if block.steps:
        say("\n".join(f"{indent}  {label:<{LABEL_WIDTH}} {text}" for label, text in block.steps))
    for inner in block.blocks:
        _print_block(inner, depth + 1)


def _nothing_there(marts: Connection, selection: Selection) -> RefusalError:
    account_id = selection.account["account_id"]
    found = marts.execute(
        "select strftime(period, '%Y-%m') from (select account_id, period from fct_usage_charges "
        f"union select account_id, period from fct_invoices) where account_id = {literal(account_id)} order by 1"
    )
    months = [month for (month,) in found.fetchall()]
    if f"{selection.period:%Y-%m}" in months:
        return RefusalError(
            f"No line of {account_id} in {selection.period:%B %Y} matches these filters. Leave some out."
        )
    cure = f"It has lines in {', '.join(months[-12:])}." if months else "It has none in any period."
    return RefusalError(f"{account_id} has no line in {selection.period:%B %Y}. {cure}")

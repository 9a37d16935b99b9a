"""Facilities, one-time charges, credits and taxes."""

from itertools import groupby

from tollbook.explanations.selection import Selection
from tollbook.explanations.steps import Block, cited, place_of
from tollbook.formatting import dollars
from tollbook.sql import Connection, Record, records

TITLES = {"recurring": "Monthly charges", "one_time": "One-time charges", "credit": "Credits", "tax": "Taxes"}
FILTERS = ("jurisdiction", "item", "service_id")


def other_lines(connection: Connection, selection: Selection) -> list[Record]:
    if not selection.can_match(*FILTERS):
        return []
    lines = records(connection, f"from fct_other_charges where {selection.where(*FILTERS)}")
    return sorted(lines, key=lambda line: list(TITLES).index(line["kind"]))


def other_blocks(lines: list[Record]) -> list[Block]:
    kinds = groupby(lines, lambda line: line["kind"])
    return [Block(TITLES[kind], blocks=list(map(_line, group))) for kind, group in kinds]


def _line(line: Record) -> Block:
    # The workings repeat what follows the colon.
    block = Block(line["description"].rpartition(": ")[0] or line["description"])
    if line["workings"]:
        block.add("Workings", line["workings"])
    amount = f"held. {line['cure']}" if line["hold_reason"] else dollars(line["amount_usd"])
    block.add("Amount", amount + cited(line["section"], place_of(line)))
    return block

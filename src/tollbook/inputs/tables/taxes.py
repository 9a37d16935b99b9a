"""Taxes and surcharges."""

from collections.abc import Sequence

from tollbook.inputs import cells
from tollbook.inputs.rules import between, no_clash, not_before, overlap
from tollbook.inputs.spec import Column, Row, Table
from tollbook.inputs.tables.accounts import ACCOUNT, ACCOUNT_IS_UNDER_TARIFF
from tollbook.inputs.tables.catalogue import ANY_TARIFF

SCOPE = ("tariff_id", "account_id", "jurisdiction", "applies_to")


def _taxed_twice(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    shares_lines = all(None in (row[name], earlier[name]) or row[name] == earlier[name] for name in SCOPE)
    if row["tax"] is None or not shares_lines or not overlap(row, earlier):
        return None
    return (
        f"Row {earlier['input_row']} puts this tax on some of the same charges. "
        "End the older row with effective_to, or give this tax another name."
    )


TABLES = (
    Table(
        "taxes",
        "Taxes and surcharges, each a line of its own. An invoice takes the rates in force on its month's last day.",
        [
            Column("tax", cells.TEXT, "Its name on the bill.", True),
            Column("percent", cells.percent(places=6), "Its rate. Write a rate below 1 with its sign: `0.5%`.", True),
            ANY_TARIFF,
            Column("account_id", cells.CODE, "Limits it to one account.", refers_to=ACCOUNT),
            Column("jurisdiction", cells.JURISDICTION, "Limits it to the charges of one jurisdiction."),
            Column("applies_to", cells.choice("usage", "recurring", "one_time"), "Limits it to one kind of charge."),
            Column("effective_from", cells.DATE, "Its first day."),
            Column("effective_to", cells.LAST_DAY, "Its last day."),
            Column("section", cells.TEXT, "The law or section to cite on the bill."),
        ],
        [
            between("percent", 0, 100, places=6),
            not_before("effective_to", "effective_from"),
            ACCOUNT_IS_UNDER_TARIFF,
            no_clash(
                "nothing_is_taxed_twice",
                "tax",
                "The rows of one tax cover different charges or days.",
                lambda row: (row["tax"] or "").casefold(),
                _taxed_twice,
            ),
        ],
    ),
)

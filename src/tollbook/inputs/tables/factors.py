"""The percentages that carriers report."""

from collections.abc import Hashable, Sequence

from tollbook.inputs import cells
from tollbook.inputs.rules import IN_SET, between, holds, no_clash
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Table
from tollbook.inputs.tables.accounts import ACCOUNT, ACCOUNT_IS_UNDER_TARIFF, TARIFF_ID

WHOLE_FACTORS = ("piu", "plu", "piu_facility")


def _lacks_account(row: Row, _: Inputs) -> str | None:
    if row["account_id"] is not None or row["factor"] in (None, "pvu_company"):
        return None
    return f"A {row['factor']} report belongs to an account. Name it; only pvu_company may have none."


def _report_key(row: Row) -> Hashable:
    scope = ("tariff_id", "account_id", "factor", "direction", "traffic")
    return *(row[column] for column in scope), row["effective_from"] or row["received_on"]


def _tie(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    if None in (row["factor"], row["received_on"], row["percent"], earlier["percent"]):
        return None
    if row["percent"] == earlier["percent"]:
        return None
    return f"Row {earlier['input_row']} reports another {row['factor']} from the same date. Keep the right one."


def _hundredths(row: Row) -> int | None:
    is_whole_factor = row["factor"] in WHOLE_FACTORS and row["percent"] is not None
    return int(row["percent"] * 100) % 100 if is_whole_factor else None


TABLES = (
    Table(
        "factors",
        "Factor reports. Add a row for each new report and keep the old ones: each holds until the next.",
        [
            TARIFF_ID,
            Column("account_id", cells.CODE, "Who reported it; blank for the company's own.", refers_to=ACCOUNT),
            Column(
                "factor",
                cells.choice("piu", "pvu_customer", "pvu_company", "plu", "inter_mta", "piu_facility"),
                "Which factor.",
                True,
            ),
            Column("percent", cells.PERCENT, "From 0 to 100. PIU and PLU are whole numbers.", True),
            Column("received_on", cells.DATE, "When it came. It counts for that whole month.", True),
            Column("direction", cells.DIRECTION, "Limits it to one direction."),
            Column("traffic", cells.TRAFFIC, "Limits it to one kind of traffic."),
            Column("effective_from", cells.DATE, "Counts in place of `received_on`, and may reach back."),
        ],
        [
            between("percent", 0, 100),
            Rule(
                "percent_is_whole",
                "percent",
                "PIU and PLU are whole numbers.",
                lambda rows, _: map(_hundredths, rows),
                lambda row, _: f"A {row['factor']} is a whole number, not {row['percent']}. Round it.",
                IN_SET,
                {"value_set": [0]},
            ),
            holds("report_has_account", "account_id", "Only the company's PVU has no account.", _lacks_account),
            ACCOUNT_IS_UNDER_TARIFF,
            no_clash("no_tied_reports", "percent", "Reports that tie have one value.", _report_key, _tie),
        ],
    ),
)

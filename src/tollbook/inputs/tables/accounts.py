"""Who is billed, and where the calls are recorded."""

from collections.abc import Sequence

from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, no_clash, not_before, overlap, unique
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Table
from tollbook.problems import quoted

ACCOUNT = ("accounts", "account_id")
END_OFFICE = ("end_offices", "end_office")
TARIFF = ("tariffs", "tariff_id")

TARIFF_ID = Column(
    "tariff_id", cells.LOWER_CODE, "A shipped tariff, or one of `inputs/tariffs`.", True, refers_to=TARIFF
)
ACCOUNT_ID = Column("account_id", cells.CODE, "The account.", True, refers_to=ACCOUNT)


def _other_tariff(row: Row, inputs: Inputs) -> str | None:
    account = inputs.find(*ACCOUNT, row["account_id"])
    tariffs = [inputs.find(*TARIFF, named["tariff_id"]) for named in (row, account) if named]
    if not account or None in tariffs or account["tariff_id"] == row["tariff_id"]:
        return None
    return f"Account {quoted(row['account_id'])} is billed under {account['tariff_id']}. Name that tariff."


ACCOUNT_IS_UNDER_TARIFF = holds(
    "account_is_under_tariff", "tariff_id", "The account is billed under the row's tariff.", _other_tariff
)


def _as_matched(code: str) -> str:
    """As the macro `code_key` matches it to the calls."""
    return code.lstrip("0") if code.isdigit() else code.upper()


def _carrier_clash(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    if row["carrier"] is None or not overlap(row, earlier):
        return None
    return (
        f"Row {earlier['input_row']} has carrier {quoted(row['carrier'])} under the same tariff on the same days. "
        "Remove one row, or separate them with effective_to and effective_from."
    )


def _same_on_every_row(column: str, cure: str = "Make them agree.") -> Rule:
    def clash(row: Row, _: Row, group: Sequence[Row]) -> str | None:
        earlier = next((first for first in group if first[column] is not None), row)
        if None in (row["account_id"], row[column]) or row[column] == earlier[column]:
            return None
        return f"Row {earlier['input_row']} gives account {quoted(row['account_id'])} another {column}. {cure}"

    description = f"An account's rows agree on {column}."
    return no_clash(f"one_{column}_an_account", column, description, lambda row: row["account_id"], clash)


TABLES = (
    Table(
        "accounts",
        "The carriers that the company bills, or that bill a payer: one row for each of an account's carrier codes.",
        [
            Column(
                "account_id",
                cells.CODE,
                "Your id for the account.",
                True,
                refers_to=ACCOUNT,
                may_be_unknown=True,
            ),
            Column("name", cells.TEXT, "The name on its invoices.", True),
            Column(
                "carrier",
                cells.CARRIER,
                "Its code in the CDRs: a CIC, or a local carrier's OCN. `288` is `0288`.",
                True,
            ),
            TARIFF_ID,
            Column("kind", cells.ACCOUNT_KIND, "Long-distance (the default), local or wireless carrier."),
            Column("address", cells.TEXT, "The address on its invoices."),
            Column("pvu_applies", cells.YES_NO, "`no` for a local carrier that does not reciprocate."),
            Column("tax_exempt", cells.YES_NO, "`yes` if it pays no taxes or surcharges."),
            Column("effective_from", cells.DATE, "The first day on which the carrier code is this account's."),
            Column("effective_to", cells.LAST_DAY, "The last such day."),
            Column("ban", cells.CODE, "Its billing account number (BAN), by which a bill may name it."),
            Column("acna", cells.CODE, "Its access customer name abbreviation (ACNA), for claims."),
            Column("ocn", cells.CODE, "Its operating company number (OCN), for claims."),
        ],
        [
            not_before("effective_to", "effective_from"),
            no_clash(
                "one_account_a_carrier",
                "carrier",
                "A carrier code has one account under a tariff on any day.",
                lambda row: (row["tariff_id"], row["carrier"]),
                _carrier_clash,
            ),
            _same_on_every_row("tariff_id", "Give the carrier one account for each tariff."),
            *map(_same_on_every_row, ("kind", "pvu_applies", "tax_exempt")),
        ],
        required=True,
    ),
    Table(
        "end_offices",
        "The company's end offices.",
        [
            Column("end_office", cells.CODE, "Its code in the CDRs, usually a CLLI.", True),
            TARIFF_ID,
            Column("timezone", cells.TIMEZONE, "Where its days begin, like `America/New_York`.", True),
            Column("zone", cells.LOWER_CODE, "Its rate zone: `1` or `2` for XO, `cross_territory` for Peerless."),
            Column("transport_miles", cells.MILES, "The miles for per-mile rate elements that state none."),
            Column("billing_pct", cells.PERCENT, "The meet-point share of per-mile elements; 100 if blank."),
            Column(
                "territory",
                cells.choice("price_cap", "rate_of_return"),
                "How the incumbent there is regulated, for the federal limits.",
            ),
        ],
        [unique("end_office", _as_matched), between("transport_miles", 0), between("billing_pct", 0, 100)],
        required=True,
    ),
    Table(
        "trunks",
        "Carriers' trunks, for switches whose records name no carrier or direction.",
        [
            Column("trunk", cells.CODE, "The trunk's name in the call records.", True),
            Column("carrier", cells.CARRIER, "The CIC or OCN of the carrier at its far end.", True),
            Column("route", cells.ROUTE, "How it reaches the end office; `direct` if blank."),
            Column("end_office", cells.CODE, "Its end office, for records that name none.", refers_to=END_OFFICE),
        ],
        [unique("trunk", _as_matched)],
    ),
)

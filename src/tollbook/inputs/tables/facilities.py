"""Monthly services, one-time charges and outages."""

from collections.abc import Sequence
from datetime import date

from tollbook.formatting import dollars
from tollbook.inputs import cells
from tollbook.inputs.rules import between, holds, no_clash, not_before, overlap
from tollbook.inputs.spec import Column, Inputs, Row, Rule, Table
from tollbook.inputs.tables.accounts import ACCOUNT, ACCOUNT_ID, TARIFF
from tollbook.inputs.tables.catalogue import NAME, PRICE
from tollbook.problems import did_you_mean, quoted

SERVICE = ("services", "service_id")
COORDINATES = ("v1", "h1", "v2", "h2")
ITEM = Column("item", NAME, "An item of the account's tariff. `tollbook tariffs ID` lists them.", True)
WHOLE_PERCENT = cells.percent(places=0)


def _offered(row: Row, inputs: Inputs, item: str | None = None) -> list[Row]:
    """The catalogue rows open to the row's account. Empty if some other fault makes that unknowable."""
    account = inputs.find(*ACCOUNT, row["account_id"])
    if not account or not inputs.find(*TARIFF, account["tariff_id"]) or "items" in inputs.unreadable:
        return []
    return [
        offer
        for offer in inputs.all_rows("items")
        if (item is None or offer["item"] == item)
        and offer["item"]
        and offer["tariff_id"] in (None, account["tariff_id"])
        and offer["account_id"] in (None, row["account_id"])
    ]


def _unknown_item(row: Row, inputs: Inputs) -> str | None:
    if row["item"] is None or _offered(row, inputs, row["item"]):
        return None
    names = [offer["item"] for offer in _offered(row, inputs)]
    if not names:
        return None
    tariff_id = inputs.index(*ACCOUNT)[row["account_id"].casefold()]["tariff_id"]
    return (
        f"{quoted(row['item'])} is not an item of {tariff_id}.{did_you_mean(row['item'], names)} "
        f"`tollbook tariffs {tariff_id}` lists the items, and inputs/items adds your own."
    )


def _is_monthly(offer: Row) -> bool:
    return offer["monthly"] is not None or offer["per_mile"] is not None or offer["icb"] not in (None, "one_time")


def _is_one_time(offer: Row) -> bool:
    return offer["one_time"] is not None or offer["formula"] is not None or offer["icb"] not in (None, "monthly")


def _not_monthly(row: Row, inputs: Inputs) -> str | None:
    offers = _offered(row, inputs, row["item"]) if row["item"] else []
    if offers and not any(map(_is_monthly, offers)):
        return f"{quoted(row['item'])} has no monthly charge. Move the row to inputs/charges."
    return None


def _not_one_time(row: Row, inputs: Inputs) -> str | None:
    offers = _offered(row, inputs, row["item"]) if row["item"] and row["price"] is None else []
    if offers and not any(map(_is_one_time, offers)):
        return f"{quoted(row['item'])} has no one-time charge. Move the row to inputs/services, or give it a price."
    return None


def _above_ceiling(row: Row, inputs: Inputs) -> str | None:
    offers = _offered(row, inputs, row["item"]) if row["item"] and row["price"] is not None else []
    ceilings = [offer["one_time"] for offer in offers if offer["is_ceiling"] and offer["one_time"] is not None]
    if ceilings and row["price"] > max(ceilings):
        return f"The tariff allows at most {dollars(max(ceilings))}. Lower the price."
    return None


def _unclear_distance(row: Row, _: Inputs) -> str | None:
    blank = [name for name in COORDINATES if row[name] is None]
    if 0 < len(blank) < len(COORDINATES):
        return f"The coordinates lack {' and '.join(blank)}. Fill in all four, or give miles instead."
    if not blank and row["miles"] is not None:
        return "It has both miles and coordinates. Clear one or the other."
    return None


def _cancelled_and_ended(row: Row, _: Inputs) -> str | None:
    if row["cancelled"] and row["ended_on"]:
        return "A cancelled order never starts, so it has no end. Clear cancelled or ended_on."
    return None


def _needs(column: str, other: str) -> Rule:
    def fault(row: Row, _: Inputs) -> str | None:
        is_alone = row[column] is not None and row[other] is None
        return f"It needs {other}. Fill that in, or clear {column}." if is_alone else None

    return holds(f"{column}_has_{other}", column, f"{column} comes with {other}.", fault)


def _overlapping_service(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    if None in (row["service_id"], row["started_on"], earlier["started_on"]):
        return None
    if row["cancelled"] or earlier["cancelled"] or not overlap(row, earlier, "started_on", "ended_on"):
        return None
    return (
        f"Row {earlier['input_row']} has service {quoted(row['service_id'])} on some of the same days. "
        "End one row the day before the other starts, or give each its own service_id."
    )


def _rows_of_service(row: Row, inputs: Inputs) -> Sequence[Row]:
    if row["service_id"] is None:
        return []
    return [service for service in inputs.rows["services"] if service["service_id"] == row["service_id"]]


def _service_of_other_account(row: Row, inputs: Inputs) -> str | None:
    owners = [service["account_id"] for service in _rows_of_service(row, inputs)]
    if owners and None not in (*owners, row["account_id"]) and row["account_id"] not in owners:
        return f"Service {quoted(row['service_id'])} belongs to {quoted(owners[0])}. Correct one of the two ids."
    return None


def _out_of_service(row: Row, inputs: Inputs) -> str | None:
    services = _rows_of_service(row, inputs)
    if not services or row["started_at"] is None:
        return None
    day = row["started_at"].date()
    for service in services:
        if not service["cancelled"] and (service["started_on"] or date.min) <= day <= (service["ended_on"] or date.max):
            return None
    return f"Service {quoted(row['service_id'])} was not in service on {day}. Correct the date or the service."


def _overlapping_outage(row: Row, earlier: Row, _: Sequence[Row]) -> str | None:
    if None in (row["started_at"], row["ended_at"], earlier["started_at"], earlier["ended_at"]):
        return None
    if max(row["started_at"], earlier["started_at"]) < min(row["ended_at"], earlier["ended_at"]):
        return f"Row {earlier['input_row']} has this service out at the same time. Join the two rows into one."
    return None


ITEM_IS_KNOWN = holds("item_is_known", "item", "The item is in the catalogue of the account's tariff.", _unknown_item)

TABLES = (
    Table(
        "services",
        "Circuits and other monthly services. For a change of price or quantity, end the row and start another "
        "with the same id on the next day.",
        [
            Column("service_id", cells.CODE, "Your id for it.", True, refers_to=SERVICE, may_be_unknown=True),
            ACCOUNT_ID,
            ITEM,
            Column("started_on", cells.DATE, "Its first day. Installation is charged then.", True),
            Column("ended_on", cells.LAST_DAY, "Its last day."),
            Column("quantity", cells.WHOLE_NUMBER, "How many units.", default="1"),
            Column("miles", cells.MILES, "Its length, for an item priced by the mile. Rounded up."),
            Column("v1", cells.WHOLE_NUMBER, "In place of miles: the V coordinate of one end."),
            Column("h1", cells.WHOLE_NUMBER, "The H coordinate of that end."),
            Column("v2", cells.WHOLE_NUMBER, "The V coordinate of the other end."),
            Column("h2", cells.WHOLE_NUMBER, "The H coordinate of that end."),
            Column("billing_pct", cells.PERCENT, "The meet-point share of the per-mile charge.", default="100"),
            Column("terminations", cells.WHOLE_NUMBER, "The ends to bill, for an item priced per end."),
            Column("piu", WHOLE_PERCENT, "Its own interstate percentage."),
            Column("term_months", cells.WHOLE_NUMBER, "The term agreed, from its first day."),
            Column("ordered_on", cells.DATE, "The day on which the order was accepted."),
            Column("price", PRICE, "The whole monthly price of one unit, in place of the catalogue's."),
            Column("installation_price", PRICE, "The price of installing one unit. 0 waives it."),
            Column("location", cells.LOWER_CODE, "Units of an item installed at one place and day share a first unit."),
            Column("ended_for_cause", cells.YES_NO, "`yes` if it was cut off for non-payment or breach."),
            Column("cancelled", cells.YES_NO, "`yes` for an order that never started; `started_on` is its due date."),
            Column("notice_on", cells.DATE, "When the customer gave notice. Billing may then run past `ended_on`."),
            Column(
                "postponed_from",
                cells.DATE,
                "Its earlier due date, if the customer put it off. Billing may then begin before `started_on`.",
            ),
            Column("postponed_on", cells.DATE, "When the customer asked for that."),
        ],
        [
            ITEM_IS_KNOWN,
            holds("item_is_monthly", "item", "The item has a monthly charge.", _not_monthly),
            not_before("ended_on", "started_on"),
            not_before("started_on", "ordered_on"),
            not_before("started_on", "postponed_from"),
            not_before("postponed_from", "ordered_on"),
            _needs("notice_on", "ended_on"),
            _needs("postponed_on", "postponed_from"),
            between("quantity", 1, 100_000),
            between("miles", 0, 20_000),
            *(between(name, 0, 20_000) for name in COORDINATES),
            *(between(name, 0, 100) for name in ("billing_pct", "piu")),
            between("terminations", 0, 100),
            between("term_months", 0, 600),
            *(between(name, 0, places=5) for name in ("price", "installation_price")),
            holds("distance_is_clear", "miles", "A service has miles or all four coordinates.", _unclear_distance),
            holds("cancelled_has_no_end", "cancelled", "A cancelled order has no end date.", _cancelled_and_ended),
            no_clash(
                "no_overlapping_rows",
                "started_on",
                "The rows of one service do not overlap.",
                lambda row: row["service_id"],
                _overlapping_service,
            ),
        ],
    ),
    Table(
        "charges",
        "One-time charges, and credits that you work out yourself. Installations follow from `services`.",
        [
            ACCOUNT_ID,
            ITEM,
            Column("charged_on", cells.DATE, "The day of the work or request. It is billed for that month.", True),
            Column("quantity", cells.decimal(8, 2), "How many units; if blank, 1, or the service's for a formula."),
            Column("price", PRICE, "The price of one unit, in place of the catalogue's price or formula."),
            Column("description", cells.TEXT, "Words to add on the bill."),
            Column("service_id", cells.CODE, "The service concerned, for its PIU and prices.", refers_to=SERVICE),
            Column("piu", WHOLE_PERCENT, "Its own interstate percentage."),
            Column("ordered_on", cells.DATE, "For a formula: the day of the order, if not the service's."),
            Column("due_on", cells.DATE, "For a formula: the day the service is due, if not its `started_on`."),
            Column("order_charges", PRICE, "For a formula: the order's one-time charges, if not the service's."),
            Column("monthly_charge", PRICE, "For a formula: one unit's monthly charge, if not the service's."),
            Column("cost", PRICE, "For a formula: what the work on a cancelled order cost you, less salvage."),
            Column("holidays", cells.WHOLE_NUMBER, "For a formula: your holidays on weekdays since the order."),
        ],
        [
            ITEM_IS_KNOWN,
            holds("item_is_one_time", "item", "The item has a one-time charge.", _not_one_time),
            holds("price_is_under_ceiling", "price", "No price is above the tariff's ceiling.", _above_ceiling),
            holds("service_is_the_accounts", "service_id", "The service is the account's.", _service_of_other_account),
            between("quantity", 0),
            between("piu", 0, 100),
            between("order_charges", 0, places=5),
            between("monthly_charge", 0, places=5),
            between("cost", 0, places=5),
            between("holidays", 0),
            not_before("charged_on", "ordered_on"),
            not_before("due_on", "ordered_on"),
        ],
    ),
    Table(
        "outages",
        "Interruptions of services, to be credited by the tariff's schedule.",
        [
            Column("service_id", cells.CODE, "The service.", True, refers_to=SERVICE),
            Column("started_at", cells.TIMESTAMP, "When the customer reported it.", True),
            Column("ended_at", cells.TIMESTAMP, "When the service worked again.", True),
            Column("cause", NAME, "One of the [causes](facilities.md#outage-credits); the company's fault if blank."),
        ],
        [
            not_before("ended_at", "started_at"),
            holds("service_is_in_service", "started_at", "An outage starts while its service runs.", _out_of_service),
            no_clash(
                "no_overlapping_outages",
                "started_at",
                "The outages of one service do not overlap.",
                lambda row: row["service_id"],
                _overlapping_outage,
            ),
        ],
    ),
)

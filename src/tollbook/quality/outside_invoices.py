"""The invoices of billed/ that payments and disputes name."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal

from tollbook.inputs.spec import Inputs, Row


def outside_invoices(inputs: Inputs, ours: Collection[str]) -> dict[str, list[Row]]:
    """By number in lower case. Two carriers may use one number, so each has a row for every account."""
    naming = inputs.rows["payments"] + inputs.rows["disputes"]
    wanted = {row["invoice_number"].casefold() for row in naming if row["invoice_number"]}.difference(ours)
    found: defaultdict[str, dict[str, Row]] = defaultdict(dict)
    if wanted and "billed" in inputs.packed:
        for number, account_id, amount in inputs.packed["billed"].values_of("invoice_number", "account_id", "amount"):
            if number and number.casefold() in wanted:
                blank = {"invoice_number": number, "account_id": account_id, "total_usd": Decimal()}
                found[number.casefold()].setdefault(account_id, blank)["total_usd"] += amount or 0
    return {number: list(by_account.values()) for number, by_account in found.items()}

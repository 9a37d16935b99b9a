"""What the workspace knows of the accounts, offices and charges that a bill names."""

import datetime as dt
import re
from collections import defaultdict

from tollbook.inputs import cells
from tollbook.inputs.bills import words
from tollbook.inputs.reader import speller
from tollbook.inputs.spec import Inputs, Row
from tollbook.inputs.tables.accounts import ACCOUNT, END_OFFICE
from tollbook.problems import quoted


def _code_key(code: str) -> str:
    """A BAN is printed with and without its dashes, and a CIC with and without its zeros."""
    return words.squashed(code.removesuffix(".0")).lstrip("0") or code


class Known:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.account_spelled, self.office_spelled = speller(inputs, *ACCOUNT), speller(inputs, *END_OFFICE)
        tariffs = {row["tariff_id"] for table in ("accounts", "end_offices") for row in inputs.rows[table]}
        self.rates: dict[str, list[Row]] = {}
        """By the element's name, as the macro `name_key` spells it."""
        for row in inputs.all_rows("rates"):
            if row["element"] and row["tariff_id"] in tariffs:
                self.rates.setdefault(words.squashed(row["element"]), []).append(row)
        items = (row for row in inputs.all_rows("items") if row["item"] and row["tariff_id"] in {None, *tariffs})
        self.items: dict[str, str] = {words.squashed(row["item"]): row["item"] for row in items}
        self.taxes = {words.squashed(row["tax"] or "") for row in inputs.rows["taxes"]}
        self._accounts: defaultdict[tuple[str, str], list[Row]] = defaultdict(list)
        for row in inputs.rows["accounts"]:
            for column in ("account_id", "ban", "carrier", "ocn", "acna", "name"):
                if row[column] and row["account_id"]:
                    self._accounts[column, _code_key(row[column])].append(row)

    def units_of(self, element: str | None) -> set[str]:
        return {row["unit"] for row in self.rates.get(words.squashed(element or ""), [])}

    def is_office(self, code: str | None) -> bool:
        return self.inputs.find(*END_OFFICE, self.office_spelled(code)) is not None

    def is_account(self, code: str | None) -> bool:
        return self.inputs.find(*ACCOUNT, self.account_spelled(code)) is not None

    def accounts_named(self, ban: str | None, carrier: str | None) -> list[Row]:
        """A bill may print the code beside the name, as in `0288 - Example` or `Example (0288)`."""
        by_ban = self._first_found([ban], ("ban", "account_id"))
        code = re.fullmatch(r"(\w{1,4}) *[-–: ] *\D.*|.*\(\D{0,4}(\w{3,4})\)", carrier or "")
        spellings = [carrier, code and (code[1] or code[2])]
        by_carrier = self._first_found(spellings, ("carrier", "ocn", "acna", "account_id", "name"))
        return [row for row in by_ban if row in by_carrier] or by_ban + by_carrier

    def _first_found(self, codes: list[str | None], columns: tuple[str, ...]) -> list[Row]:
        keys = [(column, _code_key(code)) for code in codes if code for column in columns]
        return next((self._accounts[key] for key in keys if key in self._accounts), [])

    def account_of(self, ban: str | None, carrier: str | None, office: str | None, day: dt.date | None) -> str | None:
        """A carrier may have an account under each tariff, and its code may pass from one account to another."""
        rows = self.accounts_named(ban, carrier)
        tariff = (self.inputs.find(*END_OFFICE, office) or {}).get("tariff_id")
        rows = [row for row in rows if row["tariff_id"] == tariff] or rows
        if day:
            rows = [
                row for row in rows if (row["effective_from"] or day) <= day <= (row["effective_to"] or day)
            ] or rows
        accounts = sorted({row["account_id"] for row in rows})
        if len(accounts) > 1:
            raise cells.CellError(
                f"{quoted(ban or carrier)} could be account {' or '.join(accounts)}. Give the line its end office "
                "or its account_id, or give each account its ban in inputs/accounts."
            )
        return accounts[0] if accounts else carrier or ban

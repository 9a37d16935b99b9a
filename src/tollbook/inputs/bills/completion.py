"""The last step for a line, whatever its layout: its account, its dates and the spelling of its codes."""

from itertools import count

from tollbook.inputs.bills import dates
from tollbook.inputs.bills.cells import Memo
from tollbook.inputs.bills.known import Known
from tollbook.inputs.cells import CellError
from tollbook.inputs.spec import Row
from tollbook.problems import Problem, RowProblems


class Completer:
    def __init__(self, known: Known) -> None:
        self.known = known
        self._offices, self._accounts = Memo(known.office_spelled), Memo(known.account_spelled)
        self._accounts_named = Memo(lambda key: known.account_of(*key))
        self._last_accounts: dict[tuple[str | None, ...], str] = {}
        self._line_ids = count(1)

    def complete(self, line: Row, problems: RowProblems) -> Row:
        line["line_id"], line["end_office"] = next(self._line_ids), self._offices[line["end_office"]]
        line.setdefault("element_name", line["element"])
        day, line["period_day"] = line["period"], None
        if day and day.day > 1:
            line["period"], line["period_day"] = day.replace(day=1), None if line["usage_thru"] else day
        if line["usage_thru"] and not line["usage_from"] and line["usage_thru"].year < 9999:
            line["usage_from"] = dates.month_ending(line["usage_thru"])
        if line["account_id"] is not None:
            line["account_id"] = self._accounts[line["account_id"]]
        elif line["ban"] or line["carrier"]:
            self._add_account(line, problems)
        return line

    def _add_account(self, line: Row, problems: RowProblems) -> None:
        invoice = line["invoice_number"], line["ban"], line["carrier"]
        try:
            key = line["ban"], line["carrier"], line["end_office"], line["usage_thru"] or line["period"]
            line["account_id"] = self._last_accounts[invoice] = self._accounts_named[key]
        except CellError as error:
            # A line that names no office belongs to the account of the invoice's line above it.
            line["account_id"] = None if line["end_office"] else self._last_accounts.get(invoice)
            if line["account_id"] is None:
                problems.append(Problem(str(error), line["input_file"], line["input_row"], "account_id"))

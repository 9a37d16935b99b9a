"""A whole bill, read as a run would read it, and summed up."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice

from tollbook.inputs.bills import words
from tollbook.inputs.bills.export import Export
from tollbook.inputs.bills.known import Known
from tollbook.inputs.packed_rows import BATCH_ROWS
from tollbook.inputs.rules import broken_rules
from tollbook.inputs.spec import Row
from tollbook.inputs.tables.billed import BILLED, NOT_COMPARED, is_lump_sum, is_usage
from tollbook.problems import MOST_ROWS_NAMED, Problem, RowProblems

MOST_NAMES = 200


@dataclass
class Unmatched:
    """The lines that bear a name which the tariff does not have."""

    lines: int = 0
    usd: Decimal = Decimal(0)
    rates: set[Decimal] = field(default_factory=set)
    has_miles: bool = False
    is_usage: bool = False


class Trial:
    def __init__(self, export: Export, known: Known) -> None:
        self._export, self._known = export, known
        self.first_lines: list[Row] = []
        self.kinds, self.blank = Counter[str](), Counter[str]()
        self.accounts, self.offices, self.invoices = Counter[str](), Counter[str](), Counter[str]()
        self.usd, self.days = Decimal(0), set[dt.date]()
        self.period_day: dt.date | None = None
        self.unmatched: dict[str, Unmatched] = {}
        self.problems = self._read(export.lines())
        self.unread_cells, self.parts_in_doubt = export.unread_cells, export.parts_in_doubt
        self.credits_in_doubt = export.credits_in_doubt
        self.differences, self.unchecked_totals = export.differences, export.tally.unchecked
        self.totals = len(export.tally.totals)

    def _read(self, lines: Iterator[Row]) -> list[Problem]:
        broken = RowProblems()
        while batch := list(islice(lines, BATCH_ROWS)):
            for line in batch:
                self._count(line)
            for problem in broken_rules(BILLED, batch, self._known.inputs):
                broken.append(problem)
        unread = {(problem.file, problem.row, problem.column) for problem in self._export.problems}
        found = [*self._export.problems, *(each for each in broken if (each.file, each.row, each.column) not in unread)]
        return sorted(found, key=lambda problem: (problem.file or "", problem.row or 0))

    def _count(self, line: Row) -> None:
        kind = "usage line" if is_usage(line) else "lump sum" if is_lump_sum(line) else "other charge"
        self.kinds[kind] += 1
        self.usd += line["amount"]
        self.days.update(filter(None, (line["usage_from"], line["usage_thru"])))
        self.period_day = self.period_day or line["period_day"]
        counts = {"account_id": self.accounts, "end_office": self.offices, "invoice_number": self.invoices}
        for column, codes in counts.items():
            if line[column]:
                codes[line[column]] += 1
        if kind == "usage line":
            self.blank.update(column for column in ("end_office", "direction", "jurisdiction") if not line[column])
        if len(self.first_lines) < MOST_ROWS_NAMED:
            self.first_lines.append(line)
        name = line["element_name"]
        if name and kind != "lump sum" and not line["service_id"] and line["kind"] not in NOT_COMPARED:
            self._count_name(name, line)

    def _count_name(self, name: str, line: Row) -> None:
        charge = self._export.maker.charges[name]
        is_settled = charge.units or charge.item or words.squashed(charge.name) == "composite"
        if is_settled or (charge.is_answered and words.squashed(charge.name) == words.squashed(name)):
            return
        if name in self.unmatched or len(self.unmatched) < MOST_NAMES:
            found = self.unmatched.setdefault(name, Unmatched())
            found.lines, found.usd = found.lines + 1, found.usd + line["amount"]
            found.rates.update([line["rate"]] if line["rate"] and len(found.rates) < MOST_NAMES else [])
            found.has_miles, found.is_usage = found.has_miles or bool(line["miles"]), found.is_usage or is_usage(line)

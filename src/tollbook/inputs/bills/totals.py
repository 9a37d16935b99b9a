"""Checks a bill's lines against its own subtotals and totals.

A total does not say which lines it covers. It is right if it is the sum of any run of lines that a bill might add up.
If it is the sum of none, the other totals of its form show which run is meant, or else the nearest sum does.
"""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from tollbook.inputs.bills import words
from tollbook.inputs.spec import Row
from tollbook.inputs.tables.billed import is_usage

ZERO, CENT = Decimal(0), Decimal("0.01")
GROUPS = ("invoice_number", "account_id", "end_office", "usage_from", "jurisdiction", "direction")
"""The columns by which bills group their lines."""
FILE, PART, LAST_TOTAL, LAST_ALIKE, AHEAD = "file", "part", "last total", "last alike", "ahead"
_WHOLE_BILL = {"grand", "report", "file", "all", "due", "pay", "current", "new"}
_LEVELS = {"sub", "subtotal", "invoice", "account", "ban", "carrier", "cic", "office", "page", "usage", *_WHOLE_BILL}
_PLAIN = {"total", "totals", "bill", "for", "this", "charges", "amount", "amt", "billed", "net", "access", "now"}
_OF_SOME_LINES = re.compile(r"\b(inter|intra|voip|local|orig|term|tax|other|recurring|facilit|adjust|credit|minutes)")


class Mark(NamedTuple):
    """A place between two rows, with what the lines before it come to."""

    lines: int = 0
    usd: Decimal = ZERO
    usage_usd: Decimal = ZERO
    carried_usd: Decimal = ZERO
    """Of balances, payments and errors in a row's own total."""


@dataclass
class Total:
    file: str
    row: int
    label: str
    stated_usd: Decimal
    form: Hashable
    """Equal for the totals of one level."""
    spans: dict[str, tuple[Mark, Mark]]
    """The runs of lines that it may cover, by what they begin with."""
    invoice_number: str | None

    @property
    def end(self) -> Mark:
        return self.spans[FILE][1]

    @property
    def words(self) -> set[str]:
        return set(words.spaced(self.label).split())

    def sum_of(self, reason: str) -> Decimal:
        start, end = self.spans[reason]
        is_of_usage = "usage" in self.label.lower()
        return cents(end.usage_usd - start.usage_usd if is_of_usage else end.usd - start.usd)


def cents(usd: Decimal) -> Decimal:
    return usd.quantize(CENT, ROUND_HALF_UP)


class Tally:
    """Takes a file's lines and totals in order. It keeps nothing for a line."""

    def __init__(self) -> None:
        self._mark = Mark()
        self._values: dict[str, object] = dict.fromkeys(GROUPS)
        self._starts = {FILE: Mark(), PART: Mark(), LAST_TOTAL: Mark()}
        self._by_code: defaultdict[str, Decimal] = defaultdict(Decimal)
        self._last_alike: dict[Hashable, Total] = {}
        self.totals: list[Total] = []
        self.has_balances = False
        self.unchecked = 0

    def add_line(self, line: Row) -> None:
        mark, usd = self._mark, line["amount"]
        for column, known in self._values.items():
            if (value := line[column]) != known and value is not None:
                self._values[column], self._starts[column] = value, mark
        for code in {line["invoice_number"], line["carrier"], line["ban"], line["account_id"], line["end_office"]}:
            self._by_code[code] += usd
        usage_usd = mark.usage_usd + usd if is_usage(line) else mark.usage_usd
        self._mark = Mark(mark.lines + 1, mark.usd + usd, usage_usd, mark.carried_usd)

    def add_balance(self, usd: Decimal) -> None:
        self.has_balances = True
        self.note(usd)

    def note(self, usd: Decimal) -> None:
        """An amount that no line has, but that the totals around it may take in."""
        self._mark = self._mark._replace(carried_usd=self._mark.carried_usd + usd)

    @property
    def is_invoice_ended(self) -> bool:
        """Whether the last row was a total of a whole invoice or more."""
        last = self.totals[-1] if self.totals else None
        if not last or last.end.lines < self._mark.lines:
            return False
        return any(last.sum_of(reason) == last.stated_usd for reason in last.spans.keys() & {"invoice_number", FILE})

    def start_part(self) -> None:
        self._starts[PART] = self._mark

    def is_a_total(self, cells: Sequence[str], usd: Decimal, fewest_lines: int) -> bool:
        """For a row with no label: whether the latest lines come to its amount, or such rows have been totals."""
        starts = [start for start in self._starts.values() if self._mark.lines - start.lines >= fewest_lines]
        is_a_sum = any(cents(self._mark.usd - start.usd) == usd for start in starts)
        return is_a_sum or (fewest_lines == 1 and self._form(cells) in self._last_alike)

    def _form(self, cells: Sequence[str]) -> Hashable:
        filled = tuple(position for position, cell in enumerate(cells) if cell)
        is_under_lines = self._mark.lines > self._starts[LAST_TOTAL].lines
        return filled, frozenset(_LEVELS.intersection(words.spaced(" ".join(cells)).split())), is_under_lines

    def add_total(self, file: str, row: int, cells: Sequence[str], usd: Decimal) -> None:
        """`cells` are the row's, with its figures left blank."""
        form, here, invoice = self._form(cells), self._mark, self._values["invoice_number"]
        spans = {reason: (start, here) for reason, start in self._starts.items()}
        earlier = self._last_alike.get(form)
        spans[LAST_ALIKE] = earlier.end if earlier else Mark(), here
        if earlier:
            earlier.spans[AHEAD] = earlier.end, here
        label = " ".join(filter(None, cells))
        self._last_alike[form] = Total(file, row, label, usd, form, spans, str(invoice) if invoice else None)
        self.totals.append(self._last_alike[form])
        self._starts[LAST_TOTAL] = here

    def differences(self) -> list[Row]:
        """The totals that their lines do not add up to. One that only repeats an inner total's difference is not."""
        for total in self._last_alike.values():
            total.spans[AHEAD] = total.end, self._mark
        fits = [{reason for reason in total.spans if total.sum_of(reason) == total.stated_usd} for total in self.totals]
        votes: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
        for total, reasons in zip(self.totals, fits, strict=True):
            votes[total.form].update(reasons)
        peers = Counter(total.form for total in self.totals)
        by_code = {words.squashed(code).lstrip("0"): cents(usd) for code, usd in self._by_code.items() if code}
        found, noted = [], [(0, ZERO)]
        unfit = [total for total, reasons in zip(self.totals, fits, strict=True) if not reasons]
        for total in sorted(unfit, key=lambda total: not total.end.lines):
            codes = (words.squashed(word).lstrip("0") for word in total.label.split())
            if total.stated_usd in map(by_code.get, codes) or _is_explained(total, noted):
                continue
            if reason := self._likeliest_run(total, votes[total.form], peers[total.form]):
                found.append(_difference(total, reason))
                place = max(total.spans[reason][1].lines, noted[-1][0])
                noted.append((place, noted[-1][1] + total.stated_usd - total.sum_of(reason)))
            else:
                self.unchecked += 1
        return found

    def _likeliest_run(self, total: Total, votes: Counter[str], peers: int) -> str | None:
        """None where the total may be of lines that do not stand together, or may take in a balance."""
        most = max(votes.values(), default=0)
        if self.has_balances and (words.DUE.search(total.label) or not total.end.lines):
            return None
        if most and most * 2 >= peers:
            reasons = [reason for reason, count in votes.items() if count == most]
        elif not total.end.lines:
            reasons = [AHEAD] if total.words <= _PLAIN | _LEVELS and peers == 1 else []
        elif _OF_SOME_LINES.search(words.spaced(total.label)):
            reasons = []
        else:
            reasons = (
                [FILE, PART, "invoice_number"] if total.words & _WHOLE_BILL else sorted(total.spans.keys() - {AHEAD})
            )
        runs = [reason for reason in reasons if reason in total.spans and _count(total.spans[reason])]
        return min(runs, key=lambda reason: abs(total.sum_of(reason) - total.stated_usd), default=None)


def _count(span: tuple[Mark, Mark]) -> int:
    return span[1].lines - span[0].lines


def _is_explained(total: Total, noted: list[tuple[int, Decimal]]) -> bool:
    """By the balances among its lines, or by the totals within it. `noted` is the running sum of their differences."""
    for reason, (start, end) in total.spans.items():
        before, after = (noted[bisect_right(noted, mark.lines, key=lambda each: each[0]) - 1] for mark in (start, end))
        inner, carried = after[1] - before[1], end.carried_usd - start.carried_usd
        if total.stated_usd - total.sum_of(reason) in (inner, carried, inner + carried):
            return True
    return False


def _difference(total: Total, reason: str) -> Row:
    start, end = total.spans[reason]
    is_one_invoice = end == total.end and total.spans.get("invoice_number", (end,))[0].lines <= start.lines
    return {
        "input_file": total.file,
        "input_row": total.row,
        "label": total.label or None,
        "invoice_number": total.invoice_number if is_one_invoice else None,
        "line_count": end.lines - start.lines,
        "stated_usd": total.stated_usd,
        "lines_usd": total.sum_of(reason),
    }

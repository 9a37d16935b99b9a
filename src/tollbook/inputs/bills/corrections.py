"""A correction belongs to the usage that its words name: some dates, a month or an earlier invoice."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from tollbook.inputs.bills import dates, words
from tollbook.inputs.bills.columns import DATE_COLUMNS
from tollbook.inputs.spec import Row
from tollbook.inputs.tables.billed import is_lump_sum, is_usage
from tollbook.problems import quoted
from tollbook.progress import Progress

LONGEST_CYCLE = dt.timedelta(33)
_INVOICE = re.compile(r"\b(?:invoices?|inv|bill|stmt|statement)\b\W*(?:(?:no|nbr|number)\b\W*)?(\S*\d\S*)", re.I)
_CODE = re.compile(r"[^\s,;:#()]*\d[^\s,;:#()]*")


def date_correction(line: Row, has_own_dates: bool, cycle: Row | None) -> None:
    """`cycle` is a usage line of its invoice. Dates in the line's own cells stand, unless they are only that line's."""
    is_lump = is_lump_sum(line)
    text = " ".join(filter(None, (line["element_name"] if is_lump else None, line["description"])))
    if not text or not (is_lump or (is_usage(line) and words.CORRECTIVE.search(text))):
        return
    if has_own_dates and cycle and any(line[column] and line[column] != cycle[column] for column in DATE_COLUMNS):
        return
    named = dates.dates_named(text, line["usage_thru"] or line["period"] or line["bill_date"])
    if named and not (line["usage_thru"] and named["period"] == line["usage_thru"].replace(day=1)):
        line |= named
    if not (named and named["usage_thru"]) and _CODE.search(text):
        line["corrects"] = text


def with_invoices_dates(lines: Iterable[Row], progress: Progress) -> Iterator[Row]:
    """A correction that may name an invoice comes last, since that invoice may be in any file."""
    spans: defaultdict[tuple[str, str], set[tuple[dt.date, dt.date, bool]]] = defaultdict(set)
    waiting = []
    for line in lines:
        if line.get("corrects"):
            waiting.append(line)
            continue
        last = line["usage_thru"] or line["period"]
        if last and line["direction"] and line["quantity"] and line["invoice_number"]:
            span = line["usage_from"] or last, last, line["usage_thru"] is not None
            spans[line["account_id"], words.squashed(line["invoice_number"])].add(span)
        yield line
    unknown = []
    for line in waiting:
        text, own = line["corrects"], words.squashed(line["invoice_number"] or "")
        labelled = _INVOICE.findall(text)
        # A short number with no label may be a year or a count.
        codes = {*labelled, *(code for code in _CODE.findall(text) if len(code) > 4)}
        keys = {(line["account_id"], code) for code in map(words.squashed, codes) if code != own}
        if cycles := [_own_cycle(spans[key]) for key in keys if key in spans]:
            line |= _dates_of(cycles)
        elif any(words.squashed(code) != own for code in labelled):
            unknown.append(line)
        yield line
    if unknown:
        first, more = unknown[0], f" So it is with {len(unknown) - 1:,} more." if len(unknown) > 1 else ""
        progress.notice(
            f"{first['input_file']}, row {first['input_row']}: {quoted(first['corrects'])} names an invoice for which "
            f"billed/ has no usage of that account, so it does not take that invoice's dates.{more}"
        )


def _own_cycle(spans: set[tuple[dt.date, dt.date, bool]]) -> tuple[dt.date, dt.date, bool]:
    """An invoice may also carry late days and corrections, and a change of rate may split its last month."""
    first, last, is_dated = max(spans, key=lambda span: (span[1], span[1] - span[0]))
    if is_dated and first > dates.month_ending(last) + dt.timedelta(3):
        first = min(start for start, _, _ in spans if last - start <= LONGEST_CYCLE)
    return first, last, is_dated


def _dates_of(cycles: list[tuple[dt.date, dt.date, bool]]) -> Row:
    first = min(start for start, _, _ in cycles)
    if len(cycles) == 1 and not cycles[0][2]:
        return dates.of_month(first)
    return dates.of_days(first, max(last if is_dated else dates.last_of_month(last) for _, last, is_dated in cycles))

"""A heading such as `Delayed usage 04/20/26 - 04/23/26` dates the lines below it, until its section ends."""

import re
from dataclasses import dataclass, field

from tollbook.inputs.bills import dates, words
from tollbook.inputs.bills.columns import INVOICE_COLUMNS, Texts
from tollbook.inputs.spec import Row
from tollbook.inputs.tables.billed import is_usage
from tollbook.problems import quoted

MOST_WORDS = 8
_NOTE = re.compile(r"^\W*(?:notes?|notice|please|see)\b|^\*[^*]*$|\b(?:will|shall|payments?|due)\b", re.IGNORECASE)
_OF_RATES = re.compile(r"\b(?:rates?|tariff|effective|piu|pvu|factors?)\b", re.IGNORECASE)
_CONTINUED = re.compile(r"\bcont(?:inued|'?d)?\b|^[\W_]*$", re.IGNORECASE)
_OTHER_SECTION = re.compile(r"\b(?:current|this (?:period|month|cycle)|regular|monthly|charges)\b", re.IGNORECASE)
_OUTER_TOTAL = {"invoice", "bill", "account", "ban", "carrier", "grand", "report", "due", "current"}
_OF_ANY_TOTAL = {"total", "subtotal", "for", "of", "usage", "charges", "thru", "through", "to"}


def is_dated_heading(text: str) -> bool:
    if _NOTE.search(text) or len(re.findall("[A-Za-z]{2,}", text)) > MOST_WORDS:
        return False
    if words.CORRECTIVE.search(text):
        return dates.names_dates(text)
    return not _OF_RATES.search(text) and dates.names_dates(text, is_range_needed="usage" not in text.lower())


@dataclass
class Section:
    heading: str
    row: int
    inner: set[str] = field(default_factory=set)
    """The columns whose titles stand inside it."""
    last_line: Row | None = None
    may_have_ended: bool = False
    is_in_one_office: bool = False
    """Whether it began among the lines of an office, and so may be that office's alone."""


class Sections:
    def __init__(self) -> None:
        self._open: Section | None = None
        self._offices: set[str] = set()
        """Of the invoice's lines outside any section."""
        self._above: Row | None = None

    def start(self, heading: str, row: int) -> None:
        self._open = Section(heading, row)

    def end(self) -> None:
        self._open = None

    def take_values(self, found: Texts) -> None:
        """Of a title that is no page header. One that stood outside the section before ends it."""
        if section := self._open:
            if not section.last_line and found.keys().isdisjoint(INVOICE_COLUMNS):
                section.inner.update(found)
            elif not found.keys() <= section.inner:
                self.end()

    def take_heading(self, text: str) -> None:
        if self._open and self._open.last_line and not (_CONTINUED.search(text) or _NOTE.search(text)):
            self._open.may_have_ended = True
            if _OTHER_SECTION.search(text) or words.DETAIL.search(text):
                self.end()

    def take_total(self, label: str) -> None:
        if not self._open or not (line := self._open.last_line):
            return
        said, heading = (
            {word.removesuffix("s") for word in re.findall("[a-z]+", text.lower()) if word not in _OF_ANY_TOTAL}
            for text in (label, self._open.heading)
        )
        is_of_group = any(words.value_within(column, label) for column in ("direction", "jurisdiction"))
        if is_of_group or said & {"page", "office"} or (line["end_office"] or "\n").lower() in label.lower():
            return
        self._open.may_have_ended = True
        if said & (heading | _OUTER_TOTAL):
            self.end()

    def date(self, line: Row, has_own_dates: bool) -> str | None:
        """Gives the line its section's dates, or else says why that cannot be done."""
        above, self._above = self._above, line
        if above and line["invoice_number"] not in (None, above["invoice_number"]):
            self._offices, above = set(), None
            if self._open and self._open.last_line:
                self.end()
        section, office = self._open, line["end_office"]
        if not section or has_own_dates:
            self._offices.add(office)
            return None
        if section.last_line is None:
            section.is_in_one_office = bool(
                above and above["end_office"] == office and "end_office" not in section.inner
            )
        elif office and office != section.last_line["end_office"] and is_usage(line):
            is_listed_again = office in self._offices
            section.may_have_ended = not is_listed_again and (section.may_have_ended or section.is_in_one_office)
        where = f"{quoted(section.heading)} in row {section.row}"
        if section.may_have_ended:
            self.end()
            doubt = f"The bill does not show whether this line is still under {where}. Add a row above it"
            return f"{doubt} that repeats that heading or says `Current usage`." if is_usage(line) else None
        section.last_line = line
        named = dates.dates_named(section.heading, line["usage_thru"] or line["period"] or line["bill_date"])
        line |= named or {}
        return None if named else f"The dates of {where} cannot be read. Write them like 04/20/2026 - 04/23/2026."

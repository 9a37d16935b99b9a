"""What the titles give the lines below them. A new invoice keeps nothing that was said of the one before."""

from collections.abc import Collection, Mapping

from tollbook.inputs.bills import titles, words
from tollbook.inputs.bills.columns import ACCOUNT_COLUMNS, DATE_COLUMNS, Texts
from tollbook.inputs.bills.known import Known
from tollbook.inputs.sources import Pairs
from tollbook.problems import quoted

MOST_TITLES = 50
_INVOICE = "invoice_number"
_NEEDED = {"account": ACCOUNT_COLUMNS, "usage dates": DATE_COLUMNS, "element": ("element",)}
"""The gate itself refuses a usage line with no end office, direction or jurisdiction."""


def _alike(column: str) -> tuple[str, ...]:
    return next((group for group in _NEEDED.values() if column in group), (column,))


class TitleValues:
    def __init__(self, labels: Mapping[str, str], fill_down: Collection[str], known: Known) -> None:
        self._labels, self._known = labels, known
        self._titled = {alike for column in labels for alike in _alike(column)} - set(fill_down)
        self.values: Texts = {}
        """With those that are filled down."""
        self.has_lines = self.is_page_beginning = False
        self._of_the_file: set[str] = set()
        self._invoice: str | None = None
        """Of the last line."""
        # Of the titles since that line:
        self._fresh: set[str] = set()
        self._texts: list[tuple[str, bool]] = []
        self._row = 0

    @property
    def is_invoice_beginning(self) -> bool:
        return self.has_lines and _INVOICE in self._fresh and self.values.get(_INVOICE) != self._invoice

    def keep(self, columns: Collection[str]) -> None:
        self.values = {column: text for column, text in self.values.items() if column in columns}

    def add(self, found: Texts, is_of_the_file: bool = False) -> None:
        self.values |= found
        self._fresh.update(found)
        self._of_the_file = self._of_the_file.union(found) if is_of_the_file else self._of_the_file.difference(found)

    def take_title(self, text: str, row: int, found: Texts, is_page_title: bool, is_cover: bool) -> None:
        """Dates above the first invoice's number are the whole file's, as is all that a cover says before it."""
        is_on_top = not self.has_lines and _INVOICE not in self.values and _INVOICE not in found
        self.add(found, is_on_top and (is_cover or found.keys() <= {*DATE_COLUMNS, "bill_date"}))
        self.is_page_beginning |= _INVOICE in found or (is_page_title and not found)
        self._row = row if _INVOICE in found or not self._texts else self._row
        if len(self._texts) < MOST_TITLES and not words.CORRECTIVE.search(text):
            self._texts.append((text, bool(found) or is_page_title))

    def settle(self, own: Texts, constants: Pairs) -> list[tuple[int | None, str]]:
        """Called before each line. Gives what its invoice's titles lack, each with its row."""
        faults = self._settled({*own, *dict(constants)}, own) if self.has_lines and (self._texts or self._fresh) else []
        self._invoice, self.has_lines = own.get(_INVOICE) or self.values.get(_INVOICE) or self._invoice, True
        self._fresh, self._texts, self._row, self.is_page_beginning = set(), [], 0, False
        return faults

    def _settled(self, given: set[str], own: Texts) -> list[tuple[int | None, str]]:
        unread = tuple(text for text, is_read in self._texts if not is_read)
        self._read_other_labels(unread, (_INVOICE, *ACCOUNT_COLUMNS, "end_office"))
        invoice = own.get(_INVOICE) or self.values.get(_INVOICE)
        # Where a column gives the invoice, one title may stand over several.
        if invoice == self._invoice or (_INVOICE in own and (not unread or self._fresh)):
            return []
        self._read_other_labels(tuple(text for text, _ in self._texts), self._titled - {_INVOICE})
        stale = (self._titled & self.values.keys()) - self._fresh - self._of_the_file - {_INVOICE}
        if _INVOICE in own:
            stale.intersection_update(ACCOUNT_COLUMNS)
        self.keep(self.values.keys() - stale)
        faults: list[tuple[int | None, str]] = []
        for name, columns in _NEEDED.items():
            if not stale.isdisjoint(columns) and (given | self.values.keys()).isdisjoint(columns):
                label = next(self._labels[column] for column in columns if column in self._labels)
                form = "" if label in titles.PLACES else f", as in {quoted(f'{label}: ...')}"
                message = f"The titles of invoice {quoted(invoice)} do not give its {name}, as those above did."
                faults.append((self._row or None, f"{message} Add a title that does{form}."))
        return faults

    def _read_other_labels(self, texts: tuple[str, ...], columns: Collection[str]) -> None:
        """One invoice may say `Carrier ID 5015` where the others say `CIC: 5014`."""
        wanted = {column for column in self._titled if column in columns and self._fresh.isdisjoint(_alike(column))}
        labels = titles.labels_in(texts) if wanted and texts else {}
        for text in texts:
            found = titles.values_in(text, {column: label for column, label in labels.items() if column in wanted})
            found = {column: value for column, value in found.items() if self._is_sure(column, value, text, labels)}
            self.keep(self.values.keys() - ({alike for column in found for alike in _alike(column)} - self._fresh))
            self.add(found)

    def _is_sure(self, column: str, value: str, text: str, labels: Mapping[str, str]) -> bool:
        if column in ACCOUNT_COLUMNS:
            return bool(self._known.accounts_named(*((None, value) if column == "carrier" else (value, None))))
        if column == _INVOICE:
            return text.startswith(labels[column])
        return column != "end_office" or self._known.is_office(value)

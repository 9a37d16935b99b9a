"""Reads a bill in its sender's layout. Titles, headings, balances and totals are told from the lines."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tollbook.inputs.bills import words
from tollbook.inputs.bills.bill import Bill, has_line_figures
from tollbook.inputs.bills.cells import CellReader
from tollbook.inputs.bills.columns import ACCOUNT_COLUMNS, DATE_COLUMNS, INVOICE_COLUMNS, NUMBER_COLUMNS, Texts
from tollbook.inputs.bills.completion import Completer
from tollbook.inputs.bills.corrections import date_correction
from tollbook.inputs.bills.elements import element_lines
from tollbook.inputs.bills.headers import is_figure
from tollbook.inputs.bills.layout import Layout
from tollbook.inputs.bills.lines import TOTAL, LineMaker
from tollbook.inputs.bills.parts import Parts
from tollbook.inputs.bills.totals import Tally, cents
from tollbook.inputs.sources import Source
from tollbook.inputs.spec import Row
from tollbook.problems import MOST_ROWS_NAMED, Problem, RowProblems, quoted

_MAY_BE_A_TOTAL = re.compile("tot|ttl|sum|charges")
_NAMES = ("element", "item", "description")


class Export:
    def __init__(self, bill: Bill, source: Source, layouts: dict[str, Layout], completer: Completer) -> None:
        self._source, self._completer = source, completer
        cells = CellReader(source, completer.known, bill.decimal_mark(source, layouts))
        self.maker = LineMaker(source, completer.known, cells)
        self._parts = Parts(bill, source, layouts, cells, completer.known)
        self.tally, self.problems, self.differences = Tally(), RowProblems(), list[Row]()
        self.unread_cells: Counter[tuple[str, str]] = Counter()
        """By our column and the text."""
        self.parts_in_doubt, self.credits_in_doubt = list[str](), list[str]()
        self._row, self._last_cells = 0, list[str]()
        self._last_line: Row | None = None
        self._has_several_invoices = False
        self._cycle: Row | None = None
        """The first usage line of the latest invoice."""
        self._dates_above: tuple[dt.date | None, ...] = ()
        """Of the last line, whatever dates its words name."""
        self._unsigned_credits: dict[str, Row] = {}

    def lines(self) -> Iterator[Row]:
        """`differences` is filled once the last line is read."""
        part = 0
        for number, cells in self._parts.rows():
            self._row = number
            if part != self._parts.count:
                part = self._parts.count
                self.tally.start_part()
            cells += [""] * (self._parts.reader.width - len(cells))
            for line in self._take(cells) if self._parts.holds_lines else self._take_outside_the_lines(cells):
                self._completer.complete(line, self.problems)
                self.tally.add_line(line)
                line["amount"] = cents(line["amount"])
                if self._last_line and line["invoice_number"] != self._last_line["invoice_number"]:
                    self._has_several_invoices = True
                self._last_line = line
                yield line
        self.differences += self.tally.differences()
        for word, line in self._unsigned_credits.items() if self.maker.has_signed_amounts else ():
            self.credits_in_doubt.append(word)
            message = (
                f"{quoted(word)} marks an amount with no minus sign, though others in the file have one. "
                "Run `tollbook inspect` on the file, and say whether it is a credit."
            )
            self.problems.append(Problem(message, line["input_file"], line["input_row"], "kind"))

    def _take(self, cells: list[str]) -> Sequence[Row]:
        reader = self._parts.reader
        own = reader.texts(cells)
        if reader.is_priced(cells, own):
            is_sum = _MAY_BE_A_TOTAL.search("\t".join(cells).lower()) or self._parts.is_summary
            is_sum = is_sum or self.maker.is_marked_as_total(own)
            return () if is_sum and self._take_sum(cells, own, is_priced=True) else self._take_priced(cells, own)
        if self._parts.take_header(cells) or self._take_sum(cells, own, is_priced=False):
            return ()
        is_title = self._parts.is_page_title(cells) or (":" in "".join(cells) and self._parts.title_values(cells))
        is_correction = is_figure(own.get("amount", "")) and words.CORRECTIVE.search(" ".join(cells))
        if is_correction or (not is_title and reader.has_figures(cells)):
            return self._take_unpriced(cells, own)
        if not is_title and self._is_a_broken_line(cells, own):
            return self._made(own)
        self._parts.take_title(cells, self._row)
        if not is_title:
            self._fill_down({column: text for column, text in own.items() if self._is_a_value(column, text)})
        return ()

    def _take_priced(self, cells: list[str], own: Texts) -> Sequence[Row]:
        parts = self._parts
        if len(cells) > parts.reader.width and any(cells[parts.reader.width :]):
            self._complain("It has more cells than the header. Put quotes around any value with a comma in it.")
            return ()
        parts.passed_a_line()
        self._last_cells = cells
        lines = self._element_lines(cells, own) if parts.reader.layout.elements else self._made(own)
        self._fill_down(own)
        return lines

    def _fill_down(self, own: Texts) -> None:
        for column in self._source.fill_down:
            if column in own:
                self._parts.given.values[column] = own[column]

    def _element_lines(self, cells: list[str], own: Texts) -> list[Row]:
        layout = self._parts.reader.layout
        lines, stated = element_lines(layout, cells, own, self.maker, lambda texts: next(iter(self._made(texts)), None))
        if stated is not None:
            usd = cents(sum((line["amount"] for line in lines), Decimal(0)))
            invoice = lines[0]["invoice_number"] if lines else None
            place = {"input_file": self._parts.file, "input_row": self._row, "invoice_number": invoice}
            self.differences.append(place | {"line_count": len(lines), "stated_usd": stated, "lines_usd": usd})
            self.tally.note(stated - usd)
        return lines

    def _made(self, own: Texts) -> list[Row]:
        """The line and its adjustment, if it has one. Nothing if a cell cannot be read."""
        parts = self._parts
        for row, message in parts.given.settle(own, self._source.set):
            self.problems.append(Problem(message, parts.file, row))
        line = self.maker.line(own, parts.given.values, self._complain_of_cell, parts.reader.is_net)
        if line is None:
            return []
        line["input_file"], line["input_row"] = self._parts.file, self._row
        if line["element_name"] and not (line["direction"] and line["quantity"]):
            self._join_the_invoice_above(line)
        if line["invoice_number"] is None:
            self._complain_of_cell("invoice_number", "", "It is blank. Fill it in.")
        if "credited_by" in line:
            self._unsigned_credits.setdefault(line["credited_by"], line)
        self._date(line, has_own_dates=not own.keys().isdisjoint(DATE_COLUMNS))
        if line["adjustment"]:
            return [line, line | {"amount": line["adjustment"]} | dict.fromkeys(("quantity", "rate", "miles", "unit"))]
        return [line]

    def _date(self, line: Row, has_own_dates: bool) -> None:
        if doubt := self._parts.sections.date(line, has_own_dates):
            self._complain(doubt)
        self._dates_above = line["period"], line["usage_from"], line["usage_thru"]
        if self._cycle and self._cycle["invoice_number"] != line["invoice_number"]:
            self._cycle = None
        if line["description"] or line["quantity"] is None:
            date_correction(line, has_own_dates, self._cycle)
        if not self._cycle and line["direction"] and line["quantity"]:
            self._cycle = line.copy()

    def _join_the_invoice_above(self, line: Row) -> None:
        """A tax or an adjustment is often printed with only its name and amount."""
        above = self._last_line
        if not above or line["invoice_number"] not in (None, above["invoice_number"]):
            return
        if any(line[column] not in (None, above[column]) for column in ACCOUNT_COLUMNS):
            return
        is_named = any(line[column] for column in ("invoice_number", *ACCOUNT_COLUMNS))
        if is_named or not (self._has_several_invoices and self.tally.is_invoice_ended):
            line.update((column, line[column] or above[column]) for column in INVOICE_COLUMNS)
            if not any(line[column] for column in DATE_COLUMNS):
                line.update(zip(DATE_COLUMNS, self._dates_above, strict=True))

    def _take_unpriced(self, cells: list[str], own: Texts) -> Sequence[Row]:
        """A row with an amount and no rate is a lump sum, another charge, a broken line or a total with no label."""
        reader, own = self._parts.reader, self._with_its_name(cells, own)
        usd, name = reader.dollars_in(cells), next((own[column] for column in _NAMES if column in own), "")
        charge, above = self.maker.charges[name], self._last_line or {}
        is_charge = charge.kind not in (None, TOTAL) or charge.item or charge.is_answered or "service_id" in own
        is_of_another = own.get("invoice_number") not in (None, above.get("invoice_number"))
        if usd is not None and (charge.kind == TOTAL or not (is_charge or is_of_another or "kind" in own)):
            label, is_bare = reader.without_figures(cells), own.keys() <= set(NUMBER_COLUMNS) and bool(above)
            fewest_lines = 2 if name or not own.keys().isdisjoint(DATE_COLUMNS) else 1
            if charge.kind == TOTAL or is_bare or self.tally.is_a_total(label, usd, fewest_lines):
                self._add_total(label, usd)
                return ()
        if reader.layout.elements and any(
            cells[at] for each in reader.layout.elements.values() for at in each.values()
        ):
            return self._element_lines(cells, own)
        return self._made(own) if usd != 0 else ()

    def _with_its_name(self, cells: list[str], own: Texts) -> Texts:
        """Some bills write `Late charge` or `Adjustment` wherever the row begins."""
        labels = [cell for cell in self._parts.reader.without_figures(cells) if re.search("[A-Za-z]{3}", cell)]
        strays = [
            label for label in labels if not any(self._is_a_value(*pair) for pair in own.items() if pair[1] == label)
        ]
        named = [label for label in strays if self.maker.charges[label].kind]
        is_alone = len(own.keys() - set(NUMBER_COLUMNS)) <= 1
        if not own.keys().isdisjoint(_NAMES) or not (named or (strays and is_alone)):
            return own
        name = (named or strays)[0]
        return {column: text for column, text in own.items() if text != name} | {"description": name}

    def _is_a_value(self, column: str, text: str) -> bool:
        """Whether it looks like what its column holds, and not like a title that happens to stand there."""
        known = self._completer.known
        if column in ("invoice_number", "end_office", *ACCOUNT_COLUMNS):
            is_known = known.is_office(text) if column == "end_office" else known.accounts_named(text, text)
            return bool(is_known or re.fullmatch(r"\S*\d\S*", text) or not re.search("[A-Za-z]{3}", text))
        return self.maker.can_read(column, text)

    def _is_a_broken_line(self, cells: list[str], own: Texts) -> bool:
        """A row with no amount is a title, unless it has a line's other values."""
        values = {column for column, text in own.items() if column not in _NAMES and self._is_a_value(column, text)}
        values -= {*self._source.fill_down, *NUMBER_COLUMNS}
        is_run_together = len(own) == 1 and has_line_figures(re.split(r"[\t,;|]", "".join(cells)))
        is_cut_short = len(values) == len(own) and cells[0] and cells[:1] == self._last_cells[:1]
        return is_run_together or len(values) > 2 or bool(values and is_cut_short)

    def _take_sum(self, cells: list[str], own: Texts, is_priced: bool) -> bool:
        """Whether the row is a total, a balance or a row of a summary."""
        reader, last = self._parts.reader, self._last_cells
        label = reader.without_figures(cells)
        # A carrier may be called Total Call on each of its lines.
        texts = [cell for at, cell in enumerate(label) if cell and last[at : at + 1] != [cell]]
        if not is_priced and any(map(words.STATEMENT.search, texts)):
            self.tally.add_balance(reader.dollars_in(cells) or Decimal(0))
            return True
        is_detailed = is_priced and ({"rate", "element"} <= own.keys() or {"direction", "jurisdiction"} <= own.keys())
        patterns = [words.SURE_TOTAL] if is_detailed else [words.TOTAL, words.DUE]
        is_total = self.maker.is_marked_as_total(own) or any(
            pattern.search(text) for pattern in patterns for text in texts
        )
        is_summary = self._parts.is_summary and reader.has_figures(cells) and not (is_detailed and "direction" in own)
        is_checked = is_total and (not self._parts.is_summary or "grand" in " ".join(texts).lower())
        if is_checked and not any(map(words.COUNT.search, texts)) and (usd := reader.dollars_in(cells)) is not None:
            self._add_total(label, usd)
        return is_total or is_summary

    def _add_total(self, label: list[str], usd: Decimal) -> None:
        self.tally.add_total(self._parts.file, self._row, label, usd)
        self._parts.sections.take_total(" ".join(label))

    def _take_outside_the_lines(self, cells: list[str]) -> Sequence[Row]:
        parts = self._parts
        if parts.take_header(cells) or self._take_sum(cells, {}, is_priced=False):
            return ()
        if parts.in_doubt and parts.reader.has_figures(cells):
            self.parts_in_doubt.append(parts.in_doubt)
            self._complain(
                f"{quoted(parts.in_doubt)} has amounts under other headings than the bill's lines. In the file's "
                "source, add it to `read` if they are further charges, or to `skip` if they sum up the lines."
            )
            parts.in_doubt, parts.is_summary = None, True
        parts.take_title(cells, self._row)
        return ()

    def _complain_of_cell(self, column: str, text: str, message: str) -> None:
        if len(self.unread_cells) < MOST_ROWS_NAMED:
            self.unread_cells[column, text] += 1
        self._complain(message, column)

    def _complain(self, message: str, column: str | None = None) -> None:
        self.problems.append(Problem(message, self._parts.file, self._row, column))

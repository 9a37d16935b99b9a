"""From a batch's fields to calls in the store's columns, and to the fault of each record that is rejected."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np
import polars as pl

from tollbook.intake import faults
from tollbook.intake.batches import Batch
from tollbook.intake.columns import Reader, Typed, repeated, typed, where
from tollbook.intake.formats import FLAGS, NUMBERS
from tollbook.intake.layout import Layout
from tollbook.intake.readers import PLAIN_TEXT, reader_of
from tollbook.intake.rows import is_dated_total, is_filler
from tollbook.intake.times import MIDNIGHT, NO_DAY
from tollbook.intake.timing import Timing
from tollbook.intake.values import ANY_OTHER, units_of_fields
from tollbook.intake.verdicts import Verdicts
from tollbook.store import schema
from tollbook.text.line_scan import Flags


class Records:
    def __init__(self, batch: Batch) -> None:
        self.batch, self._layout = batch, batch.layout
        self.verdicts = Verdicts(batch.layout, batch.is_blank)
        self._fields = batch.fields(_fields_read(batch.layout))
        self._select_calls()
        lines = self.verdicts.typed
        self._rows = pl.DataFrame({"load_id": batch.load_ids[lines], "line": batch.lines[lines], **self._columns()})
        self._find_filler()

    @property
    def calls(self) -> pl.DataFrame:
        """With no column that is all null."""
        is_call = self.verdicts.is_call[self.verdicts.typed]
        calls = self._rows.drop(column.name for column in self._rows if not column.count())
        return calls if is_call.all() else calls.filter(is_call)

    @property
    def rejected(self) -> pl.DataFrame:
        """In the columns of `schema.REJECTED`, with the index of its fault in place of those that this gives."""
        rows = np.flatnonzero(self.verdicts.is_rejected[self.verdicts.typed])
        lines = self.verdicts.typed[rows]
        return self._rows.select("load_id", "line", "started_at")[rows].with_columns(
            fault=self.verdicts.fault_of[lines], record_text=pl.Series(self.batch.texts(lines), dtype=pl.String)
        )

    def _tested(self, name: str, test: Callable[[str], object]) -> Flags:
        """Of one field. One that the file lacks is blank."""
        if (field := self._layout.field(name)) is None:
            return np.full(len(self.verdicts.typed), bool(test("")))
        reader = Reader(lambda text: (bool(test(text)),), (pl.Boolean,))
        return typed(self._fields[field], reader, self._layout.delimiter).columns[0].to_numpy()

    def _matching(self, patterns: Mapping[str, str]) -> Flags:
        found = np.zeros(len(self.verdicts.typed), np.bool_)
        for name, pattern in patterns.items():
            found |= self._tested(name, re.compile(pattern, re.IGNORECASE).fullmatch)
        return found

    def _select_calls(self) -> None:
        """Rejects the rows of a wrong shape, and leaves out those that are no calls."""
        layout, known, verdicts = self._layout, self._layout.format, self.verdicts
        for line, row in self.batch.rows.items():
            if row.fault:
                verdicts.reject_lines(line, row.fault)
        # Where all rows have one shape, a broken one is rejected whatever type it seems to have.
        stays = verdicts.is_rejected & bool(layout.headings or known.shape != "delimited")
        is_other = self._matching(known.other_rows)
        for name, kept in layout.options.only:
            if layout.field(name) is not None:
                is_other |= self._tested(name, partial(_is_left_out, kept))
                if not {"", ANY_OTHER} & set(kept):
                    verdicts.reject(self._tested(name, "".__eq__), faults.NO_TYPE)
        for check in known.checks:
            if not layout.is_chosen(check.fault.column):
                fails = ~self._matching({check.field: check.pattern})
                verdicts.reject(fails, check.fault)
                stays |= fails & check.fault.refuses_file
        verdicts.is_not_billable = is_other & ~stays & ~verdicts.is_filler
        if (is_left_out := verdicts.is_not_billable | verdicts.is_filler).any():
            verdicts.fault_of[is_left_out], verdicts.typed = -1, np.flatnonzero(~is_left_out)
            is_typed = pl.Series(~is_left_out)
            self._fields = {field: cells.filter(is_typed) for field, cells in self._fields.items()}

    def _typed(self, column: str) -> Typed:
        layout, count, reader = self._layout, len(self.verdicts.typed), reader_of(column, self._layout)
        if not (fields := layout.alternatives.get(column) or layout.fields_of(column)):
            constant = typed(pl.Series([dict(layout.options.set)[column]]), reader, "")
            columns = [repeated(each[0], count, each.dtype) for each in constant.columns]
            return Typed(columns, [(np.ones(count, np.bool_), fault) for _, fault in constant.faults])
        if len(fields) == 1:
            return typed(self._fields[fields[0]], reader, layout.delimiter)
        if column.endswith("_seconds") and column not in layout.alternatives:
            return self._added(column, fields)
        texts = [typed(self._fields[field], PLAIN_TEXT, layout.delimiter).columns[0] for field in fields]
        if column.endswith("_at") and column not in layout.alternatives:
            texts[:2] = _date_and_time(*texts[:2])
        parts = list(map(pl.lit, texts))
        # Stored calls have a preset's ids joined so, and their duplicates must match.
        separator = ":" if column == "call_id" and not layout.is_chosen(column) else " "
        joined = pl.concat_str(parts, separator=separator, ignore_nulls=True)
        if column == "answered_at":
            # The date may be the start's, and so be there for a call with no answer.
            joined = pl.when(parts[-1] != "").then(joined).otherwise(pl.lit(""))
        return typed(pl.select(pl.coalesce(parts) if column in layout.alternatives else joined).to_series(), reader, "")

    def _added(self, column: str, fields: Sequence[int]) -> Typed:
        layout = self._layout
        units = units_of_fields(layout.options.duration_unit or "seconds", len(fields))
        parts = [
            typed(self._fields[field], reader_of(column, layout, unit), layout.delimiter)
            for field, unit in zip(fields, units, strict=True)
        ]
        lengths = [pl.lit(part.columns[0]) for part in parts]
        total = pl.when(pl.coalesce(lengths).is_not_null()).then(pl.sum_horizontal(lengths))
        return Typed([pl.select(total).to_series()], [fault for part in parts for fault in part.faults])

    def _find_totals(self, read: Mapping[str, Typed]) -> None:
        """Among the rows with one number blank, and no ten digits in the other."""
        sides = [read[column].columns for column in ("calling_number", "called_number") if column in read]
        if not sides or not self._layout.delimiter or not all(digits.has_nulls() for digits, _ in sides):
            return
        has_none = pl.all_horizontal(pl.lit(digits).is_null() for digits, _ in sides)
        has_blank = pl.any_horizontal(pl.lit(text).is_null() for _, text in sides)
        lines = self.verdicts.typed[pl.select(has_none & has_blank).to_series().to_numpy()]
        for line, text in zip(lines.tolist(), self.batch.texts(lines), strict=True):
            if "total" in text.lower() and is_dated_total(self.batch.row_at(line, text).cells):
                self.verdicts.is_filler[line], self.verdicts.fault_of[line] = True, -1

    def _columns(self) -> dict[str, pl.Series]:
        layout = self._layout
        # A spreadsheet's damage to a number refuses the whole file, so a row's other faults are looked for first.
        given = sorted(
            {*layout.mapped, *dict(layout.options.set)}, key=lambda name: (name in (*NUMBERS, "call_id"), name)
        )
        read = {column: self._typed(column) for column in given}
        is_untimed = self._matching(layout.format.untimed_rows)
        if "event" in read:
            is_untimed |= read["event"].columns[0].is_not_null().to_numpy()
        stored = Timing(read, layout, self.verdicts, is_untimed).columns()
        for side in ("in", "out"):
            if channel := read.get(f"{side}_channel"):
                stored[f"{side}_leg"], stored[f"{side}_trunk"] = channel.columns
        for column in (column for column in given if not column.endswith(("_at", "_seconds"))):
            for rows, fault in read[column].faults:
                self.verdicts.reject(rows, fault)
            if column in NUMBERS:
                stored[f"{column}_digits"], stored[column] = read[column].columns
            elif column in schema.CALLS:
                (stored[column],) = read[column].columns
        if (event := stored.get("event")) is not None:
            self.verdicts.reject(event.is_not_null() & stored["call_id"].is_null(), faults.NO_ID)
            if "answered" in read:
                stored["event"] = where((event == "stop") | read["answered"].columns[0], event)
        if continued := [line for line, row in self.batch.rows.items() if row.row_text]:
            # A call's queries were counted with its first row.
            is_first = pl.Series(~np.isin(self.verdicts.typed, continued))
            stored |= {flag: is_first & stored.get(flag, repeated(None, len(is_first), pl.Boolean)) for flag in FLAGS}
        self._find_totals(read)
        is_vague = ~read["started_at"].columns[2]
        return stored | self._row_texts(is_vague & stored["call_id"].is_null() if "call_id" in stored else is_vague)

    def _row_texts(self, is_vague: pl.Series) -> dict[str, pl.Series]:
        """For the rows that their time and id cannot tell from another call."""
        own, lines = {line: row.row_text for line, row in self.batch.rows.items() if row.row_text}, self.verdicts.typed
        if not (own or is_vague.any()):
            return {}
        rows = np.flatnonzero(is_vague.fill_null(False).to_numpy() | np.isin(lines, list(own)))
        texts = pl.Series(self.batch.texts(lines[rows]), dtype=pl.String).str.replace_all('[" ]', "")
        texts = texts.str.replace_all("[;|\t]", ",").str.strip_chars_end(",")
        if own:
            texts = pl.Series(list(map(own.get, lines[rows].tolist())), dtype=pl.String).fill_null(texts)
        return {"row_text": repeated(None, len(lines)).scatter(rows, texts)}

    def _find_filler(self) -> None:
        """Filler is no call, so it is among the rows that failed."""
        layout, verdicts = self._layout, self.verdicts
        if layout.format.shape != "delimited":
            return
        headings, lines = (layout.headings or layout.names)[: len(layout.names)], np.flatnonzero(verdicts.is_rejected)
        for line, text in zip(lines.tolist(), self.batch.texts(lines), strict=True):
            if is_filler(self.batch.row_at(line, text).cells if layout.delimiter else [text.strip()], headings):
                verdicts.is_filler[line], verdicts.fault_of[line] = True, -1


def _date_and_time(day: pl.Series, time: pl.Series) -> list[pl.Series]:
    if not day.str.contains(":", literal=True).any():
        return [day, time]
    # The second field may instead be a zone, after a real midnight.
    is_time = time.str.contains("^[0-9]").fill_null(True)
    return [day.str.replace(MIDNIGHT, "").zip_with(is_time, day), time.str.replace(NO_DAY, "")]


def _is_left_out(kept: tuple[str, ...], text: str) -> bool:
    """A blank that the source does not speak of stays, to be rejected."""
    return text.lower() not in kept and (ANY_OTHER in kept) != bool(text)


def _fields_read(layout: Layout) -> list[int]:
    known = layout.format
    tested = [
        *dict(layout.options.only),
        *known.other_rows,
        *known.untimed_rows,
        *(each.field for each in known.checks),
    ]
    mapped = [*layout.mapped.values(), *layout.alternatives.values()]
    fields = {*map(layout.field, tested), *(field for fields in mapped for field in fields)}
    return sorted(field for field in fields if field is not None) or [0]

"""From a batch's fields to calls in the store's columns, and to the fault of each record that is rejected."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

import numpy as np
import polars as pl

from tollbook.intake import faults
from tollbook.intake.batches import Batch
from tollbook.intake.clocks import ANY_US_ZONE, Times, elapsed_ms
from tollbook.intake.columns import PLAIN_TEXT, Reader, Typed, reader_of, typed
from tollbook.intake.fast_path import LONGEST_CALL_MS
from tollbook.intake.formats import NUMBERS, Fault
from tollbook.intake.layout import Layout
from tollbook.intake.rows import is_filler
from tollbook.intake.values import ANY_OTHER
from tollbook.store import schema
from tollbook.text.line_scan import Flags

_TIMES = ("started_at", "answered_at", "ended_at")


class Records:
    """Each line of the batch is a call, rejected, not billable or filler."""

    def __init__(self, batch: Batch) -> None:
        self.batch, self._layout = batch, batch.layout
        self._fields = batch.fields(_fields_read(batch.layout))
        self.faults: list[Fault] = []
        self._places = np.arange(len(batch.lines))
        """The index in the batch of each row of `_fields`."""
        self.fault_of = np.full(len(batch.lines), -1, np.int32)
        """An index into `faults`, for each line that is rejected."""
        self.is_filler, self.is_other = batch.is_blank.copy(), np.zeros(len(batch.lines), np.bool_)
        self._select_calls()
        self._calls = pl.DataFrame({"load_id": batch.load_ids[self._places], "line": batch.lines[self._places]})
        self._type_calls()
        self._find_filler()

    @property
    def calls(self) -> pl.DataFrame:
        """With no column that is all null."""
        is_call = ((self.fault_of < 0) & ~self.is_other & ~self.is_filler)[self._places]
        calls = self._calls.select(
            column for column in self._calls if column.count() or column.name in ("load_id", "line")
        )
        return calls if is_call.all() else calls.filter(is_call)

    @property
    def rejected(self) -> pl.DataFrame:
        """In the columns of `schema.REJECTED`, with `fault` in place of those that it gives."""
        rows = np.flatnonzero(self.fault_of[self._places] >= 0)
        places = self._places[rows]
        return self._calls.select("load_id", "line", "started_at")[rows].with_columns(
            fault=self.fault_of[places], record_text=pl.Series(self.batch.texts(places), dtype=pl.String)
        )

    def _reject(self, rows: Flags | pl.Series, fault: Fault) -> None:
        """A record keeps its first fault."""
        if not rows.any():
            return
        places = self._places[rows.fill_null(False).to_numpy() if isinstance(rows, pl.Series) else rows]
        if reason := not self._layout.is_chosen(fault.column) and self._layout.format.reasons.get(fault.column or ""):
            is_checked = any(fault == check.fault for check in self._layout.format.checks)
            fault = fault if is_checked else replace(fault, reason=reason)
        self._reject_places(places[self.fault_of[places] < 0], fault)

    def _reject_places(self, places: object, fault: Fault) -> None:
        if fault not in self.faults:
            self.faults.append(fault)
        self.fault_of[places] = self.faults.index(fault)  # type: ignore[index]

    def _tested(self, name: str, test: Callable[[str], object]) -> Flags:
        """Of one field. One that the file lacks is blank."""
        if (field := self._layout.field(name)) is None:
            return np.full(len(self._places), bool(test("")))
        reader = Reader(lambda text: (bool(test(text)),), (pl.Boolean,))
        return typed(self._fields[field], reader, self._layout.delimiter).columns[0].to_numpy()

    def _select_calls(self) -> None:
        """Rejects the rows of a wrong shape, and leaves out those that are no calls."""
        layout, known = self._layout, self._layout.format
        only = [(name, kept) for name, kept in layout.options.only if layout.field(name) is not None]
        for index, row in self.batch.rows.items():
            if row.fault:
                self._reject_places(index, row.fault)
        # A row that is too broken to show its type is rejected rather than passed over.
        stays = (self.fault_of >= 0) & bool(layout.headings or known.shape != "delimited")
        for name, pattern in known.other_rows.items():
            self.is_other |= self._tested(name, _matcher(pattern))
        for name, kept in only:
            self.is_other |= self._tested(name, lambda text, kept=kept: not _is_kept(text, kept))  # type: ignore[misc]
            if "" not in kept and ANY_OTHER not in kept:
                self._reject(self._tested(name, lambda text: not text), faults.NO_TYPE)
        for check in known.checks:
            if not layout.is_chosen(check.fault.column):
                fails = ~self._tested(check.field, _matcher(check.pattern))
                self._reject(fails, check.fault)
                stays |= fails & check.fault.refuses_file
        self.is_other &= ~stays & ~self.is_filler
        if (is_left_out := self.is_other | self.is_filler).any():
            self.fault_of[is_left_out] = -1
            self._places, is_kept = np.flatnonzero(~is_left_out), pl.Series(~is_left_out)
            self._fields = {field: cells.filter(is_kept) for field, cells in self._fields.items()}

    def _typed(self, column: str) -> Typed:
        layout, count = self._layout, len(self._places)
        reader = reader_of(column, layout)
        if not (fields := layout.fields_of(column)):
            constant = typed(pl.Series([dict(layout.options.set).get(column, "")]), reader, "")
            repeated = [pl.repeat(each[0], count, dtype=each.dtype, eager=True) for each in constant.columns]
            return Typed(repeated, [(np.ones(count, np.bool_), fault) for _, fault in constant.faults])
        cells = self._fields[fields[0]]
        if fields[1:]:
            parts = [typed(self._fields[field], PLAIN_TEXT, layout.delimiter).columns[0] for field in fields]
            cells = pl.select(
                pl.concat_str(
                    map(pl.lit, parts),
                    separator=" " if column != "call_id" or layout.is_chosen(column) else ":",
                    ignore_nulls=True,
                )
            ).to_series()
        elif ways := layout.alternatives.get(column):
            parts = [typed(self._fields[field], PLAIN_TEXT, layout.delimiter).columns[0] for field in ways]
            cells = pl.select(pl.coalesce(*(pl.lit(part).replace("", None) for part in parts), pl.lit(""))).to_series()
        return typed(cells, reader, layout.delimiter)

    def _type_calls(self) -> None:
        layout = self._layout
        read = {column: self._typed(column) for column in sorted({*layout.mapped, *dict(layout.options.set)})}
        stored = dict(self._times_and_seconds(read))
        for side in ("in", "out"):
            if channel := read.get(f"{side}_channel"):
                stored[f"{side}_leg"], stored[f"{side}_trunk"] = channel.columns
        # A spreadsheet's damage refuses the whole file, so the faults of one row alone are looked for first.
        for column in sorted(
            read.keys() - stored.keys() | read.keys() & {"in_leg", "out_leg", "in_trunk", "out_trunk"},
            key=lambda name: (name in (*NUMBERS, "call_id"), name),
        ):
            if column.endswith(("_at", "_seconds", "_channel")):
                continue
            for rows, fault in read[column].faults:
                self._reject(rows, fault)
            if column in NUMBERS:
                stored[f"{column}_digits"], stored[column] = read[column].columns
            elif column in schema.CALLS:
                (stored[column],) = read[column].columns
        if "event" in stored:
            self._reject(stored["event"].is_not_null() & stored["call_id"].is_null(), faults.NO_ID)
            if "answered" in read:
                stored["event"] = _where((stored["event"] == "stop") | read["answered"].columns[0], stored["event"])
        self._calls = self._calls.with_columns(**stored)
        self._add_row_texts(read["started_at"].columns[2])

    def _times_and_seconds(self, read: dict[str, Typed]) -> Iterator[tuple[str, pl.Series]]:
        options, count = self._layout.options, len(self._places)
        times = {column: Times(*read[column].columns[:2]) for column in _TIMES if column in read}
        zones = pl.repeat(options.timezone, count, dtype=pl.String, eager=True)
        if "time_zone" in read:
            names, offsets = read["time_zone"].columns
            zones, times = names.fill_null(zones), {name: each.with_offsets(offsets) for name, each in times.items()}
        start, answer = times["started_at"], times.get("answered_at")
        is_answered = read["answered"].columns[0].fill_null(False) if "answered" in read else None
        is_timed_from_answer = answer and "ended_at" in times and "duration_seconds" not in read
        if answer and is_timed_from_answer:
            has_answer = answer.microseconds.is_not_null()
            is_answered = has_answer if is_answered is None else is_answered
        for rows, fault in read["started_at"].faults:
            self._reject(rows, fault)
        is_undated = start.microseconds.is_null()
        if is_answered is not None and is_undated.any():
            # A log that is timed from the answer has no time for a call with none.
            is_answer_time = self._layout.fields_of("started_at") in map(
                self._layout.fields_of, ("answered_at", "answered")
            )
            places = self._places[(is_undated & ~is_answered & is_answer_time).to_numpy()]
            self.is_other[places[self.fault_of[places] < 0]] = True
        self._reject(is_undated.to_numpy() & ~self.is_other[self._places], faults.unread_start("", options.time_format))
        yield "started_at", start.microseconds.cast(pl.Datetime("us"))
        yield "clock", pl.select(pl.when(start.is_utc).then(pl.lit("UTC")).otherwise(zones)).to_series()
        if answer:
            yield "answered_at", _where(answer.is_utc == start.is_utc, answer.microseconds).cast(pl.Datetime("us"))

        needed = np.ones(count, np.bool_) if is_answered is None else is_answered.to_numpy()
        seizure = read["seizure_seconds"].columns[0] if "seizure_seconds" in read else None
        if "duration_seconds" in read:
            duration = self._written_duration(read, needed)
        elif end := times.get("ended_at"):
            for rows, fault in read["answered_at"].faults if is_timed_from_answer else ():
                self._reject(rows, fault)
            duration = self._elapsed(answer or start, end, zones, needed & ~_is_event(read, count)).fill_null(0)
        else:
            duration = pl.zeros(count, pl.Int64, eager=True)
        if seizure is None and answer and "ended_at" in times:
            seizure = elapsed_ms(start, times["ended_at"], zones.fill_null(ANY_US_ZONE))
            seizure = _where(seizure.is_between(0, LONGEST_CALL_MS), seizure)
        if "ring_seconds" in read:
            seizure = duration if seizure is None else seizure
            duration = duration - read["ring_seconds"].columns[0].fill_null(0)
            for rows in (
                *(rows for rows, _ in read["ring_seconds"].faults),
                (duration < 0).fill_null(False).to_numpy(),
            ):
                self._reject(rows & needed, faults.NO_RING)
        yield "duration_ms", duration if needed.all() else _where(pl.Series(needed), duration).fill_null(0)
        if seizure is not None:
            yield "seizure_ms", seizure
            if directions := options.timed_from_seizure:
                self._reject(seizure.is_null(), faults.NO_SEIZURE)
                yield "timed_from_seizure", pl.repeat("both" if directions[1:] else directions[0], count, eager=True)

    def _written_duration(self, read: dict[str, Typed], needed: Flags) -> pl.Series:
        (duration,) = read["duration_seconds"].columns
        if not duration.has_nulls():
            return duration
        for rows, fault in read["duration_seconds"].faults:
            self._reject(rows if fault.refuses_file else rows & needed, fault)
        for name, pattern in self._layout.format.untimed_rows.items():
            needed = needed & ~self._tested(name, _matcher(pattern))
        self._reject(duration.is_null().to_numpy() & needed & ~_is_event(read, len(needed)), faults.NO_DURATION)
        return duration.fill_null(0)

    def _elapsed(self, start: Times, end: Times, zones: pl.Series, needed: Flags) -> pl.Series:
        duration, is_needed = elapsed_ms(start, end, zones.fill_null("UTC")), pl.Series(needed)
        self._reject(start.microseconds.is_null() & is_needed, faults.NO_ANSWER_TIME)
        self._reject(duration.is_null() & is_needed, faults.NO_END)
        if zones.has_nulls():
            self._reject(
                (duration != elapsed_ms(start, end, zones.fill_null(ANY_US_ZONE))) & is_needed, faults.CLOCKS_CHANGED
            )
        self._reject(~duration.is_between(0, LONGEST_CALL_MS) & is_needed, faults.FAR_END)
        return duration

    def _add_row_texts(self, has_seconds: pl.Series) -> None:
        """For the rows that their time and id cannot tell from another call."""
        is_vague = ~has_seconds.fill_null(True)
        if "call_id" in self._calls:
            is_vague &= self._calls["call_id"].is_null()
        own = {index: row.row_text for index, row in self.batch.rows.items() if row.row_text}
        if not (own or is_vague.any()):
            return
        rows = np.flatnonzero(is_vague.to_numpy() | np.isin(self._places, list(own)))
        places = self._places[rows]
        texts = pl.Series(self.batch.texts(places), dtype=pl.String).str.replace_all('[" ]', "")
        texts = texts.str.replace_all("[;|\t]", ",").str.strip_chars_end(",")
        if own:
            texts = pl.Series([own.get(place) for place in places.tolist()], dtype=pl.String).fill_null(texts)
        blank = pl.repeat(None, len(self._places), dtype=pl.String, eager=True)
        self._calls = self._calls.with_columns(row_text=blank.scatter(rows, texts))

    def _find_filler(self) -> None:
        """Filler is no call, so it is among the rows that failed."""
        layout = self._layout
        headings = (layout.headings or layout.names)[: len(layout.names)]
        places = np.flatnonzero(self.fault_of >= 0) if layout.format.shape == "delimited" else self._places[:0]
        for place, text in zip(places.tolist(), self.batch.texts(places), strict=True):
            cells = self.batch.row_at(place, text).cells if layout.delimiter else [text.strip()]
            if is_filler(cells, headings):
                self.is_filler[place], self.fault_of[place] = True, -1


@cache
def _matcher(pattern: str) -> Callable[[str], object]:
    return re.compile(pattern, re.IGNORECASE).fullmatch


def _is_kept(text: str, kept: tuple[str, ...]) -> bool:
    """A blank that the source does not speak of stays, to be rejected."""
    return text.lower() in kept or (ANY_OTHER in kept) == bool(text)


def _is_event(read: dict[str, Typed], count: int) -> Flags:
    return read["event"].columns[0].is_not_null().to_numpy() if "event" in read else np.zeros(count, np.bool_)


def _where(is_kept: pl.Series, column: pl.Series) -> pl.Series:
    return pl.select(pl.when(is_kept).then(column)).to_series()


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

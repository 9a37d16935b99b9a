"""When each call of a batch began, on which clock, and how long it lasted."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from tollbook.intake import faults
from tollbook.intake.clocks import ANY_US_ZONE, Times, elapsed_ms
from tollbook.intake.columns import Typed, repeated, where
from tollbook.intake.fast_path import LONGEST_CALL_MS
from tollbook.intake.layout import Layout
from tollbook.intake.verdicts import Verdicts
from tollbook.text.line_scan import Flags

_TIMES = ("started_at", "answered_at", "ended_at")


class Timing:
    def __init__(self, read: Mapping[str, Typed], layout: Layout, verdicts: Verdicts, is_untimed: Flags) -> None:
        """In the rows that are untimed, such as a start or a stop, a blank duration is zero."""
        self._read, self._layout, self._verdicts, self._is_untimed = read, layout, verdicts, is_untimed
        self._times = {column: Times(*read[column].columns[:2]) for column in _TIMES if column in read}
        self._zones = repeated(layout.options.timezone, len(is_untimed))
        if "time_zone" in read:
            names, offsets = read["time_zone"].columns
            self._zones = names.fill_null(self._zones)
            self._times = {column: times.with_offsets(offsets) for column, times in self._times.items()}
        self._is_from_answer = len(self._times) == len(_TIMES) and "duration_seconds" not in read
        self._is_answered: Flags = np.ones(len(is_untimed), np.bool_)
        if "answered" in read:
            self._is_answered = read["answered"].columns[0].fill_null(False).to_numpy()
        elif self._is_from_answer:
            self._is_answered = self._times["answered_at"].microseconds.is_not_null().to_numpy()

    def columns(self) -> dict[str, pl.Series]:
        """As the store has them. Rejects the records whose times cannot be read."""
        start, answer = self._times["started_at"], self._times.get("answered_at")
        self._check_starts()
        stored = {"started_at": start.microseconds.cast(pl.Datetime("us")), "clock": start.clock(self._zones)}
        if answer:
            stored["answered_at"] = where(answer.is_utc == start.is_utc, answer.microseconds).cast(pl.Datetime("us"))
        duration, seizure = self._duration(), self._seizure()
        if "ring_seconds" in self._read:
            duration, seizure = self._less_ringing(duration), duration if seizure is None else seizure
        stored["duration_ms"] = where(pl.Series(self._is_answered), duration).fill_null(0)
        if seizure is not None:
            stored["seizure_ms"] = seizure
            if directions := self._layout.options.timed_from_seizure:
                self._verdicts.reject(seizure.is_null(), faults.NO_SEIZURE)
                stored["timed_from_seizure"] = repeated("both" if directions[1:] else directions[0], len(seizure))
        return stored

    def _check_starts(self) -> None:
        layout, is_undated = self._layout, self._times["started_at"].microseconds.is_null()
        for rows, fault in self._read["started_at"].faults:
            self._verdicts.reject(rows, fault)
        if layout.fields_of("started_at") in map(layout.fields_of, ("answered_at", "answered")):
            # A log that has only answer times has none for a call that was not answered.
            self._verdicts.pass_over(is_undated & pl.Series(~self._is_answered))
        self._verdicts.reject(is_undated, faults.unread_start("", layout.options.time_format))

    def _duration(self) -> pl.Series:
        is_needed, reject = self._is_answered & ~self._is_untimed, self._verdicts.reject
        if written := self._read.get("duration_seconds"):
            for rows, fault in written.faults:
                reject(rows if fault.refuses_file else rows & self._is_answered, fault)
            if written.columns[0].has_nulls():
                reject(written.columns[0].is_null() & pl.Series(is_needed), faults.NO_DURATION)
            return written.columns[0]
        if "ended_at" not in self._times:
            return repeated(0, len(is_needed), pl.Int64)
        for rows, fault in self._read["answered_at"].faults if self._is_from_answer else ():
            reject(rows, fault)
        start, end = self._times["answered_at" if self._is_from_answer else "started_at"], self._times["ended_at"]
        duration, needed = elapsed_ms(start, end, self._zones, "UTC"), pl.Series(is_needed)
        reject(start.microseconds.is_null() & needed, faults.NO_ANSWER_TIME)
        reject(duration.is_null() & needed, faults.NO_END)
        reject((duration != elapsed_ms(start, end, self._zones, ANY_US_ZONE)) & needed, faults.CLOCKS_CHANGED)
        is_sound = duration.is_between(0, LONGEST_CALL_MS)
        reject(~is_sound & needed, faults.FAR_END)
        return where(is_sound, duration)

    def _seizure(self) -> pl.Series | None:
        if "seizure_seconds" in self._read:
            return self._read["seizure_seconds"].columns[0]
        if len(self._times) < len(_TIMES):
            return None
        seizure = elapsed_ms(self._times["started_at"], self._times["ended_at"], self._zones, ANY_US_ZONE)
        return where(seizure.is_between(0, LONGEST_CALL_MS), seizure)

    def _less_ringing(self, duration: pl.Series) -> pl.Series:
        ringing = self._read["ring_seconds"]
        talk = duration - ringing.columns[0].fill_null(0)
        for rows in (*(rows for rows, _ in ringing.faults), (talk < 0).fill_null(False).to_numpy()):
            self._verdicts.reject(rows & self._is_answered, faults.NO_RING)
        return talk

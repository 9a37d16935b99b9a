"""What becomes of each line of a batch: it is a call, rejected, not billable or filler."""

from dataclasses import replace

import numpy as np
import polars as pl

from tollbook.intake.formats import Fault
from tollbook.intake.layout import Layout
from tollbook.text.line_scan import Flags, Numbers


class Verdicts:
    def __init__(self, layout: Layout, is_blank: Flags) -> None:
        self._layout = layout
        self.faults: list[Fault] = []
        self.fault_of = np.full(len(is_blank), -1, np.int32)
        """An index into `faults`, for each line that is rejected."""
        self.is_filler, self.is_not_billable = is_blank.copy(), np.zeros(len(is_blank), np.bool_)
        self.typed: Numbers = np.arange(len(is_blank))
        """The lines that are being typed. `rows` below has a flag for each of them."""

    @property
    def is_rejected(self) -> Flags:
        return np.asarray(self.fault_of >= 0)

    @property
    def is_call(self) -> Flags:
        return ~(self.is_rejected | self.is_not_billable | self.is_filler)

    def reject(self, rows: Flags | pl.Series, fault: Fault) -> None:
        """A record keeps its first verdict. A preset may have its own words for a value that cannot be read."""
        if not rows.any():
            return
        known, column = self._layout.format, fault.column or ""
        is_a_check = any(fault == check.fault for check in known.checks)
        if column in known.reasons and not is_a_check and not self._layout.is_chosen(column):
            fault = replace(fault, reason=known.reasons[column])
        self.reject_lines(self._open_lines(rows), fault)

    def reject_lines(self, lines: Numbers | int, fault: Fault) -> None:
        if fault not in self.faults:
            self.faults.append(fault)
        self.fault_of[lines] = self.faults.index(fault)

    def pass_over(self, rows: pl.Series) -> None:
        self.is_not_billable[self._open_lines(rows)] = True

    def _open_lines(self, rows: Flags | pl.Series) -> Numbers:
        lines: Numbers = self.typed[rows.fill_null(False).to_numpy() if isinstance(rows, pl.Series) else rows]
        return lines[(self.fault_of[lines] < 0) & ~self.is_not_billable[lines]]

"""A file's first records as the loader reads them through one source."""

from collections import Counter
from dataclasses import dataclass, field, replace

from tollbook.inputs.sources import Source
from tollbook.intake.formats import Fault
from tollbook.intake.layout import Layout
from tollbook.intake.samples import Head, sample_records
from tollbook.sql import Record
from tollbook.text.decoding import UnreadableError


@dataclass
class Trial:
    layout: Layout | None = None
    records: list[Record] = field(default_factory=list)
    refusal: str | None = None

    @property
    def faults(self) -> Counter[Fault]:
        return Counter(record["fault"] for record in self.records if record["fault"])

    @property
    def calls(self) -> list[Record]:
        return [record for record in self.records if record["is_call"] and not record["fault"]]

    @property
    def is_readable(self) -> bool:
        """Whether a run would load the file."""
        is_fatal = any(fault.refuses_file for fault in self.faults)
        return not (self.refusal or is_fatal) and self.faults.total() * 2 <= len(self.records)

    @property
    def is_sound(self) -> bool:
        """Whether its rejected rows are few enough to be the file's fault and not the source's."""
        return self.is_readable and bool(self.calls) and self.faults.total() <= max(1, len(self.records) // 20)

    @property
    def has_repeats(self) -> bool:
        """Whether rows with seconds may be copies or legs of one call."""
        timed = [call for call in self.calls if call["duration_ms"]]
        copies = {
            (call["started_at"], call["calling_number"], call["called_number"], call["call_id"] or call["duration_ms"])
            for call in timed
        }
        legs = [leg for call in timed for leg in {call["in_leg"], call["out_leg"]} if leg]
        return len(copies) < len(timed) or len(set(legs)) < len(legs)

    @property
    def trunks(self) -> list[str]:
        """The busiest first."""
        counts = Counter(call[side] for call in self.calls for side in ("in_trunk", "out_trunk") if call[side])
        return [trunk for trunk, _ in counts.most_common()]


def try_source(head: Head, source: Source, unknown: tuple[str, ...] = ()) -> Trial:
    """The `unknown` columns are left blank, so that the calls can be shown before the user has given them."""
    constants = tuple((column, "terminating") for column in unknown)
    try:
        layout, records = sample_records(head, replace(source, set=source.set + constants))
    except UnreadableError as error:
        return Trial(refusal=error.args[0])
    return Trial(layout, [record | dict.fromkeys(unknown) for record in records])

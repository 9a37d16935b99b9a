"""The times of a batch's records, and the time that passes between them."""

import datetime as dt
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import polars as pl

from tollbook.intake.times import EPOCH

_QUARTER_HOUR = 900 * 10**6
# Every US zone that changes its clocks does so at the same local time as this one.
ANY_US_ZONE = "America/New_York"


@dataclass(frozen=True)
class Times:
    microseconds: pl.Series
    """Since 1970, on their own clock."""
    is_utc: pl.Series

    def with_offsets(self, minutes: pl.Series) -> "Times":
        """From a column beside them. A time's own offset comes first."""
        shift = pl.select(pl.when(~self.is_utc).then(minutes * 60 * 10**6)).to_series()
        return Times(self.microseconds - shift.fill_null(0), self.is_utc | shift.is_not_null())

    def clock(self, zones: pl.Series) -> pl.Series:
        if not (zones.count() or self.is_utc.any()):
            return zones
        return pl.select(
            pl.when(self.is_utc).then(pl.lit("UTC", pl.Categorical)).otherwise(zones.cast(pl.Categorical))
        ).to_series()

    def in_utc(self, zones: pl.Series, usual_zone: str) -> pl.Series:
        """A time in a repeated or skipped hour takes the offset from before the change."""
        if self.is_utc.all():
            return self.microseconds
        quarters = pl.DataFrame({"quarter": self.microseconds // _QUARTER_HOUR}).with_columns(
            zone=zones.fill_null(usual_zone)
        )
        distinct = quarters.unique().drop_nulls()
        offsets = distinct.with_columns(offset=pl.Series([_offset(*row) for row in distinct.rows()], dtype=pl.Int64))
        offset = quarters.join(offsets, on=["quarter", "zone"], how="left", maintain_order="left")["offset"]
        return self.microseconds - offset * ~self.is_utc


def _offset(quarter: int, zone: str) -> int:
    local = EPOCH + dt.timedelta(microseconds=quarter * _QUARTER_HOUR)
    return (ZoneInfo(zone).utcoffset(local) or dt.timedelta()) // dt.timedelta(microseconds=1)


def elapsed_ms(start: Times, end: Times, zones: pl.Series, usual_zone: str) -> pl.Series:
    return end.in_utc(zones, usual_zone) // 1000 - start.in_utc(zones, usual_zone) // 1000

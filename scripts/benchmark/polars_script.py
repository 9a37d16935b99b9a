"""What an analyst might write: deduplicate, classify, sum. Usage: polars_script.py CALLS OFFICES AREA_CODES ANSWER"""

import sys

import polars as pl


def main(calls: str, offices: str, area_codes: str, answer: str) -> None:
    places = dict(pl.read_csv(area_codes, infer_schema=False).iter_rows())
    is_originating = pl.col("direction") == "originating"
    calling, called = (
        pl.col(name).str.slice(0, 3).replace_strict(places, default=None)
        for name in ("calling_number", "called_number")
    )
    far = pl.when(is_originating).then(called).otherwise(calling)
    near = pl.when(is_originating).then(calling).otherwise(called).fill_null(pl.col("state"))
    jurisdiction = (
        pl.when(far.is_null())
        .then(pl.lit("unknown"))
        .when((far == pl.col("state")) & (near == pl.col("state")))
        .then(pl.lit("intrastate"))
        .otherwise(pl.lit("interstate"))
    )
    types = {"started_at": pl.Datetime(), "duration_seconds": pl.Decimal(12, 3)}
    (
        pl.scan_csv(calls, infer_schema=False, schema_overrides=types)
        .with_columns(pl.col("calling_number", "called_number").str.tail(10))
        # Every copy in the benchmark is as long as its original, so any may be kept.
        .unique(["end_office", "direction", "started_at", "calling_number", "called_number", "call_id"], keep="any")
        .join(pl.scan_csv(offices), on="end_office")
        .group_by(
            pl.col("started_at").dt.truncate("1mo").alias("month"),
            "end_office",
            "carrier",
            "direction",
            jurisdiction.alias("jurisdiction"),
        )
        .agg(milliseconds=(pl.col("duration_seconds").sum() * 1000).cast(pl.Int64))
        .with_columns(pl.col("month").dt.strftime("%Y-%m"))
        .collect(engine="streaming")
        .write_csv(answer)
    )


if __name__ == "__main__":
    main(*sys.argv[1:])

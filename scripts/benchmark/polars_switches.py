"""What an analyst might write for a switch's files: deduplicate, classify, sum.

Usage: polars_switches.py LAYOUT FOLDER AREA_CODES ANSWER. It trusts every field to be as long as the first.
"""

import sys

import polars as pl
from polars import col


def read(layout: str, folder: str) -> pl.LazyFrame:
    if layout == "asterisk":
        names = [f"f{position}" for position in range(1, 19)]
        return pl.scan_csv(f"{folder}/Master.csv", has_header=False, infer_schema=False, new_columns=names).select(
            calling=col("f2").cast(pl.Int64),
            called=col("f3").cast(pl.Int64),
            ingress=col("f6").str.head(-9),
            egress=col("f7").str.head(-9),
            started=col("f10").str.to_datetime("%Y-%m-%d %H:%M:%S"),
            milliseconds=col("f14").cast(pl.Int64) * 1000,
            id="f17",
        )
    if layout == "days":
        return pl.scan_csv(f"{folder}/*.gz", infer_schema=False).select(
            calling=col("From").str.slice(2).cast(pl.Int64),
            called=col("To").str.slice(2).cast(pl.Int64),
            ingress="Ingress",
            egress="Egress",
            started=col("Setup Time").str.to_datetime("%m/%d/%Y %I:%M:%S %p"),
            milliseconds=col("Duration ms").cast(pl.Int64),
            id="Session",
        )
    times = dict.fromkeys(("setup", "connect", "release"), pl.Int64)
    rows = pl.scan_csv(f"{folder}/sbc.txt", separator="|", infer_schema=False, schema_overrides=times)
    return rows.filter(col("type") == "STOP").select(
        "ingress",
        "egress",
        calling=col("from_uri").str.slice(6, 10).cast(pl.Int64),
        called=col("to_uri").str.slice(4, 10).cast(pl.Int64),
        started="setup",
        milliseconds=col("release") - col("connect"),
        id="session",
    )


def main(layout: str, folder: str, area_codes: str, answer: str) -> None:
    states = {int(code): place for code, place in pl.read_csv(area_codes, infer_schema=False).iter_rows()}
    calling, called = ((col(side) // 10**7).replace_strict(states, default=None) for side in ("calling", "called"))
    is_out = col("ingress").str.ends_with("core")
    (
        read(layout, folder)
        .unique(["started", "calling", "called", "id"], keep="any")
        .group_by("ingress", "egress", is_intrastate=calling == called)
        .agg(col("milliseconds").sum())
        .select(
            carrier=pl.when(is_out).then("egress").otherwise("ingress").str.tail(4),
            direction=pl.when(is_out).then(pl.lit("originating")).otherwise(pl.lit("terminating")),
            jurisdiction=col("is_intrastate").replace_strict(
                {True: "intrastate", False: "interstate", None: "unknown"}
            ),
            milliseconds="milliseconds",
        )
        .collect(engine="streaming")
        .write_csv(answer)
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
